"""Two to four plans side by side."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bot.parse.sentence import Note
from bot.plans.buttons import View, to_data
from bot.plans.command import to_command
from bot.plans.draft import Draft, Kind
from bot.present.answer import script_facts, small_print
from bot.present.figures import Style, figures_for
from bot.present.grid import Column, grid
from bot.present.keyboards import plan_button, share_button, switch_rows, usable
from bot.present.pieces import pieces, shared_names, varied_names
from bot.present.reply import Outcome, Reply, paragraphs
from bot.present.restate import assumptions, caveats
from bot.present.solved import Solved, solve_draft
from bot.present.table import milestone_years
from bot.wording import say
from fvcore import NoSolutionError


class Contender(NamedTuple):
    letter: str
    label: str  # what sets it apart
    draft: Draft
    solved: Solved | None


class Comparison(NamedTuple):
    title: str
    shared: str
    contenders: list[Contender]

    @property
    def solved(self) -> list[tuple[Contender, Solved]]:
        return [(contender, contender.solved) for contender in self.contenders if contender.solved]


def compare(draft: Draft, style: Style) -> Comparison:
    """Raises `NoSolutionError` only if no plan has a solution."""
    varied = varied_names(draft)
    contenders, failure = [], None
    for letter, plan in zip("ABCD", draft.plans(), strict=False):
        try:
            solved = solve_draft(plan, style)
        except NoSolutionError as error:
            solved, failure = None, failure or error
        label = pieces(plan, figures_for(style, plan.currency), varied) or say("piece.as_is")
        contenders.append(Contender(letter, label, plan, solved))
    if failure and not any(contender.solved for contender in contenders):
        raise failure
    if len(periods := {each.solved.plan.every for each in contenders if each.solved}) == 1 and draft.deposit:
        draft = draft._replace(every=periods.pop())
    return Comparison(
        say("headline.compare", what=say(f"value.{draft.kind}")),
        pieces(draft, figures_for(style, draft.currency), shared_names(draft)),
        contenders,
    )


def comparison_reply(draft: Draft, style: Style, notes: Sequence[Note] = ()) -> Reply:
    comparison = compare(draft, style)
    solved = [plan for _, plan in comparison.solved]
    opening = [f"<b>{comparison.title}</b>", comparison.shared and say("compare.shared", pieces=comparison.shared)]
    remarks = dict.fromkeys(line for plan in solved for line in (assumptions(plan), *caveats(plan)))
    html = paragraphs(
        opening,
        *(_lines(contender, comparison) for contender in comparison.contenders),
        small_print([*remarks, "" if to_data(draft, View.ANSWER) else say("compare.too_detailed")], notes),
        _balances(comparison),
        f"<i>{say('formula.disclaimer')}</i>",
    )
    command = to_command(draft)
    rows = [
        *switch_rows(draft),
        [
            plan_button(say("button.open", letter=each.letter), each.draft, View.EXAMPLE)
            for each in comparison.contenders
        ],
        [plan_button(say("button.chart"), draft, View.CHART), share_button(command)],
    ]
    values = [f"{each.solved.value:f}" if each.solved else None for each in comparison.contenders]
    gist = "\n".join([opening[0], *map(result_line, comparison.contenders)])
    return Reply(
        html,
        Outcome.ANSWER,
        usable(rows),
        draft,
        gist,
        script_facts(solved[0], command) | {"values": values},
    )


def result_line(contender: Contender) -> str:
    value = contender.solved.shown if contender.solved else say("more.impossible")
    return say("compare.plan", letter=contender.letter, label=contender.label, value=value)


def _lines(contender: Contender, comparison: Comparison) -> Iterator[str]:
    yield result_line(contender)
    if not (solved := contender.solved):
        return
    first, baseline = comparison.solved[0]
    is_alike = solved.figures is baseline.figures and (
        solved.draft.kind is not Kind.GOAL or solved.plan.every is baseline.plan.every
    )
    if solved is not baseline and is_alike:
        gap = solved.signed_gap_from(baseline)
        if solved.is_money and baseline.value > 0:
            share = solved.gap_from(baseline) / baseline.value * 100
            gap += f" ({'+' * (share > 0)}{solved.figures.percent(share, 1)})"
        yield say("compare.gap", gap=gap, letter=first.letter)
    projection, money = solved.projection, solved.figures.money
    if solved.draft.kind is not Kind.APY:
        yield say("compare.totals", paid=money(projection.paid_in), interest=money(projection.interest))
    if solved.plan.inflation:
        yield say("compare.today", value=money(projection.real_value))
    if projection.runs_out and not solved.is_time:
        yield say("summary.runs_out", time=solved.duration, last=money(projection.runs_out.last_withdrawal))


def _balances(comparison: Comparison) -> list[str]:
    lengths = [solved.projection.row_count() for _, solved in comparison.solved]
    if max(lengths) < 2:
        return []
    years = sorted({*milestone_years(max(lengths)), *filter(None, lengths)})
    columns: list[Column] = [
        (
            contender.letter,
            [
                row.balance if year <= length else None
                for year, row in zip(years, solved.projection.schedule(ends=years), strict=True)
            ],
        )
        for (contender, solved), length in zip(comparison.solved, lengths, strict=True)
    ]
    return [
        say("compare.balances"),
        grid(comparison.solved[0][1].figures, [say("table.yearly"), *map(str, years)], columns),
    ]
