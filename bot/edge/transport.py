"""python-telegram-bot over aiohttp. Its own httpx transport slows down as concurrency grows."""

import urllib.request
import warnings
from typing import Any

import aiohttp
from telegram import Bot
from telegram.error import NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData
from yarl import URL

from bot.runtime import metrics
from bot.settings import Settings

_READ_SECONDS = 10.0
_UPLOAD_SECONDS = 60.0
_CONNECTIONS = 128
_FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def make_bot(settings: Settings) -> Bot:
    # The busiest calls go through do_api_request on purpose, to skip building objects that nothing reads.
    warnings.filterwarnings("ignore", message="Please use 'Bot")
    root = settings.api_url.rstrip("/")
    request = AiohttpRequest(_proxy_for(URL(root)))
    return Bot(
        settings.required_token(), f"{root}/bot", f"{root}/file/bot", request=request, get_updates_request=request
    )


def _proxy_for(url: URL) -> str | None:
    """The usual HTTPS_PROXY and NO_PROXY, looked up once and not on every request."""
    return None if urllib.request.proxy_bypass(url.host or "") else urllib.request.getproxies().get(url.scheme)


class AiohttpRequest(BaseRequest):
    def __init__(self, proxy: str | None) -> None:
        self._proxy = proxy
        self._session: aiohttp.ClientSession | None = None

    @property
    def read_timeout(self) -> float:
        return _READ_SECONDS

    async def initialize(self) -> None:
        if self._session is None:
            connector = aiohttp.TCPConnector(limit=_CONNECTIONS)
            self._session = aiohttp.ClientSession(
                connector=connector, proxy=self._proxy, cookie_jar=aiohttp.DummyCookieJar()
            )

    async def shutdown(self) -> None:
        if self._session:
            await self._session.close()
            self._session = None

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: Any = None,
        write_timeout: Any = None,
        connect_timeout: Any = None,
        pool_timeout: Any = None,
    ) -> tuple[int, bytes]:
        if self._session is None:
            raise NetworkError("The connection is closed")
        fields = request_data.json_parameters if request_data else {}
        seconds = read_timeout if isinstance(read_timeout, int | float) else _READ_SECONDS
        body: aiohttp.FormData | bytes
        if request_data and request_data.contains_files:
            body, headers, seconds = aiohttp.FormData(fields), None, _UPLOAD_SECONDS
            for name, (filename, content, content_type) in request_data.multipart_data.items():
                body.add_field(name, content, filename=filename, content_type=content_type)
        else:
            body, headers = URL.build(query=fields).raw_query_string.encode(), _FORM
        timeout = aiohttp.ClientTimeout(sock_connect=5, sock_read=seconds)
        try:
            async with self._session.request(method, url, data=body, headers=headers, timeout=timeout) as response:
                payload = await response.read()
        except (TimeoutError, aiohttp.ClientError) as error:
            metrics.API_RESPONSES.labels("unreachable").inc()
            # aiohttp's messages can hold the URL, and so the token.
            raise (
                TimedOut() if isinstance(error, aiohttp.SocketTimeoutError) else NetworkError(type(error).__name__)
            ) from None
        metrics.API_RESPONSES.labels(response.status).inc()
        if response.status == 200 and not payload.lstrip().startswith(b"{"):
            raise NetworkError("The response is not JSON")
        return response.status, payload
