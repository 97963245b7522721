"""Hands each update to the part that answers it, and decides what a failure means."""

import logging
from contextlib import suppress

from telegram import Bot
from telegram.error import ChatMigrated, EndPointNotFound, Forbidden, InvalidToken, RetryAfter, TelegramError, TimedOut

from bot.conversation.dialogue import Dialogue
from bot.edge import triage
from bot.edge.chats import Chats
from bot.edge.elsewhere import Elsewhere
from bot.edge.failures import is_passing, says
from bot.edge.sender import Address, Sender
from bot.edge.updates import Update
from bot.present.reply import Reply
from bot.runtime.jobs import Job, RetryLaterError
from bot.wording import say

log = logging.getLogger(__name__)

_CANNOT_SPEAK = ("query is too old", "not enough rights", "chat not found", "topic_closed", "have no rights")


class Handlers:
    def __init__(self, bot: Bot, dialogue: Dialogue, sender: Sender) -> None:
        self._bot = bot
        self._sender = sender
        self._chats = Chats(bot, dialogue, sender)
        self._elsewhere = Elsewhere(bot, dialogue, sender)

    def job_for(self, payload: str) -> Job[Update] | None:
        return triage.job_for(payload, self._bot.bot)

    @property
    def deliveries(self) -> int:
        return self._sender.deliveries

    async def handle(self, job: Job[Update]) -> None:
        try:
            await self._dispatch(job)
        except TelegramError as error:
            # A revoked token is no fault of the update's, which must stay for the next start.
            if is_passing(error) or isinstance(error, RetryAfter | InvalidToken | EndPointNotFound):
                raise RetryLaterError(error.message, may_have_arrived=isinstance(error, TimedOut)) from None
            facts = {"update_id": job.letter.update_id, "cause": error.message}
            if not isinstance(error, Forbidden | ChatMigrated) and not says(error, *_CANNOT_SPEAK):
                log.error("Telegram refused a reply.", extra=facts)
                raise
            log.info("A reply can no longer be delivered.", extra=facts)

    async def apologise(self, job: Job[Update]) -> bool:
        return await self._tell(job.content, say("error.fault"))

    async def warn_of_flood(self, job: Job[Update]) -> None:
        await self._tell(job.content, say("error.slow_down"))

    async def reassure(self, job: Job[Update]) -> None:
        with suppress(TelegramError):
            if query := job.content.callback_query:
                await self._sender.acknowledge(query, say("file.working"))

    async def is_reachable(self) -> bool:
        try:
            await self._bot.get_me()
        except TelegramError:
            return False
        return True

    async def _dispatch(self, job: Job[Update]) -> None:
        update = job.content
        if message := update.message or update.edited_message:
            await self._chats.on_message(message, is_edit=update.message is None)
        elif query := update.callback_query:
            if job.is_superseded:
                await self._sender.acknowledge(query)
            elif query.message:
                await self._chats.on_press(query, query.message, lambda: not job.is_superseded)
            else:
                await self._elsewhere.on_press(query, lambda: not job.is_superseded)
        elif update.inline_query and not job.is_superseded:
            await self._elsewhere.on_typing(update.inline_query)
        elif update.guest_message:
            await self._elsewhere.on_mention(update.guest_message)
        elif update.my_chat_member:
            await self._chats.greet(update.my_chat_member.chat.id)

    async def _tell(self, update: Update, text: str) -> bool:
        """As a pop-up if that can still be done, or else as a message. Returns whether a message was sent."""
        query = update.callback_query
        if query:
            with suppress(TelegramError):
                await self._bot.answer_callback_query(query.id, text, show_alert=True)
                return False
        if message := update.message or update.edited_message or (query.message if query else None):
            with suppress(TelegramError):
                await self._sender.send(Address.of(message, quote=not query), Reply(text))
                return True
        return False
