"""Folds numbers and units into spans ("10y 6m"), periods ("twice a month"), ages and timings."""

from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from bot.parse.numbers import Stream
from bot.parse.tokens import NOTHING, QUANTITIES, ParseError, Tag, Token, as_typed
from bot.plans.resolve import limit_errors
from fvcore import Frequency, Term, Timing

PER_YEAR = {"years": 1, "months": 12, "weeks": 52, "days": 365}
_EACH = ("per", "a", "an", "each", "every", "/")
BY_TIMES_A_YEAR = {frequency.per_year: frequency for frequency in Frequency if frequency.per_year}
_EDGES = {"start": Timing.START, "beginning": Timing.START, "first": Timing.START, "1": Timing.START, "end": Timing.END}
_ORDINAL = ("st", "nd", "rd", "th")
_PAYMENTS = ("payments", "deposits", "installments", "instalments", "contributions", "withdrawals")
_OPENERS = frozenset(
    {*_EACH, *_EDGES, "year end", "month end", "once", "twice", "another", "next", "newborn", "from", "just", "at"}
)

Span = dict[str, Decimal]


def to_term(span: Span) -> Term:
    """Several units are carried into whole years, so that "1y 18mo" is two and a half years."""
    span = {unit: count for unit, count in span.items() if count}
    if len(span) > 1 and all(count > 0 for count in span.values()):
        years, extra_months = divmod(span.pop("years", Decimal(0)) * 12, 12)
        span["months"] = span.get("months", Decimal(0)) + extra_months
        if any(count % 1 for count in span.values()):
            raise ParseError("mixed_term")
        for unit in span:
            carried, span[unit] = divmod(span[unit], PER_YEAR[unit])
            years += carried
        span["years"] = years
    return _term(**span)


@lru_cache(maxsize=256)  # nearly everyone asks about the same few
def _term(**span: Decimal) -> Term:
    with limit_errors():
        return Term(**span)


def fold_times(tokens: list[Token]) -> list[Token]:
    stream = Stream(tokens)
    amounts = [
        token
        for token, following in pairwise([*tokens, NOTHING])
        if token.tag in (Tag.NUMBER, Tag.MONEY) and following.tag is not Tag.UNIT
    ]
    folded: list[Token] = []
    while stream:
        first = stream[0]
        may_count = first.tag is Tag.NUMBER and stream.peek(1).tag not in QUANTITIES
        if not (may_count or first.key or first.word in _OPENERS):
            folded.append(stream.popleft())
            continue
        previous = folded[-1] if folded else NOTHING
        key, count = first.key, len(stream)
        made = _timing(stream) or _period(stream, previous) or _age(stream) or _span(stream, previous, len(amounts) > 1)
        for token in made:
            token.text = as_typed(tokens[len(tokens) - count : len(tokens) - len(stream)])
        if made:
            made[0].key = key
        folded += made or [stream.popleft()]
    return folded


def _timing(stream: Stream) -> list[Token]:
    """The "start of each month" is a timing, and also a period unless it says "the month"."""
    if stream.peek().word in ("year end", "month end") and stream.peek(1).tag in (Tag.PAY_IN, Tag.PAY_OUT):
        frequency = Frequency.YEARLY if stream.popleft().word == "year end" else Frequency.MONTHLY
        return [Token(Tag.TIMING, "edge of period", "", Timing.END), Token(Tag.PERIOD, "periodic", "", frequency)]
    timing = _EDGES.get(stream.peek().word)
    if not timing:
        return []
    offset = 1
    for skippable in (_ORDINAL, ("day",), ("of",), ("each", "every", "the")):
        offset += stream.peek(offset).word in skippable
    unit, words = stream.peek(offset), [stream.peek(step).word for step in range(offset)]
    is_unit = (unit.tag is Tag.UNIT and not unit.word.endswith("s")) or unit.word == "period"
    if "of" not in words or not is_unit or (stream.peek(offset + 1).tag is Tag.NUMBER and words[-1] == "of"):
        return []
    for _ in range(offset + 1):
        stream.popleft()
    made = [Token(Tag.TIMING, "edge of period", "", timing)]
    if unit.tag is Tag.UNIT and words[-1] in ("each", "every"):
        made.append(Token(Tag.PERIOD, "each", "", unit.value[2]))
    return made


