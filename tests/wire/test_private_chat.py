import pytest

from tests.fakes.people import Person, buttons

pytestmark = pytest.mark.usefixtures("bot")
HEADLINE = "/fv 10000 100 6% monthly 10y due"


async def test_the_headline_command(me):
    answer = await me.ask(HEADLINE)
    assert answer["text"].startswith("Future value: 34,663.84\n10,000 now + 100 at the start of each month")
    assert "10 1,200.00 1,981.49 34,663.84" in answer["text"]
    assert "FV = PV × (1 + i)^N + PMT" in answer["text"]
    assert {"End of month", "✓ Start of month", "✓ Monthly", "Chart", "Export", "More…"} <= buttons(answer).keys()
    assert "reply_to_message" not in answer


async def test_the_profile_is_published(api):
    commands = (await api.next("setMyCommands")).fields["commands"]
    assert {"fv", "goal", "help"} <= {command["command"] for command in commands}
    assert "/fv" in (await api.next("setMyDescription")).fields["description"]


async def test_buttons_edit_in_place_and_show_the_difference(me):
    answer = await me.ask(HEADLINE)
    ordinary = await me.tap(answer, "End of month")
    assert ordinary["message_id"] == answer["message_id"]
    assert "Future value: 34,581.90" in ordinary["text"]
    assert "▼ 81.94 less" in ordinary["text"]
    assert "✓ End of month" in buttons(ordinary)


@pytest.mark.parametrize(
    ("deposit", "value", "remark"), [("100", "23,648.38", "400.00 a year"), ("100/mo", "34,583.09", "each month")]
)
async def test_a_frequency_button_does_what_retyping_would(me, deposit, value, remark):
    quarterly = await me.tap(await me.ask(f"/fv 10000 {deposit} 6% monthly 10y due"), "Quarterly")
    assert quarterly["text"].startswith(f"Future value: {value}")
    assert remark in quarterly["text"]


async def test_a_lump_sum_has_no_timing_buttons(me):
    assert not [label for label in buttons(await me.ask("/fv 1000 5% 10y")) if " of " in label]


async def test_every_year_is_reachable_by_paging(me):
    page = await me.tap(await me.ask("/fv 1000 5% yearly 45y"), "Every year")
    years = []
    while True:
        years += [int(line.split()[0]) for line in page["text"].splitlines() if line[:3].strip().isdigit()]
        if "Later ›" not in buttons(page):
            break
        page = await me.tap(page, "Later ›")
    assert years == list(range(1, 46))
    assert "How it is worked out" in (await me.tap(page, "« Back"))["text"]


async def test_more_leads_to_each_view_and_back(me):
    menu = await me.tap(await me.ask("/fv 0 100 6% 10y"), "More…")
    assert buttons(menu)["Copy command"]["copy_text"]["text"].startswith("/fv start=0 deposit=100")
    expected = {
        "Frequencies": "Half-yearly: 2,687.04",
        "Start or end": "Start (due): 16,469.87 (+81.94)",
        "Rate ±1, ±2": "5%: 15,528.23",
        "Start 5 years later": "In 5 years: 6,977.00",
        "Milestones": "Year 6: halfway",
    }
    for label, line in expected.items():
        view = await me.tap(menu, label)
        assert line in view["text"]
        menu = await me.tap(view, "« Back")
    assert "Page 1 of 5" in (await me.tap(menu, "Monthly table"))["text"]


async def test_help_teaches_by_example(api, me):
    page = await me.ask("/start")
    assert len(page["text"].splitlines()) <= 16
    me.press(page, "Try it")
    assert "34,663.84" in (await api.next("sendMessage")).result["text"]
    await api.next("answerCallbackQuery")
    assert "inflation=3%" in (await me.tap(page, "Inflation, fees, tax"))["text"]


async def test_a_double_tap_is_no_error(api, me):
    answer = await me.ask(HEADLINE)
    await me.tap(answer, "Yearly")
    assert "text" not in await me.pop_up(answer, "Yearly")
    assert "1,647.01" in (await me.ask("/fv 1000 5% 10y"))["text"]


@pytest.mark.parametrize("data", ["garbage", "1garbage", "9" + "x" * 20, "m1:help:nope", "1", "1é"])
async def test_forged_button_data_gets_a_notice(me, data):
    notice = await me.pop_up(await me.ask(HEADLINE), data=data)
    assert "ask the question again" in notice["text"]


async def test_a_press_on_a_lost_message_is_answered_afresh(api, me):
    answer = await me.ask(HEADLINE)
    del api.messages[me.chat, answer["message_id"]]
    me.press(answer, "End of month", seen_as={"chat": answer["chat"], "message_id": answer["message_id"], "date": 0})
    assert "34,581.90" in (await api.next("sendMessage")).result["text"]


async def test_a_late_press_still_edits(api, me):
    api.fail("answerCallbackQuery", "query is too old and response timeout expired or query ID is invalid")
    me.press(await me.ask(HEADLINE), "End of month")
    assert "34,581.90" in (await api.next("editMessageText")).result["text"]


async def test_being_blocked_troubles_no_one(api, me):
    api.fail("sendMessage", "Forbidden: bot was blocked by the user", 403, when=lambda fields: fields["chat_id"] == 9)
    Person(api, 9).send(HEADLINE)
    assert (await me.ask(HEADLINE))["chat"]["id"] == me.chat


async def test_typed_markup_stays_text(me):
    assert "“<”" in (await me.ask("/fv 1000 5% 10y <b>&"))["text"]


async def test_small_talk(me):
    assert "Hello" in (await me.ask("hi"))["text"]
    assert "one more period" in (await me.ask("what is an annuity due?"))["text"]
    sticker = {"file_id": "s", "file_unique_id": "s", "width": 1, "height": 1, "type": "regular"}
    assert "only read text" in (await me.ask(sticker=sticker | {"is_animated": False, "is_video": False}))["text"]
