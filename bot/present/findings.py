"""The headline of each kind of answer, and the remarks that only that kind needs."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from bot.plans.draft import Kind
from bot.present.solved import Solved
from bot.wording import say
from fvcore import Frequency, round_half_up, shortfall


class Finding(NamedTuple):
    headline: str
    remarks: list[str]


def finding(solved: Solved) -> Finding:
    return _FINDINGS[solved.draft.kind](solved)


def _future_value(solved: Solved) -> Finding:
    remarks = []
    money = solved.figures.money
    if runs_out := solved.projection.runs_out:
        remarks.append(say("summary.runs_out", time=solved.duration, last=money(runs_out.last_withdrawal)))
    if solved.draft.target:
        gap = solved.value - solved.draft.target
        remarks.append(say("summary.above_goal" if gap >= 0 else "summary.below_goal", gap=money(abs(gap))))
    return Finding(say("headline.fv", value=solved.shown), remarks)


def _present_value(solved: Solved) -> Finding:
    if solved.solution.already_met:
        reached = solved.figures.money(solved.projection.future_value)
        return Finding(say("headline.pv_met"), [say("summary.pv_met", value=reached)])
    return Finding(say("headline.pv", value=solved.shown), [_rounding_remark(solved, "start")])


def _deposit(solved: Solved) -> Finding:
    figures, plan = solved.figures, solved.plan
    each = say("piece.deposit", amount=figures.money(abs(solved.value)), period=solved.period)
    is_goal_above_start = (solved.draft.target or 0) > plan.start
    if solved.solution.already_met and is_goal_above_start and not solved.draft.withdrawing:
        alone = -shortfall(plan._replace(deposit=Decimal(0)), Decimal(0))
        remarks = [say("summary.goal_met", start=figures.amount(plan.start), value=figures.money(alone))]
        return Finding(
            say("headline.goal_met"), [*remarks, say("summary.goal_met_spare", spare=each) if solved.value else ""]
        )
    key = "headline.draw" if plan.deposit < 0 else "headline.goal"
    return Finding(say(key, value=each), [_rounding_remark(solved, "deposit")])


def _rounding_remark(solved: Solved, field: str) -> str:
    """A warning if the amount, once rounded to a coin, falls short."""
    figures, rounded = solved.figures, solved.value
    plan = solved.plan._replace(start=rounded) if field == "start" else solved.plan._replace(deposit=rounded)
    gap = round_half_up(shortfall(plan, solved.draft.target or Decimal(0)), figures.places)
    if not 0 < gap < 10**24:
        return ""
    safe = rounded + Decimal(1).scaleb(-figures.places)
    key = "summary.rounded_short" if solved.draft.target else "summary.rounded_over"
    return say(key, rounded=figures.money(abs(rounded)), gap=figures.money(gap), safe=figures.money(abs(safe)))


def _time(solved: Solved) -> Finding:
    draft, figures = solved.draft, solved.figures
    if solved.solution.already_met:
        remark = say(
            "summary.time_met",
            start=figures.amount(solved.plan.start),
            target=figures.amount(draft.target or Decimal(0)),
        )
        return Finding(say("headline.time_met"), [remark])
    years = figures.trimmed(solved.solution.value, 4)
    if draft.target:
        balance = figures.money(solved.projection.future_value)
        key, remarks = "headline.time", [say("summary.exact_time", years=years, period=solved.period, balance=balance)]
    else:
        key, remarks = "headline.lasts", [say("summary.exact_time_lasts", years=years)]
        if runs_out := solved.projection.runs_out:
            remarks[0] += " " + say("summary.last_withdrawal", last=figures.money(runs_out.last_withdrawal))
    return Finding(say(key, value=solved.duration), [*remarks, _age_remark(solved)])


def _age_remark(solved: Solved) -> str:
    age = solved.draft.age
    return "" if age is None else say("summary.age_then", age=age + int(solved.plan.years))


def _doubling(solved: Solved) -> Finding:
    rate, remarks = solved.plan.rate, []
    if rate > 0 and not solved.plan.deposit:
        trimmed = solved.figures.trimmed
        remarks.append(say("summary.rules", r72=trimmed(72 / rate, 2), r69=trimmed(Decimal("69.3") / rate, 2)))
        remarks.append(say("summary.rules_ignore_costs") if solved.has_costs else "")
    remarks += [
        say(
            "summary.first_double",
            period=solved.period,
            time=solved.duration,
            value=solved.figures.money(solved.projection.future_value),
        ),
        _age_remark(solved),
    ]
    return Finding(say("headline.double", value=solved.shown), remarks)


def _rate(solved: Solved) -> Finding:
    plan = solved.plan
    if not plan.deposit and plan.compounding is Frequency.YEARLY:
        return Finding(say("headline.cagr", value=solved.shown), [])
    is_cagr = not plan.deposit and plan.compounding is not Frequency.SIMPLE
    remarks = [say("summary.cagr", apy=solved.figures.rough_percent(solved.projection.apy))] if is_cagr else []
    return Finding(say("headline.rate", value=solved.shown), remarks)


def _yield(solved: Solved) -> Finding:
    plan, projection, figures = solved.plan, solved.projection, solved.figures
    remarks = []
    if plan.compounding.per_year > 1:
        each = figures.percent(projection.nominal_rate / plan.compounding.per_year)
        remarks.append(say("summary.each_period", rate=each, period=solved.period))
    remarks.append(
        say("summary.example_year", start=figures.amount(plan.start), value=figures.money(projection.future_value))
    )
    if solved.has_costs:
        remarks.append(
            say("summary.kept_yield", rate=figures.rough_percent((projection.future_value / plan.start - 1) * 100))
        )
    if plan.inflation:
        real = figures.rough_percent((projection.real_value / plan.start - 1) * 100)
        remarks.append(say("summary.real_yield", inflation=figures.percent(plan.inflation), rate=real))
    key = "headline.nominal" if plan.effective else "headline.apy"
    return Finding(say(key, value=figures.percent(solved.solution.value, 4)), remarks)


_FINDINGS: dict[Kind, Callable[[Solved], Finding]] = {
    Kind.FV: _future_value,
    Kind.PV: _present_value,
    Kind.GOAL: _deposit,
    Kind.TIME: _time,
    Kind.RATE: _rate,
    Kind.APY: _yield,
    Kind.DOUBLE: _doubling,
}
