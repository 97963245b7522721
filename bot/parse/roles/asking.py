"""Tests on the wording of a question, shared by the rules for its kind and its direction."""

from bot.parse.roles.cues import lump_cue
from bot.parse.sentence import Sentence
from bot.parse.tokens import Token
from bot.parse.vocabulary import words

NEEDING = words(
    """need, needed, needs, need to, needs to, required, require, must, should, have to, has to, necessary, gotta,
    do i have to, will i have to, would i have to, do we have to, it take, it takes"""
)
SURELY_ONE_SUM = words("lump, lump sum, lumpsum, one time, one off, one go, at once")
ONE_SUM = SURELY_ONE_SUM | words(
    """upfront, up front, onetime, single, principal, initial, initially, starting, to start, to start with, start,
    opening, capital, fd, cd, fixed deposit, original, originally, once, seed"""
)
KEPT = words("leave, left, leaving, keep, leave behind, still have, end with")


def is_needed(sentence: Sentence) -> bool:
    """Whether the question is about what must be done, unlike "what should I expect?"."""
    needs = [need for need in sentence.question.only(*NEEDING) if sentence.beside(need, 1).word != "show"]
    return any(
        not sentence.beside(need, 2).is_any("expect", "have", "end up", "see", "get", "be", "look") for need in needs
    )


def asks_what_is_needed(sentence: Sentence) -> bool:
    return (sentence.asks("amount") or sentence.says("what")) and is_needed(sentence)


def asks_what_sum(sentence: Sentence) -> bool:
    """As in "what lump sum" and "how big a corpus"."""
    if sentence.says("what size", "what sum") and not sentence.asks("fv"):
        return True
    for noun in sentence.question.only(*ONE_SUM, "sum", "corpus", "pot", "nest"):
        before = sentence.before(noun).first(2)
        if before.head.is_any("what", "which") or any(token.value == "amount" for token in before):
            return True
    return False


def is_goal(sentence: Sentence, amount: Token) -> bool:
    """Whether the amount is something to save up to, unlike what is to be left over."""
    cue = lump_cue(sentence, amount)
    return amount.key == "target" or (cue.role == "target" and cue.word not in KEPT and bool(amount.value))
