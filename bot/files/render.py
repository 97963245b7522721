"""A plan as the bytes of a file."""

from bot.plans.buttons import View
from bot.plans.draft import Draft
from bot.present.figures import Style
from bot.present.solved import solve_draft

FILE_NAMES = {View.CHART: "fvbot-chart.png", View.WORKBOOK: "fvbot-plan.xlsx", View.CSV: "fvbot-schedule.csv"}


def render(draft: Draft, style: Style, view: View) -> bytes:
    if view is View.CHART:
        from bot.files.chart import draw

        return draw(draft, style)
    if view is View.WORKBOOK:
        from bot.files.workbook import write_workbook

        return write_workbook(solve_draft(draft, style))
    from bot.files.schedule_csv import write_csv

    return write_csv(solve_draft(draft, style))
