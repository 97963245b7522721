"""A strict Bot API server on loopback."""

import asyncio
import json
import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import count
from time import monotonic, time

from aiohttp import web
from yarl import URL

from tests.fakes.rules import RefusedError, check_keyboard, check_link, require, visible_text

TOKEN = "4242:a-made-up_Token"
ME = {"id": 4242, "is_bot": True, "first_name": "fvbot", "username": "fv_test_bot"}
_TEXT_FIELDS = {"text", "caption", "callback_query_id", "inline_query_id", "inline_message_id", "guest_query_id"}


@dataclass
class Call:
    method: str
    fields: dict
    result: object
    at: float


@dataclass
class Fault:
    method: str
    error: RefusedError | None  # None stands for a connection that is cut
    times: float
    when: object


def chat_of(chat_id):
    return {"id": chat_id, "type": "private" if chat_id > 0 else "supergroup"}


class BotApi:
    def __init__(self):
        self.me = ME | {"can_join_groups": True, "supports_inline_queries": True, "supports_guest_queries": True}
        self.messages = {}  # (chat, id) or inline id -> message
        self.calls = []
        self.refusals = []  # requests that broke a rule, which no test expects unless it says so
        self.admins = set()
        self.webhook = {}
        self.latency = 0
        self.updates = []
        self.faults = []
        self._changed = asyncio.Event()
        self._taken = defaultdict(int)
        self._files = set()
        self._ids = count(1)

    async def start(self, port=0):
        app = web.Application(client_max_size=50 * 2**20)
        app.router.add_route("*", "/bot{token}/{method}", self._serve)
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.01, handler_cancellation=True)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", port, backlog=1024).start()
        self.port = self._runner.addresses[0][1]
        self.url = f"http://127.0.0.1:{self.port}"
        return self

    async def stop(self):
        await self._runner.cleanup()

    def next_id(self):
        return next(self._ids)

    def push(self, update):
        self.updates.append(update)
        self._notify()

    def fail(self, method, description=None, status=400, *, times=1, when=lambda fields: True, **parameters):
        self.faults.append(Fault(method, description and RefusedError(description, status, **parameters), times, when))

    def made(self, method):
        return [call for call in self.calls if call.method == method]

    async def until(self, condition, seconds=30):
        async with asyncio.timeout(seconds):
            while not condition():
                await self._changed.wait()

    async def next(self, method):
        """The first successful call of this method that has not been returned yet."""
        await self.until(lambda: len(self.made(method)) > self._taken[method])
        self._taken[method] += 1
        return self.made(method)[self._taken[method] - 1]

    def _notify(self):
        self._changed.set()
        self._changed = asyncio.Event()

    async def _serve(self, request):
        method, arrived = request.match_info["method"], monotonic()
        is_form = request.content_type == "application/x-www-form-urlencoded"
        # yarl's parser is several times faster than aiohttp's, which matters when benchmarks share the processor.
        sent = URL.build(query_string=await request.text(), encoded=True).query if is_form else await request.post()
        fields = {name: _decoded(name, value) for name, value in sent.items()}
        try:
            if request.match_info["token"] != TOKEN:
                raise RefusedError("Unauthorized", 401)
            if fault := next((f for f in self.faults if f.method == method and f.times and f.when(fields)), None):
                fault.times -= 1
                self._notify()
                if not fault.error:
                    request.transport.abort()
                raise fault.error or RefusedError("", 502)
            result = await self._get_updates(fields) if method == "getUpdates" else self._apply(method, fields)
        except RefusedError as error:
            body = {"ok": False, "error_code": error.status, "description": error.description}
            return web.json_response(body | {"parameters": error.parameters}, status=error.status)
        if method != "getUpdates":
            self.calls.append(Call(method, fields, result, arrived))
            self._notify()
            await asyncio.sleep(self.latency)
        return web.json_response({"ok": True, "result": result})

    def _apply(self, method, fields):
        handler = getattr(self, "_" + re.sub("([A-Z])", r"_\1", method).lower(), None)
        try:
            if not handler:
                raise RefusedError("Not Found: method not found", 404)
            return handler(fields)
        except RefusedError as error:
            if not any(phrase in error.description for phrase in ("not modified", "to edit not found")):
                self.refusals.append((method, error.description))
            raise

    async def _get_updates(self, fields):
        if self.webhook:
            raise RefusedError("Conflict: can't use getUpdates method while webhook is active", 409)
        self.updates = [update for update in self.updates if update["update_id"] >= fields.get("offset", 0)]
        self._notify()
        try:
            await self.until(lambda: self.updates, fields.get("timeout", 0))
        except TimeoutError:
            return []
        allowed = {"update_id", *fields.get("allowed_updates", ["message"])}
        return [update for update in self.updates[:100] if update.keys() <= allowed]

    def _get_me(self, fields):
        return self.me

    def _post(self, fields, **content):
        chat, thread = fields["chat_id"], fields.get("message_thread_id")
        require(thread != 1, "message thread not found")
        check_keyboard(fields.get("reply_markup"))
        message = {"message_id": self.next_id(), "date": int(time()), "chat": chat_of(chat), "from": ME} | content
        if quote := fields.get("reply_parameters"):
            quoted = self.messages.get((chat, quote["message_id"]))
            require(quoted or quote.get("allow_sending_without_reply"), "message to be replied not found")
            message |= {"reply_to_message": quoted} if quoted else {}
        if thread:
            message |= {"message_thread_id": thread, "is_topic_message": True}
        if fields.get("reply_markup"):
            message["reply_markup"] = fields["reply_markup"]
        self.messages[chat, message["message_id"]] = message
        return message

    def _send_message(self, fields):
        return self._post(fields, text=_shown(fields, "text"))

    def _upload(self, content):
        if isinstance(content, str):
            require(content in self._files, "wrong file identifier/HTTP URL specified")
            return {"file_id": content, "file_unique_id": content}
        self._files.add(file_id := f"file-{self.next_id()}")
        return {"file_id": file_id, "file_unique_id": file_id}

    def _send_photo(self, fields):
        photo = fields["photo"]
        require(isinstance(photo, str) or photo.startswith(b"\x89PNG"), "IMAGE_PROCESS_FAILED")
        size = self._upload(photo) | {"width": 960, "height": 960}
        return self._post(fields, caption=_shown(fields, "caption", 1024), photo=[size])

    def _send_document(self, fields):
        return self._post(fields, caption=_shown(fields, "caption", 1024), document=self._upload(fields["document"]))

    def _edit_message_text(self, fields):
        key = fields.get("inline_message_id") or (fields["chat_id"], fields["message_id"])
        require(key in self.messages, "message to edit not found")
        before, text, markup = self.messages[key], _shown(fields, "text"), fields.get("reply_markup")
        require("text" in before, "there is no text in the message to edit")
        check_keyboard(markup)
        require((text, markup) != (before["text"], before.get("reply_markup")), "message is not modified")
        after = {name: before[name] for name in before if name != "reply_markup"} | {"text": text}
        self.messages[key] = after | ({"reply_markup": markup} if markup else {})
        return True if isinstance(key, str) else self.messages[key]

    def _answer_callback_query(self, fields):
        require(len(fields.get("text", "")) <= 200, "MESSAGE_TOO_LONG")
        check_link(fields.get("url"))
        return True

    def _post_inline(self, result):
        require(1 <= len(result["id"].encode()) <= 64 and result["title"], "RESULT_ID_INVALID")
        check_keyboard(result.get("reply_markup"))
        inline_id = f"inline-{self.next_id()}"
        text = _shown(result["input_message_content"], "message_text")
        self.messages[inline_id] = {"inline_id": inline_id, "text": text, "reply_markup": result.get("reply_markup")}
        return inline_id

    def _answer_inline_query(self, fields):
        require(len(fields["results"]) <= 50, "RESULTS_TOO_MUCH")
        fields["posted"] = [self.messages[self._post_inline(result)] for result in fields["results"]]
        return True

    def _answer_guest_query(self, fields):
        return {"inline_message_id": self._post_inline(fields["result"])}

    def _get_chat_member(self, fields):
        user = {"id": fields["user_id"], "is_bot": False, "first_name": "Member"}
        is_admin = fields["user_id"] in self.admins
        return {"user": user} | ({"status": "creator", "is_anonymous": False} if is_admin else {"status": "member"})

    def _set_my_commands(self, fields):
        for command in fields["commands"]:
            require(re.fullmatch(r"[a-z0-9_]{1,32}", command["command"]), "BOT_COMMAND_INVALID")
            require(1 <= len(command["description"]) <= 256, "BOT_COMMAND_DESCRIPTION_INVALID")
        return True

    def _set_my_description(self, fields):
        require(len(fields["description"]) <= 512, "BOT_DESC_INVALID")
        return True

    def _set_my_short_description(self, fields):
        require(len(fields["short_description"]) <= 120, "BOT_SHARETEXT_INVALID")
        return True

    def _set_webhook(self, fields):
        require(re.fullmatch(r"[A-Za-z0-9_-]{1,256}", fields["secret_token"]), "secret token is invalid")
        self.webhook = fields
        return True

    def _delete_webhook(self, fields):
        self.webhook = {}
        return True

    def _get_webhook_info(self, fields):
        return {"url": self.webhook.get("url", ""), "has_custom_certificate": False, "pending_update_count": 0}


def _decoded(name, value):
    if isinstance(value, web.FileField):
        with value.file:
            return value.file.read()
    try:
        return value if name in _TEXT_FIELDS else json.loads(value)
    except ValueError:
        return value


def _shown(fields, name, limit=4096):
    return visible_text(fields[name], limit) if fields.get("parse_mode") == "HTML" else fields[name]
