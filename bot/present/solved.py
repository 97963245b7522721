"""One plan with its solution: what every part of an answer is drawn from."""

from decimal import Decimal
from math import ceil
from typing import NamedTuple

from bot.plans.draft import Draft, Kind
from bot.plans.resolve import to_query
from bot.present.figures import Figures, Style, figures_for
from bot.wording import counted, say
from fvcore import Plan, Projection, Solution, round_half_up, solve


class Solved(NamedTuple):
    draft: Draft
    solution: Solution
    figures: Figures

    @property
    def projection(self) -> Projection:
        return self.solution.projection

    @property
    def plan(self) -> Plan:
        return self.solution.projection.plan

    @property
    def period(self) -> str:
        return say(f"period.{self.plan.every}")

    @property
    def payment_name(self) -> str:
        return say("field.withdraw" if self.plan.deposit < 0 else "field.deposit")

    @property
    def has_costs(self) -> bool:
        """Whether anything is taken out of the interest."""
        plan = self.plan
        return bool(plan.fee or plan.tax or plan.gains_tax or plan.reinvest != 100)

    @property
    def is_money(self) -> bool:
        return self.draft.kind in (Kind.FV, Kind.PV, Kind.GOAL)

    @property
    def is_time(self) -> bool:
        return self.draft.kind in (Kind.TIME, Kind.DOUBLE)

    @property
    def value(self) -> Decimal:
        """What was solved for, rounded as scripts get it."""
        return round_half_up(self.solution.value, self.figures.places if self.is_money else 10)

    @property
    def shown(self) -> str:
        """What was solved for, as a reader gets it."""
        if self.draft.kind is Kind.GOAL:
            return say("piece.deposit", amount=self.figures.money(self.value), period=self.period)
        return self.show(self.solution.value)

    def show(self, value: Decimal) -> str:
        """Any figure in the unit of what was solved for."""
        if self.is_money:
            return self.figures.money(value)
        if self.is_time:
            return counted("unit.years", self.figures.trimmed(value, 2 if abs(value) >= Decimal("0.1") else 4))
        return self.figures.rough_percent(value)

    def gap_from(self, other: "Solved") -> Decimal:
        """The difference between the figures as shown, so that a reader's own subtraction agrees."""
        if self.is_money:
            return self.value - other.value
        return round_half_up(self.value) - round_half_up(other.value) or round_half_up(self.value - other.value, 4)

    def show_gap(self, gap: Decimal) -> str:
        shown = self.show(gap)
        return shown if self.is_money or self.is_time else say("change.points", gap=shown.rstrip("%"))

    def signed_gap_from(self, other: "Solved") -> str:
        gap = self.gap_from(other)
        return ("+" if gap > 0 else "") + self.show_gap(gap)

    @property
    def last_period(self) -> int:
        """The number of the period in which the plan ends or the money runs out."""
        return self.projection.runs_out.period if self.projection.runs_out else ceil(self.plan.periods)

    @property
    def duration(self) -> str:
        return self.figures.duration(self.last_period, self.plan.every.per_year)


def solve_draft(draft: Draft, style: Style) -> Solved:
    """Raises `LimitError` or `NoSolutionError`."""
    return Solved(draft, solve(to_query(draft)), figures_for(style, draft.currency))
