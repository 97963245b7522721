"""Refuses a plan that changes partway, since passing over that would give a confident wrong figure."""

from itertools import takewhile

from bot.parse.sentence import Sentence
from bot.parse.tokens import QUANTITIES, SUMS, ParseError, Run, Tag, Token
from bot.plans.draft import Kind

_LATER = ("later", "end", "point", "someday", "eventually", "next year", "when", "soon", "coming", "expecting")
_WAITING = ("start", "starting", "starts", "begin", "beginning", "begins", "wait", "waiting")
_WINDFALLS = ("bonus", "bonuses", "refund", "refunds", "tax refund")


def refuse_phases(sentence: Sentence, kind: Kind) -> None:
    has_flow = bool(sentence.fields.get("deposit")) or kind is Kind.GOAL or sentence.is_follow_up
    if has_flow:
        _refuse_pauses(sentence)
    if not sentence.is_terse and not sentence.is_follow_up:
        _refuse_unnumbered_more(sentence)
    if has_flow and not sentence.is_terse:
        _refuse_unnumbered_changes(sentence)
        _refuse_later_lump(sentence)
    term = sentence.claimants.get("term")
    if term and (word := _delay_word(sentence, term, kind, has_flow)):
        raise ParseError("unsupported_phases", word=f"{word.text} … {term.text}")
    if term and term.relative and sentence.is_follow_up and sentence.says("another") and "rate" in sentence.fields:
        raise ParseError("unsupported_changes", word=term.text)  # "another 10 years at 4%"
    for then in sentence.tokens.only("then"):
        _refuse_second_act(sentence, then, term)
    for multiple in sentence.tagged(Tag.MULTIPLE):  # "double the deposit"
        doubled = sentence.after(multiple).first(2).only(Tag.PAY_IN)
        is_of_deposit = has_flow and doubled.head.word.startswith(("deposit", "contribution", "payment", "sip"))
        if is_of_deposit or kind not in (Kind.TIME, Kind.RATE, Kind.DOUBLE):
            raise ParseError("unclear", word=multiple.text)
    for real in sentence.tagged(Tag.REAL):  # a goal, or level withdrawals, "in today's money"
        fields = sentence.fields
        is_fixed = fields.get("target") or (fields.get("withdrawing") and "stepup" not in fields)
        if fields.get("inflation") and is_fixed and (kind is not Kind.FV or fields.get("withdrawing")):
            raise ParseError("unsupported_real", word=real.text)


def _refuse_pauses(sentence: Sentence) -> None:
    for token in sentence.tagged(Tag.UNSUPPORTED):
        if token.value == "phases" and not sentence.before(token).first(2).has(Tag.NOT):
            raise ParseError("unsupported_phases", word=token.text)


def _refuse_unnumbered_changes(sentence: Sentence) -> None:
    for start in sentence.tokens.only(*_WAITING, "to start"):  # "if I start after college"
        after = sentence.after(start)
        wait = after.first(3).find("after", "when", "once", "later", "until", "next")
        if wait and not after.has_role("age", "end_age"):
            raise ParseError("unsupported_phases", word=f"{start.text} … {wait.text}")
    for token in sentence.tokens.only(Tag.PAY_IN, *_WINDFALLS):  # "my wife pays in too", "plus my bonus"
        clause = sentence.clause(token)
        if token.tag is Tag.PAY_IN:
            is_additional = clause.has("too", "also", "well", "some", "extra", "occasional")
        else:
            is_additional = clause.has(Tag.PAY_IN) or sentence.says("plus")
        if is_additional and not clause.has(*SUMS, Tag.PERCENT, Tag.ASK):
            raise ParseError("unsupported_extras", word=token.text)


def _refuse_unnumbered_more(sentence: Sentence) -> None:
    """As in "and extra at Easter" and "my wife has a bit more"."""
    for more in sentence.tokens.only("more", "less", "extra"):
        near = Run(sentence.before(more).first(2) + sentence.after(more).first(2))
        is_asked = sentence.question is not sentence.tokens and more in sentence.question
        if not (is_asked or near.has(*SUMS, Tag.PERCENT, Tag.UNIT, Tag.ASK) or sentence.before(more).has(Tag.NOT)):
            raise ParseError("unsupported_extras", word=more.text)


def _refuse_later_lump(sentence: Sentence) -> None:
    """As in "500 a month, plus 10k at the end"."""
    start = sentence.claimants.get("start")
    is_saving = sentence.fields.get("deposit") and not sentence.fields.get("withdrawing")
    if start and is_saving and (later := sentence.after(start).find(*_LATER)):
        raise ParseError("unsupported_extras", word=f"{start.text} … {later.text}")


def _delay_word(sentence: Sentence, term: Token, kind: Kind, has_flow: bool) -> Token | None:
    """The word that makes the term a wait, or one stretch of a longer plan."""
    before = sentence.before(term).without(*QUANTITIES)
    cue, is_withdrawing = before.head, sentence.fields.get("withdrawing")
    if term.tag is not Tag.SPAN:  # saving up to one age and drawing after it is two plans
        is_retiring = any(token.word.startswith("retir") for token in before.first(2))
        is_two_plans = is_withdrawing and is_retiring and kind in (Kind.PV, Kind.GOAL, Kind.FV)
        return cue if is_two_plans and not sentence.tagged(Tag.LASTING) else None
    if sentence.is_terse:
        return None
    if cue.is_any("in", "after") and (verb := before.first(2).find(*_WAITING)):
        return verb  # "starting in 5 years"
    is_shifted = cue.is_any(*_WAITING) and sentence.beside(term, 1).is_any("later", "from now", "earlier")
    is_shifted &= not (sentence.is_follow_up and term.relative)
    is_drawn_later = is_withdrawing and cue.word == "in" and kind is Kind.PV and "target" not in sentence.fields
    return cue if is_shifted or is_drawn_later or (has_flow and cue.is_any("first", "wait", "waiting")) else None


def _refuse_second_act(sentence: Sentence, then: Token, term: Token | None) -> None:
    """In "…for 10 years, then 500 a month", what follows the term's end is another plan."""
    rest = takewhile(lambda token: token.word not in (".", "?"), sentence.tokens[then.index :])
    later = Run([token for token in rest if token.role in ("start", "deposit", "rate")])
    sequel = later.head if later else sentence.after(then).first(2).find(Tag.PAY_IN, "buy", "switch", "move")
    is_after_term = then.index <= 1 if sentence.is_follow_up else bool(term and term.index < then.index)
    if sequel and is_after_term and not (sentence.is_follow_up and sentence.tagged(Tag.FOLLOW, Tag.ASK)):
        raise ParseError("unsupported_phases", word=f"{then.text} … {sequel.text}")
    deposit = sentence.claimants.get("deposit")
    if deposit and deposit.index < then.index and later.has_role("start"):
        raise ParseError("unsupported_extras", word=f"{then.text} … {later.head.text}")
