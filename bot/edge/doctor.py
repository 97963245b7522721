"""`fvbot doctor`: checks the set-up, changes nothing at Telegram, and says how to fix what it finds."""

import asyncio
import logging
from collections.abc import AsyncIterator, Iterator
from typing import Literal, NamedTuple

from telegram import User, WebhookInfo
from telegram.error import InvalidToken, TelegramError

from bot.edge.service import REJECTED_TOKEN
from bot.edge.transport import make_bot
from bot.settings import Settings, SetupError
from bot.store import open_store
from bot.store.interface import StoreError


class Check(NamedTuple):
    verdict: Literal["ok", "note", "FAIL"]
    subject: str
    detail: str


def doctor(settings: Settings) -> int:
    """Returns 1 if any check fails. A note is a feature that is switched off."""
    logging.disable()

    async def run_checks() -> list[Check]:
        return [await _check_store(settings), *[check async for check in _check_telegram(settings)]]

    checks = asyncio.run(run_checks())
    for check in checks:
        print(f"{check.verdict:<4}  {check.subject}: {settings.redacted(check.detail)}")
    return int(any(check.verdict == "FAIL" for check in checks))


async def _check_store(settings: Settings) -> Check:
    try:
        store = open_store(settings.store_url)
        try:
            await store.write(0, {"doctor": "1"}, 5)
        finally:
            await store.close()
    except SetupError as error:
        return Check("FAIL", "store", str(error))
    except StoreError as error:
        return Check("FAIL", "store", f"{error}. Point FVBOT_STORE_URL at a writable file or a running Redis.")
    return Check("ok", "store", "it can be written")


async def _check_telegram(settings: Settings) -> AsyncIterator[Check]:
    try:
        async with make_bot(settings) as bot:
            yield Check("ok", "token", f"it belongs to @{bot.username}")
            yield _check_webhook(await bot.get_webhook_info(), settings.webhook_url)
            for check in _check_switches(bot.bot):
                yield check
    except SetupError as error:
        yield Check("FAIL", "token", str(error))
    except InvalidToken:
        yield Check("FAIL", "token", REJECTED_TOKEN)
    except TelegramError as error:
        yield Check(
            "FAIL",
            "Telegram",
            f"it cannot be reached ({error.message}). Check the network, HTTPS_PROXY and TELEGRAM_API_URL.",
        )


def _check_webhook(info: WebhookInfo, wanted: str | None) -> Check:
    if not wanted:
        if info.url:
            return Check(
                "FAIL",
                "webhook",
                "one is set, which blocks polling. Set FVBOT_WEBHOOK_URL, or use `fvbot run --take-over`.",
            )
        return Check("ok", "webhook", "none is set, as polling needs")
    if info.url != wanted:
        return Check(
            "FAIL", "webhook", "Telegram does not have FVBOT_WEBHOOK_URL. Start `fvbot run`, which registers it."
        )
    if info.last_error_message and info.pending_update_count:
        detail = f"{info.pending_update_count} updates are waiting after “{info.last_error_message}”."
        return Check("FAIL", "webhook", f"{detail} Check DNS, TLS, and that the proxy reaches the bot.")
    return Check("ok", "webhook", "it is registered")


def _check_switches(me: User) -> Iterator[Check]:
    switches = (
        ("inline mode", me.supports_inline_queries, "Send /setinline to @BotFather."),
        ("groups", me.can_join_groups, "Send /setjoingroups to @BotFather, and choose Enable."),
        (
            "privacy mode",
            not me.can_read_all_group_messages,
            "The bot needs no ordinary talk: send /setprivacy to @BotFather, and choose Enable.",
        ),
        ("guest mode", me.supports_guest_queries, "Switch it on in the bot's settings at @BotFather."),
    )
    for subject, is_on, fix in switches:
        yield Check("ok", subject, "on") if is_on else Check("note", subject, f"off. {fix}")
