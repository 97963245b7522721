"""The HTTP listener: the webhook, when there is one, and the health and metrics routes."""

import hmac
from typing import Any
from urllib.parse import urlsplit

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from bot.runtime.dispatcher import Dispatcher
from bot.settings import WEBHOOK_PORT, Settings, SetupError

MAX_BODY = 1024 * 1024
_SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"


async def listen(settings: Settings, dispatcher: Dispatcher[Any]) -> web.AppRunner:
    secret = settings.secret.encode()

    async def receive(request: web.Request) -> web.Response:
        if not hmac.compare_digest(request.headers.get(_SECRET_HEADER, "").encode(errors="replace"), secret):
            raise web.HTTPForbidden
        if not dispatcher.is_accepting:
            raise web.HTTPServiceUnavailable(headers={"Retry-After": "1"})
        # Even a body we cannot read gets 200: anything else is resent for a day, and holds up its chat.
        for job in await dispatcher.submit([(await request.read()).decode(errors="replace")]):
            await job.safe.wait()
        return web.Response()

    async def health(_: web.Request) -> web.Response:
        return web.Response(text="ok\n")

    async def metrics(_: web.Request) -> web.Response:
        return web.Response(body=generate_latest(), headers={"Content-Type": CONTENT_TYPE_LATEST})

    app = web.Application(client_max_size=MAX_BODY)
    app.add_routes([web.get("/healthz", health), web.get("/metrics", metrics)])
    if settings.webhook_url:
        app.router.add_post(urlsplit(settings.webhook_url).path or "/", receive)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.5)
    await runner.setup()
    port = settings.port or WEBHOOK_PORT
    try:
        await web.TCPSite(runner, settings.host, port).start()
    except OSError as error:
        await runner.cleanup()
        raise SetupError(
            f"Cannot listen on {settings.host}:{port} ({error.strerror}): change FVBOT_HOST or FVBOT_PORT."
        ) from None
    return runner
