"""Solving for the nominal yearly rate."""

from decimal import Decimal, localcontext
from functools import cache
from itertools import pairwise

from fvcore.errors import NoSolutionError, Obstacle
from fvcore.ledger import Ledger
from fvcore.limits import MAX_RATE
from fvcore.periods import Frequency, Timing
from fvcore.plan import Plan
from fvcore.precision import NOISE, WORKING, ZERO
from fvcore.rates import nominal_rate
from fvcore.roots import find_root

_SMALLEST_STEP = Decimal("0.000001")


def solve_rate(plan: Plan, target: Decimal) -> Decimal:
    """The rate, in percent, that ends the plan on `target`."""
    if not plan.start and plan.deposit <= 0:
        raise NoSolutionError(Obstacle.NOTHING_INVESTED)
    if not plan.start and plan.timing is Timing.END and plan.periods <= 1:
        raise NoSolutionError(Obstacle.RATE_IRRELEVANT)

    @cache
    def excess(rate: Decimal) -> Decimal:
        return Ledger(plan._replace(rate=rate)).after_gains_tax(plan.periods) - target

    with localcontext(WORKING):
        is_simple = plan.compounding is Frequency.SIMPLE
        lowest = _SMALLEST_STEP - (100 / max(plan.years, Decimal(1)) if is_simple else 100)
        if abs(excess(ZERO)) <= NOISE:
            return ZERO
        if target and not (plan.deposit or plan.fee or plan.tax or plan.gains_tax or plan.reinvest != 100):
            multiple = target / plan.start
            yearly = (multiple - 1) / plan.years if is_simple else multiple ** (1 / plan.years) - 1
            if yearly > -1 and lowest <= (rate := nominal_rate(yearly, plan.compounding) * 100) <= MAX_RATE:
                return rate
        # Narrow brackets keep the search short; the likelier direction is tried first.
        gains = list(pairwise((ZERO, Decimal(8), Decimal(25), Decimal(100), MAX_RATE)))
        losses = [(lowest / 8, ZERO), (lowest, lowest / 8)]
        for low, high in gains + losses if excess(ZERO) < 0 else losses + gains:
            if excess(low) * excess(high) <= 0:
                return find_root(excess, low, high)
        if excess(ZERO) < 0:
            raise NoSolutionError(Obstacle.RATE_TOO_HIGH, max(excess(MAX_RATE) + target, ZERO))
        raise NoSolutionError(Obstacle.RATE_TOO_LOW, excess(lowest) + target)
