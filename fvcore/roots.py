"""A root search that cannot diverge or stop anywhere but at a change of sign."""

from collections.abc import Callable
from decimal import Decimal

_TOLERANCE = Decimal("1e-44")


def find_root(function: Callable[[Decimal], Decimal], low: Decimal, high: Decimal) -> Decimal:
    """Where a continuous function crosses zero, given that its signs at `low` and `high` differ.

    Ridders' method: it suits exponentials, and at least halves the bracket on every round.
    """
    at_low, at_high = function(low), function(high)
    while at_low and at_high and high - low > 4 * _TOLERANCE:
        middle = (low + high) / 2
        at_middle = function(middle)
        step = (middle - low) * at_middle / (at_middle * at_middle - at_low * at_high).sqrt()
        guess = middle + step if at_low > 0 else middle - step
        # A guess that has converged on one end steps over the root, which closes the bracket.
        guess = min(max(guess, low + _TOLERANCE), high - _TOLERANCE)
        for point, value in ((middle, at_middle), (guess, function(guess))):
            if low < point < high:
                if (value > 0) == (at_low > 0):
                    low, at_low = point, value
                else:
                    high, at_high = point, value
    return low if abs(at_low) <= abs(at_high) else high
