import pytest

from tests.fakes.people import Person, buttons

pytestmark = pytest.mark.usefixtures("bot")


async def test_only_the_missing_piece_is_asked_for(me):
    question = await me.ask("how much will 200 a month be in 30 years")
    assert "What yearly rate" in question["text"]
    assert "298,071.89" in (await me.ask("8"))["text"]


async def test_a_suggested_value_completes_the_question(me):
    answer = await me.tap(await me.ask("/fv 1000 10y"), "5%")
    assert "1,647.01" in answer["text"]


async def test_a_bare_command_walks_through(me):
    first = await me.ask("/fv")
    assert "/fv 10000 100 6% monthly 10y due" in first["text"]
    assert "add each month" in (await me.tap(first, "10,000"))["text"]
    assert "yearly rate" in (await me.ask("100"))["text"]
    assert "how many years" in (await me.ask("6"))["text"]
    assert "34,581.90" in (await me.ask("10"))["text"]


async def test_cancel_leaves_the_question(me):
    await me.ask("/fv 1000 10y")
    assert "Cancelled" in (await me.ask("/cancel"))["text"]
    assert "Future value" not in (await me.ask("5%"))["text"]


async def test_a_follow_up_changes_the_plan_as_last_switched(me):
    await me.tap(await me.ask("/fv 5000 6% 20y"), "Yearly")
    answer = (await me.ask("what about 7%?"))["text"]
    assert answer.startswith("Future value: 19,348.42")
    assert "▲ 3,312.74 more than before (16,035.68)" in answer


async def test_replying_to_an_older_answer_changes_that_one(me):
    older = await me.ask("/fv 1000 4% 10y")
    await me.ask("/fv 777 9% 3y")
    assert "1,647.01" in (await me.ask("make it 5%", reply_to_message=older))["text"]


async def test_editing_a_question_edits_its_answer(api, me):
    question = me.send("/fv 1000 5% montly 10y")
    answer = (await api.next("sendMessage")).result
    me.edit(question, "/fv 1000 5% monthly 10y")
    edited = (await api.next("editMessageText")).result
    assert edited["message_id"] == answer["message_id"]
    assert "1,647.01" in edited["text"]


async def test_an_edited_follow_up_applies_to_the_same_plan_as_before(api, me):
    await me.ask("/fv 1000 5% 5y")
    follow_up = me.send("2 more years")
    await api.next("sendMessage")
    me.edit(follow_up, "5 more years")
    assert "1,647.01" in (await api.next("editMessageText")).result["text"]


async def test_an_edit_of_an_unknown_question_is_answered(api, me):
    me.edit(me.message("/fv"), "/fv 1000 5% 10y")
    assert "1,647.01" in (await api.next("sendMessage")).result["text"]


async def test_the_number_format_follows_the_language_until_it_is_set(api):
    saver = Person(api, 5, language="de")
    assert "1.647,01" in (await saver.ask("/fv 1000 5% 10y"))["text"]
    page = await saver.tap(await saver.ask("/settings"), "1,234,567.89")
    assert "✓ INR" in buttons(await saver.tap(page, "INR"))
    assert "₹16,47,009.50" in (await saver.ask("/fv 1m 5% 10y"))["text"]
    await saver.ask("/settings jpy")
    assert (await saver.ask("/fv 1000 5% 10y"))["text"].startswith("Future value: ¥1,647\n")
    assert "“zzz”" in (await saver.ask("/settings zzz"))["text"]


async def test_forget_erases_everything(me, tmp_path):
    await me.ask("/settings CHF")
    await me.ask("/fv 987654321 5% 10y")
    assert "/forget" in (await me.ask("/privacy"))["text"]
    await me.ask("/forget")
    on_disk = b"".join(path.read_bytes() for path in tmp_path.glob("store.db*"))
    assert b"987654321" not in on_disk
    assert b"CHF" not in on_disk
    assert "Future value" not in (await me.ask("what about 8%?"))["text"]


async def test_inline_mode_offers_the_answer_with_working_buttons(me):
    offer = await me.type_inline("10000 100 6% 10y")
    assert offer["is_personal"]
    assert offer["results"][0]["title"] == "Future value: 34,581.90"
    assert "34,663.84" in (await me.tap(offer["posted"][0], "Start of month"))["text"]


@pytest.mark.parametrize(("typed", "title"), [("", "Type a plan"), ("10000 100", "yearly rate"), ("10z", "“z”")])
async def test_inline_mode_helps_while_incomplete(me, typed, title):
    offer = await me.type_inline(typed)
    assert title in offer["results"][0]["title"]
    assert offer["button"]["start_parameter"] == "help"


async def test_share_passes_the_same_plan_on(me):
    shared = buttons(await me.ask("/goal 1m from 15k 7% 37y"))["Share"]["switch_inline_query"]
    assert (await me.type_inline(shared))["results"][0]["title"] == "Deposit needed: 382.32 a month"


async def test_a_guest_mention_gets_the_same_answer(api, me):
    mention = me.message("@fv_test_bot 10000 100 6% 10y due", guest_query_id="77")
    api.push(me.update(guest_message=mention))
    call = await api.next("answerGuestQuery")
    assert "34,663.84" in api.messages[call.result["inline_message_id"]]["text"]


async def test_an_edit_that_leaves_the_text_alone_replays_nothing(api, me):
    earlier = me.send("/settings EUR")
    await api.next("sendMessage")
    await me.ask("/settings GBP")
    me.edit(earlier, "/settings EUR")
    assert "£1,647.01" in (await me.ask("/fv 1000 5% 10y"))["text"]
