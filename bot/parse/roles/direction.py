"""Whether the repeating amount, given or asked for, is paid in or taken out."""

from bot.parse.roles.asking import asks_what_sum, is_goal, is_needed
from bot.parse.roles.cues import flow_cue
from bot.parse.sentence import Sentence
from bot.parse.tokens import PAYING, SUMS, Tag, Token


def is_withdrawing(sentence: Sentence) -> bool | None:
    """None if nothing says."""
    if flow := sentence.flow:
        cue = flow_cue(sentence, flow)
        return cue == "out" if cue in ("in", "out") else _is_given_amount_drawn(sentence, cue == "given") or None
    if sentence.says("can", "could") and _asks_what_it_allows(sentence):
        return True
    may_be_drawn = sentence.tagged(Tag.PAY_OUT, Tag.LASTING) or sentence.says("pension")
    return bool(may_be_drawn and _is_asked_amount_drawn(sentence)) or None


def _asks_what_it_allows(sentence: Sentence) -> bool:
    """As in "how much could I blow each week?", which is about spending whatever the verb."""
    is_asked = any(sentence.after(ask).first(4).has("can", "could") for ask in sentence.tokens.only("how much"))
    is_saving = sentence.question.has(Tag.PAY_IN, Tag.GROW) or _has_goal(sentence) or sentence.asks("fv")
    return (
        is_asked
        and sentence.question.has(Tag.PERIOD)
        and not is_saving
        and not sentence.question.has_role("compounding", "basis")
    )


def _pots(sentence: Sentence) -> list[Token]:
    return [token for token in sentence.tagged(*SUMS) if not token.repeats and token.role not in ("age", "term")]


def _has_goal(sentence: Sentence) -> bool:
    return any(is_goal(sentence, token) for token in _pots(sentence))


def _speaks_of_taking(sentence: Sentence) -> bool:
    return any(not sentence.is_negated(verb) for verb in sentence.tagged(Tag.PAY_OUT))


def _is_given_amount_drawn(sentence: Sentence, is_given_to_someone: bool) -> bool:
    # With no pot in sight and none asked for, there is nothing to draw from.
    has_pot = bool(_pots(sentence)) or sentence.is_follow_up
    has_pot = has_pot or is_needed(sentence) or sentence.asks("pv") or asks_what_sum(sentence)
    if sentence.tagged(Tag.LASTING) and (has_pot or sentence.asks("amount", "time")):
        return True
    is_taken = is_given_to_someone or (_speaks_of_taking(sentence) and not sentence.tagged(Tag.PAY_IN))
    return is_taken and has_pot and not _has_goal(sentence)


def _is_asked_amount_drawn(sentence: Sentence) -> bool:
    is_periodic = sentence.free(Tag.PERIOD) or "every" in sentence.fields or sentence.says("swp")
    is_in_question = is_periodic or sentence.is_terse or sentence.asks("time")
    if _has_goal(sentence) and sentence.tagged(Tag.PAY_IN) and not sentence.question.has(Tag.LASTING, Tag.PAY_OUT):
        return False
    if sentence.tagged(Tag.LASTING) and (is_in_question or sentence.question.has(Tag.LASTING, Tag.PAY_OUT)):
        return True
    if not is_in_question:
        return False
    asked = sentence.question.only(*PAYING, "pension")
    is_by_period = Tag.PERIOD in (sentence.beside(asked.head, -1).tag, sentence.beside(asked.head, 1).tag)
    if asked.head.word == "pension" and is_by_period and not asked.has(Tag.PAY_IN) and not _has_goal(sentence):
        return True  # "how much pension a month"
    is_saved = asked.head.tag is Tag.PAY_IN and not asked.head.word.startswith("payment")
    return _speaks_of_taking(sentence) and not is_saved
