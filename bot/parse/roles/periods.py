"""What each frequency describes: the compounding, the quoted rate, or a deposit."""

from bot.parse.roles.cues import follows_rate, is_adverb, lump_cue
from bot.parse.roles.quoting import attach_to_percent
from bot.parse.roles.repeating import amount_of
from bot.parse.sentence import Sentence
from bot.parse.tokens import PAYING, SUMS, ParseError, Run, Tag, Token
from bot.parse.vocabulary import words
from bot.plans.draft import Kind
from fvcore import Frequency, Timing

_NOT_NOUNS = words("what, whats, how, please, basis, then, i, it, the, so, after, thanks")
_MONTHLY_PRODUCTS = ("sip", "sips", "rd", "swp", "recurring deposit")
_PRODUCT_LINKS = ("of", "in", "a", "an", "my", "into", "is", "amount", ":")
_PAYDAYS = (Frequency.WEEKLY, Frequency.BIWEEKLY, Frequency.SEMIMONTHLY, Frequency.MONTHLY)


def claim_periods(sentence: Sentence) -> None:
    """Claim the frequencies that have an owner beside them. The rest wait until the kind is known."""
    for period in sentence.free(Tag.PERIOD):
        if period.key:
            _claim(sentence, period, period.key)
        elif period.value and not period.value.per_year:
            _claim(sentence, period, "compounding")
    for cue in sentence.tagged(Tag.COMPOUND):
        if frequency := _compounding_beside(sentence, cue):
            _claim(sentence, frequency, "compounding")
    for period in sorted(sentence.free(Tag.PERIOD), key=is_adverb):  # "/mo" is surer of its amount than "monthly"
        if not attach_to_percent(sentence, period) and (amount := amount_of(sentence, period)):
            _repeat(sentence, amount, period)
    if sentence.says(*_MONTHLY_PRODUCTS) and not sentence.has_flow:
        _claim_product(sentence)
    _claim_timing(sentence)


def claim_spare_periods(sentence: Sentence, kind: Kind) -> None:
    for period in sentence.free(Tag.PERIOD):
        is_compounding = is_adverb(period) and (sentence.is_terse or follows_rate(sentence, period))
        if period.value is sentence.fields.get("every") and not sentence.is_terse:
            period.role = "every"
        elif kind is Kind.GOAL and not is_compounding:
            _claim(sentence, period, "every")
        elif kind in (Kind.APY, Kind.RATE) and period.value is Frequency.YEARLY and not is_compounding:
            period.role = "basis"  # "what is that a year?"
        elif period.value is Frequency.YEARLY and not is_adverb(period) and _follows_option(sentence, period):
            period.role = "basis"
        elif is_adverb(period) and not _is_about_payments(sentence, period):
            _claim(sentence, period, "compounding")
        elif not sentence.has_flow:
            _find_a_payment(sentence, period, kind)
        elif "every" not in sentence.fields:
            _claim(sentence, period, "every")
        elif period.word.endswith("day") and not sentence.clause(period).has(Tag.PAY_IN):
            period.role = "story"  # "I cook every Sunday"
        else:
            raise ParseError("unsupported_extras", word=period.text)


def _follows_option(sentence: Sentence, period: Token) -> bool:
    """As in "28% tax on it each year"."""
    before = sentence.before(period)
    return before.has(Tag.OPTION) and not sentence.clause(period).has(*SUMS, *PAYING)


def _is_about_payments(sentence: Sentence, period: Token) -> bool:
    """As in "adding monthly" and "yearly bonus"."""
    if sentence.is_terse:
        return False
    before, after = sentence.beside(period, -1), sentence.beside(period, 1)
    is_noun = after.is_any(Tag.FILLER, Tag.UNKNOWN) and after.word not in _NOT_NOUNS
    if before.tag is Tag.OPTION:
        return False  # "interest paid out monthly"
    return before.is_any(*PAYING, "pay") or after.tag in PAYING or (is_noun and not follows_rate(sentence, period))


