"""The mathematics of saving: frozen queries in, exact results out.

Rates are in percent a year, a withdrawal is a negative deposit, and nothing is rounded until
`round_half_up`. The names below are the whole public surface; the submodules are private.
"""

from fvcore.errors import LimitError, NoSolutionError, Obstacle
from fvcore.insights import Milestones, milestones, option_effect, shortfall
from fvcore.limits import check_limit
from fvcore.periods import Frequency, Term, Timing
from fvcore.plan import Plan
from fvcore.precision import round_half_up
from fvcore.projection import Projection, Row, RunOut, future_value
from fvcore.queries import (
    DepositQuery,
    FutureValueQuery,
    PresentValueQuery,
    Query,
    RateQuery,
    TimeQuery,
    YieldQuery,
)
from fvcore.solvers import Solution, solve

__all__ = [
    "DepositQuery",
    "Frequency",
    "FutureValueQuery",
    "LimitError",
    "Milestones",
    "NoSolutionError",
    "Obstacle",
    "Plan",
    "PresentValueQuery",
    "Projection",
    "Query",
    "RateQuery",
    "Row",
    "RunOut",
    "Solution",
    "Term",
    "TimeQuery",
    "Timing",
    "YieldQuery",
    "check_limit",
    "future_value",
    "milestones",
    "option_effect",
    "round_half_up",
    "shortfall",
    "solve",
]
