"""Which amount is the start, the deposit and the target."""

from bot.parse.roles.asking import is_needed
from bot.parse.roles.changes import claim_changes
from bot.parse.roles.cues import NO_CUE, Cue, flow_cue, lump_cue
from bot.parse.roles.direction import is_withdrawing
from bot.parse.sentence import Sentence
from bot.parse.tokens import SUMS, ParseError, Tag, Token
from bot.plans.draft import Kind
from fvcore import Frequency

# The order of each command's short form.
_ORDER = {
    Kind.FV: ("start", "deposit"),
    Kind.PV: ("target", "deposit"),
    Kind.GOAL: ("target", "start"),
    Kind.TIME: ("target", "start", "deposit"),
    Kind.RATE: ("start", "target"),
    Kind.APY: ("start",),
    Kind.DOUBLE: ("start", "deposit"),
}
_KEEPING = ("leave", "leaving", "leave behind", "keep", "left", "until", "till", "to")
_PAST = ("ago", "bought", "paid", "invested", "was", "started", "put", "put in", "had", "lent", "deposited")


def claim_amounts(sentence: Sentence, kind: Kind) -> None:
    for amount in sentence.free(*SUMS):
        _check(sentence, amount)
        if amount.key in ("start", "target"):
            sentence.claim(amount, amount.key, amount.value)
    if sentence.has_cues and not sentence.has_flow and kind is not Kind.GOAL:
        _repeat_cued_payment(sentence, kind)
    withdrawing = is_withdrawing(sentence)
    if withdrawing is None and sentence.flow and _is_annuity(sentence, kind):
        withdrawing = True
    if withdrawing is not None:
        sentence.fields["withdrawing"] = withdrawing
    for amount in sentence.free(*SUMS):
        if amount.repeats:
            sentence.claim(amount, "deposit", amount.value)
    if sentence.is_follow_up:
        claim_changes(sentence, kind)
    if sentence.has_cues:
        _claim_cued(sentence, kind, bool(withdrawing))
    _claim_in_order(sentence, kind, bool(withdrawing))


def _check(sentence: Sentence, amount: Token) -> None:
    if amount.value < 0:
        raise ParseError("negative_amount", word=amount.text, amount=amount.text.replace("-", "").strip())
    if sentence.tagged(Tag.INCOME):  # a salary is not what is saved
        roles = (lump_cue(sentence, amount).role, flow_cue(sentence, amount) if amount.repeats else None)
        if "income" in roles:
            raise ParseError("unclaimed", word=amount.text)


def _is_annuity(sentence: Sentence, kind: Kind) -> bool:
    """Payments that are valued today, or bought with a pot, come out of it though nothing says so."""
    amounts = sentence.lumps
    if kind is Kind.PV:
        return not amounts and "target" not in sentence.fields
    is_bought = len(amounts) == 1 and lump_cue(sentence, amounts[0])[:2] == ("start", 3)
    return kind is Kind.RATE and is_bought and not sentence.is_terse


def _repeat_cued_payment(sentence: Sentence, kind: Kind) -> None:
    """Beside another amount, "withdraw 500" repeats, though it names no period."""
    amounts = sentence.lumps
    if len(amounts) < 2 and "start" not in sentence.fields and not sentence.is_terse:
        return
    for amount in amounts:
        role = lump_cue(sentence, amount).role
        is_added = role == "in" and amount is not amounts[0] and kind in (Kind.FV, Kind.DOUBLE)
        if is_added or (role == "out" and (kind is not Kind.RATE or sentence.is_terse)):
            amount.repeats = True
            if not sentence.is_terse and "every" not in sentence.fields:
                sentence.ask(amount, "every", "how_often", (Frequency.WEEKLY, Frequency.MONTHLY, Frequency.YEARLY))
                amount.role = None
            return


def _claim_cued(sentence: Sentence, kind: Kind, withdrawing: bool) -> None:
    cues = {amount: _cue_for_kind(sentence, amount, kind, withdrawing) for amount in sentence.lumps}
    if len(cues) == 2 and _is_saving_up(sentence, kind) and not withdrawing and not sentence.is_terse:
        small, large = (cues[amount] for amount in sorted(cues, key=lambda amount: amount.value))
        if _is_weakly_upside_down(small, large):
            return
    for amount, cue in sorted(cues.items(), key=lambda pair: -pair[1].strength):
        # A weak cue whose role is taken leaves its amount to take whichever role remains.
        gives_way = cue.role in sentence.fields and (cue.strength < 2 or kind is Kind.RATE or cue.word == "with")
        if cue.role in ("start", "target") and not gives_way:
            sentence.claim(amount, cue.role, amount.value)


def _is_saving_up(sentence: Sentence, kind: Kind) -> bool:
    return kind in (Kind.TIME, Kind.GOAL) and sentence.fields.get("rate", 0) >= 0


def _is_weakly_upside_down(small: Cue, large: Cue) -> bool:
    """One passing cue is not enough to put the goal below the start."""
    is_upside_down = small.role == "target" or large.role == "start"
    is_stated = (small.role, large.role) == ("target", "start") or (small.role == "start" and large.word != "with")
    return is_upside_down and not is_stated and large.word not in ("have", "got", "ive got", "already", "from")


