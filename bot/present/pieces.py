"""A draft's fields as short phrases, for unfinished questions, changes and comparisons."""

from collections.abc import Iterable

from bot.plans.draft import OPTIONS, Basis, Draft
from bot.plans.resolve import named_frequency
from bot.present.figures import Figures
from bot.wording import say

# Fields that are worded as part of another.
_SHOWN_WITH = {"withdrawing": "deposit", "every": "deposit", "basis": "rate"}


def piece_names(fields: Iterable[str]) -> list[str]:
    names = {_SHOWN_WITH.get(name, name) for name in fields} - {"asking"}
    return [name for name in Draft._fields if name in names]


def varied_names(draft: Draft) -> list[str]:
    """The pieces that set compared plans apart."""
    return piece_names(name for variant in draft.variants for name in variant.said())


def shared_names(draft: Draft) -> list[str]:
    """The other pieces that were said. The currency is left out, since the amounts show it."""
    left_out = (*varied_names(draft), "currency")
    return [name for name in piece_names(draft.said()) if name not in left_out]


def pieces(draft: Draft, figures: Figures, names: Iterable[str]) -> str:
    return " · ".join(filter(None, (piece(draft, name, figures) for name in names)))


def piece(draft: Draft, name: str, figures: Figures) -> str:
    """The field as a phrase, or "" if nothing was said."""
    if name == "deposit":
        return _deposit(draft, figures)
    value = getattr(draft, name)
    if value is None:
        return ""
    if name in ("start", "target"):
        return say(f"piece.{name}", amount=figures.amount(value))
    if name in OPTIONS:
        return say(f"piece.{name}", rate=figures.percent(value))
    if name == "rate":
        if draft.basis and draft.basis.period:
            return say("piece.rate_per", rate=figures.percent(value), period=say(f"period.{draft.basis.period}"))
        return say(
            "piece.rate_effective" if draft.basis is Basis.EFFECTIVE else "piece.rate", rate=figures.percent(value)
        )
    if name == "term":
        return figures.term(value)
    if name == "compounding":
        return say(f"compounding.{value}")
    if name == "timing":
        return say("piece.timing", timing=say(f"timing.{value}"))
    return say(f"piece.{name}", currency=value, age=value)


def _deposit(draft: Draft, figures: Figures) -> str:
    if draft.deposit is None:
        return say("piece.every", period=say(f"period.{draft.every}")) if draft.every else ""
    if not draft.deposit:
        return say("piece.no_deposit")
    key = "piece.withdraw" if draft.withdrawing else "piece.deposit"
    every = draft.every or named_frequency(draft)
    if every and every.per_year:
        return say(key, amount=figures.amount(draft.deposit), period=say(f"period.{every}"))
    return say(f"{key}_unsaid", amount=figures.amount(draft.deposit))
