"""Commands as people type them, beside the plan that each one means."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.conversation.pipeline import respond
from bot.parse.vocabulary import KEYS, PHRASES
from tests.fakes.rules import visible_text


def plan(text):
    reply = respond(text)
    return reply.facts.get("command", reply.text)


@pytest.mark.parametrize(
    ("typed", "amount"),
    [
        ("10k", 10_000),
        ("1.5M", 1_500_000),
        ("1.250m", 1_250_000),
        ("2bn", 2 * 10**9),
        ("1e6", 10**6),
        ("$1,200.50", "1200.5"),
        ("1.234,56 €", "1234.56"),
        ("1,500", 1500),
        ("1.500", 1500),
        ("0.500", "0.5"),
        ("1,5", "1.5"),
        ("1,00,000", 100_000),
        ("5 lakh", 500_000),
        ("2cr", 20_000_000),
        ("2 lakh 50 thousand", 250_000),
        ("Rs.5000/-", 5000),
        ("12'500", 12_500),
        ("12’500.25", "12500.25"),
        ("10 000", 10_000),
        ("1 000 000", 10**6),
        ("1 234,56", "1234.56"),
        ("12\u00a0500", 12_500),
        ("12\u202f500", 12_500),
        ("\u200e10000\u200b", 10_000),
        ("١٠٬٠٠٠", 10_000),
        ("१००००", 10_000),
        ("１００００", 10_000),
        ("R$ 100 mil", 100_000),
        ("2 mil", 2_000_000),
        ("1.125 BTC", "1.125"),
        ("two hundred and fifty thousand", 250_000),
        ("half a million", 500_000),
    ],
)
def test_amounts(typed, amount):
    draft = respond(f"/fv {typed} 6% 10y").draft
    assert (draft.start, draft.deposit) == (Decimal(amount), None)


@pytest.mark.parametrize(
    "typed",
    [
        "/FV 10000 100 6 % Monthly 10 YEARS DUE",
        "/fv due 10y monthly 6% 10k 100",
        "/fv@any_bot 10000, 100, 6%, monthly, 10y, due.",
        "/fv 10000,100,6%,monthly,10y,due",
        "/fv 10 000 100 6٪ monthly 10y beginning",
        "/fv\u00a010000\u00a0100\u00a06％\u00a0monthly\u00a010y\u00a0start",
        "/fv 10000 100 6 monthly 10 due",
        "/fv 10000 + 100 at 6% compounded monthly for 10 years due please",
        "/fv term=10 deposit=100 10000 rate=6 compound=monthly timing=start",
        "/fv\n10000\n100\n6%\nmonthly\n10y\ndue",
        "10000 100 6% monthly 10y due",
    ],
)
def test_ways_to_type_the_headline(typed):
    assert plan(typed) == "/fv start=10000 deposit=100 rate=6% compound=monthly term=10y due"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("/fv 1m 6% 18m", "/fv start=1000000 rate=6% term=18mo"),
        ("/fv 1m 100 6% 10", "/fv start=1000000 deposit=100 rate=6% term=10y"),
        ("/fv 5 6% 10y 6m", "/fv start=5 rate=6% term=10y6mo"),
        ("/fv 5 −4,125% 1y 18mo", "/fv start=5 rate=-4.125% term=2y6mo"),
        ("/fv 5 5% 2½y", "/fv start=5 rate=5% term=2.5y"),
        ("/fv 5 7½% 1,5y", "/fv start=5 rate=7.5% term=1.5y"),
        ("/fv 50 100 6% 90d", "/fv start=50 deposit=100 rate=6% term=90d"),
        ("/fv 12 500 100 6% 26w", "/fv start=12500 deposit=100 rate=6% term=26w"),
        ("/fv 1000 monthly 5% 1y", "/fv start=1000 rate=5% compound=monthly term=1y"),
        ("/fv 9 25/2wk 2% a month 1y", "/fv start=9 deposit=25/2wk rate=2%/mo term=1y"),
        ("/fv 9 5% AER 1y 3% inflation 1% fee", "/fv start=9 apy=5% term=1y inflation=3% fee=1%"),
        ("/pv 1000/mo 5% 10y", "/pv withdraw=1000/mo rate=5% term=10y"),
        ("/goal 400k withdraw 6% 20y", "/goal start=400000 withdraw rate=6% term=20y"),
        ("/goal 10y 1m 7% every=wk", "/goal every=wk target=1000000 rate=7% term=10y"),
        ("/time 20k to 100k 7%", "/time start=20000 target=100000 rate=7%"),
        ("/rate 10k 100 50k 10", "/rate start=10000 deposit=100 target=50000 term=10y"),
        ("/rate 1m to 2m 18m", "/rate start=1000000 target=2000000 term=18mo"),
        ("/apy 4.5% apy daily", "/apy apy=4.5% compound=daily"),
        ("P=5000 r=4% n=4 t=10", "/fv start=5000 rate=4% compound=quarterly term=10y"),
        ("/double 8", "/double rate=8%"),
        ("/fv how long until 1 crore with a 25k SIP at 12%", "/time deposit=25000/mo target=10000000 rate=12%"),
    ],
)
def test_roles(typed, meant):
    assert plan(typed) == meant


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("1000 10% vs 20% vs 30% yearly 1y", [1100, 1200, 1300]),
        ("1000 10 vs 20% yearly 1y", [1100, 1200]),
        ("1000 20%±10 yearly 1y", [1100, 1200, 1300]),
        ("200/mo vs 300 0% 1y", [2400, 3600]),
        ("1000 100 vs 200 0% 1y", [2200, 3400]),
        ("100/yr 0% 30y vs 40y", [3000, 4000]),
        ("12k vs 100/mo 0% 1y", [12000, 1200]),
        ("1k 10% yearly 1y vs 2k 0% 5y", [1100, 2000]),
        ("1000 0% 1y vs fee=1%", [1000, 990]),
        ("100/yr 10% 1y due vs end", [110, 100]),
        ("/goal 1200 0% 1y vs 2y", [100, 50]),
    ],
)
def test_comparisons(typed, values):
    reply = respond(f"/compare {typed}")
    assert list(map(Decimal, reply.facts["values"])) == values
    assert respond(reply.facts["command"]).draft == reply.draft


@pytest.mark.parametrize(
    ("typed", "outcome", "says"),
    [
        ("/fv 10000 100 6% montly 10y", "error", "“monthly”?\n\n/fv 10000 100 6% monthly 10y"),
        ("/fv 10000 6% 10y inflaton=3%", "error", "“inflation=”"),
        ("/fv 10000 6% 10y banana", "error", "“banana”"),
        ("/fv 10000 6% 10y car", "error", "“car”"),
        ("/fv 10000 6% 10y loss", "question", "“loss”"),
        ("/fv 10000 6% 10y not monthly", "question", "“not monthly”"),
        ("/fv 10² 6% 10y", "error", "“²”"),
        ("/fv 1,23,4 6% 10y", "error", "“1,23,4”"),
        ("/fv 10000 rate=soon 10y", "error", "“soon”"),
        ("/fv 10000 6% term=5%", "error", "“5%” can't be the term"),
        ("/fv 10000 100 monthly 10y", "question", "What yearly rate"),
        ("/fv 10000 100 6%", "question", "how many years"),
        ("/fv 10000 100 0.05 10y", "question", "fraction"),
        ("/fv 10000 100 6% bimonthly 10y", "question", "twice a month"),
        ("/fv 10000 6% 10y bimonthly quarterly", "question", "“bimonthly”"),
        ("/fv 10000 6% 10y half", "question", "“half”"),
        ("/compare 10 vs 20k 7% 10y", "question", "“10 vs 20k”"),
        ("/compare 10000 6% vs 6% 10y", "question", "two different values"),
        ("/fv 1000 deposit=100/mo withdraw=50/mo 6% 10y", "question", "one regular payment"),
        ("/fv 10000 6% 10y 20y", "question", "“10y” and “20y”"),
        ("/fv 10000 100 200 6% 10y", "question", "“200”"),
        ("/fv 12 500 6% 10y", "question", "one amount or two"),
        ("/fv 10000 -100 6% 10y", "question", "withdraw=100"),
        ("/fv $10 €5 6% 10y", "question", "different currencies"),
        ("/fv 10000 5-7% 10y", "question", "range"),
        ("/fv 10000 6% 10y inflation", "question", "inflation, in percent"),
        ("/fv 1e999999 6% 10y", "error", "10^15"),
        ("/fv 1000000000000001 6%", "error", "10^15"),
        ("/fv 1 1001% 1y", "error", "1000%"),
        ("/fv 1 100%/mo 1y", "error", "1000%"),
        ("/fv 1 6.1234567% 1y", "error", "six decimals"),
        ("/fv 1 6% 201y", "error", "200 years"),
        ("/fv 1 1000% 200y", "error", "10^24"),
        ("/fv 1 -10% simple 20y", "error", "100%"),
        ("/fv " + "1 " * 300, "error", "500 characters"),
        ("/time 100k from 1k 5% 10y", "error", "works out the term"),
        ("/compare 1k 1% vs 2% vs 3% vs 4% vs 5% 1y", "error", "four"),
        ("/gaol 1m", "error", "/goal"),
        ("500 a month at 7% for 20 years then stop after 5 years", "error", "phases"),
    ],
)
def test_refusals_name_the_cause(typed, outcome, says):
    reply = respond(typed)
    assert reply.outcome == outcome
    assert says in reply.text


FRAGMENTS = (
    "0 1 2 7 35 65 100 0.5 1,500 000 2040 18m 10k 1e15 6% -3% 0% 10y 90d 100/mo $ € = / - ± vs or and then".split()
)
NAMED = [f"{key}=" for key in KEYS]
COMMANDS = ["", "", "/fv", "/pv", "/goal", "/time", "/rate", "/apy", "/double", "/compare", "/chart", "/start"]
words = (
    st.sampled_from(FRAGMENTS)
    | st.sampled_from(FRAGMENTS + NAMED)
    | st.sampled_from(sorted(PHRASES))
    | st.text(max_size=4)
)
texts = st.builds(
    lambda command, parts: " ".join([command, *parts]), st.sampled_from(COMMANDS), st.lists(words, max_size=9)
)
earlier = st.sampled_from(
    ["/fv", "/fv 1k 5%", "/goal 1m 7% 30y", "/time 9k from 1k 5%", "/compare 1k 5% vs 6% 9y", "/apy 5%"]
)


@settings(max_examples=1500)
@given(texts | st.text(), st.none() | earlier)
def test_no_text_crashes_the_parser(text, before):
    assert visible_text(respond(text, before and respond(before).draft).html)


@pytest.mark.parametrize(
    ("word", "amount"), [("thousand", 1000), ("lakh", 10**5), ("million", 10**6), ("crore", 10**7)]
)
def test_a_scale_word_alone_is_a_named_value(word, amount):
    assert plan(f"/goal 7% 30y start=5 target={word}") == f"/goal start=5 target={amount} rate=7% term=30y"
