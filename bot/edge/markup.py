"""A reply in Telegram's terms."""

import re
from typing import Any
from urllib.parse import quote

from telegram import InlineKeyboardMarkup, InlineQueryResultArticle, InputTextMessageContent, User

from bot.conversation.pipeline import COMMANDS
from bot.edge.updates import Message
from bot.plans.buttons import View, from_data
from bot.plans.draft import Draft
from bot.present.reply import Button, Reply

_COMMAND = re.compile(rf"(?<![^\s>])/({'|'.join(COMMANDS)})\b(?!@)")


def keyboard(reply: Reply, me: User) -> dict[str, Any]:
    """As plain JSON: building the library's objects for each button would cost more than the answer."""
    return {"inline_keyboard": [[_button(button, me) for button in row] for row in reply.rows]}


def _button(button: Button, me: User) -> dict[str, Any]:
    if button.data:
        return {"text": button.label, "callback_data": button.data}
    if button.copy:
        return {"text": button.label, "copy_text": {"text": button.copy}}
    if button.share and me.supports_inline_queries is not False:
        return {"text": button.label, "switch_inline_query": button.share}
    return {
        "text": button.label,
        "url": button.url or "https://t.me/share/url?url=" + quote(addressed(button.share or "", me), safe=""),
    }


def addressed(html: str, me: User) -> str:
    """Under privacy mode, only /fv@name is sure to reach us from a group."""
    return _COMMAND.sub(rf"/\1@{me.username}", html)


def article(reply: Reply, me: User, title: str | None = None) -> InlineQueryResultArticle:
    first, _, rest = reply.brief(250).partition("\n")
    return InlineQueryResultArticle(
        id=reply.outcome.value,
        title=title or first,
        description=rest.replace("\n", " · ") or None,
        input_message_content=InputTextMessageContent(addressed(reply.html, me), parse_mode="HTML"),
        reply_markup=InlineKeyboardMarkup.de_json(keyboard(reply, me)) if reply.rows else None,
    )


def plan_under(message: Message | None) -> Draft | None:
    """The plan that a message's buttons carry, so that a reply to any answer works, however old."""
    rows = message.reply_markup.inline_keyboard if message and message.reply_markup else ()
    buttons = [key.callback_data for row in rows for key in row if key.callback_data]
    for data in buttons:
        press = from_data(data)
        # Suggested values and examples carry some other plan; a chart's only button carries its own.
        if press and (press.action not in (View.CHOSEN, View.EXAMPLE) or len(buttons) == 1):
            return press.draft
    return None
