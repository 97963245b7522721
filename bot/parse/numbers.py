"""Folds numerals, number words, signs, scales, currencies and percent signs into single tokens."""

import re
from collections import deque
from dataclasses import replace
from decimal import Decimal

from bot.parse.numerals import numeral_value
from bot.parse.tokens import NOTHING, ParseError, Tag, Token, as_typed

_HALF = Decimal("0.5")
_FRACTIONS = {"half": _HALF, "quarter": Decimal("0.25")}
_FINE_CURRENCIES = ("BTC", "ETH", "KWD", "BHD", "OMR", "JOD", "TND")  # "1.500" of these is one and a half
_GROUP = re.compile(r"\d{3}(?:[.,]\d{1,2})?")
_NUMBER_TAGS = (Tag.NUMERAL, Tag.NUMBER_WORD, Tag.SCALE, Tag.SIGN)
_NUMBER_WORDS = frozenset({"a", "%", *_FRACTIONS})
_JOINERS = frozenset({"point", "quarters", "and a half", "and a quarter"})
_COUNTED = frozenset("kids children sons daughters grandkids grandchildren questions options plans accounts".split())


class Stream(deque[Token]):
    """Tokens waiting to be folded."""

    def peek(self, offset: int = 0) -> Token:
        return self[offset] if offset < len(self) else NOTHING

    def skip(self, *words: str) -> bool:
        """Drop the next tokens if they are exactly these words."""
        for offset, word in enumerate(words):
            if offset >= len(self) or self[offset].word != word:
                return False
        for _ in words:
            self.popleft()
        return True


def fold_numbers(tokens: list[Token], *, is_terse: bool) -> list[Token]:
    stream = Stream(_join_groups(_split_lists(tokens), is_terse))
    folded: list[Token] = []
    while stream:
        may_start = stream[0].tag in _NUMBER_TAGS or stream[0].word in _NUMBER_WORDS or stream[0].currency
        number = _read_number(stream, folded[-1] if folded else NOTHING) if may_start else None
        folded.append(number or stream.popleft())
    return folded


def _split_lists(tokens: list[Token]) -> list[Token]:
    """In "10000,100,6%" the commas part values, since no grouping starts with four digits."""
    split = []
    for token in tokens:
        if "," in token.word and re.fullmatch(r"\d{4,}(,[1-9]\d*){2,}", token.word):
            split += [replace(token, word=part, text=part) for part in token.word.split(",")]
        else:
            split.append(token)
    return split


def _join_groups(tokens: list[Token], is_terse: bool) -> list[Token]:
    """Join thousands parted by plain spaces, as in "10 000", without swallowing the 100 in "10 000 100"."""
    joined: list[Token] = []
    stream = Stream(tokens)
    while stream:
        lead = stream.popleft()
        joined.append(lead)
        if len(lead.word) > 3 or not lead.word.isdecimal() or lead.word[0] == "0":
            continue
        groups: list[str] = []
        while (group := stream.peek(len(groups))).tag is Tag.NUMERAL and _GROUP.fullmatch(group.word):
            if group.key or stream.peek(len(groups) + 1).tag in (Tag.PERCENT_SIGN, Tag.UNIT, Tag.SCALE):
                break
            if groups and (len(groups[-1]) > 3 or (groups[-1][0] == "0" and group.word[0] != "0" and is_terse)):
                break
            groups.append(group.word)
        if groups and not any(group[0] == "0" for group in groups):
            groups = _sure_groups(lead, groups, stream, joined, is_terse)
        for group_word in groups:
            stream.popleft()
            lead.word += "'" + group_word
            lead.text += " " + group_word
    return joined


def _sure_groups(lead: Token, groups: list[str], stream: Stream, joined: list[Token], is_terse: bool) -> list[str]:
    """Of groups that could each stand alone, those that belong to `lead`."""
    before = joined[-2] if len(joined) > 1 else NOTHING
    if before.tag in (Tag.AGE_NOW, Tag.AGE_END):
        return []
    if not is_terse or lead.key or stream.peek(len(groups)).currency or "," in groups[-1]:
        return groups
    if len(lead.word) == 3:
        return []
    # With a third bare number beside them, two amounts here would be one too many.
    is_followed = len(stream.peek(1).word) > 2 and stream.peek(1).word.isdigit()
    is_followed &= stream.peek(2).tag not in (Tag.PERCENT_SIGN, Tag.UNIT)
    if is_followed or before.tag is Tag.NUMERAL or (before.currency and len(lead.word) == 1):
        return groups[:1]
    if int(lead.word) % 10 and int(lead.word) % 25:
        raise ParseError("spaced_number", word=f"{lead.text} {groups[0]}", joined=lead.word + groups[0])
    return []