def _period(stream: Stream, previous: Token) -> list[Token]:
    first = stream.peek()
    times, offset = Decimal(1), 0
    if first.word in ("once", "twice"):
        times, offset = Decimal(1 + (first.word == "twice")), 1
    elif first.tag is Tag.NUMBER and stream.peek(1).word in ("times", "x"):
        times, offset = first.value, 2
    each = stream.peek(offset)
    if each.word in _EACH:
        offset += 1
    elif first.key not in ("every", "compounding"):
        return []
    length = Decimal(1)
    if stream.peek(offset).tag is Tag.NUMBER and each.word not in ("a", "an"):
        length, offset = stream.peek(offset).value, offset + 1
    offset += stream.peek(offset).word == "single"
    unit = stream.peek(offset)
    if first.key and unit.word in ("half", "m"):
        per_year = Decimal(2 if unit.word == "half" else 12)
    elif unit.tag is Tag.UNIT and length and not (offset == 1 and _is_one_unit(stream, previous)):
        per_year = times * PER_YEAR[unit.value[0]] / (length * unit.value[1])
    else:
        return []
    words = [stream.popleft().text for _ in range(offset + 1)]
    if unit.word == "days" and times == 1 and length in (7, 14):
        per_year = 364 / length
    if per_year not in BY_TIMES_A_YEAR:
        raise ParseError("unsupported_period", word=" ".join(words))
    return [Token(Tag.PERIOD, "each", "", BY_TIMES_A_YEAR[int(per_year)], tight=first.tight)]


def _is_one_unit(stream: Stream, previous: Token) -> bool:
    """Whether "a year" is a length of time here, and not "per year"."""
    if stream.peek().word != "a":
        return False
    if previous.word == "in" and any(token.tag is Tag.UNIT and token.word.endswith("s") for token in stream):
        return False  # "save in a month, for 6 years"
    return (
        previous.word in ("for", "in", "after", "over", "within", "about", "make it", "what about")
        or stream.peek(1).value[2] is None
        or stream.peek(2).word in ("and a half", "ago", "later")
    )


def _age(stream: Stream) -> list[Token]:
    number, second, third = stream.peek(), stream.peek(1), stream.peek(2)
    if (
        number.word == "newborn"
        or stream.skip("from", "birth")
        or stream.skip("just", "born")
        or stream.skip("at", "birth")
    ):
        stream.skip("newborn")
        return [Token(Tag.AGE, "birth", "", Decimal(0))]
    if number.tag is not Tag.NUMBER:
        return []
    if second.word in ("yo", "f") or (second.word, third.word) == ("y", "o"):
        length = 2 + (second.word == "y")
    elif (second.word in ("year", "years", "yr", "yrs", "y") and third.word == "old") or (
        second.word in _ORDINAL and third.word == "birthday"
    ):
        length = 3
    else:
        return []
    for _ in range(length):
        stream.popleft()
    return [Token(Tag.AGE, third.word if third.word == "birthday" else "old", "", number.value)]


def _span(stream: Stream, previous: Token, may_be_months: bool) -> list[Token]:
    first, second, third = stream.peek(), stream.peek(1), stream.peek(2)
    span = Token(Tag.SPAN, "", "", {})
    if first.tag is Tag.NUMBER and third.word in _PAYMENTS and stream.peek(3).word == "of":
        # "60 monthly deposits of 100"
        per_year = second.value.per_year if second.tag is Tag.PERIOD and second.value else 0
        if per_year and 12 % per_year == 0 and previous.tag not in QUANTITIES:
            span.value["months"] = stream.popleft().value * 12 / per_year
            return [span]
    is_split = second.is_any(Tag.RELATIVE, "full", "whole", "straight") and third.tag is Tag.UNIT and not third.key
    if first.tag is Tag.NUMBER and is_split:  # "5 more years"
        span.relative = second.value or 0
        del stream[1]
    if first.word in ("a", "another", "next") and second.tag is Tag.UNIT and len(second.word) > 2:
        span.relative = int(first.word == "another")
        stream[0] = Token(Tag.NUMBER, "1", "", Decimal(1))
    while _add_part(stream, span.value, may_be_months):
        if stream.peek().word in ("and", ",") and _unit_after(stream, 1, span.value, may_be_months=False):
            stream.popleft()
    return [span] if span.value else []


def _unit_after(stream: Stream, offset: int, span: Span, may_be_months: bool) -> tuple[str, Decimal] | None:
    """The unit and count at `offset`, if it can extend `span`: units must get smaller.

    The "6m" of "10y 6m" is months only if the question has some other amount.
    """
    number, unit = stream.peek(offset), stream.peek(offset + 1)
    if span and number.key:
        return None
    if number.maybe_months and list(span) == ["years"] and (number.tight or number.value < 12 * 10**6):
        is_amount = not number.tight and (unit.word == "/" or not may_be_months)
        return None if is_amount else ("months", number.value / 10**6)
    if number.tag is not Tag.NUMBER or unit.tag is not Tag.UNIT or unit.key:
        return None
    name, size, _ = unit.value
    is_smaller = all(PER_YEAR[name] > PER_YEAR[other] for other in span)
    return (name, number.value * size) if is_smaller else None


def _add_part(stream: Stream, span: Span, may_be_months: bool) -> bool:
    part = _unit_after(stream, 0, span, may_be_months)
    if not part:
        return False
    name, span[part[0]] = part
    if not stream.popleft().maybe_months:
        size = stream.popleft().value[1]
        if stream.skip("and a half"):
            span[name] += Decimal(size) / 2
    return True
