"""A solved plan as live formulas: inputs, the unknown, a schedule by year, and the results."""

from decimal import Context, Decimal, localcontext

from bot.files.cells import BLANK, ONE, ZERO, Cell, call, cell, exp, if_, int_, last, ln, max_, min_, total
from bot.files.sheet_growth import Growth
from bot.files.sheet_layout import Layout, Look, Section, Table
from bot.plans.draft import OPTIONS, Kind
from bot.plans.resolve import target_of
from bot.present.solved import Solved
from bot.wording import say
from fvcore import Frequency, Timing, round_half_up

_YEARS = 200  # every schedule has room for the longest term, so that the term can be changed
_TINY = Decimal("1E-9")
_OVERDRAWN = Decimal("-1E-6")


def build_layout(solved: Solved) -> Layout:
    digits = 60 + max(0, int(solved.plan.rate * solved.plan.years / 230))
    with localcontext(Context(prec=digits if solved.plan.deposit < 0 else 60, traps=[])):
        return _Model(solved).layout


class _Model:
    def __init__(self, solved: Solved) -> None:
        self.layout = Layout()
        self.solved = solved
        self.plan = plan = solved.plan
        self.kind = solved.draft.kind
        self.is_simple = plan.compounding is Frequency.SIMPLE
        self.is_stepped = solved.draft.stepup is not None and bool(plan.deposit)
        # Then a closed form, or RATE, can find the time or the rate.
        self.is_level = not (self.is_simple or self.is_stepped or solved.draft.gains_tax is not None)
        self._add_inputs()
        self._add_growth()
        self._add_unknown_amount()
        self._add_term_in_periods()
        self._add_results(self._add_schedule())

    def _input(self, key: str, value: Decimal | int, look: Look = Look.NUMBER) -> Cell:
        return self.layout.add(Section.INPUTS, key, cell(value), look, is_formula=False)

    def _result(self, key: str, content: Cell, look: Look = Look.MONEY, *, is_formula: bool = True) -> Cell:
        return self.layout.add(Section.RESULTS, key, content, look, is_formula=is_formula)

    def _working(self, key: str, content: Cell) -> Cell:
        return content if content.text in ("0", "1") else self.layout.add(Section.WORKINGS, key, content, Look.NUMBER)

    def _add_inputs(self) -> None:
        plan, kind, draft = self.plan, self.kind, self.solved.draft
        if kind is not Kind.PV:
            self.start = self._input("start", plan.start, Look.MONEY)
        if kind is not Kind.GOAL:
            self.payment = ZERO if kind is Kind.APY else self._input("payment", plan.deposit, Look.MONEY)
        if kind not in (Kind.FV, Kind.APY):
            self.goal = (
                2 * self.start if kind is Kind.DOUBLE else self._input("goal", target_of(draft) or 0, Look.MONEY)
            )
        if kind is not Kind.RATE:
            self.rate = self._input("quoted_apy" if plan.effective else "yearly_rate", plan.rate / 100, Look.PERCENT)
        if not self.solved.is_time:
            self.years = ONE if kind is Kind.APY else self._input("term_years", plan.years)
        self.per_year = self._input("periods_a_year", plan.every.per_year)
        self.times = self._input("compoundings", plan.compounding.per_year) if plan.compounding.per_year else None
        self.due = ZERO if kind is Kind.APY else self._input("at_start", int(plan.timing is Timing.START))
        self.options = {
            name: self._input(f"{name}_rate", value / 100, Look.PERCENT)
            if (value := getattr(draft, name)) is not None
            else ONE
            if name == "reinvest"
            else ZERO
            for name in OPTIONS
        }

    def _add_growth(self) -> None:
        fee_factor = (1 - self.options["fee"]) ** (1 / self.per_year)
        share = (1 - self.options["tax"]) * self.options["reinvest"]
        if self.kind is Kind.RATE:
            self.rate = self._add_unknown_rate(fee_factor, share)
        self.nominal = (
            self._working("nominal_rate", self._nominal_of(1 + self.rate, ONE)) if self.plan.effective else self.rate
        )
        self.kept = self._working("kept_share", if_(self.nominal > 0, share, 1))
        kept_rate = self.nominal * self.kept
        if self.is_simple:
            factor = ONE if self.options["fee"] is ZERO else self._working("factor", fee_factor)
            self.growth = Growth(factor, self._working("simple_rate", kept_rate / self.per_year), self.due)
        else:
            self.growth = Growth(
                self._working("factor", self._factor_of(kept_rate, self.per_year) * fee_factor), ZERO, self.due
            )

    def _factor_of(self, nominal: Cell, per_year: Cell) -> Cell:
        return (1 + nominal / self.times) ** (self.times / per_year) if self.times else exp(nominal / per_year)

    def _nominal_of(self, factor: Cell, per_year: Cell) -> Cell:
        return (factor ** (per_year / self.times) - 1) * self.times if self.times else ln(factor) * per_year

    def _add_unknown_rate(self, fee_factor: Cell, share: Cell) -> Cell:
        if not self.is_level or not share.value:
            return self._result("solved_rate", cell(self.plan.rate / 100), Look.PERCENT, is_formula=False)
        each = self.solved.projection.period_rate / 100
        # RATE searches from a guess, and a poor one can lead it astray.
        found = call(
            "RATE",
            each,
            self.years * self.per_year,
            -self.payment,
            -self.start,
            self.goal,
            self.due,
            round_half_up(each, 6),
        )
        kept_rate = self._working("kept_rate", self._nominal_of((1 + found) / fee_factor, self.per_year))
        return self._result("solved_rate", if_(kept_rate > 0, kept_rate / share, kept_rate), Look.PERCENT)

    def _add_unknown_amount(self) -> None:
        """The final balance is linear in the start and the payment, with or without the tax on the gain."""
        if self.kind not in (Kind.PV, Kind.GOAL):
            return
        periods = self.years * self.per_year
        grown = self._working("start_factor", self.growth.balance(ONE, ONE, ZERO, periods))
        annuity, paid = (
            self._unit_payments(periods)
            if self.is_stepped
            else (self.growth.balance(ZERO, ZERO, ONE, periods), periods)
        )
        annuity = self._working("payment_factor", annuity)
        tax = self.options["gains_tax"]
        lines = [(grown, annuity), (grown - tax * (grown - 1), annuity - tax * (annuity - paid))]
        if self.kind is Kind.PV:
            untaxed, taxed = ((self.goal - self.payment * annuity) / grown for grown, annuity in lines)
            self.start = self._result("solved_start", max_(0, untaxed if tax is ZERO else max_(untaxed, taxed)))
        else:
            untaxed, taxed = ((self.goal - self.start * grown) / annuity for grown, annuity in lines)
            self.payment = self._result("solved_payment", untaxed if tax is ZERO else max_(untaxed, taxed))

    def _unit_payments(self, periods: Cell) -> tuple[Cell, Cell]:
        """The final balance of payments that start at 1 and step up, and their total."""
        table = Table(
            say("sheet.unit_title"),
            dict.fromkeys(("year", "periods", "size", "deposits", "principal", "balance"), Look.NUMBER),
        )
        balance = principal = ZERO
        for year in range(1, _YEARS + 1):
            number = table.begin_row(_year_if(periods - (year - 1) * self.per_year > _TINY, year))
            count = table.put("periods", min_(self.per_year, periods - (number - 1) * self.per_year))
            size = table.put("size", (1 + self.options["stepup"]) ** (number - 1))
            table.put("deposits", size * count)
            balance = table.put("balance", self.growth.balance(balance, principal, size, count))
            principal = table.put("principal", self.growth.principal(principal, size, count))
        self.layout.tables.append(table)
        return last(table.column("balance")), total(table.column("deposits"))

    def _add_term_in_periods(self) -> None:
        if not self.solved.is_time:
            self.periods = self._working("period_count", self.years * self.per_year)
            return
        if self.is_level:
            years = self._result(
                "solved_years", self.growth.periods_to(self.goal, self.start, self.payment) / self.per_year, Look.NUMBER
            )
        else:
            years = self._result("solved_years", cell(self.solved.solution.value), Look.NUMBER, is_formula=False)
        self.periods = self._working("period_count", -int_(_TINY - years * self.per_year))

    def _add_schedule(self) -> Table:
        options = self.options
        shown = {
            "tax": options["tax"] is not ZERO,
            "fees": options["fee"] is not ZERO,
            "paid_out": options["reinvest"] is not ONE,
        }
        money = ["deposits", "interest", *(name for name in shown if shown[name]), "balance"]
        money += ["today"] * (options["inflation"] is not ZERO) + ["net_paid"]
        helpers = dict.fromkeys(["size", "unchecked", *["principal"] * self.is_simple], Look.MONEY)
        helpers |= dict.fromkeys(("periods", "paid_periods"), Look.NUMBER)
        table = Table(say("sheet.schedule_title"), {"year": Look.NUMBER} | dict.fromkeys(money, Look.MONEY) | helpers)
        self.full_periods = self.periods
        if self.is_simple and (runs_out := self.solved.projection.runs_out):
            self.full_periods = self.layout.add(
                Section.WORKINGS, "full_withdrawals", cell(runs_out.period - 1), Look.NUMBER, is_formula=False
            )
        for year in range(1, _YEARS + 1):
            self._add_year(table, year)
        self.layout.tables.insert(0, table)
        return table

    def _add_year(self, table: Table, year: int) -> None:
        growth, per_year = self.growth, self.per_year
        opening = principal = net_paid = self.start
        is_running = self.periods - (year - 1) * per_year > _TINY
        if year > 1:
            opening, net_paid = table.at("balance"), table.at("net_paid")
            principal = table.at("principal") if self.is_simple else opening
            before = table.at("unchecked")
            has_money = not before.value.is_nan() and before.value >= _OVERDRAWN
            is_running = Cell(
                f'AND({is_running.text},{before.text}<>"",N({before.text})>={_OVERDRAWN})', is_running.value * has_money
            )
        number = table.begin_row(_year_if(is_running, year))
        passed = (number - 1) * per_year
        size = table.put("size", self.payment * (1 + self.options["stepup"]) ** (number - 1))
        periods = table.put("periods", min_(per_year, self.periods - passed))
        unchecked = table.put("unchecked", growth.balance(opening, principal, size, periods))
        runs_out = unchecked < _OVERDRAWN
        # The last withdrawal takes what is left: at once if due, or else after one more period.
        affordable = (
            max_(0, self.full_periods - passed)
            if self.is_simple
            else int_(growth.periods_to(ZERO, opening, size) + _TINY)
        )
        paid = table.put("paid_periods", if_(runs_out, min_(periods, affordable + 1 - self.due), periods))
        moved = table.put("deposits", size * paid - if_(runs_out, growth.balance(opening, principal, size, paid), 0))
        balance = table.put("balance", max_(0, unchecked))
        table.put("net_paid", net_paid + moved)
        gain = balance - opening - moved
        if self.is_simple:
            earning = table.put("principal", growth.principal(principal, size, paid)) - principal - size * paid
        self._add_interest(
            table, gain, earning if self.is_simple else gain, principal * paid + size * growth.flat_aged(paid)
        )
        if "today" in table.columns:
            table.put(
                "today",
                balance / (1 + self.options["inflation"]) ** ((passed + min_(periods, paid + self.due)) / per_year),
            )

    def _add_interest(self, table: Table, gain: Cell, principal_gain: Cell, held: Cell) -> None:
        """Split the year's net gain into interest and what was taken from it."""
        if table.columns.keys().isdisjoint(("tax", "fees", "paid_out")):
            table.put("interest", gain)
            return
        net_rate = self._nominal_of(self.growth.factor, self.per_year)
        interest = table.put(
            "interest",
            self.growth.if_flat(self.nominal / self.per_year * held, principal_gain * self.nominal / net_rate),
        )
        tax = (
            table.put("tax", if_(self.nominal > 0, interest * self.options["tax"], 0))
            if "tax" in table.columns
            else ZERO
        )
        if "paid_out" in table.columns:
            table.put("paid_out", interest * (1 - self.kept) - tax)
        if "fees" in table.columns:
            table.put("fees", interest * self.kept - gain)

    def _add_results(self, schedule: Table) -> None:
        def add_apy() -> None:
            if not self.is_simple:
                self._result("yearly_yield", self._factor_of(self.nominal, ONE) - 1, Look.PERCENT)

        if self.kind is Kind.APY and self.plan.effective:
            self._result("solved_rate", self.nominal, Look.PERCENT)
        elif self.kind is Kind.APY:
            add_apy()
        balance, moved = last(schedule.column("balance")), total(schedule.column("deposits"))
        gains_tax = self.options["gains_tax"] * max_(0, balance - self.start - moved)
        gains_tax = gains_tax if gains_tax.text == "0" else min_(balance, gains_tax)
        value = self._result("future_value", balance - gains_tax)
        self._result("paid_in", self.start + max_(0, moved))
        if self.plan.deposit < 0:
            self._result("withdrawn", max_(0, -moved))
        for name in ("interest", "tax", "fees", "paid_out"):
            if name in schedule.columns:
                self._result(f"total_{name}", total(schedule.column(name)))
        if gains_tax.text != "0":
            self._result("total_gains_tax", gains_tax)
        if "today" in schedule.columns:
            self._result("real_value", value / (1 + self.options["inflation"]) ** (self.periods / self.per_year))
        if self.kind is not Kind.APY:
            add_apy()


def _year_if(condition: Cell, year: int) -> Cell:
    return Cell(f'IF({condition.text},{year},"")', Decimal(year) if condition.value else BLANK)
