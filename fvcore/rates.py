"""Nominal and effective yearly rates, as fractions, in the caller's decimal context."""

from decimal import Decimal

from fvcore.periods import Frequency
from fvcore.precision import ONE


def effective_rate(nominal: Decimal, compounding: Frequency) -> Decimal:
    if times := compounding.per_year:
        return (1 + nominal / times) ** times - 1
    return nominal.exp() - 1 if compounding is Frequency.CONTINUOUS else nominal


def nominal_rate(effective: Decimal, compounding: Frequency) -> Decimal:
    if times := compounding.per_year:
        return ((1 + effective) ** (ONE / times) - 1) * times
    return (1 + effective).ln() if compounding is Frequency.CONTINUOUS else effective
