"""The last checks: nothing that could change the sum may be left without a role."""

from bot.parse.roles.asking import asks_what_is_needed
from bot.parse.roles.cues import lump_cue
from bot.parse.sentence import Sentence
from bot.parse.tokens import QUANTITIES, ParseError, Tag, Token
from bot.plans.draft import OPTIONS, Kind


def refuse_leftovers(sentence: Sentence, kind: Kind) -> None:
    if kind is Kind.FV and not sentence.is_terse and _asks_something_else(sentence):
        raise ParseError("which_question")
    if sentence.has_cues:
        _refuse_qualifiers(sentence, kind)
    for token in sentence.tokens:
        if not token.role and _matters(sentence, token):
            raise ParseError("unclaimed", word=token.text)


def _refuse_qualifiers(sentence: Sentence, kind: Kind) -> None:
    if kind is Kind.PV and sentence.says("more") and sentence.has_flow and not sentence.setting.command:
        raise ParseError("which_question")  # "how much more than 500 a month…"
    if kind is Kind.RATE and _is_doubtful_loss(sentence):
        raise ParseError("which_way", first=sentence.claimants["start"].text, second=sentence.claimants["target"].text)
    forever = sentence.tokens.find("forever", "indefinitely", "perpetuity")
    if forever and kind in (Kind.PV, Kind.GOAL) and not sentence.has("term"):
        raise ParseError("unsupported_forever", word=forever.text)
    real = sentence.tokens.find("real")
    if (
        real
        and sentence.fields.get("inflation")
        and sentence.clause(real).first(9).has_role("rate")
        and sentence.beside(real, 1).is_any(Tag.RATE, Tag.BREAK, "for")
    ):
        raise ParseError("real_rate")


def _is_doubtful_loss(sentence: Sentence) -> bool:
    """A loss that nothing in the wording announces is more likely two amounts the wrong way round."""
    fields = sentence.fields
    if sentence.is_terse or sentence.is_follow_up or sentence.has_flow or not fields.keys() >= {"start", "target"}:
        return False
    is_announced = sentence.tagged(Tag.LOSS) or sentence.says(
        "fell", "dropped", "down", "down to", "only", "shrank", "bad"
    )
    start, target = sentence.claimants["start"], sentence.claimants["target"]
    is_in_order = start.index < target.index and lump_cue(sentence, start).role in ("start", "in")
    is_stated = is_in_order or lump_cue(sentence, target)[:2] == ("target", 3)
    return bool(fields["target"] < fields["start"]) and not is_announced and not is_stated


def _asks_something_else(sentence: Sentence) -> bool:
    """A future value is what remains when nothing else fits, so it must not answer "how much do I need?"."""
    fields = sentence.fields
    is_whole = "rate" in fields and "term" in fields and ("start" in fields or "deposit" in fields)
    if not is_whole or sentence.is_follow_up or sentence.asks("fv", "enough"):
        return False
    has_stray_goal = not fields.get("withdrawing") and 0 < fields.get("target", 0) < fields.get("start", 0)
    return has_stray_goal or asks_what_is_needed(sentence) or ("timing" in fields and "deposit" not in fields)


def _matters(sentence: Sentence, token: Token) -> bool:
    if token.tag in QUANTITIES:
        return True
    if token.tag is Tag.SIGN:
        is_used = (
            token.word == "range" or sentence.fields.get("rate", 0) < 0 or sentence.after(token).has_role(*OPTIONS)
        )
        return not is_used
    # A period that we failed to read would turn deposits into a lump sum.
    is_unread_period = token.is_any("month", "week", "fortnight") and not sentence.has("deposit", "every")
    if is_unread_period and sentence.before(token).first(3).has_role("start"):
        return True
    if not (sentence.is_terse and sentence.setting.is_command):
        return False
    is_by_percent = Tag.PERCENT in (sentence.beside(token, -1).tag, sentence.beside(token, 1).tag)
    is_stray_cue = token.is_any(Tag.RELATIVE, Tag.LOSS, Tag.GROW) and not is_by_percent
    return is_stray_cue or token.is_any(
        Tag.UNIT, Tag.SCALE, Tag.PERCENT_SIGN, "half", "each", "every", "per", "times", "point"
    )
