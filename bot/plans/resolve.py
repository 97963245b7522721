"""From a draft to a core query: what each kind needs, and what is assumed when nothing is said."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, NamedTuple

from pydantic import ValidationError

from bot.plans.draft import AMOUNTS, OPTIONS, Basis, Draft, Kind
from fvcore import (
    DepositQuery,
    Frequency,
    FutureValueQuery,
    LimitError,
    PresentValueQuery,
    Query,
    RateQuery,
    TimeQuery,
    Timing,
    YieldQuery,
    check_limit,
)

EXAMPLE_START = Decimal(1000)


class Shape(NamedTuple):
    query: type[Query]
    unknown: str | None  # the draft field that is solved for
    needs: tuple[str, ...]  # in the order they are asked for; "money" is a start or a deposit


SHAPES = {
    Kind.FV: Shape(FutureValueQuery, None, ("money", "rate", "term")),
    Kind.PV: Shape(PresentValueQuery, "start", ("target", "rate", "term")),
    Kind.GOAL: Shape(DepositQuery, "deposit", ("target", "rate", "term")),
    Kind.TIME: Shape(TimeQuery, "term", ("target", "money", "rate")),
    Kind.RATE: Shape(RateQuery, "rate", ("money", "target", "term")),
    Kind.APY: Shape(YieldQuery, None, ("rate",)),
    Kind.DOUBLE: Shape(TimeQuery, "term", ("rate",)),
}
_QUERY_FIELDS = {kind: frozenset(shape.query.model_fields) for kind, shape in SHAPES.items()}


def missing(draft: Draft) -> str | None:
    """The field to ask for next, or None once the question is complete."""
    return next(filter(None, map(_missing_from, draft.plans())), None)


def _missing_from(plan: Draft) -> str | None:
    if plan.asking:
        return plan.asking
    needs_start = plan.withdrawing or (plan.kind is Kind.DOUBLE and plan.deposit)
    if needs_start and not plan.start and plan.kind is not Kind.PV:
        return "start"
    if plan.withdrawing and plan.deposit is None and plan.kind is not Kind.GOAL:
        return "deposit"
    for need in SHAPES[plan.kind].needs:
        if need == "money":
            if plan.start is None and not plan.deposit:
                return "start"
            # Someone who has given nothing but a start is being walked through, so deposits are offered.
            is_walking = plan.rate is None and plan.term is None and plan.kind is not Kind.RATE
            if plan.deposit is None and (is_walking or not plan.start):
                return "deposit"
        elif getattr(plan, need) is None and not (need == "target" and plan.withdrawing):
            return "age" if need == "term" and plan.end_age is not None else need
    return None


def has_flow(plan: Draft) -> bool:
    """Whether money goes in or out each period."""
    return bool(plan.deposit) or plan.kind is Kind.GOAL


def named_frequency(plan: Draft) -> Frequency | None:
    """The compounding that the user's words imply: one frequency serves for everything."""
    return plan.compounding or (plan.basis and plan.basis.period) or plan.every


def compounding_of(plan: Draft) -> Frequency:
    is_yearly = plan.kind in (Kind.DOUBLE, Kind.RATE) and not plan.deposit
    return named_frequency(plan) or (Frequency.YEARLY if is_yearly else Frequency.MONTHLY)


def period_of(plan: Draft) -> Frequency:
    """How often money moves."""
    every = plan.every or compounding_of(plan)
    return every if every.per_year else Frequency.MONTHLY


def yearly_rate(plan: Draft) -> Decimal | None:
    period = plan.basis and plan.basis.period
    return plan.rate * period.per_year if period and plan.rate is not None else plan.rate


def target_of(plan: Draft) -> Decimal | None:
    if plan.kind is Kind.DOUBLE:
        return 2 * (plan.start or EXAMPLE_START)
    if plan.target is None and plan.kind not in (Kind.FV, Kind.APY):
        return Decimal(0)
    return plan.target


def to_query(plan: Draft) -> Query:
    """The validated query for a complete plan. Raises `LimitError`."""
    fields: dict[str, Any] = plan.said() | {
        "rate": yearly_rate(plan),
        "effective": plan.basis is Basis.EFFECTIVE,
        "compounding": compounding_of(plan),
        "every": plan.every if has_flow(plan) else None,
        "timing": plan.timing or Timing.END,
        "target": target_of(plan),
    }
    if plan.deposit and plan.withdrawing:
        fields["deposit"] = -plan.deposit
    if plan.kind in (Kind.DOUBLE, Kind.APY):
        fields["start"] = plan.start or EXAMPLE_START
    with limit_errors():
        return SHAPES[plan.kind].query(**{name: fields[name] for name in _QUERY_FIELDS[plan.kind] & fields.keys()})


def check_limits(draft: Draft) -> None:
    """Refuse a value past a limit at once, even while other pieces are missing."""
    for plan in draft.plans():
        for name in (*AMOUNTS, "rate", *OPTIONS):
            if (value := getattr(plan, name)) is not None:
                check_limit(name, value)
        if plan.basis and (rate := yearly_rate(plan)):
            check_limit("rate", rate)


@contextmanager
def limit_errors() -> Iterator[None]:
    """Let the `LimitError` behind a failed validation through in its place."""
    try:
        yield
    except ValidationError as failure:
        cause = failure.errors()[0].get("ctx", {}).get("error")
        if isinstance(cause, LimitError):
            raise cause from None
        raise
