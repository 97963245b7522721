"""How many digits are carried, and the one rounding at the end."""

from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal

# Results reach 24 digits, and subtracting 1 from a tiny rate's factor can cancel about 20 more.
WORKING = Context(prec=76)
ZERO = Decimal(0)
ONE = Decimal(1)
# Far above the working error and far below any coin: smaller differences count as equality.
NOISE = Decimal("1e-24")

_UNBOUNDED = Context(prec=MAX_PREC, rounding=ROUND_HALF_UP)
_UNITS = tuple(ONE.scaleb(-places) for places in range(21))


def round_half_up(value: Decimal, places: int = 2) -> Decimal:
    """Round to 0 to 20 decimals, with an exact half going away from zero.

    6 at 1% for a month is exactly 6.005, but computes as 6.00499…9 because 1/1200 does not
    terminate. Clearing the noise first restores the half.
    """
    rounded = _UNBOUNDED.quantize(_UNBOUNDED.quantize(value, NOISE), _UNITS[places])
    return rounded or rounded.copy_abs()
