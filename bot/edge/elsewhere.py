"""Inline and guest mode: chats that we are not in. Their ids mean nothing to us, so the user's own settings apply."""

from collections.abc import Callable

from telegram import Bot, InlineQueryResultsButton

from bot.conversation.dialogue import Dialogue, Place
from bot.conversation.help import help_page
from bot.conversation.memory import Speaker
from bot.conversation.pipeline import respond, show
from bot.edge.markup import article, plan_under
from bot.edge.sender import Sender
from bot.edge.triage import without_mention
from bot.edge.updates import CallbackQuery, InlineQuery, Message
from bot.plans.draft import Draft
from bot.present.reply import Outcome, Reply
from bot.wording import say


class Elsewhere:
    def __init__(self, bot: Bot, dialogue: Dialogue, sender: Sender) -> None:
        self._bot = bot
        self._dialogue = dialogue
        self._sender = sender

    async def on_typing(self, query: InlineQuery) -> None:
        reply = await self._answer(query.author.id, query.author.language_code, query.query, None)
        how_to = InlineQueryResultsButton(say("help.inline_button"), start_parameter="help")
        await self._bot.answer_inline_query(
            query.id,
            [article(reply, self._bot.bot, say("help.inline_title") if reply.is_chatter else None)],
            cache_time=0,
            is_personal=True,
            button=None if reply.outcome is Outcome.ANSWER else how_to,
        )

    async def on_mention(self, message: Message) -> None:
        text = without_mention(message.text or "", self._bot.bot)
        reply = await self._answer(message.sender, message.language, text, plan_under(message.replied_to))
        await self._bot.answer_guest_query(str(message.guest_query_id), article(reply, self._bot.bot))

    async def on_press(self, query: CallbackQuery, is_latest: Callable[[], bool]) -> None:
        """No asker is known, so anyone may edit. We cannot post there, so files are offered in private."""
        user = query.author
        exchange = await self._dialogue.press(Speaker(user.id, user.id, user.language_code), query.data)
        reply = exchange.reply
        if exchange.place is Place.POP_UP:
            await self._sender.pop_up(query, reply)
        elif not (reply.file and reply.draft):
            await self._sender.acknowledge(query)
            await self._sender.edit(query.inline_message_id, None, reply, is_latest)
        elif link := self._sender.link_to(reply.draft, reply.file):
            await self._bot.answer_callback_query(query.id, url=link)
        else:
            await self._sender.pop_up(query, Reply(say("file.use_private")))

    async def _answer(self, user: int, language: str | None, text: str, replied: Draft | None) -> Reply:
        style = (await self._dialogue.memory.recall(Speaker(user, user))).preferences.style(language)
        reply = respond(text, replied, style) if text.strip() else help_page(is_chatter=True)
        return show(reply.draft, style) if reply.file and reply.draft else reply
