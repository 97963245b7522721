"""Values that say what they are: name=value, and the reply to a question that was just asked."""

from decimal import Decimal

from bot.parse.sentence import Sentence
from bot.parse.times import BY_TIMES_A_YEAR
from bot.parse.tokens import QUANTITIES, SUMS, ParseError, Tag, Token
from bot.plans.draft import AMOUNTS, OPTIONS, Basis
from fvcore import Timing

_SPAN_UNITS = {"term": "years", "months": "months", "weeks": "weeks", "days": "days"}
_PERCENTS = ("rate", "apy", *OPTIONS)
_NONE = ("no", "none", "nothing", "nil", "skip")


def name_the_reply(sentence: Sentence) -> None:
    """Treat a lone "5" as the value that was asked for."""
    field = sentence.setting.awaiting
    if not field:
        return
    quantities = [token for token in sentence.tokens if token.tag in QUANTITIES]
    if not quantities and field in (*AMOUNTS, *OPTIONS):
        refusal = next((token for token in sentence.tokens if token.word in _NONE), None)
        if refusal and field != "reinvest":
            sentence.retag(refusal, Tag.NUMBER, Decimal(0))
            quantities = [refusal]
    if field in ("every", "compounding") and not quantities:
        for period in sentence.tagged(Tag.PERIOD)[:1]:
            period.key = period.key or field
    if len(quantities) != 1 or quantities[0].key or sentence.tagged(Tag.OPTION, Tag.AGE_END):
        return
    token = quantities[0]
    cues = {cue.tag for cue in sentence.clause(token)}
    if field in AMOUNTS and token.tag in SUMS:
        is_otherwise = cues & {Tag.PERIOD, Tag.START, Tag.TARGET, Tag.PAY_OUT, Tag.AGE_NOW}
        token.key = None if is_otherwise else field
    elif token.tag is Tag.NUMBER and not cues & {Tag.PAY_IN, Tag.START, Tag.AGE_NOW}:
        is_amount = token.value > 200 or (Tag.PERIOD in cues and field != "rate")
        token.key = field if field in (*_PERCENTS, "term", "age") and not is_amount else None
    elif (token.tag is Tag.PERCENT and field in OPTIONS) or (token.maybe_months and field == "term"):
        token.key = field


def claim_named(sentence: Sentence) -> None:
    """Claim what needs no more reading, and give the rest the tag that their name implies."""
    for token in sentence.tokens:
        if token.key and not _accept(sentence, token, token.key):
            raise ParseError("wrong_value", field=token.key, word=token.text)
    if len(flows := [token for token in sentence.tagged(Tag.MONEY) if token.repeats]) > 1:
        raise ParseError("two_payments", first=flows[0].text, second=flows[1].text)
    parts = [token for token in sentence.tagged(Tag.SPAN) if token.key]
    if len({token.key for token in parts}) == len(parts) > 1:  # years=6 months=3
        for part in parts[1:]:
            if parts[0].value.keys() & part.value.keys():
                return
            parts[0].value |= part.value
            part.role = "term"


def _accept(sentence: Sentence, token: Token, key: str) -> bool:
    if key in (*AMOUNTS, "withdraw"):
        token.repeats = key in ("deposit", "withdraw")
        if token.tag not in SUMS:
            return False
        sentence.retag(token, Tag.MONEY, token.value)
    elif key in _PERCENTS:
        if token.tag is Tag.NUMBER:
            as_percent(sentence, token, "rate" if key == "apy" else key)
        if key == "apy":
            sentence.fields["basis"] = Basis.EFFECTIVE
        return token.tag is Tag.PERCENT
    elif key in _SPAN_UNITS:
        if token.tag is Tag.NUMBER:
            sentence.retag(token, Tag.SPAN, {_SPAN_UNITS[key]: token.value})
        elif token.maybe_months:
            sentence.retag(token, Tag.SPAN, {"months": token.value / 10**6})
        return token.tag is Tag.SPAN
    elif key in ("every", "compounding"):
        return token.tag is Tag.PERIOD
    elif key == "times":  # the n of a textbook's "P=5000 r=4% n=12 t=10"; without t it counts all the periods
        frequency = BY_TIMES_A_YEAR.get(token.value) if token.tag is Tag.NUMBER else None
        if not frequency or not any(other.key == "term" for other in sentence.tokens):
            return False
        sentence.retag(token, Tag.PERIOD, frequency)
        token.key = "compounding"
    elif key == "timing":
        if token.word == "start":
            sentence.retag(token, Tag.TIMING, Timing.START)
        return token.tag is Tag.TIMING
    elif key == "age" and token.tag is Tag.NUMBER:
        sentence.retag(token, Tag.AGE, token.value)
    else:
        return key == "currency" and bool(token.currency)
    return True


def as_percent(sentence: Sentence, token: Token, field: str) -> None:
    """Read a bare number as a percentage, or ask if it could as well be a fraction."""
    sentence.retag(token, Tag.PERCENT, token.value)
    if 0 < abs(token.value) < 1:
        sentence.ask(token, field, "fraction", (token.value * 100, token.value))
