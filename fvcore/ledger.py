"""The one model of growth that every answer comes from. It runs in the caller's decimal context.

Time is counted in deposit periods. An amount held for s periods becomes

    amount · factor^s · (1 + simple_rate · s)

where compound interest and the fee are in `factor`, and `simple_rate` is zero unless interest is
simple. Sums of such terms have closed forms, so a year costs the same however many periods it has.
"""

from decimal import Decimal
from typing import NamedTuple

from fvcore.errors import LimitError
from fvcore.periods import Frequency, Timing
from fvcore.plan import Plan
from fvcore.precision import ONE, ZERO
from fvcore.rates import nominal_rate

# No typed rate is this small, so a factor this close to 1 is 1 plus rounding noise.
_FLAT = Decimal("1e-40")


# A stretch of periods, the growth of 1 over it, and the `grown` and `aged` of 1 paid each period.
_Span = tuple[Decimal, Decimal, Decimal, Decimal | None]


class Sums(NamedTuple):
    """Three totals over every amount paid in so far, with withdrawals negative."""

    paid: Decimal
    grown: Decimal  # Σ amount · factor^s
    aged: Decimal  # Σ amount · factor^s · s; kept up only where interest is simple or the factor is 1


class Ledger:
    """A plan's balance at any moment, as the formula gives it: it may go below zero."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.per_year = plan.every.per_year
        self.nominal = plan.rate.scaleb(-2)
        if plan.effective:
            self.nominal = nominal_rate(self.nominal, plan.compounding)
        self.kept_share, self.simple_rate, kept_rate = ONE, ZERO, self.nominal
        if (plan.tax or plan.reinvest != 100) and kept_rate > 0:  # a loss is neither taxed nor paid out
            self.kept_share = (100 - plan.tax) * plan.reinvest / 10_000
            kept_rate *= self.kept_share
        if times := plan.compounding.per_year:
            factor = 1 + kept_rate / times
            if times != self.per_year:
                factor **= Decimal(times) / self.per_year
        elif plan.compounding is Frequency.CONTINUOUS:
            factor = (kept_rate / self.per_year).exp()
        else:
            factor = ONE
            self.simple_rate = kept_rate / self.per_year
            if self.simple_rate * plan.periods <= -1:
                raise LimitError("simple_loss")
        if plan.fee:
            factor *= (1 - plan.fee / 100) ** (ONE / self.per_year)
        self._gain = factor - ONE
        self.is_flat = self._gain.copy_abs() < _FLAT
        self.factor = ONE if self.is_flat else factor
        self._year_ends = [Sums(plan.start, plan.start, ZERO)]
        self._is_due = plan.timing is Timing.START
        self._yearly_deposits = [plan.deposit]
        self._year: tuple[_Span, Decimal] | None = None
        self._interest_per_gain: Decimal | None = None

    def sums(self, periods: Decimal) -> Sums:
        """The totals after so many periods."""
        whole_years, rest = divmod(periods, self.per_year)
        year = int(whole_years)
        # Level deposits can leap to any moment, though a step from the year before is cheaper still.
        if not self.plan.stepup and (rest or year > len(self._year_ends)):
            return self._advance(self._year_ends[0], self.plan.deposit, self._span(periods))
        if year >= len(self._year_ends):
            self._extend_to(year)
        if not rest:
            return self._year_ends[year]
        return self._advance(self._year_ends[year], self._yearly_deposits[year], self._span(rest))

    def balance(self, sums: Sums) -> Decimal:
        return sums.grown + self.simple_rate * sums.aged if self.simple_rate else sums.grown

    def after_gains_tax(self, periods: Decimal) -> Decimal:
        """What cashing in would leave: the quantity that the solvers match to the target."""
        sums = self.sums(periods)
        balance = self.balance(sums)
        if self.plan.gains_tax and balance > sums.paid:
            return balance - (balance - sums.paid) * self.plan.gains_tax / 100
        return balance

    def interest(self, sums: Sums) -> Decimal:
        """All interest credited, before tax, payouts and fees."""
        if self.is_flat:
            return self.nominal * sums.aged / self.per_year
        if self._interest_per_gain is None:
            self._interest_per_gain = self._find_interest_per_gain()
        return (sums.grown - sums.paid) * self._interest_per_gain

    def _find_interest_per_gain(self) -> Decimal:
        # Interest and net growth are both proportional to the balance, so their ratio is constant.
        if not self.plan.fee:
            return ONE / self.kept_share
        if times := self.plan.compounding.per_year:
            return self.nominal / times / (self.factor ** (Decimal(self.per_year) / times) - 1)
        return self.nominal / self.per_year / self.factor.ln()

    def _extend_to(self, year: int) -> None:
        if self._year is None:
            self._year = self._span(Decimal(self.per_year)), 1 + self.plan.stepup / 100
        span, rise = self._year
        for _ in range(len(self._year_ends), year + 1):
            deposit = self._yearly_deposits[-1]
            self._year_ends.append(self._advance(self._year_ends[-1], deposit, span))
            self._yearly_deposits.append(deposit * rise)

    def _span(self, periods: Decimal) -> _Span:
        factor = self.factor
        is_due = self._is_due
        if self.is_flat:
            return periods, ONE, periods, periods * (periods + (1 if is_due else -1)) / 2
        growth = factor**periods
        grown = (growth - ONE) / self._gain
        if not self.simple_rate:
            return periods, growth, grown * factor if is_due else grown, None
        aged = (periods * growth - factor * grown) / self._gain
        return (periods, growth, grown * factor, (aged + grown) * factor) if is_due else (periods, growth, grown, aged)

    @staticmethod
    def _advance(sums: Sums, deposit: Decimal, span: _Span) -> Sums:
        periods, growth, grown, aged = span
        return Sums(
            sums.paid + deposit * periods,
            sums.grown * growth + deposit * grown,
            ZERO if aged is None else (sums.aged + sums.grown * periods) * growth + deposit * aged,
        )
