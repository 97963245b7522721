"""Runs the parser's stages over one text."""

from decimal import Decimal
from typing import Any, NamedTuple

from bot.parse import comparisons
from bot.parse.roles.ages import claim_ages
from bot.parse.roles.amounts import claim_amounts
from bot.parse.roles.bare import read_bare_numbers
from bot.parse.roles.changes import read_steps
from bot.parse.roles.currency import claim_currency
from bot.parse.roles.gains import read_gains, settle_gain
from bot.parse.roles.idioms import read_idioms
from bot.parse.roles.intent import kind_of
from bot.parse.roles.leftovers import refuse_leftovers
from bot.parse.roles.named import claim_named, name_the_reply
from bot.parse.roles.percents import claim_percents
from bot.parse.roles.periods import claim_periods, claim_spare_periods
from bot.parse.roles.phases import refuse_phases
from bot.parse.roles.term import claim_term
from bot.parse.roles.unsupported import refuse_unsupported
from bot.parse.sentence import Doubt, Note, Sentence, Setting
from bot.parse.tokenise import tokenise
from bot.parse.tokens import ParseError, Tag, Token
from bot.plans.draft import Draft, Kind, side_by_side
from fvcore import LimitError

MAX_LENGTH = 500
_CONTINUING = ("and", "now", "but", "ok", "also", "with")


class Reading(NamedTuple):
    draft: Draft
    notes: list[Note]
    doubt: Doubt | None
    multiple: Decimal | None  # "triple": the target as a multiple of the start
    sounds_like_change: bool
    asks_something: bool
    is_prose: bool
    # What only a follow-up can say:
    relative: dict[str, int]  # fields whose value is added to (+1) or taken from (−1) the last one
    scaled: dict[str, Decimal]  # fields whose last value is multiplied
    removed: set[str]
    names_compounding: bool
    says_add: bool  # "add 50 a month": in all, or on top?
    loose_amount: Decimal | None  # an amount with nothing to say which one it replaces


def read(text: str, setting: Setting) -> Reading:
    """Read the words of a question, without its command. Raises `ParseError` or `LimitError`."""
    if len(text) > MAX_LENGTH:
        raise LimitError("length")
    tokens, is_terse, notes = tokenise(text, setting.is_command)
    if comparisons.is_comparison(tokens):
        reading = _read_comparison(tokens, setting, is_terse)
    else:
        reading = _read_plan(tokens, setting, is_terse)
    return reading._replace(notes=notes + reading.notes)


def _read_plan(tokens: list[Token], setting: Setting, is_terse: bool) -> Reading:
    sentence = Sentence(tokens, setting, is_terse)
    name_the_reply(sentence)
    claim_named(sentence)
    if sentence.has_cues:
        refuse_unsupported(sentence)
        read_idioms(sentence)
        (read_steps if sentence.is_follow_up else read_gains)(sentence)
    read_bare_numbers(sentence)
    claim_term(sentence)
    if sentence.has_cues or sentence.tagged(Tag.AGE):
        claim_ages(sentence)
    claim_periods(sentence)
    claim_percents(sentence)
    kind = kind_of(sentence)
    claim_spare_periods(sentence, kind)
    claim_currency(sentence)
    claim_amounts(sentence, kind)
    if sentence.has_cues:
        if not sentence.is_follow_up:
            settle_gain(sentence, kind)
        refuse_phases(sentence, kind)
    refuse_leftovers(sentence, kind)
    return _reading(sentence, kind)


def _reading(sentence: Sentence, kind: Kind) -> Reading:
    fields: dict[str, Any] = sentence.fields
    if kind in (Kind.TIME, Kind.DOUBLE):  # an age to retire at is background when the time is what is asked
        fields.pop("end_age", None)
        if "term" in fields and sentence.claimants["term"].role == "age":
            del fields["term"]
    if sentence.doubt:
        if fields.get(sentence.doubt.field) is not None:
            raise ParseError("unclear", word=sentence.doubt.note.facts["word"])
        fields["asking"] = sentence.doubt.field
    multiple = next((Decimal(token.value) for token in sentence.tagged(Tag.MULTIPLE)), None)
    return Reading(
        Draft(kind, **fields),
        sentence.notes,
        sentence.doubt,
        multiple,
        sounds_like_change=bool(sentence.tagged(Tag.FOLLOW)) or sentence.tokens.head.is_any(*_CONTINUING),
        asks_something=bool(sentence.tagged(Tag.ASK)),
        is_prose=not sentence.is_terse or bool(sentence.free(Tag.BASIS)),
        relative={field: token.relative for field, token in sentence.claimants.items() if token.relative},
        scaled=sentence.scaled,
        removed=sentence.removed,
        names_compounding=bool(sentence.tagged(Tag.COMPOUND)),
        says_add=sentence.tokens.head.word == "add",
        loose_amount=sentence.loose_amount,
    )


def _read_comparison(tokens: list[Token], setting: Setting, is_terse: bool) -> Reading:
    setting = setting._replace(awaiting=None)
    if setting.continues and tokens[0].tag is Tag.VERSUS:  # "vs 8%" sets a change against the last plan
        reading = _read_plan(tokens[1:], setting, is_terse)
        return reading._replace(draft=side_by_side([Draft(reading.draft.kind), reading.draft]))
    try:
        readings = [_read_plan(plan, setting, is_terse) for plan in comparisons.swap_in_place(tokens) or ()]
        plans = [reading.draft for reading in readings]
    except ParseError as error:
        if error.key not in ("doubled", "unclaimed"):
            raise
        readings = []
    if not readings or any(reading.doubt and reading.doubt.note.key == "doubled" for reading in readings):
        first, *others = comparisons.split_at_versus(tokens)
        readings = [_read_plan(first, setting, is_terse)]
        kind = readings[0].draft.kind
        readings += [_read_plan(plan, setting._replace(command=kind), is_terse) for plan in others]
        plans = comparisons.share_between([reading.draft._replace(kind=kind) for reading in readings])
    if unclear := next((reading for reading in readings if reading.loose_amount is not None), None):
        raise ParseError("unclear_addition", word=str(unclear.loose_amount))
    if doubt := next((reading.doubt for reading in readings if reading.doubt), None):
        raise ParseError("unclear", word=doubt.note.facts["word"])
    if len(set(plans)) < 2:
        raise ParseError("one_plan")
    return readings[0]._replace(draft=side_by_side(plans))
