"""A complete plan played out: its totals, and its schedule at any resolution."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from decimal import Decimal, localcontext
from itertools import islice
from math import ceil
from operator import sub
from typing import NamedTuple

from fvcore.ledger import Ledger, Sums
from fvcore.limits import check_results
from fvcore.periods import Frequency, Timing
from fvcore.plan import Plan, context_for, plan_of
from fvcore.precision import NOISE, ONE, WORKING, ZERO
from fvcore.queries import FutureValueQuery
from fvcore.rates import effective_rate


class Row(NamedTuple):
    """A stretch of time: opening balance + deposits + interest − tax − fees − paid_out = balance."""

    years: Decimal  # when it ends
    deposits: Decimal  # negative for withdrawals
    interest: Decimal
    tax: Decimal
    fees: Decimal
    paid_out: Decimal
    balance: Decimal


class RunOut(NamedTuple):
    """The first withdrawal that cannot be paid in full."""

    period: int  # counted from 1
    last_withdrawal: Decimal


def future_value(query: FutureValueQuery) -> Decimal:
    """The unrounded future value alone, without the cost of the rest of a `Projection`."""
    value = final_value(plan_of(query))
    check_results(value)
    return value


def final_value(plan: Plan) -> Decimal:
    with localcontext(context_for(plan)):
        return max(Ledger(plan).after_gains_tax(plan.periods), ZERO)


class Projection:
    """What becomes of a plan. Amounts are unrounded, and rates are in percent."""

    def __init__(self, plan: Plan) -> None:
        self._context = context_for(plan)
        with localcontext(self._context):
            self._ledger = ledger = Ledger(plan)
            self._final_row: Row | None = None
            self.plan = plan
            self.runs_out = self._find_run_out() if plan.deposit < 0 else None
            self.totals = totals = self._since_start(plan.periods)
            """The whole term as one row; its balance is before any tax on the gain."""
            self.paid_in = plan.start + max(totals.deposits, ZERO)
            self.withdrawn = max(-totals.deposits, ZERO)
            self.interest = totals.interest
            gain = totals.balance + self.withdrawn - self.paid_in
            self.gains_tax = min(max(gain, ZERO) * plan.gains_tax / 100, totals.balance)
            self.future_value = totals.balance - self.gains_tax
            self.growth = self.interest / self.paid_in * 100 if self.paid_in else ZERO
            self.from_start = plan.start * ledger.factor**plan.periods * (1 + ledger.simple_rate * plan.periods)
            self.from_deposits = totals.balance - self.from_start
            self.nominal_rate = ledger.nominal * 100
            self.apy = effective_rate(ledger.nominal, plan.compounding) * 100
            self.period_rate = (ledger.simple_rate or ledger.factor - 1) * 100
            """The growth of one deposit period, after tax, payouts and (unless simple) the fee."""
            self.real_value = self.in_todays_money(self.future_value, totals.years)
            check_results(plan.start, plan.deposit, self.real_value, *totals)

    def in_todays_money(self, amount: Decimal, years: Decimal) -> Decimal:
        if not self.plan.inflation:
            return amount
        with localcontext(self._context):
            return amount / (1 + self.plan.inflation / 100) ** years

    def row_count(self, frequency: Frequency = Frequency.YEARLY) -> int:
        """How many rows the schedule has. It ends early if the money runs out."""
        periods = min(Decimal(self.runs_out.period), self.plan.periods) if self.runs_out else self.plan.periods
        rows = WORKING.divide(WORKING.multiply(periods, frequency.per_year), self._ledger.per_year)
        return ceil(WORKING.subtract(rows, NOISE))

    def schedule(
        self, frequency: Frequency = Frequency.YEARLY, ends: Iterable[int] | None = None, after: int = 0
    ) -> Iterator[Row]:
        """A row for each period of `frequency`, made on demand.

        To merge or skip rows, give `ends`, the numbers of the periods at which rows end, and `after`,
        the number of the period before the first row.
        """
        numbers = iter(range(after + 1, self.row_count(frequency) + 1) if ends is None else ends)
        previous = None
        # In batches, because the decimal context must not stay set while the caller runs.
        while batch := list(islice(numbers, 256)):
            rows = []
            with localcontext(self._context):
                previous = previous or self._at_end_of(after, frequency)
                for end in batch:
                    current = self._at_end_of(end, frequency)
                    rows.append(Row._make((current.years, *map(sub, current[1:-1], previous[1:-1]), current.balance)))
                    previous = current
            yield from rows

    def _at_end_of(self, period: int, frequency: Frequency) -> Row:
        periods = Decimal(period * self._ledger.per_year) / frequency.per_year
        return self.totals if periods >= self.plan.periods else self._since_start(periods)

    def _since_start(self, periods: Decimal) -> Row:
        if self._final_row and periods > self._last_full_period:
            balance = self._ledger.balance(self._ledger.sums(periods))
            if balance < 0 or self.plan.timing is Timing.START or periods >= self._last_full_period + 1:
                return self._final_row
        return self._row(periods, self._ledger.sums(periods))

    def _row(self, periods: Decimal, sums: Sums) -> Row:
        ledger, plan = self._ledger, self.plan
        balance, interest = ledger.balance(sums), ledger.interest(sums)
        tax = paid_out = fees = ZERO
        if ledger.kept_share is not ONE:
            tax = interest * plan.tax / 100
            paid_out = interest * (1 - ledger.kept_share) - tax
        if plan.fee:
            fees = sums.paid + interest * ledger.kept_share - balance
        return Row(periods / ledger.per_year, sums.paid - plan.start, interest, tax, fees, paid_out, balance)

    def _find_run_out(self) -> RunOut | None:
        ledger, plan = self._ledger, self.plan

        def end_of(period: int) -> Decimal:
            return min(Decimal(period), plan.periods)

        def is_overdrawn(period: int) -> bool:
            return ledger.balance(ledger.sums(end_of(period))) < -NOISE

        last = ceil(plan.periods)
        if not is_overdrawn(last):
            return None
        # Once overdrawn, the formula's balance never recovers.
        period = bisect_left(range(last), True, key=is_overdrawn)
        self._last_full_period = full = Decimal(period - 1)
        before = self._row(full, ledger.sums(full))
        # The last withdrawal takes what is there: at once if due, or else after a period's interest.
        final = before if plan.timing is Timing.START else self._row(end_of(period), ledger.sums(end_of(period)))
        deposits = final.deposits - final.balance
        self._final_row = final._replace(years=end_of(period) / ledger.per_year, deposits=deposits, balance=ZERO)
        return RunOut(period, before.deposits - deposits)
