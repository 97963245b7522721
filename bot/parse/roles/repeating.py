"""Which amount a frequency beside it turns into a deposit or a withdrawal."""

from bot.parse.roles.cues import follows_rate, is_adverb, lump_cue
from bot.parse.sentence import Sentence
from bot.parse.tokens import PAYING, SUMS, ParseError, Run, Tag, Token
from bot.parse.vocabulary import words
from bot.plans.draft import Kind

_NEW_THOUGHT = (Tag.ASK, Tag.PERIOD, Tag.COMPOUND, Tag.LASTING, "with", "what", "whats", "solve", "find", "calculate")
_NEW_THOUGHT_AHEAD = (*_NEW_THOUGHT, Tag.TARGET, "for", "from", "on", "that", "which", "so", "can", "could")
_MAY_BE_PAYMENTS = words("invested, saved, paid, start, started, starting")


def amount_of(sentence: Sentence, period: Token) -> Token | None:
    before = sentence.beside(period, -1)
    if before.tag is Tag.PERCENT and is_adverb(period) and follows_rate(sentence, period):
        return None
    left = _nearest(sentence, period, sentence.before(period), _NEW_THOUGHT)
    left = _drawn_from(sentence, left) or left if left else None
    right = _nearest(sentence, period, sentence.after(period), _NEW_THOUGHT_AHEAD)
    # Not in "what yearly deposit takes 64k to 400k", nor where the amount has a period of its own.
    if right and (before.is_any("what", "whats", "which", "how much") or sentence.beside(right, 1).word == "each"):
        right = None
    if sentence.is_terse and is_adverb(period):
        return None if "every" in sentence.fields else _in_terse_text(sentence, period, left, right)
    if left and right and is_adverb(period) and right.index - period.index <= 3:
        return min(left, right, key=lambda amount: amount.value)  # "10k monthly deposit 100"
    return left or right


def _drawn_from(sentence: Sentence, pot: Token) -> Token | None:
    """In "take 1,500 out of my 280,000 each month", the 1,500."""
    before = sentence.before(pot).first(4)
    amount = before.find(*SUMS)
    is_drawn = amount and not amount.role and amount.value < pot.value and before.has("out", "from")
    return amount if is_drawn and not sentence.is_terse else None


def _in_terse_text(sentence: Sentence, period: Token, left: Token | None, right: Token | None) -> Token | None:
    """In a terse command a lone "monthly" is the compounding, wherever it stands, unless something says more."""
    after, setting = sentence.beside(period, 1), sentence.setting
    if right is after and not left and not setting.is_command:
        return right
    if right and after.tag in PAYING and not (left and left.value < right.value):
        return right
    if not left or not (sentence.beside(left, 1) is period or sentence.beside(left, 1).tag in PAYING):
        return None
    is_called_for = not setting.is_command or len(sentence.tagged(Tag.PERIOD)) > 1 or sentence.says("at")
    is_after_target = setting.command is Kind.TIME and left is not sentence.tagged(*SUMS)[0]
    return left if is_called_for or is_after_target or sentence.beside(left, -1).tag in PAYING else None


def _nearest(sentence: Sentence, period: Token, side: Run, stops: tuple[Tag | str, ...]) -> Token | None:
    amount = side.find(*SUMS, *stops)
    if not amount or amount.tag not in SUMS or amount.role or (amount.repeats and "every" in sentence.fields):
        return None
    return amount if _may_repeat(sentence, amount, period) else None


def _may_repeat(sentence: Sentence, amount: Token, period: Token) -> bool:
    """Whether the amount's own cues leave room for it to be a deposit."""
    is_adjacent, is_slashed = sentence.beside(amount, 1) is period, period.text.startswith("/")
    if amount.key:
        if not amount.repeats and is_adjacent and is_slashed:
            raise ParseError("wrong_value", field=amount.key, word=amount.text + period.text)
        return amount.repeats
    cue = lump_cue(sentence, amount)
    if is_adjacent:
        is_pot = cue.word == "from" and bool(sentence.tagged(Tag.PAY_OUT))
        is_named = sentence.beside(period, 1).tag is Tag.PAY_IN  # "maturity of 2,500 monthly RD"
        is_goal = cue[:2] == ("target", 3) and is_adverb(period) and not (is_named and cue.word == "maturity")
        return is_slashed or not (is_pot or is_goal)
    between = Run(sentence.tokens[amount.index + 1 : period.index])
    if between.head.is_any("pay me", "pays me", "give", "gives", "provide", "generate", "support", "buy"):
        return False  # "what can 125k pay me each month?"
    if len(between) == 1 and between.has(*PAYING) and cue.word == "with":
        return True  # "with 450 added monthly"
    is_passive = between.head.is_any("be", "is", "are", "gets", "being")
    if cue.word == "for" or (not is_passive and Run(between[1:]).has(*PAYING)):
        return False  # "10k in an account adding monthly"
    return cue.role not in ("start", "target") or cue.word in _MAY_BE_PAYMENTS
