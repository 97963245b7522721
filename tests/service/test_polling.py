import asyncio
import json
import sqlite3
from collections import Counter
from contextlib import closing
from math import inf

import pytest

from tests.fakes.bot_api import TOKEN
from tests.fakes.people import Person
from tests.fakes.processes import run_fvbot


def answered(api):
    return Counter(call.fields["chat_id"] for call in api.made("sendMessage"))


async def test_killed_in_a_burst_it_answers_everything_after_a_restart(api, launch):
    for user in range(1, 201):
        Person(api, user).send("/fv 1000 5% 10y")
    redelivered = api.updates[0]
    first = launch(send_rate=60)
    await api.until(lambda: not api.updates and len(answered(api)) >= 20)
    first.kill()
    assert len(answered(api)) < 200, "the burst was over before the kill"

    api.push(redelivered)
    launch()
    await api.until(lambda: len(answered(api)) == 200 and not api.updates)
    await asyncio.sleep(0.3)
    assert answered(api)[1] == 1
    assert sum(answered(api).values()) <= 205


async def test_sigterm_drains_and_the_log_holds_no_secret_or_figure(api, launch):
    for user in range(1, 21):
        Person(api, user).send("/fv 987654 5% 10y")
    api.fail("sendMessage", "Bad Gateway", 502)
    service = launch(send_rate=20, log_level="DEBUG")
    await api.until(lambda: answered(api))
    service.process.terminate()
    assert await service.exit_code() == 0
    assert len(answered(api)) == 20
    assert all("level" in json.loads(line) for line in service.log.splitlines())
    assert TOKEN.partition(":")[2] not in service.log
    assert "987" not in "".join(json.loads(line)["message"] for line in service.log.splitlines())
    assert "987654" not in service.log


async def test_what_the_deadline_cuts_off_is_kept_for_the_next_start(api, launch):
    api.fail("sendMessage", "Too Many Requests", 429, retry_after=600)
    Person(api, 1).send("/fv 1000 5% 10y")
    service = launch(drain_seconds=0.2)
    await api.until(lambda: not api.updates)
    service.process.terminate()
    assert await service.exit_code() == 0
    launch()
    assert "1,647.01" in (await api.next("sendMessage")).result["text"]


async def test_it_waits_for_telegram_at_start_up(api, launch):
    await api.stop()
    await launch().logged("unreachable")
    await api.start(api.port)
    assert "1,647.01" in (await Person(api, 1).ask("/fv 1000 5% 10y"))["text"]


async def test_conflicts_are_explained_and_a_webhook_is_removed_only_on_request(api, launch):
    api.webhook = {"url": "https://bot.example/hook"}
    api.fail("getUpdates", "Conflict: terminated by other getUpdates request", 409)
    service = await launch().logged("another process is using this token")
    await service.logged("--take-over")
    service.kill()
    assert api.webhook
    launch("--take-over")
    assert "1,647.01" in (await Person(api, 1).ask("/fv 1000 5% 10y"))["text"]


@pytest.mark.parametrize(
    ("settings", "advice"),
    [
        ({"TELEGRAM_BOT_TOKEN": ""}, "@BotFather"),
        ({"TELEGRAM_BOT_TOKEN": "sesame"}, "@BotFather"),
        ({"TELEGRAM_BOT_TOKEN": "1:sesame"}, "@BotFather"),
        ({"webhook_url": "https://bot.example/hook"}, "FVBOT_WEBHOOK_SECRET"),
        ({"send_rate": "fast"}, "FVBOT_SEND_RATE"),
        ({"store_url": "postgres://sesame"}, "FVBOT_STORE_URL"),
    ],
)
async def test_a_bad_setting_gives_one_line_of_advice(api, tmp_path, settings, advice):
    result = await asyncio.to_thread(run_fvbot, tmp_path, "run", api=api, **settings)
    assert result.returncode == 2
    assert len(result.stderr.splitlines()) == 1
    assert advice in result.stderr
    assert "sesame" not in result.stderr


async def test_doctor_says_how_to_fix_things(api, tmp_path):
    (tmp_path / ".env").write_text(f"TELEGRAM_BOT_TOKEN={TOKEN}\n")
    healthy = await asyncio.to_thread(run_fvbot, tmp_path, "doctor", TELEGRAM_API_URL=api.url)
    assert healthy.returncode == 0
    assert all(line.startswith("ok") for line in healthy.stdout.splitlines())

    api.me["supports_inline_queries"] = api.me["can_join_groups"] = False
    api.webhook = {"url": "https://bot.example/hook"}
    ailing = await asyncio.to_thread(run_fvbot, tmp_path, "doctor", api=api, store_url=tmp_path / ".env" / "store.db")
    assert ailing.returncode == 1
    for fix in ("/setinline", "/setjoingroups", "--take-over", "FVBOT_STORE_URL"):
        assert fix in ailing.stdout


async def test_a_revoked_token_ends_the_run_and_keeps_the_question(api, launch):
    service = await launch(drain_seconds=0).logged("Started")
    for method in ("sendMessage", "getMe", "getUpdates"):
        api.fail(method, "Unauthorized", 401, times=inf)
    Person(api, 1).send("/fv 1000 5% 10y")
    assert await service.exit_code() == 2
    assert "@BotFather" in service.log
    api.faults.clear()
    launch()
    assert "1,647.01" in (await api.next("sendMessage")).result["text"]


async def test_what_a_locked_store_missed_is_recorded_before_it_is_confirmed(api, launch, tmp_path):
    service = await launch().logged("Started")
    api.fail("sendMessage", "Too Many Requests", 429, retry_after=600)
    with closing(sqlite3.connect(tmp_path / "store.db")) as db:
        db.execute("BEGIN IMMEDIATE")
        Person(api, 1).send("/fv 1000 5% 10y")
        await service.logged("The store is failing")
    await api.until(lambda: not api.updates)
    service.kill()
    launch()
    assert "1,647.01" in (await api.next("sendMessage")).result["text"]
