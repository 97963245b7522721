"""`fvbot run`: wires the parts together, starts them, and stops them in order."""

import asyncio
import json
import logging
import signal
from contextlib import AsyncExitStack, suppress
from functools import partial
from typing import Any

from telegram import Bot
from telegram.error import InvalidToken, TelegramError

from bot.conversation.dialogue import Dialogue
from bot.conversation.memory import Memory
from bot.edge.failures import patiently
from bot.edge.handlers import Handlers
from bot.edge.registration import publish_profile, register_webhook
from bot.edge.sender import Sender
from bot.edge.transport import make_bot
from bot.edge.updates import ALLOWED_UPDATES, Update
from bot.files.workshop import Workshop
from bot.runtime.dispatcher import Dispatcher
from bot.runtime.logs import configure_logs
from bot.runtime.pacing import Pacer
from bot.settings import Settings, SetupError
from bot.store import open_store

log = logging.getLogger(__name__)

REJECTED_TOKEN = (
    "Telegram rejected TELEGRAM_BOT_TOKEN: copy it again from @BotFather (and check TELEGRAM_API_URL, if set)."
)
_POLL_SECONDS = 25
_UNRECORDED_SECONDS = 5


def serve(settings: Settings, *, take_over: bool = False) -> int:
    settings.required_token()
    configure_logs(settings.log_level, settings.redacted)
    asyncio.run(_until_signalled(settings, take_over))
    return 0


async def _until_signalled(settings: Settings, take_over: bool) -> None:
    async with AsyncExitStack() as cleanup:
        running = asyncio.create_task(run(settings, cleanup, take_over=take_over))
        for number in (signal.SIGINT, signal.SIGTERM):
            with suppress(NotImplementedError):  # Windows
                asyncio.get_running_loop().add_signal_handler(number, running.cancel)
        with suppress(asyncio.CancelledError):
            await running
        log.info("Stopping.")


async def run(settings: Settings, cleanup: AsyncExitStack, *, take_over: bool = False) -> None:
    """Serve until cancelled. Closing `cleanup` then drains the work in hand, and releases everything."""
    bot = make_bot(settings)
    store = open_store(settings.store_url, int(bot.token.partition(":")[0]))
    cleanup.push_async_callback(store.close)
    cleanup.push_async_callback(bot.request.shutdown)
    workshop = Workshop()
    cleanup.callback(workshop.close)
    dispatcher = Dispatcher(
        store, Handlers(bot, Dialogue(Memory(store)), Sender(bot, Pacer(store, settings), workshop))
    )
    try:
        await patiently(bot.initialize)
        if settings.webhook_url or settings.port:
            from bot.runtime.http import listen  # a polling bot need not carry a web server

            cleanup.push_async_callback((await listen(settings, dispatcher)).cleanup)
        chores = [asyncio.create_task(publish_profile(bot)), asyncio.create_task(dispatcher.keep_recovering())]
        for chore in chores:
            cleanup.callback(chore.cancel)
        cleanup.push_async_callback(dispatcher.drain, settings.drain_seconds)
        await dispatcher.recover()
        await asyncio.wait(chores[:1], timeout=2)
        log.info("Started.", extra={"bot": bot.username, "mode": "webhook" if settings.webhook_url else "polling"})
        if settings.webhook_url:
            await register_webhook(bot, settings, store)
            await asyncio.Event().wait()
        if take_over:
            await patiently(bot.delete_webhook)
        await _poll(bot, dispatcher)
    except InvalidToken:
        raise SetupError(REJECTED_TOKEN) from None


async def _poll(bot: Bot, dispatcher: Dispatcher[Update]) -> None:
    """Asking with a higher offset is what confirms updates, so that waits until they are recorded."""
    fields: dict[str, Any] = {"timeout": _POLL_SECONDS, "allowed_updates": list(ALLOWED_UPDATES)}
    while True:
        await dispatcher.wait_for_room()
        try:
            updates = await patiently(
                partial(bot.do_api_request, "getUpdates", fields, read_timeout=_POLL_SECONDS + 10)
            )
        except TelegramError as error:
            await patiently(bot.get_me)  # raises InvalidToken if that is the cause, which a raw call hides
            log.error("Telegram refused to be polled; retrying.", extra={"cause": error.message})
            await asyncio.sleep(5)
            continue
        if updates:
            unrecorded = await dispatcher.submit([json.dumps(update) for update in updates])
            with suppress(TimeoutError):  # with the store down, one slow chat must not stop all the others
                async with asyncio.timeout(_UNRECORDED_SECONDS):
                    for job in unrecorded:
                        await job.safe.wait()
            fields["offset"] = updates[-1]["update_id"] + 1
        else:
            await asyncio.sleep(0.02)  # a server that ignores the time-out must not be hammered
