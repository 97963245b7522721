"""What a button carries: a whole draft, and one thing to do with it."""

from collections.abc import Callable
from enum import StrEnum
from functools import lru_cache, partial
from string import ascii_letters, digits
from typing import NamedTuple
from zlib import crc32

from bot.plans.draft import Draft, Kind, side_by_side
from bot.plans.packing import Reader, pack, unpack
from bot.plans.resolve import check_limits
from fvcore import Frequency, Timing


class View(StrEnum):
    ANSWER = "answer"
    CHOSEN = "chosen"  # the answer, or next question, after a suggested value is taken
    EXAMPLE = "example"  # the answer, as a new message
    CANCEL = "cancel"
    MORE = "more"
    FREQUENCIES = "frequencies"
    TIMINGS = "timings"
    RATES = "rates"
    DELAY = "delay"
    MILESTONES = "milestones"
    CHART = "chart"
    WORKBOOK = "workbook"
    CSV = "csv"


class Page(NamedTuple):
    monthly: bool
    number: int


Action = View | Page | Frequency | Timing
FILE_VIEWS = (View.CHART, View.WORKBOOK, View.CSV)

# Format 1 stores a position in this list: add to the end only, up to 160 entries.
_ACTIONS: tuple[Action, ...] = (
    *map(
        View, "answer chosen example cancel more frequencies timings rates delay milestones chart workbook csv".split()
    ),
    *map(Timing, ("end", "start")),
    *map(Frequency, "yearly semiannual quarterly monthly semimonthly biweekly weekly weekdays daily".split()),
    *map(Frequency, ("continuous", "simple")),
    *(Page(False, number) for number in range(10)),
    *(Page(True, number) for number in range(100)),
)
_ACTION_CODES = {action: code for code, action in enumerate(_ACTIONS)}
_ACTION_RADIX = 160
_VERSION = "1"
_LENGTH = 63
_BUTTON_ALPHABET = "".join(map(chr, range(33, 127)))
_LINK_ALPHABET = digits + ascii_letters + "-_"
_CHECKSUMS = 2**16 - 1


MENU_PREFIX = "m1:"  # buttons that carry no plan: "m1:help:options", "m1:set:currency=EUR"


class Press(NamedTuple):
    draft: Draft
    action: Action


def to_data(draft: Draft, action: Action) -> str | None:
    """The `callback_data`; None only for a comparison or unfinished question too detailed to fit."""
    return data_writer(draft)(action)


def data_writer(draft: Draft) -> Callable[[Action], str | None]:
    """`to_data` for several actions on one draft."""
    return partial(_encode, _parts(draft, _BUTTON_ALPHABET), _BUTTON_ALPHABET)


def from_data(data: str) -> Press | None:
    """None for anything that we did not write."""
    return _decode(data, _BUTTON_ALPHABET)


def to_link(draft: Draft, action: Action) -> str | None:
    """The same as a /start parameter, whose smaller alphabet holds all but the most detailed plans."""
    return _encode(_parts(draft, _LINK_ALPHABET), _LINK_ALPHABET, action)


def from_link(parameter: str) -> Press | None:
    return _decode(parameter, _LINK_ALPHABET)


def to_record(draft: Draft) -> str:
    """The draft for the store, where length is no concern."""
    return f"{_VERSION}:{pack(draft)[0]:x}"


def from_record(record: str) -> Draft | None:
    version, _, number = record.partition(":")
    return unpack(Reader(int(number, 16))) if version == _VERSION else None


@lru_cache(maxsize=8)  # every button under one answer carries the same draft
def _parts(draft: Draft, alphabet: str) -> tuple[int, str] | None:
    """The draft's number, split into what shares two characters with the action, and the rest as text."""
    base = len(alphabet)
    shared = base**2 // _ACTION_RADIX
    room = shared * base ** (_LENGTH - 2)
    number, place = pack(draft)
    checked = number + place * (1 + crc32(str(number).encode()) % _CHECKSUMS)
    if number >= room:
        # An age, or a goal to measure a future value against, changes no figure and can give way.
        essential = draft._replace(age=None, target=None if draft.kind is Kind.FV else draft.target)
        return _parts(essential, alphabet) if essential != draft else None
    rest, head = divmod(checked if checked < room else number, shared)
    tail = ""
    while rest:
        rest, digit = divmod(rest, base)
        tail += alphabet[digit]
    return head, tail


def _encode(parts: tuple[int, str] | None, alphabet: str, action: Action) -> str | None:
    if not parts:
        return None
    second, first = divmod(parts[0] * _ACTION_RADIX + _ACTION_CODES[action], len(alphabet))
    return _VERSION + alphabet[first] + alphabet[second] + parts[1]


def _decode(text: str, alphabet: str) -> Press | None:
    if not text.startswith(_VERSION) or len(text) > 1 + _LENGTH:
        return None
    try:
        base, number = len(alphabet), 0
        for character in reversed(text[1:]):
            number = number * base + alphabet.index(character)
        rest, first_two = divmod(number, base**2)
        head, code = divmod(first_two, _ACTION_RADIX)
        action, draft = _ACTIONS[code], unpack(Reader(rest * (base**2 // _ACTION_RADIX) + head))
        check_limits(draft)
        is_ours = side_by_side(draft.plans()) == draft and _encode(_parts(draft, alphabet), alphabet, action) == text
    except (ValueError, IndexError):
        return None
    return Press(draft, action) if is_ours else None
