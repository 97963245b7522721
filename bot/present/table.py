"""The schedule as a table: milestone years under an answer, and every row page by page."""

from collections.abc import Sequence
from math import ceil

from bot.plans.buttons import Page
from bot.present.grid import Column, grid
from bot.present.solved import Solved
from bot.wording import say
from fvcore import Frequency, round_half_up

_MOST_ROWS = 12
# Buttons store page numbers, so these sizes are part of their format.
_YEARS_A_PAGE = 20
_MONTHS_A_PAGE = 24


def milestone_years(years: int) -> list[int]:
    step = next(step for step in (1, 2, 5, 10, 20) if years <= step * (_MOST_ROWS if step != 2 else 8))
    return [*range(step, years, step), years]


def has_hidden_years(solved: Solved) -> bool:
    return solved.projection.row_count() > _MOST_ROWS


def fine_frequency(solved: Solved) -> Frequency:
    """Months, unless money only moves or grows less often than that."""
    every = solved.plan.every
    return every if every.per_year < 12 else Frequency.MONTHLY


def overview_table(solved: Solved) -> list[str]:
    years = solved.projection.row_count()
    if years <= 1:
        frequency = fine_frequency(solved)
        return _table(solved, frequency, range(1, solved.projection.row_count(frequency) + 1))
    ends = milestone_years(years)
    return [*_table(solved, Frequency.YEARLY, ends), say("table.merged", years=ends[0]) if ends[0] > 1 else ""]


def page_count(solved: Solved, monthly: bool) -> int:
    frequency, size = _paging(solved, monthly)
    return max(1, ceil(solved.projection.row_count(frequency) / size))


def page_table(solved: Solved, page: Page) -> list[str]:
    frequency, size = _paging(solved, page.monthly)
    after, pages = page.number * size, page_count(solved, page.monthly)
    ends = range(after + 1, min(after + size, solved.projection.row_count(frequency)) + 1)
    return [
        *_table(solved, frequency, ends, after),
        say("table.page", page=page.number + 1, pages=pages) if pages > 1 else "",
    ]


def _paging(solved: Solved, monthly: bool) -> tuple[Frequency, int]:
    return (fine_frequency(solved), _MONTHS_A_PAGE) if monthly else (Frequency.YEARLY, _YEARS_A_PAGE)


def _table(solved: Solved, frequency: Frequency, ends: Sequence[int], after: int = 0) -> list[str]:
    if not ends:
        return []
    projection, plan = solved.projection, solved.plan
    rows = list(projection.schedule(frequency, ends, after))
    is_partial = round_half_up(rows[-1].years * frequency.per_year, 12) < ends[-1]
    labels = [say(f"table.{frequency}"), *map(str, ends)]
    labels[-1] += "*" * is_partial
    has_costs = solved.has_costs
    columns: list[Column] = []
    if plan.deposit:
        heading = "withdrawals" if plan.deposit < 0 else "deposits_short" if has_costs or plan.inflation else "deposits"
        columns.append((say(f"table.{heading}"), [abs(row.deposits) for row in rows]))
    columns.append((say("table.interest"), [row.interest for row in rows]))
    if has_costs:
        heading = "costs" if plan.reinvest == 100 else "paid_out"
        columns.append((say(f"table.{heading}"), [row.tax + row.fees + row.paid_out for row in rows]))
    main = len(columns)
    columns.append((say("table.balance"), [row.balance for row in rows]))
    has_today = plan.inflation and len(columns) < 4 and not plan.gains_tax
    if has_today:
        columns.append((say("table.today"), [projection.in_todays_money(row.balance, row.years) for row in rows]))
    if plan.gains_tax and ends[-1] == projection.row_count(frequency):
        labels.append(say("table.gains_tax"))
        last = {main - 1: projection.gains_tax, main: projection.future_value}
        columns = [(heading, [*values, last.get(index)]) for index, (heading, values) in enumerate(columns)]
    return [
        grid(solved.figures, labels, columns, main),
        say("table.partial", period=say(f"period.{frequency}")) if is_partial else "",
        say("table.costs_and_payouts") if plan.reinvest != 100 else "",
        say("table.today_note") if has_today else "",
        say("table.spread") if plan.deposit and plan.every.per_year % frequency.per_year else "",
    ]
