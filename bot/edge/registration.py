"""What is told to Telegram at start-up: the command menu, the description and the webhook."""

import logging
from contextlib import suppress
from functools import partial
from hashlib import sha256

from telegram import Bot, BotCommand
from telegram.error import BadRequest, TelegramError

from bot.conversation.pipeline import COMMANDS
from bot.edge.failures import patiently
from bot.edge.updates import ALLOWED_UPDATES
from bot.settings import Settings, SetupError
from bot.store.interface import Store, StoreError
from bot.wording import say

log = logging.getLogger(__name__)


async def publish_profile(bot: Bot) -> None:
    for call in (
        partial(bot.set_my_commands, [BotCommand(name, say(f"command.{name}")) for name in COMMANDS]),
        partial(bot.set_my_description, say("profile.long")),
        partial(bot.set_my_short_description, say("profile.short")),
    ):
        try:
            await patiently(call)
        except TelegramError as error:
            log.warning("Could not publish part of the bot's profile.", extra={"cause": error.message})


async def register_webhook(bot: Bot, settings: Settings, store: Store) -> None:
    """Once for a deployment. Telegram never shows the secret again, so the store keeps a digest of what was set."""
    url, secret = str(settings.webhook_url), settings.secret
    digest = sha256(repr((url, secret, ALLOWED_UPDATES)).encode()).hexdigest()

    async def register() -> None:
        with suppress(StoreError):
            if await store.read(bot.id, ["webhook"]) == [digest] and (await bot.get_webhook_info()).url == url:
                return
        await bot.set_webhook(url, allowed_updates=ALLOWED_UPDATES, secret_token=secret)
        with suppress(StoreError):
            await store.write(bot.id, {"webhook": digest}, None)

    try:
        await patiently(register)
    except BadRequest as error:
        raise SetupError(
            f"Telegram refused FVBOT_WEBHOOK_URL ({error.message}): it needs HTTPS on port 443, 80, 88 or 8443."
        ) from None
