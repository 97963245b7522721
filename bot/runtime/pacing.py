"""Waits until a message may be sent without passing Telegram's rates."""

import asyncio

from bot.settings import Settings
from bot.store.interface import Store, StoreError
from bot.store.windows import Windows

_BURST = 3  # Telegram lets short bursts pass in one chat
_MARGIN = 1.03  # requests arrive closer together than they were sent


class Pacer:
    def __init__(self, store: Store, settings: Settings) -> None:
        self._store = store
        self._settings = settings
        self._own_windows = Windows()

    async def wait_for_chat(self, chat: int | str) -> None:
        """`chat` is a chat's id, or an inline message's."""
        if isinstance(chat, int) and chat < 0 and self._settings.group_send_rate:
            await self._wait(f"group:{chat}", self._settings.group_send_rate, 60)
        if self._settings.chat_send_rate:
            await self._wait(f"chat:{chat}", _BURST, _BURST / self._settings.chat_send_rate)

    async def wait_overall(self) -> None:
        if self._settings.send_rate:
            await self._wait("all", 1, 1 / self._settings.send_rate)

    async def _wait(self, key: str, count: int, seconds: float) -> None:
        try:
            delay = await self._store.reserve(key, count, seconds * _MARGIN)
        except StoreError:
            delay = self._own_windows.reserve(key, count, seconds * _MARGIN)
        if delay > 0:
            await asyncio.sleep(delay)
