"""What a button or a follow-up changed, and what that did to the result."""

from collections.abc import Iterator

from bot.plans.draft import Draft, Kind
from bot.plans.resolve import missing
from bot.present.figures import Style
from bot.present.pieces import piece, piece_names
from bot.present.solved import Solved, solve_draft
from bot.wording import say
from fvcore import LimitError, NoSolutionError


def change_lines(solved: Solved, previous: Draft, style: Style) -> Iterator[str]:
    draft = solved.draft
    if previous.variants or previous.kind is not draft.kind or missing(previous):
        return
    try:
        before = solve_draft(previous, style)
    except (LimitError, NoSolutionError):
        return
    # Spelling out what was assumed gives a change from it a "before".
    old, new = (
        side.draft._replace(compounding=side.plan.compounding, timing=side.plan.timing) for side in (before, solved)
    )
    names = piece_names(name for name in Draft._fields if getattr(old, name) != getattr(new, name))
    if not names:
        return
    yield say("change.fields", changes="; ".join(_change(old, new, name, solved) for name in names))
    is_new_period = solved.plan.deposit and before.plan.deposit and before.plan.every is not solved.plan.every
    if is_new_period:
        now, then = (
            solved.figures.money(abs(side.plan.deposit) * side.plan.every.per_year) for side in (solved, before)
        )
        yield say("change.yearly_total", what=solved.payment_name, period=solved.period, now=now, before=then)
    gap = solved.gap_from(before)
    if draft.kind is Kind.GOAL and (is_new_period or (solved.value < 0) != (before.value < 0)):
        yield say("change.other", before=before.shown)
    elif gap:
        is_withdrawal = draft.kind is Kind.GOAL and solved.value < 0
        key = "change.up" if (gap > 0) != is_withdrawal else "change.down"
        yield say(
            key, gap=solved.show_gap(abs(gap)), before=before.shown.lstrip("-") if is_withdrawal else before.shown
        )
    elif names != ["inflation"]:
        yield say("change.same")


def _change(old: Draft, new: Draft, name: str, solved: Solved) -> str:
    before, after = (piece(side, name, solved.figures) for side in (old, new))
    after = after or say("piece.absent", field=say(f"field.{name}"))
    if not before:
        return after
    if name in ("compounding", "timing"):
        section = "frequency" if name == "compounding" else "timing"
        before, after = (say(f"{section}.{getattr(side, name)}").lower() for side in (old, new))
    return say("change.field", before=before, after=after)
