"""Wording that one plan cannot hold, and that can be told before any role is claimed.

These go first, because they explain more than "I found two rates" would.
"""

from bot.parse.roles.cues import is_adverb
from bot.parse.sentence import Sentence
from bot.parse.tokens import QUANTITIES, SUMS, ParseError, Tag, Token


def refuse_unsupported(sentence: Sentence) -> None:
    for token in sentence.tagged(Tag.UNSUPPORTED):
        _refuse_word(sentence, token)
    for denial in sentence.tokens.only("not"):
        if (denied := sentence.beside(denial, 1)).is_any(Tag.PERIOD, Tag.TIMING):
            raise ParseError("unclear", word=f"{denial.text} {denied.text}")
    _refuse_loans(sentence)
    for each in sentence.tokens.only("each", "apiece"):  # "we each save 500" may mean 1,000
        if sentence.beside(each, -1).is_any("we", "i", Tag.PERIOD) and sentence.beside(each, 1).is_any(
            Tag.PAY_IN, Tag.BREAK, "at", "for"
        ):
            raise ParseError("unclear", word=each.text)
    if (
        (then := sentence.tokens.find("then"))
        and len(sentence.tagged(Tag.SPAN)) > 1
        and len(sentence.tagged(Tag.PERCENT)) > 1
    ):
        raise ParseError("unsupported_changes", word=then.text)
    for once in sentence.tokens.only("once"):
        _refuse_event(sentence, once)
    for low in sentence.tagged(*SUMS, Tag.PERCENT):
        if _opens_range(sentence, low):
            link, high = sentence.beside(low, 1), sentence.beside(low, 2)
            raise ParseError("range", word=f"{low.text} {link.text} {high.text}", first=low.text, second=high.text)


def _refuse_word(sentence: Sentence, token: Token) -> None:
    after = sentence.after(token)
    if token.value == "vague":
        if (counted := after.without("of").head).is_any(Tag.UNIT, Tag.SCALE, Tag.PERCENT_SIGN):
            raise ParseError("unclear", word=f"{token.text} {counted.text}")
        return
    follows_a_stretch = any(other.index < token.index for other in sentence.tagged(Tag.SPAN, Tag.AGE, Tag.PERCENT))
    is_harmless = (
        (token.is_any("after that", "thereafter") and not follows_a_stretch)  # "12k now, and 1k a month after that"
        or after.first(4).has(Tag.LASTING, "nothing")  # "after which nothing is left"
        or (token.value == "phases" and len(sentence.tagged(Tag.SPAN)) < 2)  # judged later, once deposits are known
        or sentence.beside(token, -1).tag is Tag.NOT
        or not (sentence.tagged(*SUMS) or sentence.is_follow_up)  # "the APR that matches 9% APY"
    )
    if not is_harmless:
        raise ParseError(f"unsupported_{token.value}", word=token.text)


def _refuse_loans(sentence: Sentence) -> None:
    """What a debt grows to is a fair question; paying one down is not ours."""
    loan = sentence.tokens.find("loan", "debt", "borrow", "borrowed", "mortgage", "owe")
    is_repaid = any(
        not is_adverb(period)
        or sentence.beside(period, -1).tag in SUMS
        or sentence.beside(period, 1).word.startswith("payment")
        for period in sentence.tagged(Tag.PERIOD)
        if sentence.beside(period, -1).tag is not Tag.PERCENT
    )
    if loan and is_repaid and not sentence.says("paid off", "free", "no", "fund", "done", "invest", "save"):
        raise ParseError("unsupported_loan", word=loan.text)


def _refuse_event(sentence: Sentence, once: Token) -> None:
    """As in "once my house sells"."""
    subject, verb = sentence.beside(once, 1), sentence.beside(once, 2)
    is_event = subject.is_any(Tag.FILLER, Tag.UNKNOWN) and not subject.is_any(
        "only", "then", "what", "whats", "how", "so"
    )
    if is_event and not verb.is_any("retire", "matures", "done", "over", "ends"):
        raise ParseError("unsupported_changes", word=f"{once.text} {subject.text} …")


def _opens_range(sentence: Sentence, low: Token) -> bool:
    """As in "5-7%", "10 to 15 years" and "between 300 and 700", but not two ages or two dates."""
    before, link, high = (sentence.beside(low, offset) for offset in (-1, 1, 2))
    if link.word == "range":
        return not before.is_any("age", "from", "ages")
    if link.word == "to":
        return (
            high.is_any(Tag.PERCENT, Tag.SPAN)
            and low.tag is not Tag.MONEY
            and low.value < 100
            and not sentence.is_follow_up
        )
    if before.word != "between" or link.word != "and" or high.tag not in QUANTITIES:
        return False
    return not (low.tag is high.tag is Tag.NUMBER and (1900 < low.value < 2200 or max(low.value, high.value) < 100))
