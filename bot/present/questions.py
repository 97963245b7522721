"""Asking for the one piece that is missing."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from bot.parse.sentence import Doubt, Note
from bot.plans.buttons import View
from bot.plans.draft import AMOUNTS, Draft
from bot.plans.edits import filled
from bot.plans.resolve import period_of
from bot.present.answer import note_text, small_print
from bot.present.figures import Figures, Style, figures_for
from bot.present.keyboards import plan_button, usable
from bot.present.pieces import pieces, shared_names, varied_names
from bot.present.reply import Outcome, Reply, paragraphs
from bot.wording import say
from fvcore import Frequency, Term

_SUGGESTIONS: dict[str, Sequence[Any]] = {
    "start": (0, 1000, 10_000, 100_000),
    "deposit": (0, 100, 500, 1000),
    "target": (10_000, 100_000, 1_000_000),
    "rate": (3, 5, 7, 10),
    "term": (5, 10, 20, 30),
    "age": (25, 30, 35, 40, 50),
    "every": (Frequency.WEEKLY, Frequency.MONTHLY, Frequency.YEARLY),
    "compounding": (Frequency.DAILY, Frequency.MONTHLY, Frequency.YEARLY),
    "stepup": (0, 3, 5, 10),
    "inflation": (0, 2, 3, 5),
    "fee": (0, "0.2", "0.5", 1),
    "tax": (0, 15, 20, 30),
    "gains_tax": (0, 10, 15, 20),
    "reinvest": (0, 50, 100),
}


def question(draft: Draft, field: str, style: Style, doubt: Doubt | None = None, notes: Sequence[Note] = ()) -> Reply:
    figures = figures_for(style, draft.currency)
    period = say(f"period.{period_of(draft)}")
    asked = say("ask.withdraw" if field == "deposit" and draft.withdrawing else f"ask.{field}", period=period)
    how = say("ask.how_with_cash" if field == "rate" and draft.inflation else "ask.how")
    varied = varied_names(draft)
    so_far = [pieces(draft, figures, shared_names(draft))]
    so_far.append(" vs ".join(pieces(plan, figures, varied) for plan in draft.plans() if varied))
    usage = ""
    if not any(so_far) and not doubt:
        kind = draft.kind
        usage = say(
            "ask.usage",
            purpose=say(f"command.{kind}"),
            example=say(f"example.{kind}"),
            reading=say(f"example_reading.{kind}"),
        )
    html = paragraphs(
        usage,
        [note_text("doubt", doubt.note) if doubt else "", f"<b>{asked}</b>", how],
        [(any(so_far) and say("ask.so_far", pieces=" · ".join(filter(None, so_far)))) or "", small_print((), notes)],
    )
    choices = doubt.choices if doubt and doubt.choices else _suggestions(draft, field)
    buttons = [
        plan_button(_label(field, choice, figures), filled(draft, field, choice), View.CHOSEN) for choice in choices
    ]
    rows = usable([buttons, [plan_button(say("button.cancel"), draft, View.CANCEL)]])
    return Reply(html, Outcome.QUESTION, rows, draft, gist=asked, facts={"missing": field})


def _suggestions(draft: Draft, field: str) -> list[Any]:
    values = _SUGGESTIONS[field]
    if field == "rate" and draft.inflation:
        values = (0, *values[:3])  # for cash that earns nothing
    if field == "term":
        return [Term(years=years) for years in values]
    if field == "age":
        return [age for age in values if age < (draft.end_age or 0)]
    if field in ("every", "compounding"):
        return list(values)
    # Zero is no use where it would leave nothing to work with.
    needs_some = field in AMOUNTS and (draft.withdrawing or draft.start == 0)
    return [Decimal(value) for value in values if value or not needs_some]


def _label(field: str, choice: Any, figures: Figures) -> str:
    if isinstance(choice, Term):
        return figures.term(choice)
    if isinstance(choice, Frequency):
        return say(f"frequency.{choice}")
    if field == "age":
        return str(choice)
    if field in AMOUNTS:
        return figures.amount(choice) if choice else say("button.none")
    return figures.percent(choice)
