"""The answer to one plan: result first, then the plan, the totals, the table and the formula."""

from collections.abc import Iterable, Sequence
from html import escape

from bot.parse.sentence import Note
from bot.plans.buttons import Page, View, data_writer
from bot.plans.command import to_command
from bot.plans.draft import Kind
from bot.present.findings import finding
from bot.present.formula import formula_lines
from bot.present.keyboards import share_button, switch_rows, usable
from bot.present.reply import Button, Outcome, Reply, paragraphs
from bot.present.restate import assumptions, caveats, plan_lines
from bot.present.sheet_function import sheet_function
from bot.present.solved import Solved
from bot.present.table import has_hidden_years, overview_table
from bot.present.totals import option_lines, totals_lines
from bot.wording import say
from fvcore import round_half_up


def answer(solved: Solved, notes: Sequence[Note] = (), changes: Sequence[str] = ()) -> Reply:
    draft = solved.draft
    headline, remarks = finding(solved)
    opening = [f"<b>{headline}</b>", *plan_lines(solved)]
    command = to_command(draft)
    has_course = bool(solved.plan.periods)
    totals = totals_lines(solved) if has_course and draft.kind not in (Kind.APY, Kind.DOUBLE) else ()
    html = paragraphs(
        opening,
        changes,
        [*remarks, *totals, *(option_lines(solved) if has_course else ())],
        small_print([assumptions(solved), *caveats(solved)], notes),
        overview_table(solved),
        _explanation(solved, command) if has_course else "",
    )
    rows = switch_rows(draft)
    data_for = data_writer(draft)
    if has_hidden_years(solved):
        rows.append([Button(say("button.all_years"), data_for(Page(False, 0)))])
    if has_course:
        chart, export, more = (
            Button(say(f"button.{view}"), data_for(view)) for view in (View.CHART, View.WORKBOOK, View.MORE)
        )
        rows.append([chart, export, share_button(command), more])
    gist = "\n".join([*opening, *changes[-1:]])
    return Reply(html, Outcome.ANSWER, usable(rows), draft, gist, script_facts(solved, command))


def small_print(lines: Iterable[str], notes: Sequence[Note]) -> str:
    read_as = (note_text("note", note) for note in notes[:8])
    text = " ".join(filter(None, (*lines, *read_as)))
    return f"<i>{text}</i>" if text else ""


def note_text(section: str, note: Note) -> str:
    return say(f"{section}.{note.key}", **{name: quoted(fact) for name, fact in note.facts.items()})


def quoted(typed: str) -> str:
    """A user's words, safe to put in a reply."""
    return escape(typed if len(typed) <= 60 else typed[:59] + "…", quote=False)


def script_facts(solved: Solved, command: str) -> dict[str, object]:
    projection, places = solved.projection, solved.figures.places
    return {
        "value": f"{solved.value:f}",
        "solved_for": solved.draft.kind.value,
        "currency": solved.figures.currency,
        "future_value": f"{round_half_up(projection.future_value, places):f}",
        "paid_in": f"{round_half_up(projection.paid_in, places):f}",
        "interest": f"{round_half_up(projection.interest, places):f}",
        "todays_money": f"{round_half_up(projection.real_value, places):f}" if solved.plan.inflation else None,
        "command": command,
    }


def _explanation(solved: Solved, command: str) -> str:
    lines = [say("formula.title"), *formula_lines(solved), ""]
    if function := sheet_function(solved):
        lines.append(say("formula.sheet", formula=function))
    lines += [say("formula.command", command=command), say("formula.disclaimer")]
    return "<blockquote expandable>" + "\n".join(lines) + "</blockquote>"
