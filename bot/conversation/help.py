"""/help: one screen, with the rest behind buttons."""

import re
from html import unescape

from bot.conversation.understand import split_command, understand_command
from bot.plans.buttons import View
from bot.plans.draft import Kind
from bot.present.keyboards import menu_button, plan_button
from bot.present.reply import Reply
from bot.wording import say

TOPICS = ("questions", "options", "typing", "chats")


def help_page(topic: str = "home", *, is_chatter: bool = False) -> Reply:
    html = say(f"help.{topic}")
    buttons = []
    if example := re.search(r"<code>(/.+?)</code>", html):
        name, words = split_command(unescape(example[1]))
        buttons.append(plan_button(say("button.try"), understand_command(Kind(str(name)), words).draft, View.EXAMPLE))
    if topic != "home":
        return Reply(html, rows=[[menu_button(say("button.back"), "help", "home"), *buttons]])
    topics = [menu_button(say(f"help_button.{name}"), "help", name) for name in TOPICS]
    return Reply(html, rows=[buttons, topics[:2], topics[2:]], is_chatter=is_chatter)
