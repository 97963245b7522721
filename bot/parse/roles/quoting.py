"""How a percentage is quoted: per which period, and whether as an APY."""

from bot.parse.roles.cues import is_adverb
from bot.parse.sentence import Sentence
from bot.parse.tokens import NOTHING, PAYING, QUANTITIES, SUMS, ParseError, Run, Tag, Token
from bot.plans.draft import Basis, Kind
from fvcore import Frequency

_UNITS = {Frequency.MONTHLY: "month", Frequency.WEEKLY: "week", Frequency.DAILY: "day"}
_ABOUT_RATES = (Tag.RATE, Tag.BASIS, Tag.OPTION, Tag.GROW, Tag.LOSS)


def attach_to_percent(sentence: Sentence, period: Token) -> bool:
    """Whether the period belongs to a percentage: "7% a year", "1% a month", "annual return of 7%"."""
    owner = (
        sentence.before(period).without(*_ABOUT_RATES, Tag.RELATIVE, Tag.COMPOUND, "simple", "on average", "once").head
    )
    following = sentence.beside(period, 1)
    may_qualify = not sentence.is_terse or (following.tag is Tag.RATE and not sentence.setting.is_command)
    is_adjective = may_qualify and following.tag in _ABOUT_RATES and not following.key and is_adverb(period)
    if period.value is Frequency.YEARLY and (is_adjective or owner.tag is not Tag.PERCENT):
        is_about_rates = following.tag in _ABOUT_RATES or sentence.beside(period, -1).tag in _ABOUT_RATES
        is_about_rates |= following.tag is Tag.PERCENT and not sentence.is_terse
        if is_about_rates and (owner.tag not in SUMS or period.word == "annual"):
            period.role = "basis"
        return bool(period.role)
    if is_adjective and owner.tag not in (Tag.PERCENT, *SUMS):  # but not "500 monthly earning 7%"
        owner = sentence.after(period).find(*QUANTITIES) or NOTHING
    if owner.tag is not Tag.PERCENT or period.value is None:
        return False
    owner.period_word = period
    # The "monthly" of "6% monthly" is the compounding, and that of "12% monthly SIP" the deposit's.
    is_deposits = following.tag in PAYING and not sentence.has_flow
    if is_adverb(period) and (is_deposits or not (is_adjective or period.word == "annual")):
        return False
    period.role = "basis"
    return True


def claim_quoting(sentence: Sentence, percent: Token) -> None:
    """Settle the words beside a percentage, once it has its role."""
    if percent.role == "rate" and sentence.tagged(Tag.BASIS):
        _claim_basis(sentence, percent)
    period = percent.period_word
    if not period or period.role not in (None, "basis"):
        return
    if percent.role == "rate":
        _claim_rate_period(sentence, percent, period)
    elif period.value is not Frequency.YEARLY:
        if period.role:
            raise ParseError("unsupported_option_period", word=f"{percent.text} {period.text}")
    elif not (sentence.is_terse and is_adverb(period) and percent.key):  # in "fee=1% yearly" it is the compounding
        period.role = "basis"


def _claim_rate_period(sentence: Sentence, rate: Token, period: Token) -> None:
    is_yearly = period.value is Frequency.YEARLY
    if period.role and is_yearly:
        sentence.fields.setdefault("basis", Basis.NOMINAL)
    elif period.role:
        if period.value not in tuple(Basis) or sentence.fields.get("basis") is Basis.EFFECTIVE:
            raise ParseError("unsupported_option_period", word=f"{rate.text} {period.text}")
        if is_adverb(period) and rate.value > 3:
            raise ParseError("monthly_rate", word=rate.text, period=period.text)
        sentence.fields["basis"] = Basis(period.value)
    elif is_yearly and not sentence.is_terse and sentence.has("every", "compounding"):
        period.role = "basis"  # "500 a month earning 7% annually"
    elif period.value in _UNITS and 0 < rate.value <= 2:
        sentence.note("yearly_rate", word=rate.text, period=_UNITS[period.value])


def _claim_basis(sentence: Sentence, rate: Token) -> None:
    """Bind an "APY" or "APR" to the rate, unless it is what is being asked for."""
    after = Run([token for token in sentence.after(rate) if token.role != "basis"]).without(Tag.RATE, "(").head
    cue = after if after.tag is Tag.BASIS and after.word != "effectively" else _basis_before(sentence, rate)
    if cue:
        cue.role = "basis"
        sentence.fields["basis"] = cue.value
    elif "basis" not in sentence.fields and not sentence.tagged(*SUMS, Tag.SPAN) and _names_both(sentence):
        raise ParseError("unclear", word=rate.text)  # "APR to APY, 5%": which one is it?


def _names_both(sentence: Sentence) -> bool:
    return len({token.value for token in sentence.tagged(Tag.BASIS)}) > 1


def _basis_before(sentence: Sentence, rate: Token) -> Token | None:
    """In a plan, "APY of 5%" states the rate. On its own it asks for the APY, unless something else is asked."""
    before = sentence.before(rate)
    cue = before.first(5).find(Tag.BASIS)
    is_plan = sentence.tagged(*SUMS, Tag.SPAN, Tag.MULTIPLE) or sentence.setting.command not in (None, Kind.APY)
    if not cue or is_plan or sentence.is_follow_up:
        return cue
    if before.head.is_any("is", "=", ":") or (sentence.setting.is_command and before.head is cue):
        return cue
    asks_for_a_rate = any(token.index < cue.index - 1 for token in sentence.tagged(Tag.RATE))
    is_its_subject = before.first(before.index(cue)).has("for", "on", "if", "from")  # "APY on 5%"
    return cue if (_names_both(sentence) or asks_for_a_rate) and not is_its_subject else None