def _find_a_payment(sentence: Sentence, period: Token, kind: Kind) -> None:
    """Tie a distant "every month" to the one amount that it can mean, or ask."""
    if any(token.value != 1 for token in sentence.clause(period).only(Tag.GROW, Tag.LOSS)):
        raise ParseError("unsupported_changes", word=period.text)  # "the rate goes up each year"
    amounts = [token for token in sentence.free(*SUMS) if not token.key]
    paid = [token for token in amounts if lump_cue(sentence, token).role in ("in", "out")]
    is_paid_out = sentence.clause(period).has(Tag.PAY_OUT)  # "monthly payout" is no deposit of the pot
    if not (paid or is_paid_out) and kind is Kind.FV and len(amounts) == 1 and not lump_cue(sentence, amounts[0]).word:
        paid = amounts
    if len(paid) == 1 and not sentence.says("how much interest"):
        _repeat(sentence, paid[0], period)
    elif kind is Kind.APY:
        _claim(sentence, period, "compounding")
    elif sentence.is_follow_up or not sentence.free(*SUMS):
        _claim(sentence, period, "every")
    else:
        sentence.ask(period, "deposit", "period_alone")
        sentence.fields["every"] = period.value


def _claim(sentence: Sentence, period: Token, field: str) -> None:
    if period.value is None:
        is_bimonthly = "month" in period.word
        choices = (Frequency.SEMIMONTHLY,) if is_bimonthly else _PAYDAYS
        sentence.ask(period, field, "bimonthly" if is_bimonthly else "how_often", choices)
    elif field == "every" and not period.value.per_year:
        raise ParseError("wrong_value", field=field, word=period.text)
    else:
        sentence.claim(period, field, period.value)


def _repeat(sentence: Sentence, amount: Token, period: Token) -> None:
    if (earlier := sentence.flow) and earlier is not amount:
        raise ParseError("doubled", field="deposit", first=earlier.text, second=amount.text)
    amount.repeats = True
    _claim(sentence, period, "every")


def _compounding_beside(sentence: Sentence, cue: Token) -> Token | None:
    """As in "compounded monthly", "compounded on a daily basis" and "monthly compounding"."""
    right = (
        sentence.after(cue).without(Tag.GLUE, Tag.FILLER, Tag.RATE, Tag.BREAK, Tag.TODAY, Tag.TIMING, Tag.COMPOUND).head
    )
    is_adjacent = sentence.beside(cue, 1) is right
    if right.tag is Tag.PERIOD and (is_adjacent or not sentence.beside(right, 1).is_any(*PAYING, Tag.RATE)):
        is_rate_unit = right.is_any("annual", "pa", "p/a", "yoy", "year on year") and not is_adjacent
        return None if is_rate_unit or right.role else right
    left = sentence.beside(cue, -1)
    is_deposits = sentence.beside(left, -1).tag in SUMS and sentence.beside(cue, 1).word == "at"
    return left if left.tag is Tag.PERIOD and not left.role and is_adverb(left) and not is_deposits else None


def _claim_product(sentence: Sentence) -> None:
    """A SIP, an RD or an SWP is monthly unless it says otherwise."""
    for product in sentence.tokens.only(*_MONTHLY_PRODUCTS):
        sides = sorted((sentence.before(product).first(4), sentence.after(product).first(3)), key=len)
        for amount in (side.without(*_PRODUCT_LINKS).head for side in sides):
            if amount.tag not in SUMS or amount.role:
                continue
            if lump_cue(sentence, amount).role != "target" and sentence.beside(amount, -1).word != "for":
                amount.repeats = True
                if not sentence.free(Tag.PERIOD):
                    sentence.claim(product, "every", Frequency.MONTHLY)
                return


def _claim_timing(sentence: Sentence) -> None:
    for token in sentence.tagged(Tag.START) if sentence.is_terse else ():
        is_label = (
            sentence.beside(token, -1) is Run(sentence.tagged(*SUMS)).head and not sentence.setting.is_command
        )  # "5k start"
        if (
            token.word == "start"
            and not is_label
            and not sentence.beside(token, 1).is_any(*SUMS, "with", "at", "of", ":", "=", "from")
        ):
            sentence.claim(token, "timing", Timing.START)
    for token in sentence.tagged(Tag.TIMING):
        # In prose, "end" and "due" usually mean something else.
        is_plain_word = token.is_any("end", "beginning", "begin", "due")
        is_apart = sentence.beside(token, -1).is_any(Tag.BREAK, Tag.FOLLOW, Tag.PERIOD, Tag.SPAN)
        stands_alone = is_apart and sentence.beside(token, 1).tag is Tag.BREAK and token.word != "end"
        if sentence.is_terse or not is_plain_word or stands_alone:
            sentence.claim(token, "timing", token.value)
