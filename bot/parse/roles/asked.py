"""The kind of question that the question words alone call for."""

from bot.parse.roles.asking import NEEDING, ONE_SUM, SURELY_ONE_SUM, asks_what_is_needed, asks_what_sum, is_needed
from bot.parse.roles.cues import Cue, follows_rate, lump_cue
from bot.parse.roles.direction import is_withdrawing
from bot.parse.sentence import Sentence
from bot.parse.tokens import PAYING, SUMS, Mark, Run, Tag, Token
from bot.parse.vocabulary import words
from bot.plans.draft import Kind

WANTING = words("want, wants, want to, wants to, wanna, need, need to, needs, like to, goal, target, aim, aiming")
QUESTION_WORDS = words("what, whats, which, find, calculate, determine, required, needed, implied")
_RATE_NOUNS = words(
    """rate, rates, return, returns, yield, roi, irr, xirr, cagr, apy, apr, aer, growth, %, percent, percentage,
    annualised, annualized, compound annual growth rate, appreciation"""
)
_FLOW_NOUNS = words("sip, swp, rd, pmt, recurring deposit")
_AFTER_A_UNIT = words("to, until, till, needed, required, ?, for, get to, to have")  # "years to double"


def asked_kind(sentence: Sentence) -> Kind | None:
    if _asks_for_time(sentence):
        return Kind.TIME
    if not sentence.tagged(*SUMS, Tag.MULTIPLE, Tag.SPAN, Tag.AGE) and _asks_for_yield(sentence):
        return Kind.APY
    if not sentence.has("rate") and _asks_for_rate(sentence):
        return Kind.RATE
    if sentence.asks("pv"):
        return Kind.FV if sentence.says("ago") else Kind.PV  # "I put in 10k five years ago; what is it worth now?"
    if sentence.asks("fv") and not is_needed(sentence):
        return Kind.FV
    is_to_last = (
        sentence.is_follow_up and "term" in sentence.fields and sentence.tagged(Tag.LASTING)
    )  # "make it last 40 years"
    if not sentence.has_flow and (is_to_last or _asks_for_a_flow(sentence)):
        return Kind.GOAL
    return Kind.PV if _asks_for_one_sum(sentence) else None


def _asks_for_time(sentence: Sentence) -> bool:
    has_term = "term" in sentence.fields or "end_age" in sentence.fields
    if sentence.asks("time") or sentence.says("doubling time"):
        return not (has_term and sentence.says("how fast", "how quickly"))
    whens = (sentence.beside(when, 1) for when in sentence.tokens.only("when"))
    is_when = any(not subject.is_any("i", "it", "the", "you", "we", Tag.COMPOUND) for subject in whens)
    is_counted = any(sentence.beside(unit, 1).word in _AFTER_A_UNIT for unit in sentence.free(Tag.UNIT))
    return not has_term and (is_when or is_counted)


def _asks_for_rate(sentence: Sentence) -> bool:
    has_two_figures = len(sentence.tagged(*SUMS, Tag.MULTIPLE)) > 1
    for noun in sentence.tokens.only(*_RATE_NOUNS, *["interest"] * has_two_figures):
        if sentence.before(noun).first(5).has(*QUESTION_WORDS) or sentence.beside(noun, 1).is_any(
            "?", "needed", "required"
        ):
            return True
    must_earn = sentence.question.has("earn", "grow") and is_needed(sentence)
    return has_two_figures and (must_earn or (sentence.question.has(*_RATE_NOUNS) and not sentence.asks("fv")))


def _asks_for_yield(sentence: Sentence) -> bool:
    is_named = any(token.word != "cagr" for token in sentence.free(Tag.BASIS))
    if is_named and (sentence.has("rate") or sentence.is_follow_up or len(sentence.tokens) < 5):
        return True
    is_asked = _asks_for_rate(sentence) or sentence.says("yield", "true", "real", "actual", "equivalent")
    return is_asked and sentence.has("rate") and not sentence.is_follow_up


