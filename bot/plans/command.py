"""A draft written as the command that parses back to it."""

from decimal import Decimal

from bot.plans.draft import OPTIONS, Basis, Draft, Kind
from fvcore import Frequency, Term, Timing

_PERIODS = {
    Frequency.YEARLY: "yr",
    Frequency.SEMIANNUAL: "half",
    Frequency.QUARTERLY: "qtr",
    Frequency.MONTHLY: "mo",
    Frequency.SEMIMONTHLY: "halfmonth",
    Frequency.BIWEEKLY: "2wk",
    Frequency.WEEKLY: "wk",
    Frequency.WEEKDAYS: "weekday",
    Frequency.DAILY: "day",
}


def to_command(draft: Draft) -> str:
    plans = draft.plans()
    name = "compare" if draft.variants and draft.kind is Kind.FV else draft.kind
    return f"/{name} " + " vs ".join(" ".join(_words(plan)) for plan in plans)


def plain(value: Decimal) -> str:
    """The number with no exponent and no trailing zeros."""
    text = f"{value:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def term_word(term: Term) -> str:
    parts = ((term.years, "y"), (term.months, "mo"), (term.weeks, "w"), (term.days, "d"))
    return "".join(plain(count) + unit for count, unit in parts if count)


def _amount(value: Decimal) -> str:
    text = plain(value)
    # Exactly three decimals would read as a group of thousands.
    return text + "0" if len(text.partition(".")[2]) == 3 else text


def _words(plan: Draft) -> list[str]:
    words = []
    if plan.start is not None:
        words.append(f"start={_amount(plan.start)}")
    if plan.deposit is not None:
        period = f"/{_PERIODS[plan.every]}" if plan.every else ""
        words.append(f"{'withdraw' if plan.withdrawing else 'deposit'}={_amount(plan.deposit)}{period}")
    elif plan.every:
        words.append(f"every={_PERIODS[plan.every]}")
    if plan.withdrawing and plan.deposit is None:
        words.append("withdraw")
    if plan.target is not None:
        words.append(f"target={_amount(plan.target)}")
    if plan.rate is not None:
        per = f"/{_PERIODS[plan.basis.period]}" if plan.basis and plan.basis.period else ""
        words.append(f"{'apy' if plan.basis is Basis.EFFECTIVE else 'rate'}={plain(plan.rate)}%{per}")
    if plan.compounding:
        words.append(f"compound={plan.compounding}")
    if plan.term:
        words.append(f"term={term_word(plan.term)}")
    if plan.timing:
        words.append("due" if plan.timing is Timing.START else "ordinary")
    words += [
        f"{name.replace('_', '')}={plain(value)}%" for name in OPTIONS if (value := getattr(plan, name)) is not None
    ]
    if plan.currency:
        words.append(f"currency={plan.currency}")
    if plan.age is not None:
        words.append(f"age={plan.age}")
    return words
