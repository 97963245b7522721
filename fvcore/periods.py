"""The calendar: how often things happen, and for how long."""

from decimal import Decimal, localcontext
from enum import StrEnum
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from fvcore.errors import LimitError
from fvcore.limits import MAX_YEARS, has_places
from fvcore.precision import WORKING, ZERO


class Frequency(StrEnum):
    """How often money moves or interest is credited. The last two describe interest only."""

    per_year: int
    """Periods in a year; 0 for continuous and simple interest, which have none."""

    def __new__(cls, name: str, per_year: int = 0) -> Self:
        member = str.__new__(cls, name)
        member._value_ = name
        member.per_year = per_year
        return member

    __hash__ = str.__hash__  # Enum's own is written in Python

    YEARLY = "yearly", 1
    SEMIANNUAL = "semiannual", 2
    QUARTERLY = "quarterly", 4
    MONTHLY = "monthly", 12
    SEMIMONTHLY = "semimonthly", 24
    BIWEEKLY = "biweekly", 26
    WEEKLY = "weekly", 52
    WEEKDAYS = "weekdays", 260
    DAILY = "daily", 365
    CONTINUOUS = "continuous", 0
    SIMPLE = "simple", 0


class Timing(StrEnum):
    """When in each period the money moves: an ordinary annuity, or an annuity due."""

    END = "end"
    START = "start"


# A year of lcm(12, 52, 365) ticks makes every term exact.
_YEAR, _MONTH, _WEEK, _DAY = (Decimal(56940 // count) for count in (1, 12, 52, 365))
_Count = Annotated[Decimal, Field(allow_inf_nan=False)]


class Term(BaseModel):
    """A length of time from a day to 200 years: years + months/12 + weeks/52 + days/365."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    years: _Count = ZERO
    months: _Count = ZERO
    weeks: _Count = ZERO
    days: _Count = ZERO

    @model_validator(mode="after")
    def _within_limits(self) -> Self:
        parts = [part for part in (self.years, self.months, self.weeks, self.days) if part]
        if not all(0 <= part <= MAX_YEARS * 365 for part in parts):
            raise LimitError("term")
        if not all(has_places(part, 6) for part in parts):
            raise LimitError("term_decimals")
        if not 1 <= self.periods(365) <= MAX_YEARS * 365:
            raise LimitError("term")
        return self

    def periods(self, per_year: int) -> Decimal:
        """How many periods fit, the last one possibly in part."""
        if not (self.months or self.weeks or self.days):
            return WORKING.multiply(self.years, per_year)
        with localcontext(WORKING):
            ticks = self.years * _YEAR + self.months * _MONTH + self.weeks * _WEEK + self.days * _DAY
            return ticks * per_year / _YEAR
