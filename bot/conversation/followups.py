"""Applies a follow-up, or the reply to a question, to the plan before it."""

from decimal import Decimal
from typing import Any

from bot.parse.reader import Reading
from bot.parse.times import to_term
from bot.parse.tokens import ParseError
from bot.plans.draft import AMOUNTS, MAX_AGE, Draft, Kind, side_by_side
from bot.plans.resolve import SHAPES, compounding_of, has_flow, missing, period_of, to_query
from fvcore import LimitError, NoSolutionError, Term, round_half_up, solve


def apply_follow_up(previous: Draft, reading: Reading) -> Draft:
    change = reading.draft
    if change.variants:
        return side_by_side([_apply(previous.plans()[0], plan, reading) for plan in change.plans()])
    return side_by_side([_apply(plan, change, reading) for plan in previous.plans()])


def _apply(plan: Draft, change: Draft, reading: Reading) -> Draft:
    said = change.said()
    if reading.loose_amount is not None:
        field = _role_of(plan, reading.loose_amount)
        said[field] = int(reading.loose_amount) if field == "end_age" else reading.loose_amount
        reading = reading._replace(relative={**reading.relative, field: reading.relative.get("loose", 0)})
    kind = _kind_after(plan, change, said)
    if _spends_the_result(plan, change):
        plan = _after_saving(plan)
    if kind is not plan.kind:
        plan = _as_kind(plan, kind)
    for field, factor in reading.scaled.items():
        said[field] = _scaled(plan, field, factor)
    if reading.names_compounding and has_flow(plan):  # "compound daily" leaves the deposits as they were
        said.setdefault("every", period_of(plan))
    for field, sign in reading.relative.items():
        if sign and field in said and getattr(plan, field) is not None:
            said[field] = _shifted(plan, change, field, said[field], sign)
    if "end_age" in said:
        said.setdefault("term", None)
    elif "age" in said and "term" not in said and plan.age is not None and plan.term:
        # A different age today, with the same age at the end.
        said["term"] = _shifted(plan, change, "term", Term.model_construct(years=Decimal(plan.age - said["age"])), 1)
    if change.asking:
        said.setdefault(change.asking, None)
    removed = dict.fromkeys(reading.removed) | ({"deposit": Decimal(0)} if "deposit" in reading.removed else {})
    if plan.asking in removed:
        removed["asking"] = None
    return plan.with_fields(**removed | said)


def _kind_after(plan: Draft, change: Draft, said: dict[str, Any]) -> Kind:
    """Giving the figure that was being solved for turns the question into "what will I have?"."""
    if change.kind is not plan.kind:
        return change.kind
    if plan.kind is Kind.DOUBLE and "target" in said:
        return Kind.TIME
    unknown = SHAPES[plan.kind].unknown
    is_given = unknown in said or (unknown == "term" and "end_age" in said)
    return Kind.FV if is_given or (plan.kind is Kind.APY and said.keys() & {"deposit", "term"}) else plan.kind


def _spends_the_result(plan: Draft, change: Draft) -> bool:
    """As in "how long will that last if I take 500 a month?"."""
    is_saving = plan.kind is Kind.FV and not plan.withdrawing and not missing(plan)
    return is_saving and bool(change.withdrawing) and change.kind in (Kind.TIME, Kind.GOAL) and change.start is None


def _after_saving(plan: Draft) -> Draft:
    age = plan.age + int(plan.term.periods(1)) if plan.age is not None and plan.term else None
    spent = dict.fromkeys(("deposit", "target", "term", "stepup", "gains_tax"))
    start = round_half_up(solve(to_query(plan)).value)
    return plan.with_fields(
        start=start, compounding=compounding_of(plan), age=age if age and age <= MAX_AGE else None, **spent
    )


def _scaled(plan: Draft, field: str, factor: Decimal) -> Any:
    current = getattr(plan, field)
    if current is None:
        raise ParseError("nothing_changed")
    if field == "term":
        return to_term({unit: count * factor for unit, count in current})
    return round_half_up(current * factor, 6 if field == "rate" else 2)


def _as_kind(plan: Draft, kind: Kind) -> Draft:
    """The plan with its old unknown filled in by the answer, and its new unknown cleared."""
    fields = {} if missing(plan) else _solved_fields(plan)
    if unknown := SHAPES[kind].unknown:
        fields[unknown] = None
    if kind is Kind.RATE:
        fields["basis"] = None
    if kind is Kind.APY:
        fields |= dict.fromkeys((*AMOUNTS, "withdrawing", "term", "every", "timing", "stepup", "age", "end_age"))
    if kind is Kind.FV and not plan.target:
        fields["target"] = None
    converted = plan.with_fields(kind=kind, **fields)
    if not missing(plan) and compounding_of(converted) is not compounding_of(plan):
        return converted._replace(compounding=compounding_of(plan))
    return converted


def _solved_fields(plan: Draft) -> dict[str, Any]:
    try:
        value = solve(to_query(plan)).value
    except (LimitError, NoSolutionError):
        return {}
    if plan.kind is Kind.PV:
        return {"start": round_half_up(value)}
    if plan.kind is Kind.GOAL:
        return {"deposit": abs(round_half_up(value)), "withdrawing": value < 0 or None}
    if plan.kind is Kind.RATE:
        return {"rate": round_half_up(value, 6)}
    if plan.kind is Kind.TIME and value * 365 >= 1:
        return {"term": Term(years=round_half_up(value, 6))}
    return {}


def _role_of(plan: Draft, amount: Decimal) -> str:
    """A bare "what about 20k?" replaces the amount closest in size."""
    if plan.age is not None and plan.term and plan.age < amount < 100 and not amount % 1:
        return "end_age"
    given = {field: value for field in AMOUNTS if (value := getattr(plan, field))}
    if not given:
        return "rate" if amount <= 30 and plan.kind in (Kind.APY, Kind.DOUBLE) else "start"
    ratios = {field: max(value, amount) / max(min(value, amount), Decimal("0.01")) for field, value in given.items()}
    nearest = min(ratios, key=ratios.__getitem__)
    if amount <= 100 and ratios[nearest] > 2:  # it could as well be a rate or a term
        raise ParseError("unclaimed", word=f"{amount:f}")
    return nearest


def _shifted(plan: Draft, change: Draft, field: str, step: Any, sign: int) -> Any:
    current = getattr(plan, field)
    if field == "term":
        units = ("years", "months", "weeks", "days")
        span = {unit: getattr(current, unit) + sign * getattr(step, unit) for unit in units}
        if span["months"] < 0:
            span["months"], span["years"] = span["months"] + 12 * span["years"], Decimal(0)
        return to_term(span)
    if field == "deposit" and change.every and change.every is not period_of(plan):
        raise ParseError("unclear", word=f"{step:f}")
    return current + sign * step
