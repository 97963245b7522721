import math
import re
from decimal import Decimal

import numpy_financial as npf
import pytest

from bot.conversation.pipeline import respond
from bot.present.figures import Style, figures_for, known_locale


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("/pv 50000 5% yearly 10y", -npf.pv(0.05, 10, 0, 50000)),
        ("/pv withdraw=900/qtr 5% 10y due", -npf.pv(0.05 / 4, 40, 900, 0, 1)),
        ("/goal 1m from 15k 7% 37y", -npf.pmt(0.07 / 12, 444, -15000, 1e6)),
        ("/goal 0 from 400k 6% 20y", -npf.pmt(0.005, 240, -400000)),
        ("/time 100k from 20k 800/mo 7%", npf.nper(0.07 / 12, -800, -20000, 1e5) / 12),
        ("/rate 10k to 26.5k 7y", (2.65 ** (1 / 7) - 1) * 100),
        ("/apy 5% daily", ((1 + 0.05 / 365) ** 365 - 1) * 100),
        ("/apy apy=5% continuous", math.log(1.05) * 100),
        ("/double 8%", math.log(2) / math.log(1.08)),
        ("/double 8% tax=25%", math.log(2) / math.log(1.06)),
    ],
)
def test_each_command_gives_its_value(question, expected):
    value = respond(question).facts["value"]
    assert value == f"{expected:.{len(value.partition('.')[2])}f}"


@pytest.mark.parametrize(
    "question",
    [
        "/fv 1000 5% 10y",
        "/fv 1000 5% continuous 10y",
        "/fv 10000 100 6% 10y due",
        "/fv 10000 100 0% 10y due",
        "/fv 10000 100 -3% 30mo",
        "/fv 10000 200/mo 8% yearly 30y",
        "/fv 10000 20/wk 4% apy 90d",
        "/fv 10000 100 6% simple 10y due",
        "/fv 10000 6% simple 10y fee=1%",
        "/fv 10000 100 6% 10y6m due stepup=4% fee=1% tax=20% reinvest=80%",
        "/fv 0 100/yr 6% 10y stepup=6%",
        "/fv 0 100 0% 10y stepup=6%",
        "/fv 500k withdraw=900/mo 4% 10y",
        "/pv 90k 100/mo 5% 10y",
        "/pv withdraw=100/mo 5% 10y stepup=2%",
        "/goal 1m from 15k 7% 37y due gainstax=15%",
        "/goal from 400k withdraw 6% 20y",
        "/time 100k from 20k 800/mo 7% due",
        "/time 100k from 20k 800/mo 0%",
        "/time 100k 800/mo 7% stepup=5%",
        "/time from 100k withdraw=900/mo 5%",
        "/double 8%",
        "/rate 10k to 26.5k 7y",
        "/rate 10k 100/mo to 50k 10y",
        "/apy 5% daily",
        "/apy apy=5% quarterly",
    ],
)
def test_the_formula_with_numbers_in_it_gives_the_result_shown(question):
    working, result = (
        line[2:].translate({ord("×"): "*", ord("−"): "-", ord("^"): "**", ord(","): "", ord("%"): "e-2"})
        for line in respond(question).text.splitlines()
        if line.startswith("= ")
    )
    assert eval(working, {"ln": math.log, "e": math.e}) == pytest.approx(float(result), rel=1e-5)


@pytest.mark.parametrize(
    ("question", "lines"),
    [
        ("/fv 1000 100 5% 10y", ["Assumed: monthly compounding; deposits at the end of each month."]),
        ("/fv 1000 100 5% yearly 2y6m", ["The last year is partial", "* part of a year"]),
        ("/fv 1000 -2% yearly 10y", ["Loss 182.93 (-18.3%)"]),
        ("/fv 1000 5 10", ["I read 10 as years. I read 5 as the rate."]),
        ("/fv 1000 1% monthly 1y", ["type 1%/mo"]),
        ("/fv 1000 2%/mo 1y", ["2% a month (24% a year, 26.82% APY)"]),
        ("/fv 10000 100 6% 10y inflation=3%", ["worth 25,732.18 in today's money"]),
        ("/fv 10000 7% yearly 30y fee=1%", ["56,307.88", "costs 19,814.67 with the lost growth"]),
        ("/fv 1000 withdraw=300/yr 0% 10y", ["runs out after 4 years; the last withdrawal is only 100.00"]),
        ("/goal 1000 0% yearly 3y", ["Exactly 333.33 would miss the goal by 0.01; 333.34 gets there."]),
        ("/goal 100k from 90k 7% 10y", ["already met"]),
        ("/time 100 from 200 5%", ["You are already there"]),
        ("/time 1000 100/mo 0%", ["Time needed: 10 months"]),
        ("/time 500k withdraw=2000/mo 6%", ["never runs out", "2,500.00 a month"]),
        ("/double 8%", ["Doubles in 9.01 years", "Rule of 72: 9 years", "Rule of 69.3: 8.66 years"]),
        ("/compare 1000 10% vs 21% yearly 1y", ["+110.00 (+10%) against A"]),
        ("I'm 30 with 1000 at 0%, adding 100 a year, when do I reach 2000?", ["You would be 40."]),
        ("/pv", ["/pv 50000 5% yearly 10y"]),
    ],
)
def test_what_an_answer_says(question, lines):
    text = respond(question).text
    assert [line for line in lines if line not in text] == []


def test_someone_who_uses_no_option_sees_none():
    assert not re.search("fee|tax|inflation|step|costs|assumed", respond("/fv 10000 100 6% monthly 10y due").text, re.I)


def test_the_table_reconciles_with_the_answer():
    reply = respond("/fv 100 10 6% 5y fee=1% tax=20% gainstax=10%")
    *rows, tax = (line.split() for line in re.search("<pre>(.*)</pre>", reply.html, re.DOTALL)[1].splitlines()[1:])
    balance = Decimal(100)
    for _, added, interest, costs, closing in rows:
        assert abs(balance + Decimal(added) + Decimal(interest) - Decimal(costs) - Decimal(closing)) <= Decimal("0.02")
        balance = Decimal(closing)
    assert tax[2] == reply.facts["value"]
    assert abs(balance - Decimal(tax[1]) - Decimal(tax[2])) <= Decimal("0.01")


@pytest.mark.parametrize(
    ("language", "currency", "shown"),
    [
        ("en", None, "1,234,567.13"),
        ("en", "USD", "$1,234,567.13"),
        ("de", "EUR", "1.234.567,13 €"),
        ("fr", "RUB", "1 234 567,13 ₽"),
        ("pt-br", "BRL", "R$ 1.234.567,13"),
        ("en", "CHF", "CHF 1,234,567.13"),
        ("en", "INR", "₹12,34,567.13"),
        ("en", "JPY", "¥1,234,567"),
        ("en", "BTC", "BTC 1,234,567.12500000"),
    ],
)
def test_money_in_each_format(language, currency, shown):
    assert figures_for(Style(known_locale(language)), currency).money(Decimal("1234567.125")).split() == shown.split()


def test_the_spreadsheet_function_follows_the_number_format():
    assert "=FV(6,5%/12;120;-100;-10000;1)" in respond("/fv 10000 100 6.5% 10y due", style=Style("de")).text
