"""Draws one plan as stacked bands, or a comparison as one line for each plan."""

from typing import Any

from matplotlib.patheffects import withStroke

from bot.files.chart_canvas import BLUE, GREEN, INK, ORANGE, SKY, TEXT_SIZE, VERMILION, Canvas
from bot.files.chart_data import Course, course_of, subtitle_of
from bot.plans.draft import Draft
from bot.plans.resolve import target_of
from bot.present.comparison import Comparison, compare, result_line
from bot.present.figures import Style
from bot.present.findings import finding
from bot.present.reply import plain_text
from bot.present.solved import Solved, solve_draft
from bot.wording import say

_LINES: tuple[tuple[str, Any], ...] = (
    (BLUE, "solid"),
    (ORANGE, (0, (4, 1.5))),
    (GREEN, (0, (1, 1.2))),
    (INK, (0, (5, 1.2, 1, 1.2))),
)


def draw(draft: Draft, style: Style) -> bytes:
    return (_comparison(compare(draft, style)) if draft.variants else _plan(solve_draft(draft, style))).png()


def _plan(solved: Solved) -> Canvas:
    canvas = Canvas(finding(solved).headline, subtitle_of(solved), solved.figures)
    course, axes = course_of(solved), canvas.axes
    highest = _stack(canvas, solved, course)
    if solved.plan.inflation:
        halo = [withStroke(linewidth=4.5, foreground="white")]
        axes.plot(
            course.times,
            course.todays_money,
            color=INK,
            linestyle=(0, (1, 1.3)),
            linewidth=2.4,
            label=say("chart.today"),
            path_effects=halo,
        )
        highest = max(highest, *course.todays_money)
    if goal := target_of(solved.draft):
        label = say(
            "chart.goal",
            amount=solved.figures.amount(goal)
            if goal < 10**10
            else solved.figures.with_currency(solved.figures.abbreviated(goal)),
        )
        axes.axhline(float(goal), color=INK, linestyle=(0, (5, 3)), linewidth=1.3, label=label)
        highest = max(highest, float(goal))
    canvas.legend()
    canvas.frame(course.times[-1], highest)
    _label_end(canvas, solved, course)
    return canvas


def _stack(canvas: Canvas, solved: Solved, course: Course) -> float:
    """Fill the bands that are not empty, and return the height they reach."""
    plan = solved.plan
    own = list(map(min, course.paid_in, course.balance))
    start = [min(float(plan.start), amount) for amount in own]
    has_costs = plan.fee or plan.tax or plan.reinvest != 100
    bands: list[tuple[str, list[float], list[float], dict[str, Any]]] = [
        ("start_left" if plan.deposit < 0 else "start", [0.0] * len(own), start, {"facecolor": BLUE}),
        ("deposits", start, own, {"facecolor": SKY}),
        ("net_interest" if has_costs else "interest", own, course.balance, {"facecolor": ORANGE}),
        ("lost", own, course.paid_in, {"facecolor": "white", "edgecolor": VERMILION, "hatch": "///"}),
    ]
    highest = max(*course.balance, *course.paid_in)
    for name, low, high, look in bands:
        if any(top - bottom > highest * 1e-13 for bottom, top in zip(low, high, strict=True)):
            canvas.axes.fill_between(course.times, low, high, linewidth=0, label=say(f"chart.{name}"), **look)
    canvas.axes.plot(
        course.times, course.balance, color=INK, linewidth=1.4, label=None if highest else say("chart.balance")
    )
    return highest


def _label_end(canvas: Canvas, solved: Solved, course: Course) -> None:
    projection, end = solved.projection, (course.times[-1], course.balance[-1])
    text = solved.figures.money(projection.future_value)
    if projection.runs_out:
        text = say("chart.runs_out", time=solved.duration)
    elif projection.gains_tax:
        text = say("chart.after_tax", amount=text)
        before_tax, end = end, (end[0], float(projection.future_value))
        canvas.axes.plot(*zip(before_tax, end, strict=True), color=INK, linewidth=1.4, clip_on=False)
    canvas.axes.plot(
        *end,
        marker="X" if projection.runs_out else "o",
        markersize=11 if projection.runs_out else 8,
        color=INK,
        clip_on=False,
    )
    box = {"boxstyle": "round,pad=0.2", "facecolor": "white", "edgecolor": "none", "alpha": 0.9}
    size = TEXT_SIZE + (1.5 if len(text) < 28 else -1)
    place: dict[str, Any] = {"xytext": (0, 11), "textcoords": "offset points"}
    if end[1] < max(course.balance) / 2:  # a falling curve would be hidden behind its own label
        leader = {"arrowstyle": "-", "relpos": (1, 0), "color": INK, "linewidth": 0.8, "shrinkA": 0, "patchA": None}
        place = {"xytext": (1, 0.93), "textcoords": "axes fraction", "arrowprops": leader}
    canvas.axes.annotate(
        canvas.printable(text),
        (end[0], course.balance[-1]),
        ha="right",
        size=size,
        weight="bold",
        color=INK,
        bbox=box,
        **place,
    )


def _comparison(comparison: Comparison) -> Canvas:
    canvas = Canvas(comparison.title, [comparison.shared], comparison.solved[0][1].figures)
    ends = []
    highest = 0.0
    for (contender, solved), (colour, dashes) in zip(comparison.solved, _LINES, strict=False):
        course = course_of(solved)
        label = plain_text(
            result_line(
                contender if len(contender.label) < 50 else contender._replace(label=contender.label[:48] + "…")
            )
        )
        canvas.axes.plot(course.times, course.balance, color=colour, linestyle=dashes, linewidth=2.8, label=label)
        canvas.axes.plot(course.times[-1], course.balance[-1], "o", color=colour, clip_on=False)
        ends.append((course.balance[-1], course.times[-1], contender.letter))
        highest = max(highest, *course.balance)
    years = max(time for _, time, _ in ends) or 1
    canvas.legend(one_a_line=True)
    canvas.frame(years, highest, right_margin=0.45)
    placed: list[tuple[float, float]] = []
    for balance, time, letter in sorted(ends):  # letters that would collide are nudged upwards
        height = max([balance, *(other + highest * 0.075 for when, other in placed if abs(when - time) < years * 0.06)])
        canvas.axes.annotate(
            letter,
            (time, height),
            (7, 0),
            textcoords="offset points",
            va="center",
            size=14,
            weight="bold",
            annotation_clip=False,
            bbox={"boxstyle": "round,pad=0.1", "facecolor": "white", "edgecolor": "none"},
        )
        placed.append((time, height))
    return canvas
