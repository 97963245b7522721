"""Numbers with no unit: which of them is the rate, and which the term?"""

from bot.parse.roles.named import as_percent
from bot.parse.sentence import Sentence
from bot.parse.tokens import PAYING, SUMS, ParseError, Tag, Token
from bot.plans.draft import Kind

# Above these, a number that could also be a deposit is not taken for a rate or a term.
_LIKELY_RATE = 20
_LIKELY_YEARS = 60
_LIKELY_MONTHS = (6, 12, 18, 24, 36, 48, 60)


def read_bare_numbers(sentence: Sentence) -> None:
    kind = sentence.setting.command or sentence.setting.continues
    if sentence.has_cues:
        for token in sentence.free(Tag.NUMBER):
            _read_cued(sentence, token, kind)
    wants_term = kind not in (Kind.TIME, Kind.DOUBLE, Kind.APY) and not sentence.asks("time")
    if wants_term and not _has_term(sentence):
        _read_months(sentence)
    if sentence.is_terse and (sentence.setting.is_command or len(sentence.free(*SUMS)) > 1):
        if wants_term and not _has_term(sentence):
            _read_trailing_term(sentence, kind)
        if kind is not Kind.RATE and not _rates(sentence):
            _read_trailing_rate(sentence, kind)


def _has_term(sentence: Sentence) -> bool:
    return bool(sentence.tagged(Tag.SPAN) or sentence.tagged(Tag.AGE))


def _rates(sentence: Sentence) -> list[Token]:
    return [token for token in sentence.tagged(Tag.PERCENT) if token.key in (None, "rate", "apy")]


def _is_uncued(sentence: Sentence, token: Token) -> bool:
    after = sentence.beside(token, 1)
    is_per_period = after.tag is Tag.PERIOD and (after.word == "each" or after.word.startswith("/"))
    return not (token.key or is_per_period or sentence.beside(token, -1).is_any(Tag.START, Tag.TARGET, *PAYING))


def _read_cued(sentence: Sentence, token: Token, kind: Kind | None) -> None:
    """As in "at 6", "rate of 6", "3.8 APY", "inflation 3" and "for 10"."""
    if token.key:
        return
    cue = sentence.beside(token, -1)
    if cue.is_any("of", "is", ":", "=", "to"):
        cue = sentence.beside(cue, -1)
    is_at = cue.is_any("at", "@") and not sentence.beside(cue, -1).is_any(Tag.AGE_END, Tag.START)
    is_rate = is_at or cue.is_any(Tag.RATE, Tag.BASIS) or sentence.beside(token, 1).is_any(Tag.BASIS, "pa")
    is_term = cue.is_any("for", "over", "term") and not _has_term(sentence) and len(sentence.free(*SUMS)) > 1
    if cue.tag is Tag.OPTION and token.value <= 50 and _is_uncued(sentence, token) and sentence.is_terse:
        as_percent(sentence, token, cue.value)
    elif is_rate and abs(token.value) <= 30 and kind is not Kind.RATE and not _rates(sentence):
        as_percent(sentence, token, "rate")
    elif is_term and token.value <= _LIKELY_YEARS and _is_uncued(sentence, token):
        if token.value in _LIKELY_MONTHS:
            raise ParseError("years_or_months", word=token.text)
        _as_years(sentence, token)


def _as_years(sentence: Sentence, token: Token) -> None:
    sentence.retag(token, Tag.SPAN, {"years": token.value})
    sentence.note("bare_term", word=token.text)


def _read_months(sentence: Sentence) -> None:
    """An "m" is months where a term is wanted, and millions where an amount is."""
    for token in reversed(sentence.free(Tag.MONEY)):
        if token.maybe_months and _is_uncued(sentence, token) and _is_months(sentence, token):
            sentence.retag(token, Tag.SPAN, {"months": token.value / 10**6})
            return


def _is_months(sentence: Sentence, token: Token) -> bool:
    amounts, rates, months = sentence.free(*SUMS), _rates(sentence), token.value / 10**6
    if months > 2400:
        return False
    if sentence.beside(token, -1).is_any("for", "in", "over", "after", "within", "term"):
        return len(amounts) > 1 or sentence.is_follow_up
    last = amounts[-1]
    is_term_at_the_end = last.tag is Tag.NUMBER and last.value <= _LIKELY_YEARS and len(amounts) > 2 - bool(rates)
    if not sentence.is_terse or len(amounts) < 2 or is_term_at_the_end:
        return False
    is_after_rate = bool(rates) and rates[0].index < token.index
    return is_after_rate or (months >= 6 and months % 3 == 0) or (token is last and len(amounts) > 2)


def _trailing(sentence: Sentence) -> tuple[Token | None, list[Token]]:
    """The last amount, if it is a bare number with no cue, and the amounts before it."""
    amounts = sentence.free(*SUMS)
    is_bare = amounts and amounts[-1].tag is Tag.NUMBER and _is_uncued(sentence, amounts[-1])
    return amounts[-1] if is_bare else None, amounts[:-1]


def _read_trailing_term(sentence: Sentence, kind: Kind | None) -> None:
    last, others = _trailing(sentence)
    if not last:
        return
    if kind is Kind.RATE:
        is_term = len(others) >= 2
    elif rates := _rates(sentence):
        is_term = len(others) >= 2 or (bool(others) and rates[0].index < last.index and last.value <= _LIKELY_YEARS)
    else:
        follows_a_rate = len(others) == 2 and others[-1].tag is Tag.NUMBER and others[-1].value <= _LIKELY_RATE
        is_term = len(others) >= 3 or (follows_a_rate and last.value <= _LIKELY_YEARS)
    if is_term and (last.value <= 200 or len(others) >= 3):
        _as_years(sentence, last)


def _read_trailing_rate(sentence: Sentence, kind: Kind | None) -> None:
    last, others = _trailing(sentence)
    if not last:
        return
    has_no_other_role = len(others) >= 2 or kind in (Kind.APY, Kind.DOUBLE)
    if (has_no_other_role and last.value <= 100) or (others and last.value and last.value <= _LIKELY_RATE):
        as_percent(sentence, last, "rate")
        if not last.role:
            sentence.note("bare_rate", word=last.text)
