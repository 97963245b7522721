"""The term, given as a span or as two calendar years."""

import re
from decimal import Decimal

from bot.parse.sentence import Sentence
from bot.parse.times import to_term
from bot.parse.tokens import SUMS, ParseError, Tag, Token
from bot.plans.draft import Kind

_YEAR = re.compile(r"(19|20|21)\d\d")


def claim_term(sentence: Sentence) -> None:
    if sentence.tagged(Tag.UNIT):
        _read_numbered_years(sentence)
    for span in sentence.free(Tag.SPAN):
        _claim_span(sentence, span)
    if not sentence.is_terse or (sentence.says("by", "from") and sentence.setting.command in (None, Kind.FV)):
        _claim_calendar_years(sentence)


def _read_numbered_years(sentence: Sentence) -> None:
    """As in "at the end of year 10" and "…; years 17"."""
    for token in sentence.free(Tag.NUMBER):
        unit, before = sentence.beside(token, -1), sentence.beside(token, -2)
        is_label = unit.word == "years" and before.tag is Tag.BREAK
        if token.value <= 200 and (is_label or (unit.word == "year" and before.is_any("of", "at", "by"))):
            unit.role = "term"
            sentence.retag(token, Tag.SPAN, {"years": token.value})


def _claim_span(sentence: Sentence, span: Token) -> None:
    after = sentence.beside(span, 1)
    if after.word == "old":
        raise ParseError("wrong_value", field="age", word=span.text)
    if (
        after.tag is Tag.RELATIVE
        or (after.word == "later" and sentence.is_follow_up)
        or sentence.beside(span, -1).word == "another"
    ):
        span.relative = span.relative or (after.value if after.tag is Tag.RELATIVE else 1)
    term = to_term(span.value)
    is_second_stretch = span.relative or sentence.is_terse or sentence.says("then")
    if not is_second_stretch and sentence.fields.get("term") == term:
        span.role = "term"  # "for 10 years … what do I have after 10 years?"
    else:
        sentence.claim(span, "term", term)


def _claim_calendar_years(sentence: Sentence) -> None:
    """Two years make a term. One would need today's date, so the term is asked for."""
    numbers = [token for token in sentence.free(Tag.NUMBER) if not _is_per_period(sentence, token)]
    candidates = [token for token in numbers if _YEAR.fullmatch(token.text)]
    gap = abs(candidates[1].value - candidates[0].value) if len(candidates) == 2 else Decimal(0)
    given = sentence.fields.get("term")
    if given and gap == given.periods(1):
        candidates[0].role = candidates[1].role = "term"
        return
    # With a term already given, "put in 2000" and "until 2000" are more likely amounts.
    cues = ("by", "since", "year") if given else ("by", "since", "year", "until", "till", "til", "in")
    years = [token for token in candidates if sentence.beside(token, -1).is_any(*cues)]
    if (
        gap
        and not given
        and len(sentence.free(*SUMS)) > 2
        and _is_range(sentence, *candidates)
        and not sentence.asks("time")
    ):
        years = candidates
    if gap and len(years) == 2:
        years[0].role = "term"
        sentence.claim(years[1], "term", to_term({"years": gap}))
    elif years and given:
        raise ParseError("doubled", field="term", first=sentence.claimants["term"].text, second=years[0].text)
    elif years and not sentence.asks("time"):
        sentence.ask(years[0], "term", "calendar_year")


def _is_per_period(sentence: Sentence, number: Token) -> bool:
    following = sentence.beside(number, 1)
    return following.tag is Tag.PERIOD and following.word != "annual"  # "…in 2024 annual return?"


def _is_range(sentence: Sentence, first: Token, second: Token) -> bool:
    return sentence.beside(first, -1).is_any("from", "between") and second.index - first.index == 2
