from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.conversation.pipeline import respond, respond_to_press
from bot.conversation.understand import split_command, understand_command
from bot.plans.buttons import Page, View, from_data, from_link, from_record, to_data, to_link, to_record
from bot.plans.command import to_command
from bot.plans.currencies import CURRENCIES
from bot.plans.draft import OPTIONS, Basis, Draft, Kind
from bot.plans.resolve import SHAPES
from bot.present.figures import Style
from fvcore import Frequency, Term, Timing
from tests.plans.strategies import plans

actions = st.sampled_from([*View, *Frequency, *Timing, Page(False, 9), Page(True, 99)])


@settings(max_examples=400)
@given(plans, st.none() | st.integers(0, 120))
def test_a_plan_survives_the_trip_to_a_command(draft, age):
    draft = draft._replace(age=age)
    name, words = split_command(to_command(draft))
    assert understand_command(Kind(name), words).draft == draft


@settings(max_examples=400)
@given(plans, actions)
def test_a_plan_survives_the_trip_to_a_button_a_link_and_the_store(draft, action):
    data, link = to_data(draft, action), to_link(draft, action)
    assert len(data.encode()) <= 64
    assert from_data(data) == (draft, action)
    assert link is None or from_link(link) == (draft, action)
    assert from_record(to_record(draft)) == draft


@pytest.mark.parametrize("kind", [Kind.FV, Kind.PV, Kind.GOAL, Kind.TIME, Kind.RATE, Kind.DOUBLE])
def test_the_most_detailed_plan_fits_a_button(kind):
    amount = Decimal("99999999.99999999")
    fields = dict.fromkeys(("start", "deposit", "target"), amount) | dict.fromkeys(
        ("rate", *OPTIONS), Decimal("99.999999")
    )
    fields |= {
        "term": Term(days="72999.999999"),
        "currency": CURRENCIES[-1],
        "withdrawing": True,
        "timing": Timing.START,
    }
    fields |= {"every": Frequency.DAILY, "compounding": Frequency.CONTINUOUS, "basis": Basis.EFFECTIVE}
    unused = {Kind.FV: "target", Kind.DOUBLE: "target", Kind.RATE: "basis"}.get(kind)
    draft = Draft(kind, **{name: fields[name] for name in fields if name not in (SHAPES[kind].unknown, unused)})
    data = to_data(draft._replace(age=40), Page(True, 99))
    assert len(data) <= 64
    assert from_data(data).draft._replace(age=None) == draft


def test_damaged_data_is_not_read_as_another_plan():
    draft = respond("/fv 10000 100 6% monthly 10y due").draft
    data = to_data(draft, View.ANSWER)
    damaged = [data[:length] for length in range(len(data))]
    damaged += [data[:index] + mark + data[index + 1 :] for index in range(len(data)) for mark in "!Az~"]
    assert {press.draft for press in map(from_data, damaged) if press} <= {draft}


@given(st.text(max_size=64).map("1".__add__))
def test_arbitrary_data_is_refused(data):
    assert from_data(data) is None


@given(plans, st.sampled_from([*Frequency, *Timing]))
def test_a_button_gives_what_retyping_gives(draft, choice):
    pressed = respond_to_press(from_data(to_data(draft, choice)), Style())
    if isinstance(choice, Timing):
        retyped = f"{to_command(draft._replace(timing=None))} {'due' if choice is Timing.START else 'end'}"
    else:
        retyped = f"{to_command(draft._replace(compounding=None))} compound={choice}"
    assert pressed.facts == respond(retyped).facts
