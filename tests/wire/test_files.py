import io

import openpyxl
import pytest

from tests.fakes.people import buttons

pytestmark = pytest.mark.usefixtures("bot")
HEADLINE = "/fv 10000 100 6% monthly 10y due"


async def test_a_chart_is_its_own_message_and_a_repeat_reuses_the_file(api, me):
    answer = await me.ask(HEADLINE)
    me.press(answer, "Chart")
    me.press(answer, "Chart")
    assert "1,647.01" in (await me.ask("/fv 1000 5% 10y"))["text"]
    assert not api.made("sendPhoto"), "text must not wait for the chart"
    first = await api.next("sendPhoto")
    assert "Future value: 34,663.84" in first.result["caption"]

    me.send("/chart 10000 100 6% monthly 10y due")
    assert (await api.next("sendPhoto")).fields["photo"] == first.result["photo"][0]["file_id"]

    api.fail("sendPhoto", "wrong file identifier/HTTP URL specified")
    me.send("/chart")
    assert (await api.next("sendPhoto")).fields["photo"].startswith(b"\x89PNG")
    assert len(api.made("sendPhoto")) == 3, "a double tap draws once"
    assert "34,581.90" in (await me.ask("ordinary", reply_to_message=first.result))["text"]


async def test_export_sends_a_workbook_and_offers_csv(api, me):
    me.press(await me.ask(HEADLINE), "Export")
    sent = await api.next("sendDocument")
    assert openpyxl.load_workbook(io.BytesIO(sent.fields["document"])).sheetnames == ["Plan", "Schedule"]
    me.press(sent.result, "Every period as CSV")
    assert (await api.next("sendDocument")).fields["document"].endswith(b",34663.84\r\n")


async def test_where_files_are_forbidden_a_link_leads_to_the_private_chat(api, asker, me):
    api.fail("sendDocument", "not enough rights to send documents to the chat")
    asker.press(await asker.ask(HEADLINE), "Export")
    notice = (await api.next("sendMessage")).result
    assert "not allowed" in notice["text"]
    me.send("/start " + buttons(notice)["Open private chat"]["url"].partition("?start=")[2])
    assert "34,663.84" in (await api.next("sendDocument")).result["caption"]


async def test_an_inline_message_links_to_the_private_chat(api, me):
    posted = (await me.type_inline(HEADLINE))["posted"][0]
    link = (await me.pop_up(posted, "Chart"))["url"]
    assert link.startswith("https://t.me/fv_test_bot?start=")
    me.send("/start " + link.partition("=")[2])
    assert "34,663.84" in (await api.next("sendPhoto")).result["caption"]
