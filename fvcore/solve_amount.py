"""Solving for the start or the deposit. The balance is linear in both, so no search is needed."""

from decimal import Decimal, localcontext
from typing import Literal

from fvcore.errors import NoSolutionError, Obstacle
from fvcore.ledger import Ledger
from fvcore.plan import Plan, context_for
from fvcore.precision import ONE, ZERO


def solve_amount(plan: Plan, unknown: Literal["start", "deposit"], target: Decimal) -> Decimal:
    """The value of `unknown` that ends the plan on `target`. It may be negative."""
    if unknown == "start":
        known, unit = plan._replace(start=ZERO), plan._replace(start=ONE, deposit=ZERO)
    else:
        known, unit = plan._replace(deposit=ZERO), plan._replace(start=ZERO, deposit=ONE)
    may_withdraw = unknown == "deposit" and plan.start
    with localcontext(context_for(plan._replace(deposit=-ONE) if may_withdraw else plan)):
        known_paid, known_balance = _outcome(known)
        unit_paid, unit_balance = _outcome(unit)
        if unit_balance <= 0:
            raise NoSolutionError(Obstacle.NOTHING_INVESTED)
        untaxed = (target - known_balance) / unit_balance
        share = plan.gains_tax / 100
        taxed = (target - known_balance + share * (known_balance - known_paid)) / (
            unit_balance - share * (unit_balance - unit_paid)
        )
        # Tax falls only on a gain, so what is left is the lower of two lines, and both must reach the target.
        return max(untaxed, taxed)


def _outcome(plan: Plan) -> tuple[Decimal, Decimal]:
    ledger = Ledger(plan)
    sums = ledger.sums(plan.periods)
    return sums.paid, ledger.balance(sums)
