"""One suite for both stores."""

import asyncio

import pytest
import redis

from bot.store import open_store
from bot.store.interface import Letter, StoreError, Turn

FIRST, SECOND = Letter(1, "lane", '{"text": "naïve \'; --"}'), Letter(2, "lane", "{}")


@pytest.fixture(params=["sqlite", "redis"])
def url(request, tmp_path):
    return (
        f"sqlite:///{tmp_path}/new/store.db"
        if request.param == "sqlite"
        else request.getfixturevalue("redis_server").url
    )


@pytest.fixture
async def connect(url):
    stores = []

    def connect(bot_id=1):
        stores.append(open_store(url, bot_id))
        return stores[-1]

    yield connect
    for store in stores:
        await store.close()


async def test_records_last_and_belong_to_their_chat(connect):
    await connect().write(-5, {"a": "1", "b": "'; DROP TABLE records; ₹"}, None)
    assert await connect().read(-5, ["b", "missing", "a"]) == ["'; DROP TABLE records; ₹", None, "1"]
    assert await connect().read(5, ["a"]) == [None]


async def test_records_expire(connect):
    store = connect()
    await store.write(1, {"brief": "1", "kept": "1"}, 0.05)
    await store.write(1, {"kept": "2"}, None)
    await asyncio.sleep(0.1)
    assert await store.read(1, ["brief", "kept"]) == [None, "2"]


async def test_erasing_by_prefix_and_whole(connect):
    store = connect()
    for chat in (1, 11):
        await store.write(chat, {"user:1:a": "1", "user:12:a": "1"}, 60)
        await store.write(chat, {"settings": "1"}, None)
    names = ["user:1:a", "user:12:a", "settings"]
    await store.erase(1, "user:1:")
    assert await store.read(1, names) == [None, "1", "1"]
    await store.erase(1)
    assert await store.read(1, names) == [None, None, None]
    assert await store.read(11, names) == ["1", "1", "1"]


async def test_an_update_is_accepted_once_even_after_it_is_answered(connect):
    store = connect()
    assert await store.accept([FIRST, FIRST]) == [True, False]
    await store.finish(FIRST)
    assert await connect().accept([FIRST, SECOND]) == [False, True]
    assert await store.begin(FIRST) is Turn.GONE
    assert await connect(bot_id=2).accept([FIRST]) == [True]


async def test_a_successor_adopts_what_is_unanswered_with_its_attempts(connect):
    store, done = connect(), Letter(3, "other", "{}")
    await store.accept([SECOND, FIRST, done])
    assert await store.begin(FIRST) == 1
    await store.finish(done)
    assert await store.adopt(including_own=True) == [FIRST, SECOND]
    successor = connect()
    assert await successor.adopt() == []
    await store.close()
    assert await successor.adopt() == [FIRST, SECOND]
    assert await successor.adopt() == []
    assert await successor.begin(FIRST) == 2


async def test_a_budget_is_a_sliding_window(connect):
    store = connect()
    waits = [await store.reserve("chat", 2, 1000) for _ in range(5)]
    assert [round(wait, -2) for wait in waits] == [0, 0, 1000, 1000, 2000]
    assert await store.reserve("other", 2, 1000) == 0


@pytest.mark.parametrize("url", ["redis"], indirect=True)
async def test_a_replica_waits_for_anothers_earlier_letter(connect):
    one, other = connect(), connect()
    await one.accept([FIRST])
    await other.accept([SECOND])
    assert await other.adopt() == []
    assert await other.begin(SECOND) is Turn.WAIT
    await one.finish(FIRST)
    assert await other.begin(SECOND) == 1


@pytest.mark.parametrize("url", ["redis"], indirect=True)
async def test_an_adopted_letter_goes_before_a_later_one_that_was_already_waiting(connect):
    ended, survivor = connect(), connect()
    await ended.accept([FIRST])
    await survivor.accept([SECOND])
    await ended.close()
    assert await survivor.adopt() == [FIRST]
    assert await survivor.begin(SECOND) is Turn.WAIT
    assert await survivor.begin(FIRST) == 1


@pytest.mark.parametrize("url", ["redis"], indirect=True)
async def test_a_letter_that_redis_has_lost_is_still_ours_to_answer(connect, url):
    store = connect()
    await store.accept([FIRST])
    with redis.from_url(url) as client:
        client.flushall()
    assert await store.begin(FIRST) == 1


async def test_a_broken_store_raises_store_error(url, request, tmp_path):
    if url.startswith("redis"):
        request.getfixturevalue("redis_server").kill()
    else:
        (tmp_path / "new").write_text("a file where the folder should be")
    store = open_store(url)
    with pytest.raises(StoreError):
        await store.read(1, ["a"])
    await store.close()
