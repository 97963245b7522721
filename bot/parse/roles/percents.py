"""Gives every percentage its role: a named option, a step-up told by its verb, or else the rate."""

from decimal import Decimal

from bot.parse.roles.options import ask_for_unnumbered, claim_option
from bot.parse.roles.quoting import claim_quoting
from bot.parse.sentence import Sentence
from bot.parse.tokens import PAYING, QUANTITIES, SUMS, ParseError, Run, Tag, Token
from bot.parse.vocabulary import words

_THE_MARKET = words("market, fund, funds, portfolio, stock, stocks, account, money, pot, investment, investments")
_SETTING_ASIDE = ("save", "saving", "contribute", "contributing", "put", "invest")


def claim_percents(sentence: Sentence) -> None:
    for percent in sentence.free(Tag.PERCENT):
        if percent.key:
            sentence.claim(percent, "rate" if percent.key == "apy" else percent.key, percent.value)
    for cue in sentence.tagged(Tag.OPTION):
        claim_option(sentence, cue)
    if not sentence.is_terse or sentence.tagged(Tag.GROW, Tag.RELATIVE):
        _claim_growing_deposit(sentence)
    for percent in sentence.free(Tag.PERCENT):
        _claim_rate(sentence, percent)
    for percent in sentence.tagged(Tag.PERCENT):
        claim_quoting(sentence, percent)
    for cue in sentence.free(Tag.OPTION, Tag.REAL):
        ask_for_unnumbered(sentence, cue)
    for cue in sentence.free(Tag.GROW):
        if cue.value > 1 and sentence.has_flow and not sentence.is_follow_up and "stepup" not in sentence.fields:
            _settle_unnumbered_rise(sentence, cue)


def _around(sentence: Sentence, percent: Token) -> Run:
    """Its clause so far, and the first word after it that is not a period."""
    return Run(sentence.before(percent) + sentence.after(percent).without(Tag.PERIOD).first(1))


def _signed(sentence: Sentence, percent: Token) -> Decimal:
    """Negative after "losing", but not in "the rate drops to 4%"."""
    value: Decimal = percent.value
    is_loss = sentence.tagged(Tag.LOSS) and not percent.relative and _around(sentence, percent).has(Tag.LOSS)
    return -abs(value) if is_loss and sentence.beside(percent, -1).word != "to" else value


def _claim_rate(sentence: Sentence, percent: Token) -> None:
    before, after = sentence.beside(percent, -1), sentence.beside(percent, 1)
    # "withdraw 4%" and "15% of my salary" are shares of something.
    is_paid = not sentence.is_terse and before.is_any(Tag.PAY_OUT, *_SETTING_ASIDE)
    if is_paid or (after.is_any("of", "rule", "withdrawal") and sentence.beside(after, 1).tag is not Tag.RATE):
        raise ParseError("unsupported_share", word=percent.text)
    sentence.claim(percent, "rate", _signed(sentence, percent))


def _claim_growing_deposit(sentence: Sentence) -> None:
    """A percentage that is "rising" is a step-up if it is the deposit that rises."""
    percents = [percent for percent in sentence.free(Tag.PERCENT) if not percent.relative]
    has_rival = len(percents) > 1 or "rate" in sentence.fields
    has_flow = sentence.has_flow or sentence.is_follow_up or sentence.free(Tag.PERIOD)
    if not percents or "stepup" in sentence.fields or not (has_flow or (has_rival and sentence.tagged(*PAYING))):
        return
    best = max(percents, key=lambda percent: _leaning(sentence, percent))
    if _leaning(sentence, best) >= (1 if has_rival else 2):
        sentence.claim(best, "stepup", _signed(sentence, best))
        for cue in sentence.clause(best).only(Tag.GROW):
            cue.role = "stepup"


def _leaning(sentence: Sentence, percent: Token) -> float:
    """How strongly the wording points to a step-up: 1 is enough beside another rate, and 2 on its own."""
    before, around = sentence.before(percent), _around(sentence, percent)
    lean: float = max([before.head.word == "by" or around.has(Tag.LOSS), *(cue.value for cue in around.only(Tag.GROW))])
    more = around.find(Tag.RELATIVE)
    if more and (percent.period_word or sentence.beside(more, 1).word == "than"):
        lean = 2  # "5% more each year"
    near = Run(before.first(3) + around[len(before) :])
    if near.has(Tag.RATE, Tag.BASIS, *_THE_MARKET) or before.head.is_any("at", "to"):
        lean -= 1
    is_by_a_payment = before.has(*PAYING) or any(token.repeats for token in before)
    return lean + 0.5 if lean > 0 and is_by_a_payment else lean


def _settle_unnumbered_rise(sentence: Sentence, cue: Token) -> None:
    clause, quantity = sentence.clause(cue), sentence.after(cue).find(*QUANTITIES)
    if "inflation" in sentence.fields and any(token.value == "inflation" for token in clause.only(Tag.OPTION)):
        if clause.has("with", "by", "for", "to"):  # "rising with inflation"
            sentence.claim(cue, "stepup", sentence.fields["inflation"])
    elif quantity and quantity.tag in SUMS and sentence.beside(quantity, -1).word != "to":
        raise ParseError("unsupported_flat", word=quantity.text)
    elif not clause.has(Tag.PERCENT):
        sentence.ask(cue, "stepup", "option_alone")
