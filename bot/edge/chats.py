"""Messages and button presses in private chats and groups."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from telegram import Bot, ChatMember
from telegram.error import BadRequest, ChatMigrated

from bot.conversation.dialogue import Dialogue, Exchange, Place
from bot.conversation.memory import Speaker
from bot.edge.markup import plan_under
from bot.edge.sender import Address, Sender
from bot.edge.triage import without_mention
from bot.edge.updates import CallbackQuery, Chat, Message
from bot.present.reply import Reply
from bot.wording import say


class Chats:
    def __init__(self, bot: Bot, dialogue: Dialogue, sender: Sender) -> None:
        self._bot = bot
        self._dialogue = dialogue
        self._sender = sender

    async def on_message(self, message: Message, *, is_edit: bool) -> None:
        chat = message.chat.id
        if message.migrate_to_chat_id or message.migrate_from_chat_id:
            await self._dialogue.memory.move(message.migrate_from_chat_id or chat, message.migrate_to_chat_id or chat)
        elif message.adds(self._bot.id):
            await self.greet(chat)
        elif message.text is not None:
            await self._on_text(message, without_mention(message.text, self._bot.bot), is_edit)
        elif not is_edit:
            await self._sender.send(Address.of(message), Reply(say("talk.not_text")))

    async def _on_text(self, message: Message, text: str, is_edit: bool) -> None:
        speaker = Speaker(message.chat.id, message.sender, message.language)
        exchange = await self._dialogue.hear(
            speaker,
            text,
            replied=plan_under(message.replied_to),
            edited_id=message.message_id if is_edit else None,
            is_admin=partial(self._is_admin, message.chat, speaker.user),
        )
        if exchange.is_repeat:
            return
        reply, answer_id = exchange.reply, exchange.earlier_answer
        is_addressed = message.chat.is_private or text != message.text
        if reply.is_chatter and not is_addressed and not answer_id:
            return
        if not answer_id or reply.file or not await self._sender.edit(speaker.chat, answer_id, reply):
            speaker, answer_id = await self._send(speaker, Address.of(message, quote=True), exchange)
        await self._dialogue.delivered(speaker, exchange, message.message_id, answer_id)

    async def on_press(self, query: CallbackQuery, message: Message, is_latest: Callable[[], bool]) -> None:
        speaker = Speaker(message.chat.id, query.author.id, query.author.language_code)
        exchange = await self._dialogue.press(speaker, query.data, partial(self._is_admin, message.chat, speaker.user))
        reply, place = exchange.reply, exchange.place
        if place is Place.POP_UP or (place is Place.ASKERS_MESSAGE and not message.may_be_edited_by(speaker.user)):
            await self._sender.pop_up(query, Reply(say("error.not_yours")) if exchange.ends_plan else reply)
            return
        await self._sender.acknowledge(query, say("file.working") if reply.file else None)
        if place is Place.NEW_MESSAGE or not await self._sender.edit(
            speaker.chat, message.message_id, reply, is_latest
        ):
            speaker, _ = await self._send(speaker, Address.of(message), exchange)
        if not reply.file:  # a file is drawn out of turn, and must not displace a newer plan
            await self._dialogue.delivered(speaker, exchange)

    async def greet(self, chat: int) -> None:
        if await self._dialogue.memory.is_first_greeting(chat):
            await self._sender.send(Address(chat), Reply(say("help.hello_group")))
            await self._dialogue.memory.mark_greeted(chat)

    async def _send(self, speaker: Speaker, address: Address, exchange: Exchange) -> tuple[Speaker, int]:
        """Returns the speaker, whose chat may turn out to have moved, and the new message's id."""
        try:
            return speaker, await self._sender.send(address, exchange.reply, exchange.style)
        except ChatMigrated as moved:
            await self._dialogue.memory.move(address.chat, moved.new_chat_id)
            return await self._send(speaker._replace(chat=moved.new_chat_id), Address(moved.new_chat_id), exchange)

    async def _is_admin(self, chat: Chat, user: int) -> bool:
        if chat.is_private or user == chat.id:  # the second is an anonymous admin
            return True
        with suppress(BadRequest):
            if user > 0:
                member = await self._bot.get_chat_member(chat.id, user)
                return member.status in (ChatMember.OWNER, ChatMember.ADMINISTRATOR)
        return False
