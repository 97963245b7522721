"""From any query to its solution."""

from decimal import Decimal
from functools import singledispatch
from math import ceil
from typing import NamedTuple

from fvcore.plan import plan_of
from fvcore.precision import NOISE, WORKING, ZERO
from fvcore.projection import Projection
from fvcore.queries import (
    DepositQuery,
    FutureValueQuery,
    PresentValueQuery,
    Query,
    RateQuery,
    TimeQuery,
    YieldQuery,
)
from fvcore.solve_amount import solve_amount
from fvcore.solve_rate import solve_rate
from fvcore.solve_time import solve_periods


class Solution(NamedTuple):
    value: Decimal
    """What was solved for, unrounded: an amount, a rate in percent, or a time in years."""
    projection: Projection
    already_met: bool = False
    """Whether the target is reached with no start, no deposits or no wait, whichever was asked."""


@singledispatch
def solve(query: Query) -> Solution:
    """Answer a query. Raises `NoSolutionError`, or `LimitError` for a result out of range."""
    raise TypeError(f"{type(query).__name__} is not a question that can be solved")


@solve.register
def _future_value(query: FutureValueQuery) -> Solution:
    projection = Projection(plan_of(query))
    return Solution(projection.future_value, projection)


@solve.register
def _present_value(query: PresentValueQuery) -> Solution:
    plan = plan_of(query)
    start = solve_amount(plan, "start", query.target)
    is_met = start <= NOISE and plan.deposit >= 0 and (start <= 0 or plan.deposit > 0)
    plan = plan._replace(start=ZERO if is_met else start)
    return Solution(plan.start, Projection(plan), is_met)


@solve.register
def _deposit(query: DepositQuery) -> Solution:
    plan = plan_of(query)
    deposit = solve_amount(plan, "deposit", query.target)
    is_met = bool(query.target and query.start) and deposit <= NOISE
    return Solution(deposit, Projection(plan._replace(deposit=deposit)), is_met)


@solve.register
def _time(query: TimeQuery) -> Solution:
    plan = plan_of(query)
    periods = solve_periods(plan, query.target)
    # The projection runs to the first period's end that reaches the target.
    projection = Projection(plan._replace(periods=Decimal(ceil(WORKING.subtract(periods, NOISE)))))
    return Solution(WORKING.divide(periods, plan.every.per_year), projection, not periods)


@solve.register
def _rate(query: RateQuery) -> Solution:
    plan = plan_of(query)
    plan = plan._replace(rate=solve_rate(plan, query.target))
    if plan.deposit < 0:
        # Withdrawals magnify the rate's last digits; an invisible change to the start absorbs them.
        plan = plan._replace(start=solve_amount(plan, "start", query.target))
    return Solution(plan.rate, Projection(plan))


@solve.register
def _yield(query: YieldQuery) -> Solution:
    plan = plan_of(query)
    projection = Projection(plan._replace(periods=Decimal(plan.every.per_year)))
    return Solution(projection.nominal_rate if query.effective else projection.apy, projection)
