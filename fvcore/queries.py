"""The questions that can be asked. Each leaves out the one thing it solves for."""

from decimal import Decimal
from typing import Annotated, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationInfo, model_validator

from fvcore.errors import LimitError
from fvcore.limits import check_limit
from fvcore.periods import Frequency, Term, Timing
from fvcore.precision import ZERO


def _within_limit(value: Decimal, info: ValidationInfo) -> Decimal:
    return check_limit(str(info.field_name), value)


_Limited = Annotated[Decimal, Field(allow_inf_nan=False), AfterValidator(_within_limit)]


class Query(BaseModel):
    """The conditions that every question shares. Percentages are written as 6, not 0.06."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, hide_input_in_errors=True)

    compounding: Frequency = Frequency.MONTHLY
    every: Frequency | None = None
    """How often deposits are made. By default as often as interest compounds, or else monthly."""
    timing: Timing = Timing.END
    stepup: _Limited = ZERO
    inflation: _Limited = ZERO
    fee: _Limited = ZERO
    tax: _Limited = ZERO
    gains_tax: _Limited = ZERO
    reinvest: _Limited = Decimal(100)

    @model_validator(mode="after")
    def _deposits_are_periodic(self) -> Self:
        if self.every and not self.every.per_year:
            raise LimitError("every")
        return self


class RatedQuery(Query):
    """A question whose rate is known."""

    rate: _Limited
    effective: bool = False
    """Whether `rate` is an APY, as opposed to a nominal yearly rate."""

    @model_validator(mode="after")
    def _yield_needs_compounding(self) -> Self:
        if self.effective and self.compounding is Frequency.SIMPLE:
            raise LimitError("simple_yield")
        return self


class FutureValueQuery(RatedQuery):
    """What will it grow to?"""

    start: _Limited = ZERO
    deposit: _Limited = ZERO
    term: Term


class PresentValueQuery(RatedQuery):
    """How much is needed today?"""

    target: _Limited
    deposit: _Limited = ZERO
    term: Term


class DepositQuery(RatedQuery):
    """How much must be paid in, or may be taken out, each period?"""

    target: _Limited
    start: _Limited = ZERO
    term: Term


class TimeQuery(RatedQuery):
    """How many years until the balance rises, or falls, to the target?"""

    target: _Limited
    start: _Limited = ZERO
    deposit: _Limited = ZERO


class RateQuery(Query):
    """What nominal yearly rate reaches the target?"""

    target: _Limited
    start: _Limited = ZERO
    deposit: _Limited = ZERO
    term: Term


class YieldQuery(RatedQuery):
    """What is the APY of this nominal rate, or the nominal rate of this APY?"""

    start: _Limited = Decimal(1000)
    """The amount whose first year illustrates the answer."""
