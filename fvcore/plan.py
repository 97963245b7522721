"""A plan with nothing left unknown."""

from decimal import Context, Decimal
from typing import NamedTuple

from fvcore.periods import Frequency, Term, Timing
from fvcore.precision import WORKING, ZERO
from fvcore.queries import Query


class Plan(NamedTuple):
    """A query's fields with the solved one filled in, and the term counted in deposit periods."""

    start: Decimal
    deposit: Decimal
    rate: Decimal
    effective: bool
    periods: Decimal
    every: Frequency
    compounding: Frequency
    timing: Timing
    stepup: Decimal
    inflation: Decimal
    fee: Decimal
    tax: Decimal
    gains_tax: Decimal
    reinvest: Decimal

    @property
    def years(self) -> Decimal:
        return WORKING.divide(self.periods, self.every.per_year)


def plan_of(query: Query) -> Plan:
    """The query as a plan, with zero in place of its unknown."""
    given = query.__dict__
    every = query.every or (query.compounding if query.compounding.per_year else Frequency.MONTHLY)
    term: Term | None = given.get("term")
    return Plan(
        given.get("start", ZERO),
        given.get("deposit", ZERO),
        given.get("rate", ZERO),
        given.get("effective", False),
        term.periods(every.per_year) if term else ZERO,
        every,
        query.compounding,
        query.timing,
        query.stepup,
        query.inflation,
        query.fee,
        query.tax,
        query.gains_tax,
        query.reinvest,
    )


def context_for(plan: Plan) -> Context:
    """Enough digits for this plan.

    With withdrawals the balance is the small difference of two sums that both grow like e^(rt),
    so every digit of that growth is lost to cancellation.
    """
    if plan.deposit >= 0 or plan.rate <= 0:
        return WORKING
    lost_digits = int(plan.rate * plan.years / 230)
    return WORKING if lost_digits < 16 else Context(prec=WORKING.prec + lost_digits)
