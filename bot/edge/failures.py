"""Sorting Telegram's errors by what to do about them."""

import asyncio
import logging
import warnings
from collections.abc import Awaitable, Callable
from datetime import timedelta
from typing import TypeVar

from telegram.error import BadRequest, Conflict, NetworkError, RetryAfter, TelegramError

from bot.runtime.attempts import backoff

log = logging.getLogger(__name__)
Result = TypeVar("Result")

warnings.filterwarnings("ignore", message=".*`retry_after` will be of type")


def is_passing(error: TelegramError) -> bool:
    """Whether trying again may help. `BadRequest` is a `NetworkError` too, but never passes."""
    return isinstance(error, NetworkError) and not isinstance(error, BadRequest)


def says(error: TelegramError, *phrases: str) -> bool:
    return any(phrase in error.message.lower() for phrase in phrases)


def seconds_to_wait(error: RetryAfter) -> float:
    wait = error.retry_after
    return wait.total_seconds() if isinstance(wait, timedelta) else wait


async def patiently(call: Callable[[], Awaitable[Result]]) -> Result:
    """Repeat the call for as long as Telegram is unreachable, busy, or in conflict."""
    delays, last_message = backoff(), ""
    while True:
        try:
            return await call()
        except RetryAfter as error:
            await asyncio.sleep(seconds_to_wait(error))
        except TelegramError as error:
            if not is_passing(error) and not isinstance(error, Conflict):
                raise
            if (message := _explanation(error)) != last_message:
                log.warning(message, extra={"cause": error.message})
            last_message = message
            await asyncio.sleep(next(delays))


def _explanation(error: TelegramError) -> str:
    if not isinstance(error, Conflict):
        return "Telegram is unreachable; retrying."
    if says(error, "webhook is active"):
        return (
            "409 Conflict: this token has a webhook, so it cannot be polled. "
            "Set FVBOT_WEBHOOK_URL, or remove the webhook with `fvbot run --take-over`."
        )
    return "409 Conflict: another process is using this token. Stop it, or give each its own token."
