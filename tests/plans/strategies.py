"""Any complete plan that the parser could produce, up to every limit."""

from decimal import Decimal

from hypothesis import strategies as st

from bot.plans.currencies import CURRENCIES
from bot.plans.draft import Basis, Draft, Kind
from bot.plans.edits import tidied
from bot.plans.resolve import SHAPES, missing
from fvcore import Frequency, Term, Timing
from tests.core.strategies import PERIODIC, decimals


def maybe(strategy):
    return st.none() | strategy


amounts = st.one_of(decimals(0.01, 10**5), decimals(1, 10**6, 0), decimals(1, 10**15), decimals(1, 10**8 - 1, 8))
terms = st.one_of(
    st.builds(Term, years=st.integers(1, 200)),
    st.builds(Term, years=decimals(0.01, 200, 6)),
    st.builds(Term, months=st.integers(1, 2400)),
    st.builds(Term, days=decimals(1, 73000, 6)),
    st.builds(
        Term, years=st.integers(1, 197), months=st.integers(0, 11), weeks=st.integers(0, 51), days=st.integers(0, 364)
    ),
)
shares = maybe(decimals(0, 99, 6))
drafts = st.builds(
    lambda **fields: Draft(**fields),  # given the class itself, Hypothesis would invent the other fields
    kind=st.sampled_from(Kind),
    start=maybe(amounts),
    deposit=maybe(amounts),
    withdrawing=st.sampled_from([None, None, True]),
    target=amounts,
    rate=decimals(-5, 15) | st.just(Decimal(0)) | decimals(-99, 1000, 6),
    basis=st.sampled_from([None, None, Basis.EFFECTIVE, Basis.MONTHLY]),
    term=terms,
    every=maybe(st.sampled_from(PERIODIC)),
    compounding=maybe(st.sampled_from(Frequency)),
    timing=maybe(st.sampled_from(Timing)),
    stepup=maybe(decimals(-9, 12, 6)),
    inflation=maybe(decimals(-5, 50, 6)),
    fee=maybe(decimals(0, 3, 6)),
    tax=shares,
    gains_tax=shares,
    reinvest=shares,
    currency=maybe(st.sampled_from(CURRENCIES)),
)
_NOT_FOR = {
    Kind.FV: ("target",),
    Kind.RATE: ("basis",),
    Kind.APY: ("deposit", "withdrawing", "target", "term", "every"),
    Kind.DOUBLE: ("target",),
}


def _completed(draft):
    draft = draft._replace(**dict.fromkeys(filter(None, (SHAPES[draft.kind].unknown, *_NOT_FOR.get(draft.kind, ())))))
    if draft.basis is Basis.MONTHLY and abs(draft.rate) > 8:
        draft = draft._replace(basis=None)
    return tidied(draft)


plans = drafts.map(_completed).filter(lambda draft: not missing(draft))
