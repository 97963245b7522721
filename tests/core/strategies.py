from decimal import Decimal

from hypothesis import strategies as st

from fvcore import Frequency, Term, Timing

PERIODIC = [frequency for frequency in Frequency if frequency.per_year]


def decimals(low, high, places=2):
    scale = 10**places
    return st.integers(int(low * scale), int(high * scale)).map(lambda units: Decimal(units).scaleb(-places))


def sometimes(strategy, otherwise=0):
    return st.just(Decimal(otherwise)) | strategy


amounts = st.one_of(decimals(0, 10**4), decimals(10**8, 10**11), decimals(0, 10**15))
terms = st.one_of(
    st.builds(Term, years=st.integers(1, 200)),
    st.builds(Term, years=st.integers(0, 60), months=st.integers(1, 11)),
    st.builds(Term, years=decimals(0.01, 200, 6)),
    st.builds(Term, weeks=st.integers(1, 10400)),
    st.builds(Term, days=st.integers(1, 73000)),
)
timings = st.sampled_from(Timing)
options = st.fixed_dictionaries(
    {
        "stepup": sometimes(decimals(-5, 12)),
        "fee": sometimes(decimals(0, 3)),
        "tax": sometimes(decimals(0, 50)),
        "gains_tax": sometimes(decimals(0, 40)),
        "reinvest": sometimes(decimals(10, 100), otherwise=100),
    }
)
