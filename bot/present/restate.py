"""The plan said back in full, with everything that was assumed."""

from collections.abc import Iterator

from bot.plans.draft import Basis, Kind
from bot.plans.resolve import named_frequency
from bot.present.solved import Solved
from bot.wording import say
from fvcore import Frequency, Timing


def plan_lines(solved: Solved) -> list[str]:
    draft = solved.draft
    is_about_the_rate = draft.kind in (Kind.APY, Kind.DOUBLE) and not draft.start
    lines = [] if is_about_the_rate else [_money(solved)]
    lines.append(_growth(solved))
    if draft.target:
        key = "plan.leaving" if draft.withdrawing and draft.target < solved.plan.start else "plan.goal"
        lines.append(say(key, amount=solved.figures.amount(draft.target)))
    return lines


def _money(solved: Solved) -> str:
    draft, plan, figures = solved.draft, solved.plan, solved.figures
    start = say(
        "piece.start",
        amount=figures.money(plan.start) if draft.kind is Kind.PV else figures.amount(draft.start or plan.start),
    )
    if not plan.deposit:
        return start
    flow = say(
        "plan.withdrawal" if plan.deposit < 0 else "plan.deposit",
        amount=figures.amount(draft.deposit) if draft.deposit else figures.money(abs(plan.deposit)),
        timing=say(f"timing.{plan.timing}"),
        period=solved.period,
    )
    if not plan.start and plan.deposit > 0:
        return flow
    return say("plan.start_and_withdrawal" if plan.deposit < 0 else "plan.start_and_deposit", start=start, flow=flow)


def _growth(solved: Solved) -> str:
    draft, plan, figures, projection = solved.draft, solved.plan, solved.figures, solved.projection
    is_typed = draft.rate is not None and not plan.effective
    facts = {
        "rate": figures.percent(plan.rate, 6 if is_typed else 4)
        if not plan.effective
        else figures.percent(projection.nominal_rate, 4),
        "apy": figures.percent(plan.rate) if plan.effective else figures.rough_percent(projection.apy),
        "compounding": say(f"compounding.{plan.compounding}"),
    }
    if draft.basis and draft.basis.period and draft.rate is not None:
        rate = say(
            "plan.rate_per", each=figures.percent(draft.rate), period=say(f"period.{draft.basis.period}"), **facts
        )
    elif draft.basis is Basis.EFFECTIVE:
        rate = say("plan.rate_effective", **facts)
    elif plan.compounding in (Frequency.YEARLY, Frequency.SIMPLE) or not plan.rate or draft.kind is Kind.APY:
        rate = say("plan.rate", **facts)
    else:
        rate = say("plan.rate_with_apy", **facts)
    if not draft.term:
        return rate
    term = figures.term(draft.term)
    if draft.age is not None:
        term = say("plan.ages", term=term, now=draft.age, end=draft.age + int(plan.years))
    return say("plan.for_term", rate=rate, term=term)


def assumptions(solved: Solved) -> str:
    assumed = "; ".join(_assumed(solved))
    return say("assumed.line", assumptions=assumed) if assumed else ""


def _assumed(solved: Solved) -> Iterator[str]:
    draft, plan = solved.draft, solved.plan
    named = named_frequency(draft)
    is_period_assumed = plan.deposit and not draft.every and not (named and named.per_year)
    if not draft.compounding and not (draft.basis and draft.basis.period):
        yield say("assumed.compounding", frequency=say(f"frequency.{plan.compounding}").lower())
    if plan.deposit and not draft.timing:
        yield say("assumed.timing", what=solved.payment_name, period=solved.period)
    elif is_period_assumed:
        yield say("assumed.every", what=solved.payment_name)
    if draft.start is None and draft.kind in (Kind.GOAL, Kind.TIME, Kind.RATE):
        yield say("assumed.no_start")
    if draft.start is None and draft.kind is Kind.DOUBLE:
        yield say("assumed.example", start=solved.figures.amount(plan.start))
    if draft.target is None and draft.kind in (Kind.GOAL, Kind.PV, Kind.RATE):
        yield say("assumed.spend_all")


def caveats(solved: Solved) -> Iterator[str]:
    draft, plan = solved.draft, solved.plan
    if plan.periods % 1 and (plan.deposit or plan.compounding.per_year) and not solved.projection.runs_out:
        yield say("note.partial", period=solved.period, periods=solved.figures.trimmed(plan.periods, 4))
    if not plan.deposit and draft.timing is Timing.START:
        yield say("note.timing_unused")
    if not plan.deposit and draft.stepup:
        yield say("note.stepup_unused")
    if plan.deposit < 0 and plan.compounding is Frequency.SIMPLE:
        yield say("note.simple_withdrawals")
