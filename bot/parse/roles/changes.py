"""What only a follow-up can say: a step from the last value, a multiple of it, or an amount with no role."""

from decimal import Decimal

from bot.parse.roles.cues import lump_cue
from bot.parse.sentence import Sentence
from bot.parse.tokens import PAYING, QUANTITIES, ParseError, Run, Tag, Token
from bot.plans.draft import Kind

_PAYMENT_NOUNS = ("deposit", "deposits", "contribution", "contributions", "sip", "payment", "payments")
_NOUNS = dict.fromkeys((*_PAYMENT_NOUNS, "withdrawal", "withdrawals"), "deposit")
_NOUNS |= {
    "rate": "rate",
    "return": "rate",
    "start": "start",
    "principal": "start",
    "goal": "target",
    "target": "target",
}
_NOUNS |= {"term": "term", "time": "term"}
_LESSENING = (Tag.LOSS, "cut", "lower", "shorten", "down")


def read_steps(sentence: Sentence) -> None:
    """Runs before the roles are claimed, so that a step's verb is not taken for a loss or a step-up."""
    for token in sentence.free(*QUANTITIES, Tag.MULTIPLE):
        before = sentence.before(token).without(*QUANTITIES)
        is_replaced = (
            before.head.is_any("instead of", "rather than", "not") and token is not sentence.tagged(*QUANTITIES)[0]
        )
        if token.tag is Tag.MULTIPLE:
            _read_multiple(sentence, token)
        elif is_replaced:
            token.role = "replaced"  # "7% not 6%"
        elif token.tag is Tag.PERCENT and _read_share(sentence, token, before):
            continue
        elif step := _step(sentence, token, before):
            token.relative = step


def _read_multiple(sentence: Sentence, multiple: Token) -> None:
    """As in "double the deposit" and "twice as long"."""
    noun = sentence.after(multiple).first(2).find(*_NOUNS)
    if multiple.word == "twice as long" or (noun and not sentence.tagged(Tag.ASK)):
        sentence.scaled[_NOUNS[noun.word] if noun else "term"] = Decimal(multiple.value)
        sentence.retag(multiple, Tag.FILLER, None)


def _read_share(sentence: Sentence, percent: Token, before: Run) -> bool:
    """As in "cut the deposit by 20%". With "a year" after it, that would be a step-up."""
    noun = before.find(*_NOUNS)
    if before.head.word != "by" or not noun or _NOUNS[noun.word] == "rate" or sentence.after(percent).has(Tag.PERIOD):
        return False
    sentence.scaled[_NOUNS[noun.word]] = 1 + percent.value / (-100 if before.has(*_LESSENING) else 100)
    percent.role = "share"
    return True


def _step(sentence: Sentence, token: Token, before: Run) -> int:
    """+1 or −1 for "100 more", "another 5k", "extend it by 5 years" and "the rate drops 2%"; 0 for a new value."""
    after = sentence.after(token).without(Tag.PERIOD).head
    if (
        token.tag is Tag.SPAN
        and after.is_any("later", "earlier", "sooner")
        and before.has("start", "starting", "begin")
    ):
        return -1 if after.word == "later" else 1  # a later start leaves less time
    if token.tag is Tag.PERCENT:
        is_of_rate = before.has(Tag.RATE) or not sentence.after(token).has(Tag.PERIOD)
        is_moved = before.head.word == "by" or (before.has(Tag.RATE) and before.has(Tag.GROW, Tag.LOSS))
        is_step = is_of_rate and is_moved and before.head.word != "to"
    else:
        is_step = before.head.word == "by" and before.has(Tag.GROW, "extend", "lengthen", "up", *_LESSENING)
    if is_step:
        return -1 if before.has(*_LESSENING) else 1
    if before.first(2).has("without", "minus") and token.tag is not Tag.PERCENT:
        return -1
    more = Run((*before.first(2), after)).find(Tag.RELATIVE)
    is_yearly_rise = token.tag is Tag.PERCENT and sentence.after(token).has(Tag.PERIOD)
    return more.value if more and before.head.word != "to" and not is_yearly_rise else 0


def claim_changes(sentence: Sentence, kind: Kind) -> None:
    """A follow-up may name any amount, even the one that was solved for, or leave its role open."""
    amounts = sentence.lumps
    is_same_question = kind is sentence.setting.continues
    for amount in amounts:
        cue = lump_cue(sentence, amount)
        if cue.word == "to" and is_same_question:  # "change the deposit to 200"
            cue = lump_cue(sentence, sentence.beside(amount, -1))
        if cue.role == "target" or (cue.role == "start" and cue.strength > 1):
            sentence.claim(amount, cue.role, amount.value)
        elif cue.role == "out" or cue.word in _PAYMENT_NOUNS:
            sentence.claim(amount, "deposit", amount.value)
            if cue.role == "out":
                sentence.fields["withdrawing"] = True
        elif len(amounts) == 1 and not is_same_question and kind is Kind.RATE:  # "what rate for 50k?"
            sentence.claim(amount, "target", amount.value)
        elif len(amounts) == 1 and is_same_question and not sentence.setting.awaiting:
            if cue.word in ("add", "adding"):
                raise ParseError("unclear_addition", word=amount.text)
            amount.role = "loose"
            sentence.claimants["loose"], sentence.loose_amount = amount, amount.value
    is_stopped = any(sentence.beside(noun, -1).tag is Tag.NOT for noun in sentence.tagged(*PAYING))
    if is_stopped and "deposit" not in sentence.fields:
        sentence.removed.add("deposit")
