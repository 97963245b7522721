"""The percentages that a word such as "inflation", "fee" or "tax" claims."""

from decimal import Decimal

from bot.parse.sentence import Sentence
from bot.parse.tokens import SUMS, ParseError, Run, Tag, Token

_ALREADY_NET = ("after", "above", "over", "net", "adjusted", "including", "real")
_AT_THE_END = ("gain", "gains", "profit", "profits", "end", "sell", "maturity", "exit", "cash", "final")
_ONE_OFF = ("upfront", "up front", "initial", "entry", "exit", "deposit", "one off", "one time", "onetime")
_MAY_PRECEDE_AN_OPTION = ("rate", "averaging", "averages", "interest", "gains", "gain")
_TAXES = {"tax", "gains_tax"}


def claim_option(sentence: Sentence, cue: Token) -> None:
    field = cue.value
    is_only_percent = len(sentence.tagged(Tag.PERCENT)) == 1 and not sentence.is_follow_up
    is_same_tax = field == "tax" and "gains_tax" in sentence.fields and not _percent_after(sentence, cue)
    if field in sentence.fields or is_same_tax:
        cue.role = field
    elif cue.is_any("charges", "charging") and is_only_percent and not sentence.has_flow:
        cue.role = "rate"  # "the lender charges 3% a month"
    elif field == "reinvest" and sentence.says("half"):
        sentence.claim(cue, field, Decimal(50))
    elif field == "reinvest" and ("interest" in cue.word.split() or _is_ruled_out(sentence, cue)):
        sentence.claim(cue, field, Decimal(0))  # "interest paid out", "without reinvesting"
    elif _is_ruled_out(sentence, cue):
        cue.role = field
        sentence.removed.add(field)
    elif percent := _percent_for(sentence, cue, is_only_percent):
        cue.role = _exact_field(sentence, cue, percent)
        sentence.claim(percent, cue.role, percent.value)


def _is_ruled_out(sentence: Sentence, cue: Token) -> bool:
    """As in "no fees or tax" and "before inflation", but not "before tax of 20%"."""
    before = sentence.before(cue).without(Tag.OPTION, "or").first(3)
    is_numbered = before.head.is_any("before", "pre") and _percent_after(sentence, cue) is sentence.beside(cue, 2)
    return before.has(Tag.NOT, "remove", "free") and before.head.tag is not Tag.PERCENT and not is_numbered


def _percent_for(sentence: Sentence, cue: Token, is_only_percent: bool) -> Token | None:
    left, right = _percent_before(sentence, cue), _percent_after(sentence, cue)
    if cue.value == "reinvest":  # "reinvesting dividends at 7%" names no share
        if is_only_percent:
            return None
        right = right if right and sentence.beside(right, -1).word != "at" else None
    return _likelier(sentence, cue, left, right) if left and right else left or right


def _exact_field(sentence: Sentence, cue: Token, percent: Token) -> str:
    """Tell a tax on the final gain from one on interest, and refuse the charges that neither option models."""
    near = Run(sentence.clause(cue) + sentence.clause(percent))
    if cue.value == "tax" and near.has(*_AT_THE_END) and not near.has("each", "yearly", "annually", "annual"):
        return "gains_tax"
    is_on_payments = near.has("on") and any(
        token.word.startswith(("withdraw", "contribution", "deposit")) for token in near
    )
    if (cue.value == "tax" and is_on_payments) or (
        cue.value == "fee" and Run(sentence.clause(cue) + sentence.before(percent).first(1)).has(*_ONE_OFF)
    ):
        raise ParseError("unsupported_extras", word=f"{percent.text} {cue.text}")
    return str(cue.value)


def _is_other_option(token: Token, cue: Token) -> bool:
    return token.tag is Tag.OPTION and token.value != cue.value and not {token.value, cue.value} <= _TAXES


def _percent_before(sentence: Sentence, cue: Token) -> Token | None:
    for token in sentence.before(cue).first(7):
        if token.tag is Tag.PERCENT:
            return None if token.role else token
        # "25% of the interest goes in tax" passes over a word that would otherwise mark the rate.
        is_rates = token.tag is Tag.RATE and not sentence.beside(token, -1).is_any("of", "the")
        if is_rates or token.is_any(*_ALREADY_NET, "with", "less", "minus") or _is_other_option(token, cue):
            break
    return None


def _percent_after(sentence: Sentence, cue: Token) -> Token | None:
    for token in sentence.after(cue):
        if token.tag is Tag.PERCENT:
            return None if token.role else token
        is_rates = token.is_any(Tag.RATE, Tag.BASIS) and not token.is_any(*_MAY_PRECEDE_AN_OPTION)
        if is_rates or _is_other_option(token, cue):
            break
    return None


def _likelier(sentence: Sentence, cue: Token, left: Token, right: Token) -> Token:
    """In "7% inflation 3%", which one is the inflation?"""
    if sentence.beside(cue, 1).is_any("of", "is", "by", ":", "="):
        return right
    if sentence.beside(left, -1).is_any(Tag.RATE, Tag.BASIS, "at", "@"):
        return right
    after_right = sentence.beside(right, 1)
    if after_right.is_any(Tag.RATE, Tag.BASIS) or sentence.beside(right, -1).is_any("at", "@"):
        return left
    if after_right.tag is Tag.OPTION:  # a list, in which each word either leads its figure or follows it
        return right if left is sentence.tagged(Tag.PERCENT)[0] and _percent_after(sentence, after_right) else left
    if cue.value == "stepup":
        return right
    return (min if cue.value in ("fee", "inflation") else max)(left, right, key=lambda percent: percent.value)


def ask_for_unnumbered(sentence: Sentence, cue: Token) -> None:
    """An option that is named without a percentage changes the sum by an unknown amount."""
    field, before = cue.value or "inflation", sentence.before(cue)
    if field in sentence.fields:
        return
    flat = Run(before.first(2) + sentence.after(cue).first(3)).find(*SUMS)
    if flat and field in ("fee", "stepup", "tax"):
        raise ParseError("unsupported_flat", word=flat.text)
    following = sentence.beside(cue, 1)
    is_by_rate = before.first(6).has_role("rate") or following.role == "rate" or following.tag is Tag.RATE
    is_net_rate = is_by_rate and (cue.tag is Tag.REAL or before.first(3).has(*_ALREADY_NET))  # "7% after fees"
    is_all_reinvested = field == "reinvest" and not sentence.says("some", "part")
    if not is_net_rate and not is_all_reinvested:
        sentence.ask(cue, field, "option_alone")
