"""Solving for the moment the balance first reaches a target, from below or from above."""

from decimal import Decimal, localcontext

from fvcore.errors import NoSolutionError, Obstacle
from fvcore.ledger import Ledger
from fvcore.limits import MAX_YEARS
from fvcore.periods import Timing
from fvcore.plan import Plan, context_for
from fvcore.precision import NOISE, ZERO
from fvcore.roots import find_root


def solve_periods(plan: Plan, target: Decimal) -> Decimal:
    """The exact number of deposit periods; zero if the goal is already met."""
    horizon = Decimal(MAX_YEARS * plan.every.per_year)
    with localcontext(context_for(plan._replace(periods=horizon))):
        ledger = Ledger(plan)
        is_losing = ledger.factor * (1 + ledger.simple_rate) < 1
        if not target and plan.start and plan.deposit >= 0:
            raise NoSolutionError(Obstacle.NO_WITHDRAWALS)
        if target == plan.start or (target < plan.start and plan.deposit >= 0 and (plan.deposit or not is_losing)):
            return ZERO
        if not plan.start and plan.deposit <= 0:
            raise NoSolutionError(Obstacle.NOTHING_INVESTED)
        if target > plan.start and plan.deposit <= 0 and (is_losing or (ledger.is_flat and not ledger.simple_rate)):
            raise NoSolutionError(Obstacle.NO_GROWTH)
        if ledger.simple_rate < 0:
            horizon = min(horizon, (-1 / ledger.simple_rate - NOISE).to_integral_value("ROUND_FLOOR"))
        is_level = not (plan.stepup and plan.deposit) and not ledger.simple_rate
        periods = _by_logarithm(ledger, target) if is_level else None
        if periods is None or plan.gains_tax:
            periods = _by_search(ledger, target, horizon)
        if periods is None or periods > horizon + NOISE:
            raise NoSolutionError(Obstacle.TOO_LONG, max(ledger.after_gains_tax(horizon), ZERO))
        return periods


def _by_logarithm(ledger: Ledger, target: Decimal) -> Decimal | None:
    plan, factor = ledger.plan, ledger.factor
    if ledger.is_flat:
        return (target - plan.start) / plan.deposit
    # Growth and deposits cancel at one balance; the distance from it multiplies by `factor` each period.
    steady_per_deposit = (factor if plan.timing is Timing.START else 1) / (1 - factor)
    steady = plan.deposit * steady_per_deposit
    now, then = plan.start - steady, target - steady
    if abs(now) > NOISE and abs(then) > NOISE and then / now > 0:
        periods = (then / now).ln() / factor.ln()
        if periods > 0:
            return periods
    if factor < 1:
        raise NoSolutionError(Obstacle.PLATEAU, steady)
    if plan.gains_tax and target < plan.start:
        return None  # the tax owed keeps rising, and may yet bring the value down to the target
    obstacle = Obstacle.NEVER_RUNS_OUT if target < plan.start else Obstacle.SHRINKING
    raise NoSolutionError(obstacle, -plan.start / steady_per_deposit)


def _by_search(ledger: Ledger, target: Decimal, horizon: Decimal) -> Decimal | None:
    direction = 1 if target > ledger.plan.start else -1

    def excess(periods: Decimal) -> Decimal:
        return (ledger.after_gains_tax(periods) - target) * direction

    low = ZERO
    while low < horizon:
        high = min(low + ledger.per_year, horizon)
        at_high = excess(high)
        if abs(at_high) <= NOISE:
            return high
        if at_high > 0:
            return find_root(excess, low, high)
        low = high
    return None