def _read_number(stream: Stream, previous: Token) -> Token | None:
    if (
        stream.peek().word == "%"
        and stream.peek(1).tag is Tag.NUMERAL
        and stream.peek(1).tight
        and not stream.peek().tight
    ):
        stream[0], stream[1] = stream[1], stream[0]  # "%42", as in Turkish
    offset, is_negative, currency = 0, False, None
    while (prefix := stream.peek(offset)).word in ("minus", "negative") or (prefix.currency and not currency):
        is_negative, currency = is_negative or not prefix.currency, prefix.currency or currency
        offset += 1
    is_apart = offset and (stream.peek(offset).key or stream.peek().key == "currency")  # "currency=USD age=35"
    if is_apart or not _starts_number(stream, offset, previous):
        return None
    if stream[0].word.isdecimal() and _is_plain(stream.peek(1)) and len(stream[0].word) < 20:
        token = stream.popleft()  # the commonest case: nothing but digits
        token.tag, token.value = Tag.NUMBER, Decimal(token.word)
        return token
    before = list(stream)
    for _ in range(offset):
        stream.popleft()
    first = stream.peek()
    value, scale = _read_value(stream, currency)
    token = Token(Tag.NUMBER, "1" if first.word == "a" else first.word, "", tight=before[0].tight, key=before[0].key)
    if stream.peek().tag is Tag.PERCENT_SIGN and not scale:
        token.tag, value = Tag.PERCENT, value / stream.popleft().value
    elif stream.peek().word in ("cents", "cent", "pence") or (stream.peek().word == "p" and stream.peek().tight):
        stream.popleft()
        token.tag, value = Tag.MONEY, value / 100
    elif scale or currency or stream.peek().currency:
        after = stream.peek()
        # In "$100 $200" the second sign belongs to the second amount.
        if (
            after.currency
            and not after.key
            and (after.tight or not stream.peek(1).tight or stream.peek(1).tag is not Tag.NUMERAL)
        ):
            is_next_prefix = currency and stream.peek(1).tag is Tag.NUMERAL and after.currency == currency
            if not is_next_prefix:
                currency = stream.popleft().currency
        if scale or currency:
            token.tag, token.currency = Tag.MONEY, currency
        token.maybe_months = scale == "m" and not currency and value % 10**6 == 0
    token.value = -value if is_negative else value
    token.text = as_typed(before[: len(before) - len(stream)])
    return token


def _is_plain(following: Token) -> bool:
    return following.tag in (Tag.NUMERAL, Tag.UNIT, Tag.PERIOD, Tag.TIMING, Tag.BREAK) and following.word != "quarters"


def _starts_number(stream: Stream, offset: int, previous: Token) -> bool:
    token, following = stream.peek(offset), stream.peek(offset + 1)
    if following.word in _COUNTED:
        return _pass_over(token)
    if token.word == "one":
        is_count = following.tag in (Tag.SCALE, Tag.PERCENT_SIGN, Tag.UNIT) or following.word in (
            "and a half",
            "and a quarter",
            "point",
        )
        is_some_day = following.word == "day" and previous.word not in ("for", "in", "after", "over")
        return bool((is_count and not is_some_day) or following.currency) or _pass_over(token)
    if token.tag in (Tag.NUMERAL, Tag.NUMBER_WORD):
        return True
    if token.word in _FRACTIONS:
        ahead = (stream.peek(offset + step) for step in (1, 2, 3))
        counted = next((other for other in ahead if other.word not in ("of", "a")), NOTHING)
        return counted.tag in (Tag.SCALE, Tag.PERCENT_SIGN) or (
            counted.tag is Tag.UNIT and (token.word == "half" or counted.word == "century")
        )
    if token.word == "a":
        return (following.tag is Tag.SCALE and len(following.word) > 2) or following.word in (
            "dollar",
            "pound",
            "euro",
            "buck",
            "quid",
        )
    return token.word in ("hundred", "thousand", "million", "lakh", "crore") and previous.tag is not Tag.UNSUPPORTED


def _pass_over(token: Token) -> bool:
    if token.tag in (Tag.NUMERAL, Tag.NUMBER_WORD):
        token.tag = Tag.FILLER
    return False


