"""The range over which results are right to the cent."""

from collections.abc import Callable
from decimal import Decimal

from fvcore.errors import LimitError

MAX_AMOUNT = Decimal(10**15)
MAX_RESULT = Decimal(10**24)
MAX_RATE = Decimal(1000)
MAX_YEARS = 200
# Eight decimals suit bitcoin; allowing them only on smaller amounts keeps any plan within 64 bytes.
MAX_FINE_AMOUNT = Decimal(10**8)


def has_places(value: Decimal, places: int) -> bool:
    """Whether `value` needs no more than `places` decimals."""
    return not value or (value.adjusted() >= -places and 10**places % value.as_integer_ratio()[1] == 0)


def _check_amount(value: Decimal) -> None:
    if not 0 <= value <= MAX_AMOUNT:
        raise LimitError("amount")
    if not has_places(value, 8 if value < MAX_FINE_AMOUNT else 2):
        raise LimitError("amount_decimals")


def _percent_check(name: str, in_range: Callable[[Decimal], bool]) -> Callable[[Decimal], None]:
    def check(value: Decimal) -> None:
        if not in_range(value):
            raise LimitError(name)
        if not has_places(value, 6):
            raise LimitError("rate_decimals")

    return check


_CHECKS: dict[str, Callable[[Decimal], None]] = {
    "start": _check_amount,
    "target": _check_amount,
    "deposit": lambda value: _check_amount(value.copy_abs()),
    **{name: _percent_check(name, lambda value: -100 < value <= MAX_RATE) for name in ("rate", "stepup", "inflation")},
    **{name: _percent_check(name, lambda value: 0 <= value <= 100) for name in ("tax", "gains_tax", "reinvest")},
    "fee": _percent_check("fee", lambda value: 0 <= value < 100),
}


def check_limit(field: str, value: Decimal) -> Decimal:
    """Return `value` if a query accepts it as `field`, or raise `LimitError`."""
    _CHECKS[field](value)
    return value


def check_results(*values: Decimal) -> None:
    for value in values:
        if value.copy_abs() > MAX_RESULT:
            raise LimitError("result")
