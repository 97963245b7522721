"""The spreadsheet function that gives the same answer, where there is one."""

from decimal import Decimal

from bot.plans.command import plain
from bot.plans.draft import Kind
from bot.plans.resolve import target_of
from bot.present.solved import Solved
from fvcore import Frequency, Timing, round_half_up


def sheet_function(solved: Solved) -> str | None:
    plan = solved.plan
    has_options = solved.has_costs or (plan.stepup and plan.deposit)
    if (
        has_options
        or plan.compounding is Frequency.SIMPLE
        or (solved.solution.already_met and solved.draft.kind is not Kind.GOAL)
    ):
        return None
    if solved.projection.runs_out and not solved.is_time:
        return None
    formula = _function(solved)
    return formula and formula.replace(",", solved.figures.list_separator).replace(".", solved.figures.decimal_mark)


def _function(solved: Solved) -> str | None:
    draft, plan = solved.draft, solved.plan
    per_year, times, percent = plan.every.per_year, plan.compounding.per_year, plain(plan.rate) + "%"
    if draft.kind is Kind.APY:
        if not times:
            return f"=LN(1+{percent})" if plan.effective else f"=EXP({percent})-1"
        return f"={'NOMINAL' if plan.effective else 'EFFECT'}({percent},{times})" if plan.rate > 0 else None
    if plan.effective:
        rate = f"(1+{percent})^(1/{per_year})-1"
    elif not times:
        rate = f"EXP({percent}/{per_year})-1"
    elif times != per_year:
        rate = f"(1+{percent}/{times})^({times}/{per_year})-1"
    else:
        rate = percent if times == 1 else f"{percent}/{times}"
    # Spreadsheets count money paid in as negative.
    start, payment = (plain(round_half_up(-amount, 8)) for amount in (plan.start, plan.deposit))
    target, periods = plain(target_of(draft) or Decimal(0)), plain(round_half_up(plan.periods, 12))
    due = int(plan.timing is Timing.START)
    if draft.kind is Kind.RATE:
        guess = plain(round_half_up(solved.projection.period_rate, 4))
        each = f"RATE({periods},{payment},{start},{target},{due},{guess}%)"
        if times == per_year:
            return f"={each}*{times}".removesuffix("*1")
        return f"=((1+{each})^({per_year}/{times})-1)*{times}" if times else f"=LN(1+{each})*{per_year}"
    if solved.is_time:
        return f"=NPER({rate},{payment},{start},{target},{due})/{per_year}".removesuffix("/1")
    return {
        Kind.FV: f"=FV({rate},{periods},{payment},{start},{due})",
        Kind.PV: f"=-PV({rate},{periods},{payment},{target},{due})",
        Kind.GOAL: f"=-PMT({rate},{periods},{start},{target},{due})",
    }[draft.kind]
