"""What Telegram refuses in a message, written from the Bot API reference."""

import re
from html.parser import HTMLParser

TAGS = {"b", "strong", "i", "em", "u", "ins", "s", "strike", "del", "a", "code", "pre", "blockquote", "tg-spoiler"}
BUTTON_ACTIONS = {"callback_data", "url", "copy_text", "switch_inline_query"}


class RefusedError(Exception):
    def __init__(self, description, status=400, **parameters):
        super().__init__(description)
        self.description = f"Bad Request: {description}" if status == 400 else description
        self.status = status
        self.parameters = parameters


def require(condition, description):
    if not condition:
        raise RefusedError(description)


class _Markup(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open, self.text, self.entities = [], "", 0

    def handle_starttag(self, tag, attrs):
        require(tag in TAGS, f'can\'t parse entities: Unsupported start tag "{tag}"')
        self.open.append(tag)
        self.entities += 1

    def handle_endtag(self, tag):
        require(self.open and self.open.pop() == tag, "can't parse entities: Unmatched end tag")

    def handle_data(self, data):
        self.text += data


def visible_text(html, limit=4096):
    """The text without markup, if Telegram would take it."""
    require(len(html.encode()) <= 32768, "text is too long")
    bare = re.sub(r"</?[a-z][^<>]*>|&(lt|gt|amp|quot|#\d+);", "", html)
    require(not re.search("[<>&]", bare), "can't parse entities: unescaped character")
    markup = _Markup()
    markup.feed(html)
    markup.close()
    require(not markup.open, "can't parse entities: Can't find end tag")
    require(markup.entities <= 100, "ENTITIES_TOO_LONG")
    require(markup.text.strip(), "message text is empty")
    require(len(markup.text) <= limit, "message is too long")
    return markup.text


def check_keyboard(markup):
    rows = markup["inline_keyboard"] if markup else []
    require(sum(map(len, rows)) <= 100 and all(1 <= len(row) <= 8 for row in rows), "reply markup is too long")
    for button in (button for row in rows for button in row):
        require(button["text"] and len(button.keys() & BUTTON_ACTIONS) == 1, "can't parse inline keyboard button")
        require(1 <= len(button.get("callback_data", "-").encode()) <= 64, "BUTTON_DATA_INVALID")
        require(1 <= len(button.get("copy_text", {"text": "-"})["text"]) <= 256, "BUTTON_COPY_TEXT_INVALID")
        require(len(button.get("switch_inline_query", "")) <= 256, "BUTTON_DATA_INVALID")
        check_link(button.get("url"))


def check_link(url):
    if url and "?start=" in url:
        require(re.fullmatch(r"[A-Za-z0-9_-]{1,64}", url.partition("?start=")[2]), "BUTTON_URL_INVALID")
