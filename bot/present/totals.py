"""Where the money came from, and what each option costs or adds."""

from collections.abc import Iterator
from decimal import Decimal

from bot.present.solved import Solved
from bot.wording import say
from fvcore import option_effect, round_half_up


def totals_line(solved: Solved) -> str:
    projection, figures = solved.projection, solved.figures
    growth = figures.percent(projection.growth, 1 if abs(projection.growth) >= 1 else 2)
    is_loss = round_half_up(projection.interest, figures.places) < 0
    return say(
        "summary.totals_loss" if is_loss else "summary.totals_gross" if solved.has_costs else "summary.totals",
        paid=figures.money(projection.paid_in),
        interest=figures.money(abs(projection.interest)),
        growth=growth if growth.startswith("-") else "+" + growth,
    )


def totals_lines(solved: Solved) -> Iterator[str]:
    projection, plan, money = solved.projection, solved.plan, solved.figures.money
    yield totals_line(solved)
    if plan.deposit < 0:
        yield say("summary.withdrawn", withdrawn=money(projection.withdrawn), left=money(projection.future_value))
    elif plan.deposit and plan.start and plan.rate and not plan.gains_tax:
        start = solved.figures.amount(solved.draft.start) if solved.draft.start else money(plan.start)
        key = "summary.parts" if projection.from_start >= plan.start else "summary.parts_loss"
        yield say(key, start=start, grown=money(projection.from_start), deposits=money(projection.from_deposits))


def option_lines(solved: Solved) -> Iterator[str]:
    draft, projection, figures = solved.draft, solved.projection, solved.figures
    if draft.stepup and solved.plan.deposit:
        effect = round_half_up(option_effect(projection, "stepup"), figures.places)
        yield say(
            "option.stepup" if effect > 0 else "option.stepup_cost" if effect else "option.stepup_level",
            rate=figures.percent(draft.stepup),
            effect=figures.money(abs(effect)),
            what=solved.payment_name,
            last=figures.money(last_payment(solved)),
        )
    totals = projection.totals
    taken_by = {"fee": totals.fees, "tax": totals.tax, "reinvest": totals.paid_out, "gains_tax": projection.gains_tax}
    for option, taken in taken_by.items():
        if (rate := getattr(draft, option)) is not None:
            line = say(f"option.{option}", rate=figures.percent(rate), taken=figures.money(taken))
            cost = round_half_up(-option_effect(projection, option), figures.places)
            has_lost_growth = round_half_up(taken, figures.places) < cost < 10**24
            yield say("option.with_lost_growth", line=line, effect=figures.money(cost)) if has_lost_growth else line
    if draft.gains_tax and projection.runs_out:
        yield say("option.gains_tax_unpaid")
    if draft.inflation is not None:
        is_spent = solved.plan.deposit < 0 and not round_half_up(projection.future_value)
        value = projection.in_todays_money(last_payment(solved), totals.years) if is_spent else projection.real_value
        key = "option.inflation_flow" if is_spent else "option.inflation"
        yield say(key, rate=figures.percent(draft.inflation), value=figures.money(value))


def last_payment(solved: Solved) -> Decimal:
    """The size of a full payment in the final year."""
    plan = solved.plan
    return abs(plan.deposit) * (1 + plan.stepup / 100) ** (max(solved.last_period - 1, 0) // plan.every.per_year)
