"""The kind of question: from its command, its question words, or the piece that it leaves out."""

from bot.parse.roles.asked import QUESTION_WORDS, WANTING, asked_kind
from bot.parse.roles.asking import KEPT, is_goal, is_needed
from bot.parse.roles.cues import lump_cue
from bot.parse.roles.direction import is_withdrawing
from bot.parse.sentence import Sentence
from bot.parse.tokens import PAYING, Tag, Token
from bot.parse.vocabulary import words
from bot.plans.draft import Basis, Kind

_SAVING = words(
    """deposits, save, saving, savings, contribute, contribution, contributions, add, payment, payments, set aside,
    put aside"""
)
_ONE_SUM_WORDS = words("invested, sum, what sum, open")


def kind_of(sentence: Sentence) -> Kind:
    command, continues = sentence.setting.command, sentence.setting.continues
    if continues:
        is_multiple = sentence.tagged(Tag.MULTIPLE) and continues is not Kind.RATE
        return asked_kind(sentence) or (Kind.TIME if is_multiple else continues)
    # /fv is the command that everyone knows, so a sentence after it may ask for anything.
    is_open = command is Kind.FV and (sentence.tagged(Tag.ASK) or len(sentence.tagged(Tag.FILLER)) > 1)
    return command if command and not is_open else _inferred_kind(sentence)


def _inferred_kind(sentence: Sentence) -> Kind:
    amounts, asked = sentence.lumps, asked_kind(sentence)
    has_term = sentence.has("term", "end_age")
    lacks_only_rate = has_term and not sentence.has("rate")
    if sentence.tagged(Tag.MULTIPLE):
        return Kind.RATE if asked is Kind.RATE or lacks_only_rate else Kind.TIME
    if asked is not Kind.TIME and lacks_only_rate and len(amounts) == 2 and not sentence.is_terse:
        is_a_deposit = asked is Kind.GOAL and (is_needed(sentence) or sentence.question.has(*PAYING))
        return Kind.GOAL if is_a_deposit else Kind.RATE
    if asked:
        return asked
    if is_withdrawing(sentence):
        return _kind_of_spending(sentence, amounts, has_term)
    is_quoted = sentence.fields.get("basis", Basis.NOMINAL) is not Basis.NOMINAL
    if is_quoted and not (amounts or sentence.has_flow or has_term):
        return Kind.APY if not sentence.is_terse or "compounding" in sentence.fields else Kind.FV
    return _kind_of_saving(sentence, amounts, has_term)


def _kind_of_spending(sentence: Sentence, amounts: list[Token], has_term: bool) -> Kind:
    if not sentence.has_flow:
        return Kind.GOAL if has_term else Kind.TIME
    pots = [amount for amount in amounts if amount.value]
    are_left_over = all(pot.key == "target" or lump_cue(sentence, pot).word in KEPT for pot in pots)
    if not pots or (are_left_over and (sentence.is_terse or is_needed(sentence))):
        return Kind.PV
    return Kind.FV if has_term else Kind.TIME


def _kind_of_saving(sentence: Sentence, amounts: list[Token], has_term: bool) -> Kind:
    """With no question word to go by, a goal is solved for the piece that is missing."""
    is_asked = is_needed(sentence) and (sentence.asks("amount") or sentence.says(*QUESTION_WORDS))
    goal = next((amount for amount in amounts if is_goal(sentence, amount)), None)
    if not amounts or not (goal or is_asked):
        return Kind.FV
    has_start = len(amounts) > 1
    if not has_start and not sentence.has_flow:
        return _kind_of_lone_goal(sentence, goal, is_asked)
    if has_term and not sentence.has("rate"):
        return Kind.RATE
    if not has_term and not is_asked:
        return Kind.TIME
    if not sentence.has_flow:
        return Kind.GOAL if is_asked or sentence.asks("amount") else Kind.FV
    lacks_start = not has_start and lump_cue(sentence, amounts[0]).role != "start"
    return Kind.PV if is_asked and lacks_start and not sentence.asks("enough") else Kind.FV


def _kind_of_lone_goal(sentence: Sentence, goal: Token | None, is_asked: bool) -> Kind:
    if goal and not goal.key:
        cue = lump_cue(sentence, goal)
        if cue.word == "due in":
            return Kind.PV
        if not is_asked and cue.strength < 3 and not sentence.says(*WANTING):
            return Kind.FV
    is_one_sum = sentence.question.has(Tag.PAY_IN, Tag.TODAY, *_ONE_SUM_WORDS) or sentence.says("today")
    return Kind.PV if is_one_sum and not sentence.question.has(*_SAVING) else Kind.GOAL
