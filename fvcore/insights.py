"""Second looks at a plan that is already solved."""

from decimal import Decimal, localcontext
from typing import NamedTuple

from fvcore.ledger import Ledger
from fvcore.plan import Plan, context_for
from fvcore.precision import NOISE, WORKING, ZERO
from fvcore.projection import Projection, final_value
from fvcore.queries import Query


def option_effect(projection: Projection, option: str) -> Decimal:
    """What an option such as "fee" adds to the future value, lost growth included. A cost is negative."""
    without = projection.plan._replace(**{option: Query.model_fields[option].default})
    return WORKING.subtract(projection.future_value, final_value(without))


def shortfall(plan: Plan, target: Decimal) -> Decimal:
    """How far below `target` the plan ends, counting any withdrawal that it cannot pay."""
    with localcontext(context_for(plan)):
        return target - Ledger(plan).after_gains_tax(plan.periods)


class Milestones(NamedTuple):
    """The year in which each first holds, or None if not within the term."""

    doubled: int | None  # the balance is twice what was paid in
    interest_overtakes_deposits: int | None  # that year's interest exceeds that year's deposits
    halfway: int | None  # the balance is half the final one


def milestones(projection: Projection) -> Milestones:
    doubled = overtakes = halfway = None
    with localcontext(WORKING):
        paid_in = projection.plan.start
        half = projection.totals.balance / 2
        for year, row in enumerate(projection.schedule(), 1):
            paid_in += max(row.deposits, ZERO)
            if not doubled and paid_in and row.balance + NOISE >= 2 * paid_in:
                doubled = year
            if not overtakes and 0 < row.deposits < row.interest:
                overtakes = year
            if not halfway and projection.plan.start < half <= row.balance + NOISE:
                halfway = year
    return Milestones(doubled, overtakes, halfway)