def _cue_for_kind(sentence: Sentence, amount: Token, kind: Kind, withdrawing: bool) -> Cue:
    """The cue, dropped or turned round where the kind of question makes it misleading."""
    cue = lump_cue(sentence, amount)
    is_alone = len(sentence.lumps) == 1 and not sentence.has("start", "target")
    if cue.word == "with" and 0 < amount.value * 20 < sentence.fields.get("deposit", 0):
        raise ParseError("unclaimed", word=amount.text)  # too small for a start: more likely some charge
    if kind is Kind.PV:
        return cue if cue.word in ("from", "start") and sentence.is_terse else NO_CUE
    if cue.role == "target" and (cue.strength == 1 or cue.word in ("left", "get to")):
        is_pot = withdrawing and (is_alone or cue.word not in _KEEPING)  # "make 400k last"
        is_start = kind in (Kind.FV, Kind.DOUBLE) and is_alone and not sentence.has_flow
        if is_pot or is_start or sentence.tagged(Tag.MULTIPLE):
            return NO_CUE
    if withdrawing or sentence.is_terse:
        return cue
    if kind is Kind.RATE:
        return Cue("target", 3) if is_alone and sentence.has_flow else _then_or_now(sentence, amount, cue)
    is_retired_with = kind in (Kind.GOAL, Kind.TIME) and is_alone and cue.word in ("with", "saved", "balance")
    return NO_CUE if is_retired_with else cue


def _then_or_now(sentence: Sentence, amount: Token, cue: Cue) -> Cue:
    """A return already earned runs from "years ago" to "now"."""
    if cue[:2] == ("target", 1) and len(sentence.lumps) == 2:
        cue = NO_CUE  # "cost 365k", "to take 95k": the order says more than these words do
    clause = sentence.clause(amount)
    if sentence.says(*_PAST) and clause.has(Tag.TODAY) and cue.strength < 3:
        return Cue("target", 2)
    if cue.role != "target" and any(sentence.beside(span, 1).word == "ago" for span in clause.only(Tag.SPAN)):
        return Cue("start", max(cue.strength, 2))
    if cue.word == "now" and amount is not sentence.lumps[0]:
        return NO_CUE  # "19k in one go"
    return Cue("start", 2) if cue.role == "in" else cue


def _claim_in_order(sentence: Sentence, kind: Kind, withdrawing: bool) -> None:
    amounts = sentence.lumps
    is_pair = len(amounts) == 2 and not sentence.has("start", "target") and amounts[0].value
    is_by_size = not sentence.is_terse if withdrawing else _is_saving_up(sentence, kind)
    if is_pair and is_by_size and kind in (Kind.GOAL, Kind.TIME) and not sentence.tagged(Tag.MULTIPLE):
        amounts.sort(
            key=lambda amount: -amount.value
        )  # the larger one is the goal when saving, and the pot when spending
    order = _order(sentence, kind, withdrawing, amounts)
    roles = [role for role in order if role not in sentence.fields and (sentence.is_terse or role != "deposit")]
    for amount in amounts:
        if not roles:
            raise ParseError("unclaimed", word=amount.text)
        if not sentence.is_terse:
            _check_guess(sentence, amount, roles[0], kind)
        sentence.claim(amount, roles.pop(0), amount.value)


def _order(sentence: Sentence, kind: Kind, withdrawing: bool, amounts: list[Token]) -> tuple[str, ...]:
    has_deposit = "deposit" in sentence.fields
    if sentence.tagged(Tag.MULTIPLE):
        return _ORDER[Kind.DOUBLE]
    if withdrawing and kind in (Kind.GOAL, Kind.TIME):
        return ("start", "target") if kind is Kind.GOAL or has_deposit else ("start", "deposit")
    if kind is Kind.RATE:
        if len(amounts) == 1 and has_deposit and not withdrawing:
            return ("target", "start")
        if "target" in sentence.fields or (len(amounts) == 3 and amounts[1].value < amounts[2].value):
            return ("start", "deposit", "target")
    return _ORDER[kind]


def _check_guess(sentence: Sentence, amount: Token, role: str, kind: Kind) -> None:
    """In prose, an amount with no cue takes a role by elimination only where the rest bears that out."""
    if role == "start" and amount.tag is Tag.NUMBER and 0 < amount.value < min(sentence.fields.get("deposit", 0), 100):
        raise ParseError("unclaimed", word=amount.text)  # more likely an age, or part of a name
    is_told = sentence.setting.command or sentence.is_follow_up or lump_cue(sentence, amount).word
    if role != "target" or is_told or "start" in sentence.fields or len(sentence.lumps) > 1:
        return
    if kind is Kind.TIME:
        may_be_a_pot = not sentence.tagged(Tag.PAY_IN) and amount not in sentence.question
    else:
        is_saving = sentence.says("sinking") or any(cue.word[:7] != "payment" for cue in sentence.tagged(Tag.PAY_IN))
        is_earning = sentence.beside(amount, 1).tag is Tag.RATE or sentence.says("pension", "payment")
        # "1m in 20 years" names a goal; "1m for 20 years" does not.
        is_dated = any(sentence.beside(term, -1).is_any("in", "by") for term in sentence.tagged(Tag.SPAN))
        may_be_a_pot = (
            kind is Kind.GOAL
            and not is_saving
            and (is_earning or not (is_dated or is_needed(sentence) or sentence.has("age")))
        )
    if may_be_a_pot:
        raise ParseError("start_or_goal", word=amount.text)
