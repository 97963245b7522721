"""Plain English, against the same question in named form. sentences.jsonl is model-written and model-labelled.

A line whose "means" is null must get no figure. One marked "unread" is not understood yet, and must get none either.
"""

import json
from pathlib import Path

from bot.conversation.pipeline import respond, show
from bot.present.figures import Style

CASES = [json.loads(line) for line in Path(__file__).with_name("sentences.jsonl").read_text("utf-8").splitlines()]


def result(reply):
    if reply.outcome in ("question", "error"):
        return None
    # The labels carry no currency, which would otherwise change the rounding.
    return show(reply.draft._replace(currency=None), Style()).facts.get("value", "no solution")


def test_every_sentence_gets_the_right_figure_or_none():
    def expected(case):
        return result(respond(case["means"])) if case["means"] and not case.get("unread") else None

    assert [case["ask"] for case in CASES if result(respond(case["ask"])) != expected(case)] == []


def test_every_label_is_a_complete_question():
    assert [case["means"] for case in CASES if case["means"] and result(respond(case["means"])) is None] == []
