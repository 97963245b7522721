"""From text to tagged quantities and cues, deciding on the way how strictly to treat unknown words."""

from itertools import pairwise

from bot.parse.lexer import lex
from bot.parse.numbers import fold_numbers
from bot.parse.sentence import Note
from bot.parse.spelling import suggestion
from bot.parse.tagging import correct_spelling, tag_words
from bot.parse.times import fold_times
from bot.parse.tokens import ParseError, Tag, Token
from bot.parse.vocabulary import words

_PROSE = frozenset({Tag.FILLER, Tag.ASK, Tag.AGE_NOW, Tag.AGE_END, Tag.FOLLOW})
_NOT_PROSE = words("please, pls, thanks, half, age, term, times, point, compare, only, fv, pv")
_VERBS = frozenset({Tag.START, Tag.TARGET, Tag.PAY_IN, Tag.PAY_OUT, Tag.TODAY, Tag.RATE, Tag.GROW, Tag.LOSS})
_LABELS = words("from, to, start, deposit, withdraw, rate, target, goal")


def tokenise(text: str, is_command: bool) -> tuple[list[Token], bool, list[Note]]:
    """The tokens, whether the text is terse, and notes on the words that were corrected or passed over."""
    tokens = tag_words(lex(text))
    prose = [token for token in tokens if token.tag in _PROSE and token.word not in _NOT_PROSE and not token.currency]
    # A command is held to every word unless it is plainly a sentence, which one everyday word does not make it.
    is_strict = is_command and len(prose) < 2
    is_joined_up = prose and any(token.tag is Tag.GLUE and token.word.isalpha() for token in tokens)
    if is_strict and prose and prose[0].tag is Tag.FILLER and not is_joined_up:
        prose[0].tag = Tag.UNKNOWN
    notes = []
    if not is_strict and any(token.tag is Tag.UNKNOWN for token in tokens):
        tokens = lex(text)
        notes = [Note("spelling", {"word": typed, "near": meant}) for typed, meant in correct_spelling(tokens)]
        tokens = tag_words(tokens)
    has_verbs = not is_command and any(token.tag in _VERBS and token.word not in _LABELS for token in tokens)
    is_terse = not prose and not has_verbs
    tokens = _fold_multiples(fold_times(fold_numbers(tokens, is_terse=is_terse)))
    if unknown := [token for token in tokens if token.tag is Tag.UNKNOWN]:
        if word := _glued_to_a_number(tokens) or (unknown[0] if is_strict else None):
            near = suggestion(word.word)
            raise ParseError("unknown_word_near" if near else "unknown_word", word=word.text, near=near or "")
        if is_command or len(prose) < 2:
            notes.append(Note("passed_over", {"word": ", ".join(token.text for token in unknown)}))
    return tokens, is_terse, notes


def _glued_to_a_number(tokens: list[Token]) -> Token | None:
    """The "z" of "10z" may be a unit that we do not know."""
    for first, second in pairwise(tokens):
        if second.tight and {first.tag, second.tag} == {Tag.NUMBER, Tag.UNKNOWN}:
            return first if first.tag is Tag.UNKNOWN else second
    return None


def _fold_multiples(tokens: list[Token]) -> list[Token]:
    """As in "3x" and "5 times"."""
    folded: list[Token] = []
    for token in tokens:
        count = folded[-1] if folded and token.word in ("x", "times", "fold") else None
        if count and count.tag is Tag.NUMBER and count.value <= 1000:
            count.tag, count.text = Tag.MULTIPLE, count.text + token.text
        else:
            folded.append(token)
    return folded
