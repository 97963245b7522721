"""Figures that give the growth and not the result: "made 5k profit", "lost 2,000", "up 50% in all"."""

from bot.parse.sentence import Sentence
from bot.parse.tokens import SUMS, ParseError, Tag, Token
from bot.plans.draft import Kind

_GAIN_NOUNS = ("profit", "interest", "gain", "gains", "loss")
_PAST_GROWTH = ("grew", "rose", "gained", "returned", "up", "gone up", "lost", "fell", "dropped", "down", "made")
_FALLS = (Tag.LOSS, "down", "fell", "dropped")


def read_gains(sentence: Sentence) -> None:
    """A gain becomes a goal that is relative to the start."""
    for amount in sentence.free(*SUMS):
        if not amount.key and (sign := _gain_sign(sentence, amount)):
            amount.key, amount.relative = "target", sign
    for percent in sentence.free(Tag.PERCENT):
        _read_total_return(sentence, percent)


def _gain_sign(sentence: Sentence, amount: Token) -> int:
    before, after = sentence.before(amount), sentence.after(amount).without("in", "of", "as")
    cue = before.without("about", "a", "total").head
    if not amount.value or (after.head.tag is Tag.PERIOD and cue.word != "by"):
        return 0
    # In "10k, interest 6%", the word belongs to the rate.
    is_rates = after.first(3).has(Tag.PERCENT, "rate", Tag.PERIOD, Tag.COMPOUND)
    is_named = after.head.is_any(*_GAIN_NOUNS) and (not is_rates or cue.is_any("earn", "earns", "make", "made", "get"))
    is_led = cue.is_any("of", "is", "was") and before.first(2).has("profit", "interest", "gain", "loss")
    is_moved = cue.word == "by" and before.first(2).has("grow", "grows", *_PAST_GROWTH) and amount.value > 120
    is_more = after.head.word == "more" and cue.is_any("need", "want")
    if not (is_named or is_led or is_moved or is_more or cue.is_any("lost", "gained", "earned")):
        return 0
    return -1 if before.first(2).has(*_FALLS) or after.head.word == "loss" else 1


def _read_total_return(sentence: Sentence, percent: Token) -> None:
    before, after = sentence.before(percent).without("by", "about"), sentence.after(percent)
    is_total = after.head.word == "overall" or [token.word for token in after.first(2)] in (
        ["in", "total"],
        ["total", "over"],
    )
    is_past = before.head.is_any(*_PAST_GROWTH) and after.head.is_any("in", "over")
    asks_rate = sentence.question.has("rate", "return", "cagr", "annualised", "annualized", Tag.PERIOD)
    if (is_total or is_past) and asks_rate and len(sentence.tagged(Tag.PERCENT)) == 1:
        is_fall = before.head.is_any(*_FALLS)
        sentence.retag(percent, Tag.MULTIPLE, 1 + (-abs(percent.value) if is_fall else percent.value) / 100)
    elif is_total or is_past:
        raise ParseError("total_return", word=percent.text)


def settle_gain(sentence: Sentence, kind: Kind) -> None:
    target = sentence.claimants.get("target")
    if not target or not target.relative:
        return
    is_shortfall = sentence.beside(target, 1).word == "more"
    is_lump_sum = kind in (Kind.RATE, Kind.TIME) and not sentence.has_flow
    if "start" not in sentence.fields or not (is_lump_sum or is_shortfall):
        raise ParseError("gain", word=target.text)
    sentence.fields["target"] = sentence.fields["start"] + target.relative * target.value
    target.relative = 0