def _asks_for_a_flow(sentence: Sentence) -> bool:
    """Whether a deposit or withdrawal is spoken of with no amount: "how much a month", "what SIP"."""
    periods = [period for period in sentence.free(Tag.PERIOD) if not follows_rate(sentence, period)]
    if sentence.lumps and any(_names_a_flow(sentence, period) for period in periods):
        return True
    if any(sentence.beside(ask, 1).word == "each" for ask in sentence.tokens.only("how much")):
        return True
    mentions = [*periods, *sentence.tokens.only(*_FLOW_NOUNS)]
    if not mentions or (sentence.is_terse and not sentence.says("?", "need", "needed", "required", "for")):
        return False
    if any(_is_sure_goal(sentence, amount) for amount in sentence.lumps) or is_withdrawing(sentence):
        return True
    is_asked = sentence.asks("amount") or is_needed(sentence) or sentence.says("what", "whats", "?", "find")
    return is_asked and any(token in sentence.question for token in mentions)


def _is_sure_goal(sentence: Sentence, amount: Token) -> bool:
    cue = lump_cue(sentence, amount)
    is_wanted = cue.role == "target" and (cue.strength > 1 or cue.word in WANTING)
    return amount.key == "target" or cue.word == "for" or is_wanted


def _names_a_flow(sentence: Sentence, period: Token) -> bool:
    """As in "monthly amount to reach…" and "weekly saving for…", which ask without a question word."""
    noun, link, third = (sentence.beside(period, offset) for offset in (1, 2, 3))
    is_noun = noun.is_any(*PAYING, "amount", "savings", "figure", "sum")
    return is_noun and link.is_any(Tag.TARGET, "for", "that", "from") and third.tag is not Tag.SPAN


def _asks_for_one_sum(sentence: Sentence) -> bool:
    """Whether a sum at the start is spoken of with no amount: "how much today", "what lump sum"."""
    match sentence.lumps:
        case []:
            is_asked = sentence.asks("amount") or is_needed(sentence) or asks_what_sum(sentence)
            has_purpose = is_withdrawing(sentence) or (is_asked and not sentence.has_flow)
            return bool(has_purpose) and _mentions_one_sum(sentence, sentence.question)
        case [amount]:
            cue = lump_cue(sentence, amount)
            is_discounted = cue.word == "due in" or sentence.says("discounted")
            if not sentence.has_flow and (is_discounted or _asks_about_today(sentence, amount, cue)):
                return True
            names_a_start = sentence.question.has(*SURELY_ONE_SUM, "originally", "initially")
            is_asked_apart = not cue.role and amount not in sentence.question and names_a_start
            has_purpose = (
                cue.role in ("target", "out") or cue.word == "for" or (is_asked_apart and not sentence.has_flow)
            )
            if not (has_purpose or (cue.role != "start" and asks_what_is_needed(sentence))):
                return False
            # With a goal and nothing else, any mention of paying in today is the thing that is asked.
            scope = sentence.tokens if cue.role == "target" and not sentence.has_flow else sentence.question
            own = [token for token in sentence.clause(amount) if token not in sentence.question]
            return _mentions_one_sum(sentence, Run([token for token in scope if token not in own]).without(cue.word))
    return False


def _asks_about_today(sentence: Sentence, amount: Token, cue: Cue) -> bool:
    """As in "How much now gives 75k?" and "It will cost 19k. What do I put in today?"."""
    is_elsewhere = cue.role != "start" and amount not in sentence.question
    for today in () if sentence.says("ago") else sentence.question.only("today", "now", "right now"):
        before = sentence.before(today).first(4)
        is_named = before.head.is_any(Tag.PAY_IN, "sum") and before.first(2).has("what")  # "what deposit today…"
        is_asked = is_named or any(token.value == "amount" for token in before)
        if is_elsewhere or (is_asked and today.index < amount.index):
            return True
    return False


def _mentions_one_sum(sentence: Sentence, scope: Run) -> bool:
    if scope.has(*SURELY_ONE_SUM) or any(token in sentence.question for token in scope.only(*ONE_SUM)):
        return True
    paying: tuple[Mark, ...] = (Tag.PAY_IN, Tag.ASK, *NEEDING, "worth", "pay", "invested", "amount", "value")
    return not sentence.says("ago") and any(sentence.before(today).has(*paying) for today in scope.only(Tag.TODAY))
