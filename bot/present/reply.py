"""What the bot says, in a form that Telegram, the terminal and scripts can all use."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from html import unescape
from typing import NamedTuple

from bot.plans.buttons import View
from bot.plans.draft import Draft


class Outcome(StrEnum):
    ANSWER = "answer"
    QUESTION = "question"
    NO_SOLUTION = "no_solution"
    ERROR = "error"


class Button(NamedTuple):
    """A label, and exactly one thing that it does."""

    label: str
    data: str | None = None
    url: str | None = None
    copy: str | None = None
    share: str | None = None


Rows = Sequence[Sequence[Button]]


@dataclass(frozen=True, slots=True)
class Reply:
    html: str
    outcome: Outcome = Outcome.QUESTION
    rows: Rows = ()
    draft: Draft | None = None  # the plan that a follow-up would change
    gist: str = ""  # HTML for a pop-up or a preview, where the opening lines would not do
    facts: dict[str, object] = field(default_factory=dict)  # for scripts
    file: View | None = None  # send this file for `draft`, with `html` as its caption
    is_chatter: bool = False  # not worth saying in a group

    @property
    def text(self) -> str:
        return plain_text(self.html)

    def brief(self, limit: int) -> str:
        """Whole lines from the top, as many as fit."""
        lines = [line for line in plain_text(self.gist or self.html).split("\n") if line]
        while len(lines) > 1 and len("\n".join(lines)) > limit:
            lines.pop()
        text = "\n".join(lines)
        return text if len(text) <= limit else text[: limit - 1] + "…"


def plain_text(html: str) -> str:
    return unescape(re.sub(r"<[^>]+>", "", html))


def paragraphs(*blocks: str | Iterable[str]) -> str:
    """Join blocks with blank lines, leaving out empty blocks and empty lines."""
    texts = (block if isinstance(block, str) else "\n".join(filter(None, block)) for block in blocks)
    return "\n\n".join(filter(None, texts))
