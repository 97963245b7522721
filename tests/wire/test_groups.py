import pytest

from tests.fakes.bot_api import ME, chat_of
from tests.fakes.people import Person

pytestmark = pytest.mark.usefixtures("bot")
HEADLINE = "/fv@fv_test_bot 10000 100 6% monthly 10y due"


async def test_the_answer_quotes_the_question_in_its_topic(asker):
    answer = await asker.ask(HEADLINE, message_thread_id=7, is_topic_message=True)
    assert "34,663.84" in answer["text"]
    assert (answer["message_thread_id"], answer["reply_to_message"]["text"]) == (7, HEADLINE)
    assert "/fv@fv_test_bot start=10000" in answer["text"]


async def test_a_reply_thread_is_not_a_topic(asker):
    assert "message_thread_id" not in await asker.ask(HEADLINE, message_thread_id=7)


async def test_what_is_not_for_us_is_ignored(asker, neighbour):
    answer = await asker.ask(HEADLINE)
    for text in ("/fv@other_bot 1 2% 3y", "/weather", "I put 500 a month at 7% for 20 years", "hello"):
        neighbour.send(text)
    neighbour.send("thanks", reply_to_message=answer)
    neighbour.send("that looks like a lot to me", reply_to_message=answer)
    assert "1,647.01" in (await asker.ask("/fv 1000 5% 10y"))["text"]


async def test_it_says_hello_once(api, asker):
    change = {"chat": chat_of(asker.chat), "from": asker.user, "date": 1}
    change |= {"old_chat_member": {"user": ME, "status": "left"}, "new_chat_member": {"user": ME, "status": "member"}}
    api.push(asker.update(my_chat_member=change))
    assert "/fv@fv_test_bot" in (await asker.ask(new_chat_members=[ME]))["text"]
    assert "34,663.84" in (await asker.ask(HEADLINE))["text"]


async def test_only_the_asker_edits_and_others_get_a_pop_up(api, asker, neighbour):
    answer = await asker.ask(HEADLINE)
    pop_up = await neighbour.pop_up(answer, "End of month")
    assert pop_up["show_alert"]
    assert "34,581.90" in pop_up["text"]
    assert "23,648.38" in (await asker.tap(answer, "Quarterly"))["text"]
    assert len(api.made("editMessageText")) == 1


async def test_anyone_edits_when_the_question_was_deleted(api, asker, neighbour):
    question = asker.send(HEADLINE)
    del api.messages[asker.chat, question["message_id"]]
    answer = (await api.next("sendMessage")).result
    assert "34,581.90" in (await neighbour.tap(answer, "End of month"))["text"]


async def test_anyone_edits_when_the_asker_is_anonymous(api, neighbour):
    anonymous = Person(api, 1087968824, neighbour.chat)
    anonymous.user["is_bot"] = True
    answer = await anonymous.ask(HEADLINE, sender_chat=chat_of(neighbour.chat))
    assert "34,581.90" in (await neighbour.tap(answer, "End of month"))["text"]
    assert "EUR" in (await anonymous.ask("/settings EUR", sender_chat=chat_of(neighbour.chat)))["text"]


async def test_several_people_answer_their_own_questions_at_once(asker, neighbour):
    first, second = await asker.ask("/fv 1000 10y"), await neighbour.ask("/fv 5000 yearly 20y")
    assert "19,348.42" in (await neighbour.ask("7", reply_to_message=second))["text"]
    answer = await asker.ask("5", reply_to_message=first)
    assert "1,647.01" in answer["text"]
    assert "3,294.02" in (await neighbour.ask("what about 2000?", reply_to_message=answer))["text"]


async def test_settings_are_for_admins(api, asker, neighbour):
    api.admins.add(asker.user["id"])
    assert "admins" in (await neighbour.ask("/settings EUR"))["text"]
    page = await asker.ask("/settings")
    assert "admins" in (await neighbour.pop_up(page, "EUR"))["text"]
    await asker.tap(page, "GBP")
    await neighbour.ask("/forget")
    assert "£34,663.84" in (await neighbour.ask(HEADLINE))["text"]


@pytest.mark.parametrize("is_announced", [True, False])
async def test_settings_follow_a_group_that_becomes_a_supergroup(api, asker, is_announced):
    api.admins.add(asker.user["id"])
    await asker.ask("/settings GBP")
    if is_announced:
        asker.send(migrate_to_chat_id=-777)
        await asker.ask("/help")
    else:
        api.fail("sendMessage", "group chat was upgraded to a supergroup chat", migrate_to_chat_id=-777)
        assert (await asker.ask("/help"))["chat"]["id"] == -777
    assert "£34,663.84" in (await Person(api, 1, -777).ask(HEADLINE))["text"]
