"""What format 1 left in chats and stores must open for ever. Never regenerate the files in v1/."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import redis

from bot.conversation.dialogue import Dialogue
from bot.conversation.memory import Memory, Speaker
from bot.conversation.pipeline import respond
from bot.plans.buttons import Page, View, from_data, from_link, from_record
from bot.plans.currencies import CURRENCIES
from bot.present.figures import Style
from bot.store import open_store
from bot.store.interface import Letter, StoreError

V1 = Path(__file__).with_name("v1")
BUTTONS = json.loads((V1 / "buttons.json").read_text("utf-8"))


@pytest.mark.parametrize("plan", BUTTONS["plans"], ids=lambda plan: plan["question"])
def test_plans_in_buttons_links_and_records(plan):
    draft = respond(plan["question"]).draft
    assert from_data(plan["button"]) == (draft, View.ANSWER)
    assert from_link(plan["link"]) == (draft, View.CHART)
    assert from_record(plan["record"]) == draft


def test_actions():
    def name(action):
        return f"{'months' if action.monthly else 'years'} {action.number}" if isinstance(action, Page) else action

    assert [name(from_data(data).action) for data in BUTTONS["actions"].values()] == list(BUTTONS["actions"])


def test_currencies_keep_their_places():
    assert " ".join(CURRENCIES).startswith(BUTTONS["currencies"])


@pytest.mark.parametrize(("data", "text"), BUTTONS["menus"].items())
async def test_menu_buttons(data, text):
    store = open_store(":memory:")
    assert text in (await Dialogue(Memory(store)).press(Speaker(1, 1), data)).reply.text
    await store.close()


def restore_sqlite(path, then=""):
    with closing(sqlite3.connect(path)) as db:
        db.executescript((V1 / "store.sql").read_text() + then)
    return str(path)


@pytest.fixture(params=["sqlite", "redis"])
def restored_url(request, tmp_path):
    if request.param == "sqlite":
        return restore_sqlite(tmp_path / "store.db")
    url = request.getfixturevalue("redis_server").url
    with redis.from_url(url) as client:
        for line in (V1 / "redis.jsonl").read_text().splitlines():
            client.execute_command(*json.loads(line))
    return url


async def test_a_store_opens_whole(restored_url):
    store, letter = open_store(restored_url, 4242), Letter(5, "7", '{"update_id": 5}')
    preferences, last, answered = await Memory(store).recall(Speaker(7, 7), edited_id=11)
    assert preferences.style("en") == Style("de", "EUR")
    assert last == respond("/fv 10000 100 6% monthly 10y due").draft
    assert answered[:2] == (12, respond("/double 8%").draft)
    assert await store.adopt() == [letter]
    assert await store.accept([letter]) == [False]
    await store.close()


async def test_a_database_from_a_newer_release_is_left_alone(tmp_path):
    store = open_store(restore_sqlite(tmp_path / "store.db", "PRAGMA user_version = 99;"))
    with pytest.raises(StoreError, match="newer"):
        await store.erase(7)
