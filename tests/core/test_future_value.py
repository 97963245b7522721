from decimal import Decimal

import numpy_financial
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from fvcore import (
    Frequency,
    FutureValueQuery,
    LimitError,
    Term,
    future_value,
    milestones,
    option_effect,
    round_half_up,
    solve,
)
from tests.core import reference
from tests.core.strategies import PERIODIC, amounts, decimals, options, terms, timings

HEADLINE = {"start": 10000, "deposit": 100, "rate": 6, "term": Term(years=10)}


def project(**fields):
    return solve(FutureValueQuery(**fields)).projection


def shown(value):
    return str(round_half_up(value))


def test_the_headline_plan_in_full():
    result = project(**HEADLINE, timing="start")
    figures = (result.future_value, result.paid_in, result.interest, result.from_start, result.from_deposits)
    assert list(map(shown, figures)) == ["34663.84", "22000.00", "12663.84", "18193.97", "16469.87"]
    assert (shown(result.growth), shown(result.apy)) == ("57.56", "6.17")


@pytest.mark.parametrize(
    ("year", "interest", "balance"),
    [(1, "650.33", "11850.33"), (4, "1014.26", "18114.67"), (10, "1970.92", "34581.90")],
)
def test_yearly_rows(year, interest, balance):
    row = list(project(**HEADLINE).schedule())[year - 1]
    assert (shown(row.interest), shown(row.balance)) == (interest, balance)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (HEADLINE | {"start": 0, "compounding": "yearly"}, "1318.08"),
        (HEADLINE | {"start": 0, "compounding": "semiannual"}, "2687.04"),
        (HEADLINE | {"start": 0, "compounding": "quarterly"}, "5426.79"),
        (HEADLINE | {"start": 0}, "16387.93"),
        (HEADLINE | {"rate": 0, "timing": "start"}, "22000.00"),
        (HEADLINE | {"deposit": 0, "tax": 20}, "16145.28"),
        ({"start": 10000, "rate": 7, "compounding": "yearly", "term": Term(years=30), "fee": 1}, "56307.88"),
        ({"start": 6, "rate": 1, "term": Term(months=1)}, "6.01"),
        ({"start": "0.10", "rate": 5, "effective": True, "term": Term(years=1)}, "0.11"),
        # 1,000% monthly pays 5/6 of the balance, so this withdrawal leaves it untouched for ever.
        ({"start": 600, "deposit": -500, "rate": 1000, "term": Term(years=200)}, "600.00"),
    ],
)
def test_known_figures(fields, expected):
    assert shown(future_value(FutureValueQuery(**fields))) == expected
    assert shown(project(**fields).future_value) == expected


def test_inflation_leaves_the_headline_nominal():
    result = project(**HEADLINE, inflation=3)
    assert (shown(result.future_value), shown(result.real_value)) == ("34581.90", "25732.18")


def test_a_step_up_equal_to_the_rate():
    """Every deposit is then worth 1,000 × 1.05^19 at the end."""
    result = project(deposit=1000, every="yearly", rate=5, effective=True, stepup=5, term=Term(years=20))
    assert shown(result.future_value) == shown(20 * 1000 * Decimal("1.05") ** 19)


def test_an_option_costs_its_lost_growth_too():
    result = project(start=10000, rate=7, compounding="yearly", term=Term(years=30), fee=1)
    assert shown(option_effect(result, "fee")) == shown(10000 * (Decimal("1.0593") ** 30 - Decimal("1.07") ** 30))


def test_milestones():
    """1,000 a year at 10% stands at 1,000 × (1.1^n − 1)/0.1: 27,975 in year 14, and 31,772 in year 15."""
    result = project(deposit=1000, rate=10, compounding="yearly", term=Term(years=20))
    assert milestones(result) == (15, 9, 15)


