"""Exports, recalculated from scratch by LibreOffice."""

import io
import subprocess
from decimal import Decimal

import openpyxl
import pytest

from bot.conversation.pipeline import respond
from bot.files.render import render
from bot.plans.buttons import View
from bot.present.figures import Style
from bot.present.sheet_function import sheet_function
from bot.present.solved import solve_draft

OPTIONS = "stepup=3% fee=0.5% tax=15% gainstax=10% reinvest=90% inflation=2%"
QUESTIONS = [
    "/fv 10000 100 6% monthly 10y due",
    "/fv €10000 100 0% 30mo",
    "/fv ₹500000 5000/mo 7% quarterly 25y6m",
    "/fv 1000 20/wk -3% continuous 90d",
    "/fv 1000 4.5% apy daily 200y",
    f"/fv 10000 100 6% 12y3m {OPTIONS}",
    f"/fv 10000 100 6% simple 12y due {OPTIONS}",
    "/fv 10000 100 6% simple 10y",
    "/fv 10000 100 6% 10y reinvest=0%",
    "/fv 100k withdraw=1500/mo 5% 20y fee=1% stepup=2% inflation=2%",
    "/fv 100k withdraw=9000/yr 3% 20y due",
    "/fv 100k withdraw=1500/mo 5% simple 20y",
    "/pv 50000 5% yearly 10y",
    f"/pv 500k 100/mo 6% 20y6m {OPTIONS}",
    "/pv withdraw=3000/mo 5% 25y",
    "/goal 1m from 15k 7% 37y",
    f"/goal 1m from 15k 7% simple 30y {OPTIONS}",
    "/goal from 400k withdraw 6% 20y due",
    "/time 100k from 20k 800/mo 7%",
    "/time from 100k withdraw=900/mo 5% tax=20%",
    f"/time 100k 800/mo 7% {OPTIONS}",
    "/rate 10k to 26.5k 7y",
    "/rate 10k 100/mo to 50k quarterly 10y",
    "/rate 10k 100/mo to 50k 10y fee=1% tax=20%",
    "/rate 10k 100/mo to 50k 10y stepup=5%",
    "/apy 5% daily",
    "/apy apy=5% continuous",
    "/double 8%",
]
# (question exported, input to change, its new value, the question that it then answers)
CHANGES = [
    ("/fv 10000 100 6% 10y", "Yearly_rate", 0.08, "/fv 10000 100 8% 10y"),
    ("/fv 10000 100 6% 10y", "Yearly_rate", 0, "/fv 10000 100 0% 10y"),
    ("/fv 10000 100 6% 10y", "Term_years", 31.5, "/fv 10000 100 6% 31.5y"),
    ("/fv 10000 100 6% 10y", "Payment", -150, "/fv 10000 withdraw=150 6% 10y"),
    (f"/goal 1m 7% 30y {OPTIONS}", "Goal", 500000, f"/goal 500k 7% 30y {OPTIONS}"),
    ("/time 100k 800/mo 7%", "Payment", 200, "/time 100k 200/mo 7%"),
    ("/rate 10k 100/mo to 50k 10y", "Goal", 40000, "/rate 10k 100/mo to 40k 10y"),
]


def solved(question):
    return solve_draft(respond(question).draft, Style())


def export(question, **how):
    return openpyxl.load_workbook(io.BytesIO(render(respond(question).draft, Style(), View.WORKBOOK)), **how)


def named(book, name):
    sheet, address = next(book.defined_names[name].destinations)
    return book[sheet][address]


@pytest.fixture(scope="module")
def recalculated(program, tmp_path_factory):
    """Saving through openpyxl drops every stored value, so LibreOffice has nothing to copy."""
    soffice, folder = program("soffice", "libreoffice-calc"), tmp_path_factory.mktemp("books")
    books = {question: export(question) for question in QUESTIONS}
    for question, book in books.items():
        book["Plan"]["Z1"] = sheet_function(solved(question))
    for question, name, value, changed in CHANGES:
        books[changed] = export(question)
        named(books[changed], name).value = value
    for number, book in enumerate(books.values()):
        book.save(folder / f"{number}.xlsx")
    command = [soffice, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    subprocess.run(
        [*command, "--outdir", folder / "out", *folder.glob("*.xlsx")], check=True, capture_output=True, timeout=240
    )
    return {
        question: openpyxl.load_workbook(folder / f"out/{number}.xlsx", data_only=True)
        for number, question in enumerate(books)
    }


def check_against_the_core(book, question):
    answer = solved(question)
    projection = answer.projection
    is_rate = not answer.is_money and not answer.is_time
    assert book["Plan"]["B4"].value * (100 if is_rate else 1) == pytest.approx(
        float(answer.solution.value), abs=1e-4 if answer.is_money else 1e-6
    ), question
    figures = {
        "Future_value": projection.future_value,
        "Paid_in": projection.paid_in,
        "Total_interest": projection.interest,
    }
    figures |= {
        "Total_fees": projection.totals.fees,
        "Total_tax": projection.totals.tax,
        "Real_value": projection.real_value,
    }
    for name in figures.keys() & book.defined_names.keys():
        assert named(book, name).value == pytest.approx(float(figures[name]), abs=1e-3), (question, name)
    headings, *rows = (row for row in book["Schedule"].iter_rows(values_only=True) if row[0])
    for heading, field in {"Deposits": "deposits", "Interest": "interest", "Balance": "balance"}.items():
        expected = [float(getattr(row, field)) for row in projection.schedule()]
        assert [row[headings.index(heading)] for row in rows] == pytest.approx(expected, abs=1e-3), (question, heading)


def test_a_real_spreadsheet_agrees_with_the_core(recalculated):
    functions = 0
    for question, book in recalculated.items():
        check_against_the_core(book, question)
        if (value := book["Plan"]["Z1"].value) is not None:
            assert value == pytest.approx(book["Plan"]["B4"].value, rel=1e-8), question
            functions += 1
    assert functions >= 12


@pytest.mark.parametrize("question", QUESTIONS)
def test_stored_values_agree_with_the_core(question):
    check_against_the_core(export(question, data_only=True), question)


@pytest.mark.parametrize(("option", "is_fixed"), [("", False), ("stepup=5%", True)])
def test_what_is_not_a_formula_is_labelled_fixed(option, is_fixed):
    sheet = export(f"/time 100k 800/mo 7% {option}")["Plan"]
    assert (sheet["B4"].data_type != "f", sheet["C4"].value == "fixed") == (is_fixed, is_fixed)


def test_the_workbook_is_laid_out_for_reading():
    book = export("/fv €10000 100 6% 10y")
    assert book["Schedule"].freeze_panes == "B2"
    assert "€" in named(book, "Future_value").number_format
    assert len(book["Plan"]._charts) == 1


@pytest.mark.parametrize(
    ("locale", "line"), [("en", "1,0.0833,100.00,50.00,10150.00"), ("de", "1;0,0833;100,00;50,00;10150,00")]
)
def test_csv_follows_the_number_format(locale, line):
    content = render(respond("/fv 10000 100 6% 10y").draft, Style(locale), View.CSV)
    assert content.startswith(b"\xef\xbb\xbf")
    assert content.decode().split("\r\n")[1] == line


def test_the_largest_schedule_has_every_period():
    lines = render(respond("/fv 1/day 0% 200y inflation=1%").draft, Style(), View.CSV).decode().splitlines()
    assert len(lines) == 73001
    assert lines[365].endswith(f",365.00,{Decimal(365) / Decimal('1.01'):.2f}")
