"""The words that go with a chart, a workbook or a CSV file."""

from bot.plans.buttons import View
from bot.plans.command import to_command
from bot.plans.draft import Draft
from bot.present.answer import answer, script_facts
from bot.present.comparison import compare, result_line
from bot.present.figures import Style
from bot.present.findings import finding
from bot.present.keyboards import plan_button, usable
from bot.present.reply import Outcome, Reply, paragraphs, plain_text
from bot.present.restate import assumptions, plan_lines
from bot.present.solved import solve_draft
from bot.present.totals import option_lines, totals_line
from bot.wording import say

_MAX_CAPTION = 1024


def file_reply(draft: Draft, style: Style, view: View) -> Reply:
    button = plan_button(say("button.figures"), draft, View.EXAMPLE)
    if draft.variants:
        if view is not View.CHART:
            return Reply(say("file.one_plan"), Outcome.ERROR)
        comparison = compare(draft, style)
        lines = [f"<b>{comparison.title}</b>", comparison.shared, *map(result_line, comparison.contenders)]
        facts = {}
    else:
        solved = solve_draft(draft, style)
        if not solved.plan.periods:
            return answer(solved)  # nothing happens in no time, so there is nothing to draw
        headline, remarks = finding(solved)
        lines, facts = [f"<b>{headline}</b>", *plan_lines(solved)], script_facts(solved, to_command(draft))
        if view is View.CHART:
            lines += [totals_line(solved), *remarks, *option_lines(solved), assumptions(solved)]
        elif view is View.WORKBOOK:
            lines.append(say("file.workbook"))
            button = plan_button(say("button.csv"), draft, View.CSV)
        else:
            lines.append(say("file.csv", period=solved.period))
    while len(plain_text(paragraphs(lines))) > _MAX_CAPTION:
        lines.pop()
    return Reply(paragraphs(lines), Outcome.ANSWER, usable([[button]]), draft, facts=facts, file=view)
