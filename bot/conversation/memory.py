"""What is remembered about a chat, and under which names. A failing store reads as an empty one."""

import json
from contextlib import suppress
from typing import NamedTuple

from bot.conversation.preferences import Preferences
from bot.plans.buttons import from_record, to_record
from bot.plans.draft import Draft
from bot.store.interface import DAY, Store, StoreError

_SETTINGS = "settings"
_NO_PREFERENCES = Preferences()


class Speaker(NamedTuple):
    chat: int
    user: int
    language: str | None = None

    @property
    def prefix(self) -> str:
        return f"user:{self.user}:"


class Answered(NamedTuple):
    """How a question was answered, for when it is edited."""

    answer_id: int
    previous: Draft | None
    checksum: int | None = None  # of the question's text


class Recalled(NamedTuple):
    preferences: Preferences
    last: Draft | None
    answered: Answered | None


class Memory:
    def __init__(self, store: Store) -> None:
        self._store = store

    async def recall(self, speaker: Speaker, edited_id: int | None = None) -> Recalled:
        names = [_SETTINGS, speaker.prefix + "last", *([f"{speaker.prefix}answer:{edited_id}"] if edited_id else [])]
        try:
            settings, last, *edited = await self._store.read(speaker.chat, names)
        except StoreError:
            return Recalled(_NO_PREFERENCES, None, None)
        answered = None
        if edited and edited[0]:
            link = json.loads(edited[0])
            answered = Answered(
                link["answer"], from_record(link["previous"]) if link["previous"] else None, link.get("checksum")
            )
        preferences = Preferences.model_validate_json(settings) if settings else _NO_PREFERENCES
        return Recalled(preferences, from_record(last) if last else None, answered)

    async def remember(
        self, speaker: Speaker, last: Draft | None, question_id: int | None, answered: Answered | None
    ) -> None:
        records = {speaker.prefix + "last": to_record(last)} if last else {}
        if question_id and answered:
            link = {
                "version": 1,
                "checksum": answered.checksum,
                "answer": answered.answer_id,
                "previous": answered.previous and to_record(answered.previous),
            }
            records[f"{speaker.prefix}answer:{question_id}"] = json.dumps(link)
        with suppress(StoreError):
            if records:
                await self._store.write(speaker.chat, records, DAY)

    async def drop_last(self, speaker: Speaker) -> None:
        with suppress(StoreError):
            await self._store.erase(speaker.chat, speaker.prefix + "last")

    async def is_first_greeting(self, chat: int) -> bool:
        """Telegram reports being added to a group twice, moments apart."""
        with suppress(StoreError):
            return not (await self._store.read(chat, ["greeted"]))[0]
        return True

    async def mark_greeted(self, chat: int) -> None:
        with suppress(StoreError):
            await self._store.write(chat, {"greeted": "1"}, 600)

    async def move(self, old_chat: int, new_chat: int) -> None:
        """Follow a group that has become a supergroup. Its message ids start afresh, so only the settings go."""
        with suppress(StoreError):
            if settings := (await self._store.read(old_chat, [_SETTINGS]))[0]:
                await self._store.write(new_chat, {_SETTINGS: settings}, None)
            await self._store.erase(old_chat)
        await self.mark_greeted(new_chat)

    # The user must hear when these fail, so they raise `StoreError`.

    async def save(self, chat: int, preferences: Preferences) -> None:
        await self._store.write(chat, {_SETTINGS: preferences.model_dump_json()}, None)

    async def forget(self, speaker: Speaker, *, whole_chat: bool) -> None:
        await self._store.erase(speaker.chat, "" if whole_chat else speaker.prefix)
