"""Sends and edits messages within Telegram's rates, and copes with what can go wrong on the way."""

import asyncio
import json
from collections import OrderedDict
from collections.abc import Awaitable, Callable
from contextlib import suppress
from hashlib import blake2b
from typing import Any, NamedTuple

from telegram import Bot, InputFile
from telegram.error import BadRequest, RetryAfter

from bot.edge.failures import says, seconds_to_wait
from bot.edge.markup import addressed, keyboard
from bot.edge.updates import CallbackQuery, Message
from bot.files.render import FILE_NAMES
from bot.files.workshop import BusyError, Workshop
from bot.plans.buttons import View, to_link, to_record
from bot.plans.draft import Draft
from bot.present.figures import DEFAULT_STYLE, Style
from bot.present.keyboards import usable
from bot.present.reply import Button, Reply
from bot.runtime.pacing import Pacer
from bot.wording import say

_FILE_IDS_KEPT = 1000
_MAX_POP_UP = 200


class Address(NamedTuple):
    chat: int
    thread: int | None = None
    quoting: int | None = None

    @classmethod
    def of(cls, message: Message, *, quote: bool = False) -> "Address":
        """Beside the message. Only groups need a quote, to show whose question is answered."""
        # The General topic, id 1, must be left out.
        thread = message.message_thread_id if message.is_topic_message and message.message_thread_id != 1 else None
        return cls(message.chat.id, thread, message.message_id if quote and not message.chat.is_private else None)

    def fields(self) -> dict[str, Any]:
        quoted = self.quoting and {"message_id": self.quoting, "allow_sending_without_reply": True}
        return {"chat_id": self.chat, "message_thread_id": self.thread, "reply_parameters": quoted}


class Sender:
    def __init__(self, bot: Bot, pacer: Pacer, workshop: Workshop) -> None:
        self._bot = bot
        self._pacer = pacer
        self._workshop = workshop
        self.deliveries = 0
        self._file_ids: OrderedDict[bytes, str] = OrderedDict()

    async def send(self, address: Address, reply: Reply, style: Style = DEFAULT_STYLE) -> int:
        """Send the reply as a new message, and return that message's id."""
        try:
            if reply.file and reply.draft:
                return await self._send_file(address, reply, reply.draft, style, reply.file)
            sent = await self._paced(address.chat, "sendMessage", address.fields() | self._content(address.chat, reply))
        except BadRequest as error:
            if address.thread and says(error, "thread not found"):
                return await self.send(address._replace(thread=None), reply, style)
            raise
        return int(sent["message_id"])

    async def edit(
        self, chat: int | str, message_id: int | None, reply: Reply, is_wanted: Callable[[], bool] = lambda: True
    ) -> bool:
        """Edit a message, or with a string for `chat` an inline one. False if it can no longer be edited."""
        where = {"inline_message_id": chat} if isinstance(chat, str) else {"chat_id": chat, "message_id": message_id}
        try:
            await self._paced(chat, "editMessageText", where | self._content(chat, reply), is_wanted)
        except BadRequest as error:
            if says(error, "to edit not found", "can't be edited", "no text in the message", "message_id_invalid"):
                return False
            if not says(error, "not modified"):
                raise
        return True

    async def acknowledge(self, query: CallbackQuery, text: str | None = None, *, is_alert: bool = False) -> None:
        with suppress(BadRequest):  # too late to stop the spinner, but the rest is still worth doing
            await self._bot.answer_callback_query(query.id, text, show_alert=is_alert or None)

    async def pop_up(self, query: CallbackQuery, reply: Reply) -> None:
        await self.acknowledge(query, reply.brief(_MAX_POP_UP), is_alert=True)

    def link_to(self, draft: Draft, view: View) -> str | None:
        """A link that opens the private chat and asks for this file there."""
        parameter = to_link(draft, view)
        return parameter and f"https://t.me/{self._bot.username}?start={parameter}"

    def _content(self, chat: int | str, reply: Reply, text_field: str = "text") -> dict[str, Any]:
        is_private = isinstance(chat, int) and chat > 0
        return {
            text_field: reply.html if is_private else addressed(reply.html, self._bot.bot),
            "parse_mode": "HTML",
            "reply_markup": json.dumps(keyboard(reply, self._bot.bot)) if reply.rows else None,
        }

    async def _paced(
        self, chat: int | str, method: str, fields: dict[str, Any], is_wanted: Callable[[], bool] = lambda: True
    ) -> Any:
        waits: tuple[Callable[[], Awaitable[None]], ...] = (
            lambda: self._pacer.wait_for_chat(chat),
            self._pacer.wait_overall,
        )
        # Yielding lets a burst be worked out in one run and sent in another, which the processor's caches reward.
        await asyncio.sleep(0)
        while True:
            for wait in waits:
                if is_wanted():
                    await wait()
            if not is_wanted():
                return None
            try:
                result = await self._bot.do_api_request(method, dict(fields))
            except RetryAfter as error:
                await asyncio.sleep(seconds_to_wait(error))
            else:
                self.deliveries += 1
                return result

    async def _send_file(self, address: Address, reply: Reply, draft: Draft, style: Style, view: View) -> int:
        method, field = ("sendPhoto", "photo") if view is View.CHART else ("sendDocument", "document")
        key = blake2b(repr((to_record(draft), style, view)).encode(), digest_size=16).digest()
        known_id = self._file_ids.get(key)
        try:
            content = known_id or InputFile(await self._workshop.make(draft, style, view), FILE_NAMES[view])
            fields = address.fields() | self._content(address.chat, reply, "caption") | {field: content}
            sent = await self._paced(address.chat, method, fields)
        except BusyError:
            return await self.send(address, Reply(say("file.busy")))
        except BadRequest as error:
            if says(error, "not enough rights", "forbidden"):
                rows = usable([[Button(say("button.private"), url=self.link_to(draft, view))]])
                return await self.send(address, Reply(say("file.forbidden"), rows=rows), style)
            if not (known_id and says(error, "file")):
                raise
            self._file_ids.pop(key, None)
            return await self._send_file(address, reply, draft, style, view)
        self._file_ids[key] = (sent["photo"][-1] if view is View.CHART else sent["document"])["file_id"]
        self._file_ids.move_to_end(key)
        if len(self._file_ids) > _FILE_IDS_KEPT:
            self._file_ids.popitem(last=False)
        return int(sent["message_id"])
