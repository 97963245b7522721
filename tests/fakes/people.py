"""A Telegram user, who types and presses buttons."""

from time import time

from tests.fakes.bot_api import chat_of


def buttons(message):
    rows = (message.get("reply_markup") or {}).get("inline_keyboard", [])
    return {button["text"]: button for row in rows for button in row}


class Person:
    def __init__(self, api, user_id, chat=None, language="en"):
        self.api = api
        self.chat = chat or user_id
        self.user = {"id": user_id, "is_bot": False, "first_name": "Saver", "language_code": language}

    def message(self, text=None, **extra):
        message = {"message_id": self.api.next_id(), "date": int(time()), "chat": chat_of(self.chat), "from": self.user}
        if text is not None:
            message["text"] = text
            if text.startswith("/"):
                message["entities"] = [{"type": "bot_command", "offset": 0, "length": len(text.split()[0])}]
        self.api.messages[self.chat, message["message_id"]] = message | extra
        return message | extra

    def update(self, **content):
        return {"update_id": self.api.next_id(), **content}

    def send(self, text=None, **extra):
        message = self.message(text, **extra)
        self.api.push(self.update(message=message))
        return message

    async def ask(self, text=None, **extra):
        """Send a message, and return the bot's next one."""
        self.send(text, **extra)
        return (await self.api.next("sendMessage")).result

    def edit(self, message, text):
        self.api.push(self.update(edited_message=message | {"text": text, "edit_date": int(time())}))

    def press(self, message, label=None, *, data=None, seen_as=None):
        where = (
            {"inline_message_id": message["inline_id"]} if "inline_id" in message else {"message": seen_as or message}
        )
        query = {"id": str(self.api.next_id()), "from": self.user, "chat_instance": "1"} | where
        self.api.push(self.update(callback_query=query | {"data": data or buttons(message)[label]["callback_data"]}))

    async def tap(self, message, label):
        """Press a button, and return the message as the bot then edits it."""
        self.press(message, label)
        await self.api.next("answerCallbackQuery")
        edit = await self.api.next("editMessageText")
        return self.api.messages[message["inline_id"]] if edit.result is True else edit.result

    async def pop_up(self, message, label=None, **how):
        self.press(message, label, **how)
        return (await self.api.next("answerCallbackQuery")).fields

    async def type_inline(self, text):
        query = {"id": str(self.api.next_id()), "from": self.user, "query": text, "offset": ""}
        self.api.push(self.update(inline_query=query))
        return (await self.api.next("answerInlineQuery")).fields
