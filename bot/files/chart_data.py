"""What a chart shows, as plain numbers and words."""

from decimal import Decimal
from typing import NamedTuple

from bot.plans.draft import OPTIONS
from bot.present.pieces import pieces
from bot.present.restate import plan_lines
from bot.present.solved import Solved
from fvcore import Frequency


class Course(NamedTuple):
    """A plan over time. `times` is in years."""

    times: list[float]
    balance: list[float]
    paid_in: list[float]  # the start and deposits, less withdrawals, and never below zero
    todays_money: list[float]


def course_of(solved: Solved) -> Course:
    plan, projection = solved.plan, solved.projection
    years = projection.totals.years
    frequency = Frequency.YEARLY if years > 25 else Frequency.MONTHLY if years > Decimal("0.5") else Frequency.DAILY
    start = float(plan.start)
    course = Course([0.0], [start], [start], [start])
    paid_in = start
    for row in projection.schedule(frequency):
        paid_in += float(row.deposits)
        course.times.append(float(row.years))
        course.balance.append(max(float(row.balance), 0))
        course.paid_in.append(max(paid_in, 0))
        course.todays_money.append(float(projection.in_todays_money(row.balance, row.years)))
    return course


def subtitle_of(solved: Solved) -> list[str]:
    options = pieces(solved.draft, solved.figures, OPTIONS)
    return [*plan_lines(solved)[:2], options[:1].upper() + options[1:]]
