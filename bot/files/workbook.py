"""Writes a plan's formulas, with their stored values, as an .xlsx file."""

import io
from decimal import Decimal
from typing import Any

from xlsxwriter import Workbook

from bot.files.cells import Cell
from bot.files.sheet_layout import Layout, Look, Section, Table
from bot.files.sheet_model import build_layout
from bot.plans.command import to_command
from bot.present.solved import Solved
from bot.wording import say
from fvcore import round_half_up

_EXACT_BELOW = 10**11  # spreadsheets keep 15 digits, and lose a few of them on the way


def write_workbook(solved: Solved) -> bytes:
    layout = build_layout(solved)
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book, solved)
        plan_sheet = writer.plan_sheet(layout)
        for table in layout.tables:
            writer.table_sheet(table)
        plan_sheet.insert_chart("E2", writer.chart(layout.tables[0]))
    return content.getvalue()


class _Writer:
    """Text only ever goes through `write_string`, so none of it can become a formula."""

    def __init__(self, book: Any, solved: Solved) -> None:
        self._book = book
        self._solved = solved
        figures = solved.figures
        digits = "#,##0" + ("." + "0" * figures.places if figures.places else "")
        prefix, suffix = (f'"{text}"' if text else "" for text in (figures.prefix, figures.suffix))
        money = f"{prefix}{digits}{suffix}"
        if figures.is_indian:
            crores, lakhs = (money.replace("#,##0", groups) for groups in (r"##\,##\,##\,##0", r"##\,##\,##0"))
            money = f"[>=10000000]{crores};[>=100000]{lakhs};{money}"
        self._patterns = {Look.MONEY: money, Look.PERCENT: "0.00##%", Look.NUMBER: "General"}
        self._looks = {look: book.add_format({"num_format": pattern}) for look, pattern in self._patterns.items()}
        largest = max(solved.projection.paid_in, abs(solved.projection.interest), solved.projection.totals.balance)
        self._money_width = max(14, len(figures.money(largest)) + 3)

    def plan_sheet(self, layout: Layout) -> Any:
        book, solved = self._book, self._solved
        sheet = book.add_worksheet(say("sheet.plan_title"))
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, 42)
        sheet.set_column(1, 1, self._money_width + 3)
        sheet.set_column(2, 2, 9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 1)
        heading = book.add_format({"bold": True, "bottom": 1})
        remark = book.add_format({"italic": True, "font_color": "#555555", "text_wrap": True, "valign": "top"})
        title = say(
            "sheet.title",
            what=say(f"value.{solved.draft.kind}"),
            compounding=say(f"compounding.{solved.plan.compounding}"),
        )
        sheet.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 14}))
        row = 1
        for section in (Section.RESULTS, Section.INPUTS, Section.WORKINGS):
            row += 1
            sheet.write_string(row, 0, say(f"sheet.{section.name.lower()}"), heading)
            sheet.write_blank(row, 1, None, heading)
            for index, entry in enumerate(entry for entry in layout.entries if entry.section is section):
                row += 1
                style: dict[str, object] = {
                    "num_format": self._patterns[entry.look],
                    "bold": section is Section.RESULTS and not index,
                }
                if section is Section.INPUTS:
                    style |= {"bg_color": "#FFF4CC", "font_color": "#0033AA", "border": 1, "border_color": "#D9CFA6"}
                sheet.write_string(row, 0, say(f"sheet.{entry.key}"))
                _write(sheet, row, 1, entry.content, book.add_format(style), is_formula=entry.is_formula)
                book.define_name(entry.name, f"='{sheet.name}'!$B${row + 1}")
                if section is not Section.INPUTS and not entry.is_formula:
                    sheet.write_string(row, 2, say("sheet.fixed"), remark)
            row += 1
        for text in self._remarks(layout):
            row += 1
            sheet.merge_range(row, 0, row, 2, "", remark)
            sheet.write_string(row, 0, text, remark)
            sheet.set_row(row, 15 * (len(text) // 70 + 1))
        return sheet

    def _remarks(self, layout: Layout) -> list[str]:
        projection = self._solved.projection
        has_fixed = any(entry.section is not Section.INPUTS and not entry.is_formula for entry in layout.entries)
        is_huge = max(projection.from_start, projection.totals.balance, projection.paid_in) > _EXACT_BELOW
        remarks = [say("sheet.fixed_remark")] * has_fixed + [say("sheet.precision_remark")] * is_huge
        return [*remarks, say("sheet.made_from", command=to_command(self._solved.draft)), say("formula.disclaimer")]

    def table_sheet(self, table: Table) -> None:
        sheet = self._book.add_worksheet(table.title)
        heading = self._book.add_format(
            {"bold": True, "bg_color": "#E8EEF4", "align": "right", "text_wrap": True, "bottom": 1}
        )
        sheet.freeze_panes(1, 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        sheet.set_row(0, 32)
        for column, (key, look) in enumerate(table.columns.items()):
            sheet.set_column(column, column, 7 if key == "year" else self._money_width)
            sheet.write_string(0, column, say(f"sheet.{key}"), heading)
            for row, cells in enumerate(table.rows, 1):
                _write(sheet, row, column, cells[key], self._looks[look], is_formula=True)

    def chart(self, schedule: Table) -> Any:
        last_row = max(1, self._solved.projection.row_count())
        chart = self._book.add_chart({"type": "column"})
        for key, colour in (("net_paid", "#0072B2"), ("balance", "#E69F00")):
            column = list(schedule.columns).index(key)
            chart.add_series(
                {
                    "name": say(f"sheet.{key}"),
                    "categories": [schedule.title, 1, 0, last_row, 0],
                    "values": [schedule.title, 1, column, last_row, column],
                    "fill": {"color": colour},
                    "gap": 60,
                }
            )
        chart.set_title({"name": say("sheet.chart_title"), "name_font": {"size": 12}})
        chart.set_x_axis({"name": say("sheet.year")})
        chart.set_y_axis({"num_format": "#,##0", "major_gridlines": {"visible": True, "line": {"color": "#DDDDDD"}}})
        chart.set_legend({"position": "bottom"})
        chart.set_size({"width": 620, "height": 380})
        return chart


def _write(sheet: Any, row: int, column: int, content: Cell, style: Any, *, is_formula: bool) -> None:
    value = _stored(content.value)
    if is_formula:
        sheet.write_formula(row, column, "=" + content.text, style, value)
    else:
        sheet.write_number(row, column, value, style)


def _stored(value: Decimal) -> float | str:
    return float(round_half_up(value, 20)) if value.is_finite() and value.adjusted() < 300 else ""
