"""The two ways a calculation is refused. Both carry facts, and leave the wording to the caller."""

from decimal import Decimal
from enum import StrEnum


class LimitError(ValueError):
    """An input or a result lies past the limit called `limit`."""

    def __init__(self, limit: str) -> None:
        super().__init__(f"past the limit on {limit}")
        self.limit = limit


class Obstacle(StrEnum):
    """Why a query has no solution. The comments say what `NoSolutionError.amount` holds."""

    NOTHING_INVESTED = "nothing_invested"
    NO_GROWTH = "no_growth"
    NO_WITHDRAWALS = "no_withdrawals"
    NEVER_RUNS_OUT = "never_runs_out"  # the withdrawal that the interest alone would pay for
    SHRINKING = "shrinking"  # the same
    PLATEAU = "plateau"  # the balance that is approached
    TOO_LONG = "too_long"  # the balance at the longest term
    RATE_TOO_HIGH = "rate_too_high"  # the balance at the highest rate
    RATE_TOO_LOW = "rate_too_low"  # the balance at the lowest rate
    RATE_IRRELEVANT = "rate_irrelevant"


class NoSolutionError(ArithmeticError):
    """No value of the unknown reaches the target."""

    def __init__(self, obstacle: Obstacle, amount: Decimal = Decimal(0)) -> None:
        super().__init__(obstacle.value)
        self.obstacle = obstacle
        self.amount = amount
