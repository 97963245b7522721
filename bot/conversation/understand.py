"""Decides what a text means: a new question, or a change to the one before."""

import re
from typing import NamedTuple

from bot.conversation.followups import apply_follow_up
from bot.parse.reader import Reading, read
from bot.parse.sentence import Doubt, Note, Setting
from bot.parse.tokens import ParseError
from bot.plans.draft import AMOUNTS, OPTIONS, Draft, Kind, side_by_side
from bot.plans.edits import tidied
from bot.plans.resolve import EXAMPLE_START, SHAPES, check_limits, missing, period_of

_COMMAND = re.compile(r"\s*/([a-z][a-z_]*)(?:@\w+)?", re.IGNORECASE)
_UNUSED = {Kind.APY: ("deposit", "target", "term", "end_age"), Kind.DOUBLE: ("target",)}


class Understood(NamedTuple):
    draft: Draft
    notes: list[Note]
    doubt: Doubt | None
    changes: Draft | None = None  # the plan that this one is a change to


def split_command(text: str) -> tuple[str | None, str]:
    """("fv", "10k 6% 10y") from "/FV@name 10k 6% 10y"; the name is None if there is no command."""
    match = _COMMAND.match(text)
    return (match[1].lower(), text[match.end() :].strip()) if match else (None, text.strip())


def understand_command(kind: Kind | None, text: str) -> Understood:
    """A command inherits nothing. Raises `ParseError` or `LimitError`."""
    reading = read(text, Setting(kind, is_command=True))
    return _finished(reading.draft, reading)


def understand(text: str, previous: Draft | None) -> Understood:
    """Text with no command. Raises `ParseError` or `LimitError`."""
    if previous is None:
        reading = read(text, Setting())
        if not (reading.draft.said() or reading.draft.variants or reading.asks_something or reading.multiple):
            raise ParseError("nothing_understood")
        return _finished(reading.draft, reading)
    awaiting = missing(previous)
    if awaiting and not previous.said() and previous.kind is not Kind.FV and len(re.findall(r"\d\S*", text)) > 1:
        return understand_command(previous.kind, text)  # the rest of a bare command, sent separately
    try:
        fresh = read(text, Setting())
        understood = _finished(fresh.draft, fresh)
        if _stands_alone(understood.draft, fresh, bool(awaiting)):
            return understood
    except ParseError:
        pass  # it may still make sense as a change
    reading = read(text, Setting(continues=previous.kind, awaiting=awaiting))
    change = reading.draft
    is_changed = change.said() or change.variants or reading.removed or reading.scaled or reading.multiple
    if not (is_changed or reading.loose_amount is not None or reading.asks_something) and change.kind is previous.kind:
        raise ParseError("nothing_understood" if awaiting else "nothing_changed")
    reading = _doubting_addition(reading, previous)
    return _finished(apply_follow_up(previous, reading), reading)._replace(changes=previous)


def _doubting_addition(reading: Reading, previous: Draft) -> Reading:
    """Beside a deposit of 100, "add 50 a month" may mean 50 or 150."""
    change = reading.draft
    is_alike = change.every is period_of(previous) and not previous.withdrawing and not reading.relative
    if not (reading.says_add and is_alike and change.deposit and previous.deposit):
        return reading
    choices = (change.deposit, previous.deposit + change.deposit)
    check_limits(change._replace(deposit=choices[1]))
    doubt = Doubt("deposit", Note("added", {"word": f"{change.deposit:f}"}), choices)
    return reading._replace(draft=change._replace(deposit=None, asking="deposit"), doubt=doubt)


def _stands_alone(draft: Draft, reading: Reading, is_awaited: bool) -> bool:
    plan = draft.plans()[0]
    if not missing(draft):
        # "5% APY" and "1% a month" are whole questions only when nothing came before.
        is_only_a_rate = plan.kind is Kind.APY and (reading.sounds_like_change or is_awaited or not reading.is_prose)
        return not is_only_a_rate
    if reading.sounds_like_change or reading.multiple or (is_awaited and not reading.asks_something):
        return False
    given = plan.said().keys()
    is_its_own = reading.asks_something or "start" in given or "deposit" in given
    return is_its_own and bool(given & set(AMOUNTS)) and len(given & {*AMOUNTS, "rate", "term", "end_age"}) > 1


def _finished(draft: Draft, reading: Reading) -> Understood:
    notes = list(reading.notes)
    if reading.multiple:
        draft = side_by_side([_with_multiple(plan, reading, notes) for plan in draft.plans()])
    draft = tidied(draft)
    for plan in draft.plans():
        unknown = SHAPES[plan.kind].unknown
        if unknown and (getattr(plan, unknown) is not None or plan.asking == unknown):
            raise ParseError("already_known", word=plan.kind, field=unknown)
        if unused := next((field for field in _UNUSED.get(plan.kind, ()) if getattr(plan, field)), None):
            raise ParseError("not_used", word=plan.kind, field=unused)
    check_limits(draft)
    if reading.doubt and reading.doubt.field in ("rate", *OPTIONS):
        for choice in reading.doubt.choices:
            check_limits(draft.with_fields(**{reading.doubt.field: choice}))
    if draft.kind is Kind.RATE:
        draft = side_by_side([plan._replace(basis=None) for plan in draft.plans()])
    return Understood(draft, list({note.key + str(note.facts): note for note in notes}.values()), reading.doubt)


def _with_multiple(plan: Draft, reading: Reading, notes: list[Note]) -> Draft:
    """Turn "double" or "triple" into a goal."""
    if reading.multiple == 2 and plan.kind in (Kind.TIME, Kind.DOUBLE) and reading.draft.target is None:
        return plan._replace(kind=Kind.DOUBLE, target=None)
    if plan.start is None:
        if plan.deposit:
            raise ParseError("unclear", word=f"{reading.multiple}x")
        plan = plan._replace(start=EXAMPLE_START)
        notes.append(Note("any_amount", {"word": str(EXAMPLE_START)}))
    target = (plan.start or 0) * (reading.multiple or 1)
    if reading.draft.target not in (None, target):
        raise ParseError("doubled", field="target", first=f"{reading.multiple}x", second=f"{reading.draft.target:f}")
    return plan.with_fields(kind=Kind.RATE if plan.kind is Kind.RATE else Kind.TIME, target=target)
