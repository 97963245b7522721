"""The real application, in this process, talking HTTP to the fake Bot API."""

import asyncio
from contextlib import AsyncExitStack, asynccontextmanager

import pytest

from bot.edge.service import run
from bot.settings import Settings
from tests.fakes.bot_api import TOKEN
from tests.fakes.people import Person

GROUP = -100500


@pytest.fixture
def running(api, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    @asynccontextmanager
    async def start(**options):
        defaults = {"store_url": str(tmp_path / "store.db"), "send_rate": 0, "chat_send_rate": 0, "group_send_rate": 0}
        defaults |= {"webhook_url": None, "port": None, "drain_seconds": 1}
        settings = Settings(_env_file=None, TELEGRAM_BOT_TOKEN=TOKEN, TELEGRAM_API_URL=api.url, **defaults | options)
        async with AsyncExitStack() as cleanup:
            task = asyncio.create_task(run(settings, cleanup))
            try:
                yield
            finally:
                task.cancel()
                await asyncio.wait([task])
            assert task.cancelled(), task.exception()

    return start


@pytest.fixture
async def bot(running, caplog):
    async with running():
        yield
    assert not [record.getMessage() for record in caplog.get_records("call") if record.levelname == "ERROR"]


@pytest.fixture
def me(api):
    return Person(api, 1)


@pytest.fixture
def asker(api):
    return Person(api, 1, GROUP)


@pytest.fixture
def neighbour(api):
    return Person(api, 2, GROUP)
