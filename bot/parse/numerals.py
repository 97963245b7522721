"""The value of a numeral, whichever way its separators are used."""

import re
from decimal import Decimal

from bot.parse.tokens import ParseError
from fvcore import LimitError

_GROUPED = re.compile(r"[1-9]\d{0,2}(?:_\d{3})+|[1-9]\d?(?:_\d\d)+_\d{3}")  # western, or Indian
_MAX_DIGITS = 26


def numeral_value(text: str, *, is_amount: bool) -> Decimal:
    """In an amount, one separator before exactly three digits marks thousands; elsewhere it is the decimal mark."""
    digits, _, exponent = text.partition("e")
    if len(exponent) > 3 or abs(int(exponent or 0)) > _MAX_DIGITS or sum(map(str.isdigit, digits)) > _MAX_DIGITS:
        raise LimitError("number")
    if not digits.isdigit():
        digits = _without_grouping(digits, is_amount and not exponent)
    return Decimal(f"{digits}e{exponent or 0}")


def _without_grouping(text: str, is_amount: bool) -> str:
    whole, fraction = text, ""
    marks = [character for character in text if not character.isdigit()]
    if marks[-1] in ".," and marks.count(marks[-1]) == 1:
        before, after = text.split(marks[-1])
        if not (is_amount and len(marks) == 1 and len(after) == 3 and before[:1] not in ("", "0")):
            whole, fraction = before or "0", after
            marks.pop()
    if marks and (len(set(marks)) > 1 or not _GROUPED.fullmatch(whole.replace(marks[0], "_"))):
        raise ParseError("unreadable_number", word=text)
    return re.sub(r"\D", "", whole) + "." + fraction
