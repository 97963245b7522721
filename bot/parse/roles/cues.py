"""What the words around an amount, or a frequency, say that it is for."""

from typing import NamedTuple

from bot.parse.sentence import Sentence
from bot.parse.tokens import PAYING, QUANTITIES, SUMS, Run, Tag, Token
from bot.parse.vocabulary import words


class Cue(NamedTuple):
    role: str | None = None  # "start", "target", "in", "out" or "income"
    strength: int = 0
    word: str = ""


NO_CUE = Cue()
_ROLES = {Tag.START: "start", Tag.TARGET: "target", Tag.PAY_IN: "in", Tag.PAY_OUT: "out", Tag.INCOME: "income"}
_HELD = words("saved, saved up, invested, savings, balance, lump sum")
_STARTS_AFTER = _HELD | words(
    """already, initial, initially, upfront, up front, lump, lumpsum, principal, one time, onetime, one off, to start,
    to start with, to begin with, start, starting, fd, cd, inheritance, windfall, sitting, fixed deposit"""
)
_TARGETS_AFTER = words("goal, target, needed, required, left, back, maturity, remaining, due in")
_BUYING = words("bought, purchased, paid, opened, was")
_RECEIVING = words("pays, pay me, pays me, receive, receives, get, getting, owed, inherit, promised")
_GIVING = words(
    """cost, costs, paying, needs, offers, provide, provides, generate, generates, support, fund, pays, gives, give,
    receive, receiving, receives, get, getting, need, want"""
)
_NOT_ADVERBS = words("each, pm, p/m, pcm, pw, p/w, pa, p/a")


def lump_cue(sentence: Sentence, amount: Token) -> Cue:
    """The nearest cue before the amount, unless a surer one follows it."""
    if not sentence.has_cues:
        return NO_CUE
    if amount.is_any("millionaire", "crorepati"):
        return Cue("target", 3, amount.word)
    before, after = _cue_before(sentence, amount), _cue_after(sentence, amount)
    is_wanted = before.role == "target" and after.word in _HELD  # "I want 50k saved"
    is_remainder = before.role == "start" and after.word in ("left", "remaining")  # "I have 96k left"
    if after.word == "to" and before.word == "to get":
        return after  # "to get 15k to 60k"
    return after if after.strength > before.strength and not (is_wanted or is_remainder) else before


def _cue_before(sentence: Sentence, amount: Token) -> Cue:
    if sentence.beside(amount, -1).is_any("+", "plus"):
        return Cue("in", 0, "plus")
    before = sentence.before(amount)
    is_for = before.head.word == "for" and not before.has("bought", "sold")
    found = Cue(None, 0, "for") if is_for else NO_CUE
    for distance, token in enumerate(before):
        if token.tag is Tag.ASK:  # "when will I have 100k"
            is_when = token.value == "time" and found.word == "have" and distance <= 4
            is_had = distance == 0 and token.word.endswith("have")
            return Cue("target", 2, token.word) if is_when or is_had else found
        if found.word == "for" and token.is_any(Tag.START, Tag.PAY_IN, Tag.TODAY) and token.word not in _BUYING:
            return Cue("target", 2, "for")  # "lump sum for 200k"
        is_mere_taking = token.is_any("take", "takes", "taking") and not amount.repeats
        if token.word == "before" and found.strength == 2 and sentence.asks("time"):
            return Cue("target", 2, token.word)  # "how long before I've got 10k"
        if token.tag not in _ROLES or token.role or is_mere_taking:
            continue
        cue = Cue(_ROLES[token.tag], token.value or 0, token.word)
        if cue[:2] == ("target", 1) and distance > 4:
            break
        if found.role:
            return _overruled(found, cue)
        found = cue
        if cue.strength != 2 and cue.role != "in":
            break
    return found


def _overruled(near: Cue, far: Cue) -> Cue:
    """A middling cue such as "has" or "deposit" gives way to one just before it."""
    if near.strength == 2 and far.word in ("until", "till", "til"):
        return Cue("target", 2, far.word)  # "until she has 18k"
    if far.role == "target" and near.role == "in" and near.word not in ("invest", "put", "put in", "park"):
        return Cue("target", 1, far.word)  # "need a deposit of 30k"
    return far if far.role == near.role and far.strength > near.strength else near


def _cue_after(sentence: Sentence, amount: Token) -> Cue:
    token = sentence.after(amount).without("in", "as", "a", "an", "my", "is", "of").head
    following = sentence.beside(token, 1)
    if token.tag is Tag.SPAN and sentence.beside(amount, -1).word in _RECEIVING:
        return Cue("target", 2, "due in")  # "pays 10k in 12 years"
    if following.tag in SUMS:
        if token.is_any("into", "to"):
            return Cue("start", 3, token.word)  # "150k into 500k"
        if not following.key and sentence.beside(following, 1).tag is not Tag.PERIOD:
            return NO_CUE  # the word introduces the next amount
    if token.word in _STARTS_AFTER:
        return Cue("start", token.value if token.tag is Tag.START else 2, token.word)
    if token.word in _TARGETS_AFTER:
        return Cue("target", 3, token.word)
    return Cue("start", 2, "now") if token.tag is Tag.TODAY else NO_CUE


def flow_cue(sentence: Sentence, amount: Token) -> str | None:
    """Whether a repeating amount goes "in" or "out", is "given" to someone, or is an "income" that is none of these."""
    if amount.key:
        return "out" if amount.key == "withdraw" else "in"
    before = sentence.before(amount).without(*QUANTITIES)
    after = sentence.after(amount).without(Tag.PERIOD).first(2)
    if after.head.word == "out" or after.has("from it", "from that", "from this", "out of it"):
        return "out"
    is_placed = after.head.is_any("into", "in", "to", "towards", "toward") and not before.has(Tag.PAY_OUT)
    if is_placed and not sentence.beside(after.head, 1).is_any("retirement", "income", "live on", "spend"):
        return "in" if after.head.word == "into" else None
    if after.head.tag is Tag.INCOME:
        return "income"
    if before.head.word == "of" and before.first(2).has("pension", "allowance", "stipend"):
        return "given"
    may_be_given = not after.has(Tag.PAY_IN)
    for token in before + after:
        if token.is_any(*PAYING, Tag.INCOME) and not token.word.startswith("payment"):
            return _ROLES[token.tag]
        # In "need … with 500 a month", the 500 is not what is needed.
        may_be_given &= token.word != "with" and token.index < amount.index
        if may_be_given and token.word in _GIVING:
            return "given"
    return None


def is_adverb(period: Token) -> bool:
    """Whether it is a word like "monthly", as opposed to "a month" or "/mo"."""
    is_phrase = period.word.startswith(("/", "every ", "each ", "per ", "a ", "by ", "all "))
    return not is_phrase and period.word not in _NOT_ADVERBS


def follows_rate(sentence: Sentence, period: Token) -> bool:
    """Whether this is the "monthly" of "6%, monthly"."""
    previous = Run(reversed(sentence.tokens[: period.index])).without(Tag.BREAK, Tag.RATE, Tag.BASIS).head
    is_asked = sentence.beside(period, 1).is_any(*PAYING, Tag.ASK, "amount", "savings", "needed")
    return previous.tag is Tag.PERCENT and not is_asked
