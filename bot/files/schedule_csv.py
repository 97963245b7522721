"""The schedule, period by period, as CSV that Excel opens with a double click."""

import csv
import io
from decimal import Decimal

from bot.present.solved import Solved
from bot.wording import say
from fvcore import round_half_up


def write_csv(solved: Solved) -> bytes:
    plan, projection, figures = solved.plan, solved.projection, solved.figures
    optional = {"tax": plan.tax, "fees": plan.fee, "paid_out": plan.reinvest != 100}
    costs = [name for name in optional if optional[name]]

    def number(value: Decimal, places: int = figures.places) -> str:
        return f"{round_half_up(value, places):f}".replace(".", figures.decimal_mark)

    content = io.BytesIO()
    # The byte-order mark tells Excel that this is UTF-8.
    with io.TextIOWrapper(content, "utf-8-sig", newline="") as text:
        writer = csv.writer(text, delimiter=figures.list_separator)
        names = ["withdrawals" if plan.deposit < 0 else "deposits", "interest", *costs, "balance"]
        names += ["today"] * bool(plan.inflation)
        unit = f" ({figures.currency})" if figures.currency else ""
        writer.writerow([say("sheet.period"), say("sheet.elapsed"), *(say(f"sheet.{name}") + unit for name in names)])
        deflator = step = projection.in_todays_money(Decimal(1), Decimal(1) / plan.every.per_year)
        for period, row in enumerate(projection.schedule(plan.every), 1):
            amounts = [abs(row.deposits), row.interest, *(getattr(row, name) for name in costs), row.balance]
            if plan.inflation:
                # A running product spares a fractional power on each of up to 73,000 rows.
                is_last = row.years == projection.totals.years
                amounts.append(
                    projection.in_todays_money(row.balance, row.years) if is_last else row.balance * deflator
                )
                deflator *= step
            writer.writerow([period, number(row.years, 4), *map(number, amounts)])
        if plan.gains_tax:
            after = {"balance": number(projection.future_value), "today": number(projection.real_value)}
            writer.writerow([say("sheet.after_gains_tax"), "", *(after.get(name, "") for name in names)])
        text.flush()
        return content.getvalue()
