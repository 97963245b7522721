"""Splits text into numerals, words and signs, whatever keyboard it came from."""

import re
import unicodedata
from decimal import Decimal

from bot.parse.tokens import Tag, Token

_SAME_AS = str.maketrans(
    dict.fromkeys("−‒–—―‐‑﹣", "-")
    | dict.fromkeys("’‘ʼ`´٬", "'")
    | dict.fromkeys("٪﹪", "%")
    | dict.fromkeys("،、", ",")
    | {"。": ".", "؟": "?", "×": "x", "₨": "rs ", "½": " 1/2", "¼": " 1/4", "¾": " 3/4"}
)
_NO_BREAK_GROUP = re.compile(r"(?<![\d.,])\d{1,3}(?:[\u00a0\u202f\u2007\u2009]\d{3})+(?!\d)")
_MIXED_FRACTION = re.compile(r"\b(\d{1,3})[ -]+([1357])/([248])(?!\d)")
# Names with numbers in them, which are not quantities.
_NAMES = re.compile(
    r"""\b(?:s\s?(?:&|and|n)?\s?p\s?500|nifty\s?(?:next\s)?50|ftse\s?(?:100|250)|nasdaq[ -]?100|asx\s?[23]00
    |russell\s?2000|pillar\s3a?|(?:401|403|457)\s?\([kb]\)|403b|457b|80c|9[ -]to[ -]5|529(?=\s(?:plan|account|college))
    |^401k(?=\s(?:balance|has|is|with|of|went|grew|\$?[\d.]+k,))
    |(?P<lead>(?:a|my|our|your|their|the|his|her|roth|old|traditional|work|company|solo)\s)
        (?:401\s?k|(?:457|529)(?![,.]\d))
    |(?P<place>in\s)401k)(?!\w)""",
    re.IGNORECASE | re.VERBOSE,
)
_NOUN_IS = re.compile(r"(?:(?<=long)|(?<=much)|(?<=rate)|(?<=return)|(?<=goal)|(?<=target)|(?<=inflation))'s$")
_TOKEN = re.compile(
    r"""(?P<numeral>(?:\d+(?:[.,'_]\d+)*|(?<![\w.,%])\.\d+)(?:e[+-]?\d+)?)
    |(?P<word>\b(?:us|r|c|ca|a|au|nz|hk|s|mx)\$
        |\b(?:[a-z]\.)+[a-z]\b(?:\.(?!\d))?|\bp/[amw]\b|\b(?:rs|rp|fr|vs|approx|mr|mrs|ms|dr)\.
        |[^\W\d_]+(?:'[^\W\d_]+)*)
    |(?P<sign>\+/?-|->|=>|/-(?!\d)|\S)""",
    re.IGNORECASE | re.VERBOSE,
)


def lex(text: str) -> list[Token]:
    text = _NAMES.sub(r"\g<lead>\g<place>account", _normalise(text))
    tokens = []
    end = -1
    for match in _TOKEN.finditer(text):
        typed = match.group()
        if match.lastgroup == "word":
            word = _NOUN_IS.sub("", typed.lower()) if "'" in typed else typed.lower()
            token = Token(Tag.UNKNOWN, word.replace("'", "").replace(".", ""), typed)
        else:
            token = Token(Tag.NUMERAL if match.lastgroup == "numeral" else Tag.SIGN, typed.lower(), typed)
        token.tight = match.start() == end
        end = match.end()
        tokens.append(token)
    return _settle_hyphens(tokens) if "-" in text else tokens


def _normalise(text: str) -> str:
    if not text.isascii():
        # Where plain spaces part the words, a no-break space inside a number is a thousands separator.
        if " " in text:
            text = _NO_BREAK_GROUP.sub(lambda match: "'".join(match.group().split()), text)
        text = "".join(map(_plain_character, text)).translate(_SAME_AS)
        text = re.sub(r"٫(\d{3})(?!\d)", r".\g<1>0", text).replace("٫", ".")
    if "/" in text:
        text = _MIXED_FRACTION.sub(lambda m: f"{int(m[1]) + Decimal(m[2]) / int(m[3]):.4f}", text)
    return text.replace("\n", " ; ")


def _plain_character(character: str) -> str:
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    if "\uff01" <= character <= "\uffe6":  # full-width forms
        return unicodedata.normalize("NFKC", character)
    return "" if unicodedata.category(character) in ("Cf", "Cs", "Mn") else character


def _settle_hyphens(tokens: list[Token]) -> list[Token]:
    """A hyphen is a minus, a range, a joint between words (and dropped), or punctuation."""
    settled: list[Token] = []
    for index, token in enumerate(tokens):
        following = tokens[index + 1] if index + 1 < len(tokens) else None
        if token.word == "-" and following and following.tight:
            previous = settled[-1] if settled and token.tight else None
            if following.tag is Tag.UNKNOWN and previous:
                following.tight = False
                continue
            if previous and following.tag is Tag.NUMERAL and (previous.tag is Tag.NUMERAL or previous.word == "%"):
                token.word = "range"
            elif following.tag is not Tag.UNKNOWN and (not previous or previous.tag is Tag.SIGN):
                token.word = "minus"
        settled.append(token)
    return settled
