"""The views behind "More…", and the pages of the table."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from math import ceil

from bot.plans.buttons import Page, View
from bot.plans.command import to_command
from bot.plans.draft import Kind
from bot.plans.resolve import to_query
from bot.present.findings import finding
from bot.present.keyboards import MAX_SHARED, back_button, plan_button, usable
from bot.present.reply import Button, Outcome, Reply, paragraphs
from bot.present.restate import plan_lines
from bot.present.solved import Solved
from bot.present.table import fine_frequency, page_count, page_table
from bot.wording import say
from fvcore import Frequency, LimitError, NoSolutionError, Obstacle, Term, Timing, milestones, solve

_DELAY_YEARS = 5
_PERIODIC = [frequency for frequency in Frequency if frequency.per_year]


def closer_look(solved: Solved, action: View | Page) -> Reply:
    draft = solved.draft
    if isinstance(action, Page):
        pages = page_count(solved, action.monthly)
        page = action._replace(number=min(action.number, pages - 1))
        body, rows = page_table(solved, page), [_pager(solved, page, pages), [back_button(draft)]]
    elif action in _views_for(solved):
        body, rows = list(_VIEWS[action](solved)), [[back_button(draft, View.MORE)]]
    else:
        body, rows = [say("more.menu", command=to_command(draft))], _menu(solved)
    opening = [f"<b>{finding(solved).headline}</b>", *plan_lines(solved)]
    return Reply(paragraphs(opening, body), Outcome.ANSWER, usable(rows), draft, gist="\n".join(body))


def _pager(solved: Solved, page: Page, pages: int) -> list[Button]:
    steps = (("⏮", 0, page.number > 1), (say("button.previous"), page.number - 1, page.number > 0))
    ahead = ((say("button.next"), page.number + 1, page.number < pages - 1), ("⏭", pages - 1, page.number < pages - 2))
    return [
        plan_button(label, solved.draft, page._replace(number=number))
        for label, number, is_shown in (*steps, *ahead)
        if is_shown
    ]


def _views_for(solved: Solved) -> list[View]:
    draft, plan = solved.draft, solved.plan
    applies = {
        View.FREQUENCIES: True,
        View.TIMINGS: bool(plan.deposit),
        View.RATES: draft.kind is not Kind.RATE,
        View.DELAY: bool(draft.term) and plan.deposit >= 0 and (plan.years - _DELAY_YEARS) * 365 >= 1,
        View.MILESTONES: draft.kind is not Kind.APY,
    }
    return [view for view in applies if applies[view]]


def _menu(solved: Solved) -> list[list[Button]]:
    draft, command = solved.draft, to_command(solved.draft)
    buttons = [plan_button(say(f"button.{view}"), draft, view) for view in _views_for(solved)]
    if (fine := fine_frequency(solved)) is not Frequency.YEARLY:
        buttons.append(plan_button(say("button.periodic", frequency=say(f"frequency.{fine}")), draft, Page(True, 0)))
    buttons.append(plan_button(say("button.csv"), draft, View.CSV))
    buttons.append(Button(say("button.copy"), copy=command if len(command) <= MAX_SHARED else None))
    return [*(buttons[index : index + 2] for index in range(0, len(buttons), 2)), [back_button(draft)]]


def _varied(solved: Solved, **changes: object) -> Solved | str:
    """The same question with some conditions changed, or why it has no answer.

    The changes skip validation, since a twelfth of a deposit may have no end to its decimals.
    """
    try:
        return solved._replace(solution=solve(to_query(solved.draft).model_copy(update=changes)))
    except NoSolutionError as error:
        return say("more.never_runs_out" if error.obstacle is Obstacle.NEVER_RUNS_OUT else "more.impossible")
    except LimitError:
        return say("more.impossible")


def _line(label: str, other: Solved | str, solved: Solved, *, has_gap: bool = True) -> str:
    if isinstance(other, str):
        return say("more.line", label=label, value=other)
    if has_gap and other.gap_from(solved):
        return say("more.line_gap", label=label, value=other.shown, gap=other.signed_gap_from(solved))
    return say("more.line", label=label, value=f"<b>{other.shown}</b>" if other.value == solved.value else other.shown)


def _frequencies(solved: Solved) -> Iterator[str]:
    draft, plan, figures = solved.draft, solved.plan, solved.figures
    yield say("more.frequencies", what=say(f"value.{draft.kind}"))
    if plan.deposit and plan.every is not plan.compounding:
        yield say("more.one_frequency")

    def lines(frequencies: Sequence[Frequency], deposit: Callable[[Frequency], Decimal] | None) -> Iterator[str]:
        for frequency in frequencies:
            changes = {"deposit": deposit(frequency)} if deposit else {}
            other = _varied(solved, compounding=frequency, every=None, **changes)
            yield _line(say(f"frequency.{frequency}"), other, solved)

    if draft.kind is Kind.GOAL:
        others = {frequency: _varied(solved, compounding=frequency, every=None) for frequency in _PERIODIC}
        for frequency, other in others.items():
            yield _line(say(f"frequency.{frequency}"), other, solved, has_gap=False)
        yield "\n" + say("more.yearly_total")
        for frequency, other in others.items():
            if isinstance(other, Solved):
                total = figures.money(other.solution.value * frequency.per_year)
                yield say("more.line", label=say(f"frequency.{frequency}"), value=total)
    elif plan.deposit:
        yearly = plan.deposit * plan.every.per_year
        yield say("more.same_yearly", amount=figures.amount(abs(yearly)))
        yield from lines(_PERIODIC, lambda frequency: yearly / frequency.per_year)
        yield "\n" + say("more.same_each", amount=figures.amount(abs(plan.deposit)))
        yield from lines(_PERIODIC, None)
    else:
        yield from lines([*_PERIODIC, Frequency.CONTINUOUS] if plan.effective else list(Frequency), None)


def _timings(solved: Solved) -> Iterator[str]:
    yield say("more.timings", period=solved.period)
    for timing in Timing:
        yield _line(say(f"more.timing_{timing}"), _varied(solved, timing=timing), solved)
    yield say("more.timings_why", period=solved.period)


def _rates(solved: Solved) -> Iterator[str]:
    yield say("more.rates")
    for rate in (solved.plan.rate + step for step in range(-2, 3)):
        if -100 < rate <= 1000:
            yield _line(solved.figures.percent(rate), _varied(solved, rate=rate), solved)


def _delay(solved: Solved) -> Iterator[str]:
    shorter = Term.model_construct(years=solved.plan.years - _DELAY_YEARS)
    yield say("more.delay")
    yield _line(say("more.delay_now"), solved, solved)
    yield _line(say("more.delay_later"), _varied(solved, term=shorter), solved)
    yield say("more.delay_why")


def _milestones(solved: Solved) -> Iterator[str]:
    found = milestones(solved.projection)
    runs_out = solved.projection.runs_out and ceil(solved.projection.totals.years)
    years = {
        "doubled": found.doubled,
        "overtakes": found.interest_overtakes_deposits,
        "halfway": found.halfway,
        "runs_out": runs_out,
    }
    yield say("more.milestones")
    if solved.plan.deposit < 0 and not any(years.values()):
        yield say("more.still_going")
    for year, name in sorted((year, name) for name, year in years.items() if year):
        yield say(f"more.{name}", year=year)
    if not found.doubled and solved.plan.deposit >= 0:
        yield say("more.not_doubled")
    if solved.plan.deposit > 0 and not found.interest_overtakes_deposits:
        yield say("more.not_overtaken")


_VIEWS: dict[View, Callable[[Solved], Iterator[str]]] = {
    View.FREQUENCIES: _frequencies,
    View.TIMINGS: _timings,
    View.RATES: _rates,
    View.DELAY: _delay,
    View.MILESTONES: _milestones,
}
