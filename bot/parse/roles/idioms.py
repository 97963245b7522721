"""Words whose tag depends on their neighbours."""

from decimal import Decimal

from bot.parse.sentence import Sentence
from bot.parse.tokens import SUMS, Run, Tag


def read_idioms(sentence: Sentence) -> None:
    for verb in sentence.tagged(Tag.PAY_OUT):  # "how long does it really take" takes nothing out
        is_drawn = sentence.after(verb).first(2).has(Tag.PERIOD, *SUMS, "from", "out")
        if (
            verb.is_any("take", "takes", "taking")
            and not is_drawn
            and not sentence.before(verb).first(2).has("can", "could")
        ):
            sentence.retag(verb, Tag.FILLER, None)
    for verb in sentence.tagged(Tag.PAY_IN):  # "top up by 5%" is a step-up
        percent = sentence.after(verb).find(Tag.PERCENT)
        if verb.is_any("top up", "topping up") and percent and sentence.beside(percent, -1).word != "at":
            sentence.retag(verb, Tag.GROW, 2)
    for zero in sentence.tokens.only("zero"):
        if sentence.beside(zero, 1).is_any("interest", "growth", "return") and zero.tag is Tag.NUMBER:
            sentence.retag(zero, Tag.PERCENT, zero.value)
    for noun in sentence.tagged(Tag.RATE, Tag.GROW):  # "no interest" is a rate
        is_none = sentence.beside(noun, -1).is_any("no", "without") and not sentence.tagged(Tag.PERCENT)
        if is_none and noun.is_any("interest", "growth", "return", "returns"):
            sentence.retag(noun, Tag.PERCENT, Decimal(0))
    for so in sentence.tokens.only("so i have", "so we have"):  # a purpose only after something is done for it
        if not Run(sentence.tokens[: so.index]).has(Tag.PAY_IN, Tag.ASK, Tag.PERIOD, Tag.TODAY):
            sentence.retag(so, Tag.START, 2)
    for down in sentence.tokens.only("down"):
        if sentence.after(down).without("by").head.tag is Tag.PERCENT and not sentence.beside(down, -1).is_any(
            Tag.PAY_IN
        ):
            sentence.retag(down, Tag.LOSS, None)
    for title in sentence.free(Tag.MONEY):  # "a millionaire with 1,000,000" names one goal
        is_repeated = any(other.value == title.value and other is not title for other in sentence.lumps)
        if title.is_any("millionaire", "crorepati") and is_repeated:
            title.role = "target"
