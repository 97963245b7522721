"""A draft as one integer, small enough that any single plan fits a button. This is format 1.

Buttons stay in chats for ever, so nothing here may change. docs/formats.md has the layout and
says how to add a format.
"""

from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

from bot.plans.currencies import CURRENCIES
from bot.plans.draft import Basis, Draft, Kind
from fvcore import Frequency, Term, Timing

Digits = list[tuple[int, int]]  # (digit, radix), least significant first


class Reader:
    """Takes digits of any radix off the low end of an integer."""

    def __init__(self, number: int) -> None:
        self.rest = number

    def take(self, radix: int) -> int:
        self.rest, digit = divmod(self.rest, radix)
        return digit


class _Field(Protocol):
    def write(self, value: Any) -> Digits: ...
    def read(self, reader: Reader) -> Any: ...


class _Choice(NamedTuple):
    choices: Sequence[Any]
    radix: int = 0  # when larger than `choices`, leaves room to append more

    def write(self, value: Any) -> Digits:
        return [(self.choices.index(value), self.radix or len(self.choices))]

    def read(self, reader: Reader) -> Any:
        return self.choices[reader.take(self.radix or len(self.choices))]


_ABSENT: Digits = [(0, 8)]


def _write_count(count: int, size: int) -> Digits:
    """A lead digit of 0 is "absent", and 1 a round number. The other six carry part of any other number."""
    text = str(count)
    lead = text.rstrip("0") or "0"
    if len(lead) <= 3:
        return [(1, 8), (int(lead), 1000), (len(text) - len(lead), 18)]
    return [(2 + count % 6, 8), (count // 6, size // 6 + 1)]


def _read_count(reader: Reader, size: int) -> int | None:
    lead = reader.take(8)
    if lead < 2:
        return int(reader.take(1000) * 10 ** reader.take(18)) if lead else None
    return reader.take(size // 6 + 1) * 6 + lead - 2


class _Percent(NamedTuple):
    """Millionths of a percent. Negative values count on from the highest."""

    highest: int
    lowest: int = 0

    def write(self, value: Decimal | None) -> Digits:
        if value is None:
            return _ABSENT
        count = int((value if value >= 0 else self.highest - value) * 10**6)
        return _write_count(count, (self.highest - self.lowest) * 10**6)

    def read(self, reader: Reader) -> Decimal | None:
        count = _read_count(reader, (self.highest - self.lowest) * 10**6)
        if count is None:
            return None
        value = Decimal(count) / 10**6
        return value if value <= self.highest else self.highest - value


class _Amount:
    """Cents, or past the last cent, hundred-millionths."""

    CENTS = 10**17
    SIZE = CENTS + 10**16

    def write(self, value: Decimal | None) -> Digits:
        if value is None:
            return _ABSENT
        fine = int(value * 10**8)
        return _write_count(self.CENTS + fine if fine % 10**6 else fine // 10**6, self.SIZE)

    def read(self, reader: Reader) -> Decimal | None:
        count = _read_count(reader, self.SIZE)
        if count is None:
            return None
        return Decimal(count) / 100 if count <= self.CENTS else Decimal(count - self.CENTS) / 10**8


class _Term:
    """Millionths of one unit, or a whole count of each of several."""

    UNITS = (("years", 200), ("months", 2400), ("weeks", 10400), ("days", 73000))
    MIXED = (("years", 201), ("months", 12), ("weeks", 52), ("days", 365))

    def write(self, term: Term | None) -> Digits:
        if term is None:
            return [(0, 6)]
        used = [index for index, (unit, _) in enumerate(self.UNITS) if getattr(term, unit)]
        if len(used) > 1:
            return [(5, 6), *((int(getattr(term, unit)), radix) for unit, radix in self.MIXED)]
        unit, most = self.UNITS[used[0]]
        return [(used[0] + 1, 6), *_write_count(int(getattr(term, unit) * 10**6), most * 10**6)]

    def read(self, reader: Reader) -> Term | None:
        lead = reader.take(6)
        if lead == 0:
            return None
        if lead == 5:
            return Term(**{unit: Decimal(reader.take(radix)) for unit, radix in self.MIXED})
        unit, most = self.UNITS[lead - 1]
        return Term(**{unit: Decimal(_read_count(reader, most * 10**6) or 0) / 10**6})


# Spelled out, because the order of an enum is free to change and this order is not.
_KINDS = _Choice([Kind(name) for name in "fv pv goal time rate apy double".split()])
_PERIODS = [
    Frequency(name) for name in "yearly semiannual quarterly monthly semimonthly biweekly weekly weekdays daily".split()
]
_BASES = [Basis(name) for name in "nominal effective semiannual quarterly monthly weekly daily".split()]
_AGE = _Choice([None, *range(121)])
_FIELDS: dict[str, _Field] = {
    "start": _Amount(),
    "deposit": _Amount(),
    "withdrawing": _Choice([None, True]),
    "target": _Amount(),
    "rate": _Percent(1000, -100),
    "basis": _Choice([None, *_BASES]),
    "term": _Term(),
    "every": _Choice([None, *_PERIODS]),
    "compounding": _Choice([None, *_PERIODS, Frequency.CONTINUOUS, Frequency.SIMPLE]),
    "timing": _Choice([None, Timing.END, Timing.START]),
    "stepup": _Percent(1000, -100),
    "inflation": _Percent(1000, -100),
    "fee": _Percent(100),
    "tax": _Percent(100),
    "gains_tax": _Percent(100),
    "reinvest": _Percent(100),
    "currency": _Choice([None, *CURRENCIES], 200),
}
_RARE_FIELDS: dict[str, _Field] = {"age": _AGE, "end_age": _AGE, "asking": _Choice([None, *_FIELDS], 24)}
_ALL_FIELDS = _FIELDS | _RARE_FIELDS
_NAMES = _Choice([None, *_ALL_FIELDS])
_NEVER_GIVEN = {
    Kind.PV: ("start",),
    Kind.GOAL: ("deposit",),
    Kind.TIME: ("term",),
    Kind.RATE: ("rate", "basis"),
}


@lru_cache(maxsize=8)  # an answer packs its draft for the buttons, and again for the store
def pack(draft: Draft) -> tuple[int, int]:
    """The draft's number, and the product of its radixes: the place value of whatever is added above it."""
    digits = _KINDS.write(draft.kind)
    for name, field in _FIELDS.items():
        if name not in _NEVER_GIVEN.get(draft.kind, ()):
            digits += field.write(getattr(draft, name))
    has_more = bool(draft.variants) or any(getattr(draft, name) is not None for name in _RARE_FIELDS)
    digits.append((has_more, 2))
    if has_more:
        for name, field in _RARE_FIELDS.items():
            digits += field.write(getattr(draft, name))
        digits.append((len(draft.variants), 5))
        for variant in draft.variants:
            for name, value in variant.said().items():
                digits += _NAMES.write(name) + _ALL_FIELDS[name].write(value)
            digits += _NAMES.write(None)
    number, place = 0, 1
    for digit, radix in digits:
        number += digit * place
        place *= radix
    return number, place


def unpack(reader: Reader) -> Draft:
    """Read one draft. Nonsense raises `IndexError` or `ValueError`."""
    kind = _KINDS.read(reader)
    fields = {name: field.read(reader) for name, field in _FIELDS.items() if name not in _NEVER_GIVEN.get(kind, ())}
    if reader.take(2):
        fields |= {name: field.read(reader) for name, field in _RARE_FIELDS.items()}
        fields["variants"] = tuple(_unpack_variant(reader) for _ in range(reader.take(5)))
    return Draft(kind, **fields)


def _unpack_variant(reader: Reader) -> Draft:
    fields = {}
    while name := _NAMES.read(reader):
        fields[name] = _ALL_FIELDS[name].read(reader)
    return Draft(**fields)
