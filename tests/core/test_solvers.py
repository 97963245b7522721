from decimal import Decimal

import numpy_financial
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fvcore import (
    DepositQuery,
    Frequency,
    FutureValueQuery,
    NoSolutionError,
    Obstacle,
    PresentValueQuery,
    RateQuery,
    Term,
    TimeQuery,
    YieldQuery,
    future_value,
    round_half_up,
    solve,
)
from tests.core.strategies import PERIODIC, decimals, options, timings

plans = st.fixed_dictionaries(
    {
        "start": decimals(1000, 10**5),
        "deposit": decimals(-20, 500),
        "rate": decimals(-2, 15),
        "term": st.builds(Term, years=st.integers(2, 40), months=st.integers(0, 11)),
        "every": st.sampled_from(PERIODIC),
        "compounding": st.sampled_from(Frequency),
        "timing": timings,
    }
)


@settings(max_examples=200)
@given(plans, options)
def test_each_input_is_recovered_from_the_future_value(plan, extras):
    plan |= extras
    target = round_half_up(future_value(FutureValueQuery(**plan)), 8)
    assume(1 < target < 10**8)

    def solved(query_type, unknown):
        return solve(query_type(target=target, **{key: plan[key] for key in plan if key != unknown}))

    for query_type, unknown in [(PresentValueQuery, "start"), (DepositQuery, "deposit"), (RateQuery, "rate")]:
        solution = solved(query_type, unknown)
        assert round_half_up(solution.value, 4) == plan[unknown]
        assert round_half_up(solution.projection.future_value, 8) == target

    years = plan["term"].periods(1)
    if abs(target - plan["start"]) > 1:
        time = solved(TimeQuery, "term")
        if plan["deposit"] >= 0 and plan["rate"] > 0 and not plan["fee"]:
            assert abs(time.value - years) < Decimal("1e-6")
        else:  # the balance may have passed the target on its way
            assert time.value < years + Decimal("1e-6")


@pytest.mark.parametrize(
    ("start", "deposit", "target", "years", "guess"),
    [(440000, -263175, 25500, 8, 0.5), (20000, 30000, 82257625, 22, 0.3), (593, 0, 214, 2, -0.3)],
)
def test_rates_agree_with_numpy_financial_once_it_is_given_a_close_guess(start, deposit, target, years, guess):
    query = RateQuery(start=start, deposit=deposit, target=target, term=Term(years=years), compounding="yearly")
    peer = numpy_financial.rate(years, -deposit, -start, target, guess=guess, tol=1e-12)
    assert float(solve(query).value) == pytest.approx(peer * 100, abs=1e-8)


def test_a_huge_rate_over_the_longest_term_still_ends_on_target():
    solution = solve(RateQuery(start=1000, deposit=-500, target=0, term=Term(years=200)))
    assert round_half_up(solution.value, 8) == 600
    assert round_half_up(solution.projection.future_value) == 0
    assert round_half_up(solution.projection.withdrawn) == 500 * 2400


@pytest.mark.parametrize(
    ("fields", "years", "whole_periods"),
    [
        ({"start": 100, "deposit": -10, "target": 0, "rate": 0}, "10", 10),
        ({"start": 100, "target": 121, "rate": 10}, "2", 2),
        ({"start": 1, "target": 2, "rate": 8}, "9.006468", 10),
        ({"start": 100, "target": 25, "rate": -50}, "2", 2),
        ({"deposit": 100, "stepup": 100, "target": 700, "rate": 0}, "3", 3),
        ({"start": 100, "target": 150, "rate": 10, "compounding": "simple", "every": "yearly"}, "5", 5),
    ],
)
def test_time(fields, years, whole_periods):
    solution = solve(TimeQuery(**{"compounding": "yearly"} | fields))
    assert round_half_up(solution.value, 6) == Decimal(years)
    assert solution.projection.plan.periods == whole_periods


@pytest.mark.parametrize(
    ("query", "obstacle", "amount"),
    [
        (TimeQuery(start=500000, deposit=-2000, target=0, rate=6), Obstacle.NEVER_RUNS_OUT, 2500),
        (TimeQuery(start=1200000, deposit=-5000, target=0, rate=5), Obstacle.NEVER_RUNS_OUT, 5000),
        (TimeQuery(start=500000, deposit=-3000, target=10**6, rate=6), Obstacle.SHRINKING, 2500),
        (TimeQuery(deposit=100, target=10000, rate=-12), Obstacle.PLATEAU, 10000),
        (TimeQuery(start=100, target=200, rate=0), Obstacle.NO_GROWTH, 0),
        (TimeQuery(start=100, target=0, rate=5), Obstacle.NO_WITHDRAWALS, 0),
        (TimeQuery(deposit=1, target=10**6, rate=0), Obstacle.TOO_LONG, 2400),
        (TimeQuery(target=100, rate=5), Obstacle.NOTHING_INVESTED, 0),
        (RateQuery(start=1, target=12, term=Term(years=1), compounding="yearly"), Obstacle.RATE_TOO_HIGH, 11),
        (RateQuery(deposit=100, target=50, term=Term(years=5), compounding="yearly"), Obstacle.RATE_TOO_LOW, 100),
        (RateQuery(deposit=100, target=150, term=Term(months=1)), Obstacle.RATE_IRRELEVANT, 0),
    ],
)
def test_no_solution_says_why(query, obstacle, amount):
    with pytest.raises(NoSolutionError) as caught:
        solve(query)
    assert (caught.value.obstacle, round_half_up(caught.value.amount)) == (obstacle, amount)


def test_a_goal_already_met():
    year = Term(years=1)
    assert solve(TimeQuery(start=200, target=100, rate=5))[::2] == (0, True)
    assert solve(PresentValueQuery(deposit=100, target=1000, rate=5, term=year))[::2] == (0, True)
    assert solve(DepositQuery(start=2200, target=1000, rate=0, term=year))[::2] == (-100, True)


def test_yield_in_both_directions():
    assert solve(YieldQuery(rate=10, compounding="semiannual")).value == Decimal("10.25")
    nominal = solve(YieldQuery(rate="10.25", effective=True, compounding="semiannual")).value
    assert round_half_up(nominal, 20) == 10
