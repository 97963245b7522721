import asyncio
from itertools import repeat
from math import inf

import pytest

from tests.fakes.people import Person

QUESTION = "/fv 1000 5% 10y"


@pytest.fixture
def quick_retries(monkeypatch):
    monkeypatch.setattr("bot.runtime.attempts.backoff", lambda: repeat(0.01))


def texts(api, chat):
    return [call.result["text"] for call in api.made("sendMessage") if call.fields["chat_id"] == chat]


async def test_buttons_work_after_a_restart_with_no_database(running, me, tmp_path):
    async with running():
        answer = await me.ask("/fv 10000 100 6% 10y")
    async with running(store_url=str(tmp_path / "another.db")):
        assert "34,663.84" in (await me.tap(answer, "Start of month"))["text"]


async def test_calculations_outlive_a_broken_store(running, me, tmp_path):
    (tmp_path / "store.db").write_text("not a database" * 100)
    async with running():
        answer = await me.ask("/fv 1000 10y")
        assert "1,647.01" in (await me.ask("5", reply_to_message=answer))["text"]
        assert "nothing was changed" in (await me.ask("/settings EUR"))["text"]


async def test_an_unexpected_fault_gets_an_apology_and_a_traceback(running, me, monkeypatch, caplog):
    monkeypatch.setattr("bot.present.answer.formula_lines", lambda solved: 1 / 0)
    async with running():
        assert (await me.ask(QUESTION))["text"].startswith("Sorry")
        assert "grow to" in (await me.ask("/help"))["text"]
    assert [record.exc_info[0] for record in caplog.records if record.exc_info] == [ZeroDivisionError]


async def test_order_is_kept_in_a_chat_while_chats_run_side_by_side(api, running):
    api.latency = 0.02
    for amount in range(1001, 1011):
        for user in (1, 2, 3):
            Person(api, user).send(f"/fv {amount} 0% 1y")
    async with running():
        await api.until(lambda: len(api.made("sendMessage")) == 30)
    for user in (1, 2, 3):
        assert [text[14:19] for text in texts(api, user)] == [f"{amount:,}" for amount in range(1001, 1011)]
    assert {call.fields["chat_id"] for call in api.made("sendMessage")[:3]} == {1, 2, 3}


async def test_it_rides_out_server_errors_and_cut_connections(api, running, me):
    for method in ("getMe", "getUpdates", "sendMessage"):
        api.fail(method, "Bad Gateway", 502)
        api.fail(method)
    async with running():
        assert "1,647.01" in (await me.ask(QUESTION))["text"]


async def test_it_rides_out_a_time_out(api, running, me, monkeypatch):
    monkeypatch.setattr("bot.edge.transport._READ_SECONDS", 0.2)
    async with running():
        await api.next("setMyShortDescription")
        api.latency = 5
        await me.ask(QUESTION)
        api.latency = 0
        assert "1,647.01" in (await api.next("sendMessage")).result["text"]


@pytest.mark.usefixtures("quick_retries")
@pytest.mark.parametrize("is_total", [True, False])
async def test_an_outage_drops_nothing(api, running, me, is_total):
    async with running():
        await api.next("setMyShortDescription")
        api.fail("getMe", "Bad Gateway", 502, times=is_total * 200)
        api.fail("sendMessage", "Bad Gateway", 502, times=200 if is_total else 30)
        await me.type_inline("1000 5% 10y")
        me.send(QUESTION)
        me.send("/help")
        assert "1,647.01" in (await api.next("sendMessage")).result["text"]


@pytest.mark.usefixtures("quick_retries")
async def test_an_update_that_keeps_failing_is_dropped_and_blocks_nothing(api, running, me, caplog):
    api.fail("sendMessage", "Internal Server Error", 500, times=inf, when=lambda fields: "666 now" in fields["text"])
    async with running():
        me.send("/fv 666 5% 10y")
        assert (await me.ask(QUESTION))["text"].startswith("Sorry")
        assert "1,647.01" in (await api.next("sendMessage")).result["text"]
    assert "Dropped an update that keeps failing." in caplog.messages


