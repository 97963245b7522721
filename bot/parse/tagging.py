"""Gives each word or phrase its tag from the vocabulary."""

import unicodedata

from bot.parse.spelling import correction, suggestion
from bot.parse.tokens import NOTHING, ParseError, Tag, Token
from bot.parse.vocabulary import KEYS, PHRASES, PREFIXES
from bot.plans.currencies import CURRENCY_BY_NAME

# Currency names that are also English words count only in capitals.
_ALSO_WORDS = frozenset("all try top cup pen mad sos bob gel ron cop mop bam r".split())
_DECORATION = frozenset({'"', "'", "“", "”", "«", "»", "[", "]", "_", "/-"})
_CALCULATOR_LABELS = ("fv", "pv", "pmt")
_UNIT_NAMES = ("years", "year", "months", "weeks", "days")


def tag_words(tokens: list[Token]) -> list[Token]:
    """Tag the tokens, joining phrases and moving the name of each name=value onto its value."""
    tagged: list[Token] = []
    padded = [*tokens, NOTHING, NOTHING]
    key = None
    index = 0
    while index < len(tokens):
        token, following, third = padded[index : index + 3]
        if token.tag is Tag.NUMERAL:
            index += 1
        elif following.word in ("=", ":") and (role := _named_role(token, following, third, tagged)):
            key, index = role, index + 2
            continue
        elif tagged and token.word in _CALCULATOR_LABELS and _is_figure(following):
            key, index = KEYS[token.word], index + 1
            continue
        else:
            index += _expand_shorthand(token, following) + _tag_phrase(tokens, index)
            if token.word in _DECORATION or _is_emoji(token):
                continue
        token.key, key = key, None
        tagged.append(token)
    if key:
        raise ParseError("empty_value", word=key + "=")
    return tagged


def correct_spelling(tokens: list[Token]) -> list[tuple[str, str]]:
    """Correct slips in untagged tokens, and return each as (typed, meant)."""
    corrections = []
    for token in tokens:
        is_known = token.word in PHRASES or token.word in PREFIXES or token.word in CURRENCY_BY_NAME
        if token.tag is Tag.UNKNOWN and not is_known and (meant := correction(token.word)):
            corrections.append((token.text, meant))
            token.word = meant
    return corrections


def _is_figure(token: Token) -> bool:
    return token.tag is Tag.NUMERAL or token.word in CURRENCY_BY_NAME


def _named_role(name: Token, sign: Token, value: Token, before: list[Token]) -> str | None:
    """The role that "rate=" or "rate:" gives to what follows, or None if this is only prose."""
    is_loose = sign.word == ":" or not sign.tight
    if name.tag is not Tag.UNKNOWN or value.word == "?" or (sign.word == ":" and value.tag is not Tag.NUMERAL):
        return None
    if name.word not in KEYS:
        if is_loose or name.word in PHRASES:
            return None  # "amount = 500"
        near = suggestion(name.word, is_key=True)
        raise ParseError("unknown_word_near" if near else "unknown_word", word=name.text + "=", near=f"{near}=")
    earlier, previous = [NOTHING, NOTHING, *before][-2:]
    is_unit = previous.tag is Tag.NUMERAL and name.word in _UNIT_NAMES  # "in 10 years: …"
    is_qualified = (  # "inflation rate: 3%", "monthly deposit: 100"
        previous.is_any(Tag.OPTION, Tag.PERIOD, Tag.BASIS, Tag.TARGET)
        and not previous.key
        and not earlier.is_any(Tag.NUMERAL, Tag.PERCENT_SIGN, Tag.UNIT)
    )
    return None if is_loose and (is_unit or is_qualified) else KEYS[name.word]


def _expand_shorthand(token: Token, following: Token) -> int:
    """Read "7% / 45y" as a list and "w/ 3k" as "with". Returns how many further tokens that takes."""
    if token.tight:
        return 0
    if token.word == "/" and not following.tight and following.tag is not Tag.UNKNOWN:
        token.word = ","
    elif token.word == "w" and (_is_figure(following) or following.word == "/"):
        token.word = "with"
        return int(following.word == "/")
    return 0


def _tag_phrase(tokens: list[Token], start: int) -> int:
    """Tag the longest phrase at `start`, and return how many tokens it took."""
    token = tokens[start]
    phrase, best, length = token.word, token.word, 1
    for count, following in enumerate(tokens[start + 1 : start + 6], 2):
        if phrase not in PREFIXES or (start + count < len(tokens) and tokens[start + count].word == "="):
            break
        phrase += " " + following.word
        if phrase in PHRASES:
            best, length = phrase, count
    if length > 1:
        token.word, token.text = best, " ".join(part.text for part in tokens[start : start + length])
    token.tag, token.value = PHRASES.get(best, (Tag.UNKNOWN, None))
    if best in CURRENCY_BY_NAME and (best not in _ALSO_WORDS or token.text.isupper()):
        token.tag, token.currency = Tag.FILLER, CURRENCY_BY_NAME[best]
    return length


def _is_emoji(token: Token) -> bool:
    return token.tag is Tag.UNKNOWN and unicodedata.category(token.text[0]) in ("So", "Sk")