def _read_value(stream: Stream, currency: str | None) -> tuple[Decimal, str | None]:
    """A number such as "1.5m" or "two hundred and fifty thousand", and its last scale word."""
    if stream.peek(1).word not in _JOINERS and stream.peek(1).tag is not Tag.SCALE and stream[0].tag is Tag.NUMERAL:
        return _read_numeral(stream, currency), None
    total, last_scale, ceiling = Decimal(0), None, 10**15
    first = stream.peek()
    is_spelled = first.tag is not Tag.NUMERAL
    while True:
        part = _read_part(stream, currency)
        if stream.peek().word == "hundred":
            stream.popleft()
            part *= 100
            if _continues(stream, is_spelled):
                part += _read_part(stream, currency)
        scale = stream.peek()
        is_a_word = scale.word == "b" and not scale.tight and part >= 100  # "what will 6500 b"
        is_next_value = scale.key and scale is not first  # in "target=million" the scale is the whole number
        if scale.tag is not Tag.SCALE or is_next_value or scale.value >= ceiling or is_a_word:
            return total + part, last_scale
        last_scale, ceiling = stream.popleft().word, _scale_value(scale, part, currency, stream.peek())
        total += part * ceiling
        if stream.skip("and a half"):
            return total + _HALF * ceiling, last_scale
        is_indian_sum = ceiling in (10**5, 10**7) and len(last_scale) > 2 and stream.peek().tag is Tag.NUMERAL
        if is_indian_sum and stream.peek(1).word in ("thousand", "lakh", "lakhs") and stream.peek(1).value < ceiling:
            continue
        if not _continues(stream, is_spelled):
            return total, last_scale


def _continues(stream: Stream, is_spelled: bool) -> bool:
    """Whether the number words ahead extend this number, as opposed to starting a rate or a term."""
    offset = start = int(stream.peek().word == "and")
    while stream.peek(offset).tag is Tag.NUMBER_WORD:
        offset += 1
    after = stream.peek(offset)
    if not is_spelled or offset == start or after.tag in (Tag.PERCENT_SIGN, Tag.UNIT) or after.word == "point":
        return False
    if start and after.word == "hundred" and stream.peek(offset + 1).word in ("a", "per", "every", "each", "monthly"):
        return False  # "ten thousand and two hundred a month"
    stream.skip("and")
    return True


def _scale_value(scale: Token, count: Decimal, currency: str | None, following: Token) -> int:
    """A "mil" is a million in English, but a thousand in Portuguese and Spanish."""
    if scale.word == "mil":
        currency = currency or following.currency
        if currency in ("BRL", "MXN", "pesos"):
            return 1000
        if count >= 20:
            raise ParseError("mil", word=f"{count} mil", count=str(count))
    return int(scale.value)


def _read_part(stream: Stream, currency: str | None) -> Decimal:
    token = stream.peek()
    if token.tag is Tag.SCALE:
        return Decimal(1)
    stream.popleft()
    if token.word in _FRACTIONS:
        stream.skip("of")
        stream.skip("a")
        return _FRACTIONS[token.word]
    if token.tag is Tag.NUMERAL:
        stream.appendleft(token)
        value = _read_numeral(stream, currency)
    else:
        value = Decimal(1) if token.word == "a" else token.value
        if value >= 20 and stream.peek().tag is Tag.NUMBER_WORD and 0 < stream.peek().value < 10:
            value += stream.popleft().value
    if stream.peek().word == "point" and stream.peek(1).tag is Tag.NUMBER_WORD:
        stream.popleft()
        digits = ""
        while stream.peek().tag is Tag.NUMBER_WORD:
            digit = stream.popleft().value
            is_tens = digit >= 20 and stream.peek().tag is Tag.NUMBER_WORD
            digits += str(digit // 10 if is_tens else digit)
        value += Decimal("0." + digits)
    if stream.peek(3).tag is Tag.SCALE and stream.skip("quarters", "of", "a"):
        return value / 4
    for word, fraction in _FRACTIONS.items():
        if stream.skip(f"and a {word}"):
            value += fraction
    return value


def _read_numeral(stream: Stream, currency: str | None) -> Decimal:
    token = stream.popleft()
    following = stream.peek()
    is_amount = following.tag not in (Tag.SCALE, Tag.PERCENT_SIGN, Tag.UNIT) or bool(following.key)
    is_fine = "." in token.word and (currency or following.currency) in _FINE_CURRENCIES
    is_amount &= not is_fine and token.key in (None, "start", "deposit", "withdraw", "target")
    return numeral_value(token.word, is_amount=is_amount)