async def test_a_429_delays_only_its_chat(api, running, me):
    api.fail("sendMessage", "Too Many Requests", 429, retry_after=1, when=lambda fields: fields["chat_id"] == me.chat)
    async with running():
        me.send(QUESTION)
        Person(api, 2).send(QUESTION)
        assert [(await api.next("sendMessage")).fields["chat_id"] for _ in range(2)] == [2, me.chat]


def most_within(seconds, calls):
    return max(sum(call.at <= other.at < call.at + seconds for other in calls) for call in calls)


async def test_the_overall_rate_is_kept(api, running):
    for user in range(1, 46):
        Person(api, user).send("/privacy")
    async with running(send_rate=30):
        await api.until(lambda: len(api.made("sendMessage")) == 45)
    assert most_within(0.8, api.made("sendMessage")) <= 30


async def test_edits_count_against_a_chats_rate(api, running, me):
    async with running(chat_send_rate=4):
        answer = await me.ask(QUESTION)
        for label in ("Yearly", "Weekly", "Daily", "Quarterly"):
            answer = await me.tap(answer, label)
    assert most_within(0.5, api.made("sendMessage") + api.made("editMessageText")) <= 3


async def test_a_full_group_waits_while_others_go_on(api, running, asker, me):
    async with running(group_send_rate=2, drain_seconds=0):
        for _ in range(3):
            asker.send(QUESTION)
        await api.until(lambda: len(texts(api, asker.chat)) == 2)
        me.send(QUESTION)
        await api.until(lambda: texts(api, me.chat))
        await asyncio.sleep(0.2)
    assert len(texts(api, asker.chat)) == 2


async def test_rapid_presses_collapse_into_the_last(api, running, me):
    async with running():
        answer = await me.ask("/fv 5000 7% 20y")
        for label in ["Daily", "Weekly"] * 25 + ["Yearly"]:
            me.press(answer, label)
        await api.until(lambda: len(api.made("answerCallbackQuery")) == 51 and api.made("editMessageText"))
    assert [call.result["text"][:23] for call in api.made("editMessageText")] == ["Future value: 19,348.42"]


async def test_a_flood_is_cut_off_and_told_once(api, running, me):
    for _ in range(500):
        me.send(QUESTION)
    Person(api, 2).send(QUESTION)
    async with running(chat_send_rate=1, drain_seconds=0):
        await api.until(lambda: texts(api, 2) and any("slow down" in text for text in texts(api, me.chat)))
    async with running(drain_seconds=10):
        await api.until(lambda: len(texts(api, me.chat)) > 30)
    assert sum("slow down" in text for text in texts(api, me.chat)) == 1
    assert len(texts(api, me.chat)) < 40


async def test_one_sender_cannot_flood_through_many_groups(api, running):
    for group in range(-20, 0):
        for _ in range(20):
            Person(api, 1, group).send("/privacy")
    Person(api, 2).send(QUESTION)
    async with running(send_rate=100, drain_seconds=0):
        await api.until(lambda: texts(api, 2))
    assert len(api.made("sendMessage")) < 120
    assert sum("slow down" in call.result["text"] for call in api.made("sendMessage")) == 1


async def test_presses_are_acknowledged_while_a_group_waits(running, asker, neighbour, monkeypatch):
    monkeypatch.setattr("bot.runtime.dispatcher._PATIENCE", 0.05)
    async with running(group_send_rate=1, drain_seconds=0):
        answer = await asker.ask(QUESTION)
        asker.send(QUESTION)
        assert "1,628.89" in (await neighbour.pop_up(answer, "Yearly"))["text"]
        assert "On its way" in (await asker.pop_up(answer, "Yearly"))["text"]


@pytest.mark.usefixtures("quick_retries")
async def test_a_chat_that_keeps_failing_while_others_work_is_given_up(api, running, me, caplog):
    api.fail("sendMessage", "Internal Server Error", 500, times=inf, when=lambda fields: fields["chat_id"] == 9)
    async with running():
        Person(api, 9).send(QUESTION)
        for _ in range(40):
            await me.ask("/privacy")
            await asyncio.sleep(0.01)
        assert "Dropped an update that keeps failing." in caplog.messages