@settings(max_examples=400)
@given(
    st.builds(
        FutureValueQuery,
        start=amounts,
        deposit=amounts,
        rate=decimals(-20, 20, 6) | decimals(-99.999999, 1000, 6) | decimals(0, 0.00001, 6),
        term=terms,
        every=st.sampled_from(PERIODIC),
        compounding=st.sampled_from([*PERIODIC, Frequency.CONTINUOUS]),
        timing=timings,
    )
)
def test_right_to_the_cent_or_refused(query):
    expected = reference.formula(query)
    if expected > 10**24:
        with pytest.raises(LimitError):
            future_value(query)
    else:
        assert round_half_up(future_value(query)) == reference.cents(expected)


@given(
    decimals(0, 10**5), decimals(0, 10**3), decimals(-10, 15), st.integers(1, 40), st.sampled_from(PERIODIC), timings
)
def test_agrees_with_numpy_financial(start, deposit, rate, years, frequency, timing):
    assume(rate)
    query = FutureValueQuery(
        start=start, deposit=deposit, rate=rate, term=Term(years=years), compounding=frequency, timing=timing
    )
    times = frequency.per_year
    peer = numpy_financial.fv(
        float(rate) / 100 / times, years * times, -float(deposit), -float(start), int(timing == "start")
    )
    assert float(future_value(query)) == pytest.approx(peer, rel=1e-8, abs=1e-6)


@settings(max_examples=250)
@given(
    decimals(0, 10**5),
    decimals(-3000, 3000),
    decimals(-6, 20),
    st.integers(1, 12),
    st.sampled_from(PERIODIC[:7]),
    st.booleans(),
    timings,
    options,
)
def test_every_option_agrees_with_a_simulation(start, deposit, rate, years, every, is_simple, timing, extras):
    query = FutureValueQuery(
        start=start,
        deposit=deposit,
        rate=rate,
        term=Term(years=years),
        every=every,
        compounding="simple" if is_simple else every,
        timing=timing,
        **extras,
    )
    result, expected = solve(query).projection, reference.simulate(query)
    assert round_half_up(result.future_value) == reference.cents(expected.future_value)
    assert (result.runs_out and result.runs_out.period) == expected.ran_out
    rows = list(result.schedule(every))
    assert [round_half_up(row.balance) for row in rows] == list(map(reference.cents, expected.balances))
    # Simple interest accrues without periods, so a stepped fee splits from it a little differently.
    for column in ["deposits"] if is_simple and query.fee else ["deposits", "interest", "tax", "fees", "paid_out"]:
        total = sum(getattr(row, column) for row in result.schedule())
        assert float(total) == pytest.approx(float(getattr(expected, column)), abs=1e-6)


@given(decimals(0, 10**5), decimals(-900, 900), decimals(-1, 9), st.sampled_from(Frequency), timings, options)
def test_every_row_reconciles(start, deposit, rate, compounding, timing, extras):
    term = Term(years=7, months=5)
    fields = {"start": start, "deposit": deposit, "rate": rate, "compounding": compounding, "timing": timing}
    balance = start
    for row in project(**fields, **extras, every="weekly", term=term).schedule(Frequency.MONTHLY):
        balance += row.deposits + row.interest - row.tax - row.fees - row.paid_out
        assert abs(balance - row.balance) < Decimal("1e-12")
        assert round_half_up(row.balance) >= 0


@pytest.mark.parametrize(
    "change",
    [
        {"start": -1},
        {"start": 10**15 + 1},
        {"start": "1e999999"},
        {"start": "1e-999999"},
        {"start": "nan"},
        {"deposit": "0.000000001"},
        {"rate": -100},
        {"rate": "1000.000001"},
        {"rate": "1.0000001"},
        {"fee": 100},
        {"tax": -1},
        {"every": "continuous"},
        {"compounding": "simple", "effective": True},
        {"term": {"years": 200, "days": 1}},
        {"term": {"days": "0.5"}},
        {"banana": 1},
    ],
)
def test_invalid_queries_are_refused(change):
    with pytest.raises(ValidationError):
        FutureValueQuery(**HEADLINE | change)


def test_queries_are_frozen():
    with pytest.raises(ValidationError):
        FutureValueQuery(**HEADLINE).rate = 7
