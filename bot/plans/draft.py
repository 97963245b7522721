"""A question as the user put it: None wherever nothing was said, so that assumptions can be named."""

from decimal import Decimal
from enum import StrEnum
from typing import Any, NamedTuple

from fvcore import Frequency, Term, Timing


class Kind(StrEnum):
    """What is being solved for. Each value is also a command."""

    FV = "fv"
    PV = "pv"
    GOAL = "goal"
    TIME = "time"
    RATE = "rate"
    APY = "apy"
    DOUBLE = "double"


class Basis(StrEnum):
    """How a rate was quoted: as a nominal yearly rate, as an APY, or per shorter period."""

    NOMINAL = "nominal"
    EFFECTIVE = "effective"
    SEMIANNUAL = "semiannual"
    QUARTERLY = "quarterly"
    MONTHLY = "monthly"
    WEEKLY = "weekly"
    DAILY = "daily"

    @property
    def period(self) -> Frequency | None:
        return None if self in (Basis.NOMINAL, Basis.EFFECTIVE) else Frequency(self.value)


OPTIONS = ("stepup", "inflation", "fee", "tax", "gains_tax", "reinvest")
AMOUNTS = ("start", "deposit", "target")
MAX_COMPARED = 4
MAX_AGE = 120


class Draft(NamedTuple):
    kind: Kind = Kind.FV
    start: Decimal | None = None
    deposit: Decimal | None = None  # never negative: see `withdrawing`
    withdrawing: bool | None = None
    target: Decimal | None = None
    rate: Decimal | None = None
    basis: Basis | None = None
    term: Term | None = None
    every: Frequency | None = None  # the deposit's own period
    compounding: Frequency | None = None
    timing: Timing | None = None
    stepup: Decimal | None = None
    inflation: Decimal | None = None
    fee: Decimal | None = None
    tax: Decimal | None = None
    gains_tax: Decimal | None = None
    reinvest: Decimal | None = None
    currency: str | None = None
    age: int | None = None
    end_age: int | None = None  # held only until `age` is known, when it becomes the term
    asking: str | None = None  # a field that was mentioned, but not clearly enough to use
    variants: tuple["Draft", ...] = ()  # in a comparison, what sets each plan apart

    def said(self) -> dict[str, Any]:
        """The fields that hold a value, apart from the kind and the variants."""
        return {name: value for name, value in zip(self._fields[1:-1], self[1:-1], strict=True) if value is not None}

    def with_fields(self, **fields: Any) -> "Draft":
        return self._replace(**fields)

    def plans(self) -> list["Draft"]:
        """Each compared plan in full, or just this one."""
        return [self._replace(variants=(), **variant.said()) for variant in self.variants] if self.variants else [self]


def side_by_side(plans: list[Draft]) -> Draft:
    """One draft holding what the plans share, with their differences as its variants."""
    plans = list(dict.fromkeys(plans)) if len(plans) > 1 else plans
    if len(plans) == 1:
        return plans[0]
    said = [plan.said() for plan in plans]
    shared = {name: value for name, value in said[0].items() if all(other.get(name) == value for other in said)}
    variants = tuple(Draft(**{name: own[name] for name in own if name not in shared}) for own in said)
    return Draft(plans[0].kind, **shared)._replace(variants=variants)
