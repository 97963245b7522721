"""Ages: the one now, the one at the end, and the term between them."""

from decimal import Decimal
from typing import NamedTuple

from bot.parse.sentence import Sentence
from bot.parse.times import to_term
from bot.parse.tokens import QUANTITIES, SUMS, ParseError, Run, Tag, Token
from bot.parse.vocabulary import words
from bot.plans.draft import MAX_AGE, Kind

_PEOPLE = words("son, daughter, kid, child, baby, wife, husband, partner, who, grandson, granddaughter, mom, mum, dad")
_DEADLINES = ("at", "by", "until", "till", "til", "before")
_LINKS = words("of, is, :, now, only, just, a, my, her, his, about")


class _Age(NamedTuple):
    token: Token
    is_end: bool


def claim_ages(sentence: Sentence) -> None:
    ages = _find_ages(sentence)
    if len(ages) == 1:
        ages += _implied_partner(sentence, ages[0])
    for token, _ in ages:
        if token.value % 1 or not 0 <= token.value <= MAX_AGE:
            raise ParseError("wrong_value", field="age", word=token.text)
        token.role = "age"
    match sorted({age.token.value: age for age in ages}.values(), key=lambda age: age.token.value):
        case [_, middle, _, *_]:
            raise ParseError("unsupported_changes", word=middle.token.text)
        case [now, _Age(end, True)]:
            sentence.claim(now.token, "age", int(now.token.value))
            if (term := to_term({"years": end.value - now.token.value})) != sentence.fields.get("term"):
                sentence.claim(end, "term", term)
        case [_Age(end, True), now]:
            raise ParseError("age_order", age=now.token.text, end=end.text)
        case [_Age(end, True)] if "term" in sentence.fields:
            _refuse_payment_at(sentence, end)
        case [_Age(token, is_end)]:
            sentence.claim(token, "end_age" if is_end else "age", int(token.value))


def _find_ages(sentence: Sentence) -> list[_Age]:
    ages: list[_Age] = []
    for token in sentence.free(*SUMS, Tag.AGE):
        if token.relative:
            continue
        if token.maybe_months and sentence.beside(token, -1).is_any("im", "i am"):
            sentence.retag(token, Tag.AGE, token.value / 10**6)  # "I'm 35M"
        if (is_end := _is_end_age(sentence, token, bool(ages))) is not None:
            ages.append(_Age(token, is_end))
    return ages


def _implied_partner(sentence: Sentence, age: _Age) -> list[_Age]:
    """The other age, where only the first one marks it as such."""
    if not age.is_end:  # "I'm 70 and planning to 95"
        is_open = "term" not in sentence.fields and not sentence.asks("time")
        later = [token for token in sentence.free(Tag.NUMBER) if is_open and age.token.value < token.value < 100]
        return [
            _Age(token, True)
            for token in later
            if _is_dwarfed(sentence, token)
            and sentence.beside(token, -1).word.endswith("to")
            and sentence.beside(token, 1).tag is not Tag.PERIOD
        ]
    if born := sentence.tokens.find("born"):
        sentence.retag(born, Tag.AGE, Decimal(0))
        return [_Age(born, False)]
    opener = sentence.tokens.head  # "35, 40k saved, …"
    if (opener.tag is Tag.NUMBER or opener.maybe_months) and sentence.beside(opener, 1).word == ",":
        count = opener.value / 10**6 if opener.maybe_months else opener.value
        if 15 <= count < age.token.value:
            sentence.retag(opener, Tag.AGE, count)
            return [_Age(opener, False)]
    return []


def _refuse_payment_at(sentence: Sentence, age: Token) -> None:
    """Beside a term, an age is background, unless a payment is tied to it: "plus 20k when I'm 50"."""
    before = sentence.before(age)
    is_when = any(token.word.startswith("when") for token in before.first(2))
    if is_when and before.has(*SUMS) and len(sentence.free(*SUMS)) > 1:
        raise ParseError("unsupported_extras", word=f"{before.head.text} {age.text}")


def _is_end_age(sentence: Sentence, token: Token, follows_an_age: bool) -> bool | None:
    """True for the age at the end, False for the age now, None if this is no age."""
    is_small = token.tag is Tag.NUMBER and 0 <= token.value <= MAX_AGE
    cue = sentence.beside(token, -1)
    while cue.word in _LINKS:
        is_linked, cue = cue.word == "is", sentence.beside(cue, -1)
        if is_linked and cue.word in _PEOPLE and is_small:  # "my son is 5", "when my son is 18"
            return sentence.before(cue).first(3).has("when", "time", *_DEADLINES)
    if token.tag is Tag.AGE:
        return token.word == "birthday" or cue.is_any(Tag.AGE_END, "to", *_DEADLINES)
    if not is_small or sentence.beside(token, 1).word == "each":
        return None
    outer = sentence.beside(cue, -2 if sentence.beside(cue, -1).word == "the" else -1)
    is_by_now = sentence.beside(token, 1).tag is Tag.TODAY or sentence.beside(token, -1).word == "now"
    if cue.tag is Tag.BREAK and is_by_now and _is_dwarfed(sentence, token):
        return False  # "62 now"
    if cue.tag is Tag.AGE_END:
        return True
    if cue.tag is Tag.AGE_NOW:
        return outer.is_any(Tag.AGE_END, Tag.TARGET, "when", "time", *_DEADLINES)
    is_starting = outer.tag is Tag.START and outer.value == 3  # "start at 25", unlike "have at 18" or "balance at 60"
    if cue.word == "at" and (is_starting or outer.tag is Tag.AGE_END):
        return outer.tag is Tag.AGE_END
    return _after_preposition(sentence, token, cue, follows_an_age)


def _after_preposition(sentence: Sentence, token: Token, cue: Token, follows_an_age: bool) -> bool | None:
    """A number after "at" or "to" is an age only where a term is still wanted."""
    has_no_use = sentence.setting.command in (Kind.TIME, Kind.DOUBLE, Kind.APY)
    if has_no_use or ("term" in sentence.fields and not follows_an_age):
        return None
    if cue.is_any("from", "between"):
        return False if follows_an_age or _starts_age_range(sentence, token) else None
    is_between = cue.word == "and" and sentence.beside(cue, -1).tag is Tag.NUMBER and sentence.says("between")
    closes_a_range = follows_an_age and (is_between or cue.is_any("to", "range", "hit", "reach", "up to"))
    return closes_a_range or (cue.is_any(*_DEADLINES) and token.value >= 16) or None


def _is_dwarfed(sentence: Sentence, token: Token) -> bool:
    """Whether the number is too small, beside the other amounts, to be one itself."""
    return token.value >= 16 and any(other.value > 100 * token.value for other in sentence.free(*SUMS))


def _starts_age_range(sentence: Sentence, token: Token) -> bool:
    """As in "from 25 to 65", with the amounts elsewhere."""
    end = Run(sentence.tokens[token.index + 1 :]).first(4).find(*QUANTITIES)
    return (
        bool(end and end.is_any(Tag.NUMBER, Tag.AGE) and token.value < end.value <= MAX_AGE)
        and len(sentence.free(*SUMS, Tag.AGE)) > 2
    )
