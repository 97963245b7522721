"""The tokens of one plan, and the roles that they have claimed so far."""

from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from bot.parse.tokens import NOTHING, QUANTITIES, SUMS, ParseError, Run, Tag, Token
from bot.plans.draft import Kind

_CLAUSE_WORDS = frozenset({"and", "plus", "then", "if", "+", "&"})
_OPENERS = ("what", "whats", "which", "find", "calculate", "determine", "solve", "how")
_NOT_CUES = QUANTITIES | {Tag.PERIOD, Tag.TIMING, Tag.BREAK}
_SOFT_BREAKS = frozenset({":", "-", "("})


class Note(NamedTuple):
    """How something was read, for the answer to mention. The facts are raw text."""

    key: str
    facts: dict[str, str]


class Doubt(NamedTuple):
    """A field that was mentioned unclearly, and the values it might have."""

    field: str
    note: Note
    choices: tuple[Any, ...] = ()


class Setting(NamedTuple):
    """What is known before the words are read."""

    command: Kind | None = None
    is_command: bool = False
    continues: Kind | None = None  # the kind of the plan that this text adds to
    awaiting: str | None = None  # the field that was just asked for


class Sentence:
    def __init__(self, tokens: list[Token], setting: Setting, is_terse: bool) -> None:
        self.tokens = Run(tokens)
        self.setting = setting
        self.is_terse = is_terse  # no prose, so that position and not wording gives each number its role
        self.is_follow_up = setting.continues is not None
        self.words = {token.word for token in tokens}
        self.fields: dict[str, Any] = {}
        self.claimants: dict[str, Token] = {}
        self.notes: list[Note] = []
        self.doubt: Doubt | None = None
        self.scaled: dict[str, Decimal] = {}
        self.removed: set[str] = set()
        self.loose_amount: Decimal | None = None
        self._by_index = dict(enumerate(tokens))
        self._by_tag: dict[Tag, list[Token]] = {}
        for index, token in enumerate(tokens):
            token.index = index
            self._by_tag.setdefault(token.tag, []).append(token)
        # Most commands have none, which spares them the rules that look for one.
        self.has_cues = not self._by_tag.keys() <= _NOT_CUES or self.says("millionaire", "crorepati")

    # Looking

    def tagged(self, *tags: Tag) -> list[Token]:
        """The tokens with any of these tags, in order."""
        if len(tags) == 1:
            return self._by_tag.get(tags[0], [])
        return [] if self._by_tag.keys().isdisjoint(tags) else [token for token in self.tokens if token.tag in tags]

    def free(self, *tags: Tag) -> list[Token]:
        """The same, without those that have a role."""
        found = self.tagged(*tags)
        return found and [token for token in found if not token.role]

    def says(self, *words: str) -> bool:
        return not self.words.isdisjoint(words)

    def asks(self, *what: str) -> bool:
        return any(token.value in what for token in self.tagged(Tag.ASK))

    def beside(self, token: Token, offset: int) -> Token:
        return self._by_index.get(token.index + offset, NOTHING)

    def before(self, token: Token) -> Run:
        """The tokens to the left, nearest first, up to the start of the clause or through the next quantity."""
        return self._walk(token, -1)

    def after(self, token: Token) -> Run:
        return self._walk(token, 1)

    def clause(self, token: Token) -> Run:
        return Run(self.before(token) + self.after(token))

    def is_negated(self, token: Token) -> bool:
        return self.before(token).first(3).has(Tag.NOT)

    def _walk(self, token: Token, step: int) -> Run:
        passed = []
        other = self.beside(token, step)
        while other.word not in _CLAUSE_WORDS and not _ends_clause(other):
            passed.append(other)
            if other.tag in QUANTITIES:
                break
            other = self.beside(other, step)
        return Run(passed)

    @cached_property
    def question(self) -> Run:
        """The clauses that do the asking, as opposed to those that tell a story; all of it if none stands out."""
        clauses: list[list[Token]] = [[]]
        for token in self.tokens:
            clauses[-1].append(token)
            if _ends_clause(token):
                clauses.append([])
        asked: list[Token] = []
        for clause in map(Run, clauses):
            if opener := clause.find(Tag.ASK, *_OPENERS):
                asked += [token for token in clause if token.index >= opener.index - 2]
            elif clause.has("?", "needed", "required"):
                asked += clause
        return Run(asked) or self.tokens

    @property
    def flow(self) -> Token | None:
        """The amount that moves every period."""
        for token in self.tagged(*SUMS):
            if token.repeats:
                return token
        return None

    @property
    def has_flow(self) -> bool:
        return "deposit" in self.fields or self.flow is not None

    @property
    def lumps(self) -> list[Token]:
        """The one-off amounts that have no role yet."""
        return [token for token in self.tagged(*SUMS) if not (token.role or token.repeats)]

    def has(self, *fields: str) -> bool:
        """Whether any of these is given, or is to be asked for."""
        return not self.fields.keys().isdisjoint(fields) or bool(self.doubt and self.doubt.field in fields)

    # Claiming

    def retag(self, token: Token, tag: Tag, value: Any) -> None:
        self._by_tag[token.tag] = [other for other in self._by_tag[token.tag] if other is not token]
        token.tag, token.value = tag, value
        self._by_tag[tag] = [other for other in self.tokens if other.tag is tag]

    def claim(self, token: Token, field: str, value: Any) -> None:
        """Give the token its role. A number cannot share one; a word may repeat what is already said."""
        if (holder := self.claimants.get(field)) and (token.tag in QUANTITIES or self.fields[field] != value):
            first, second = sorted((holder, token), key=lambda claimant: claimant.index)
            # In prose, two rates or terms more often mean two phases than a slip.
            if not self.is_terse or self.doubt or field not in ("rate", "term", "compounding"):
                raise ParseError("doubled", field=field, first=first.text, second=second.text)
            note = Note("doubled", {"word": second.text, "first": first.text})
            self.doubt, token.role = Doubt(field, note, (self.fields.pop(field), value)), field
            del self.claimants[field]
            return
        token.role = token.role or field
        self.fields[field], self.claimants[field] = value, token

    def note(self, key: str, **facts: str) -> None:
        self.notes.append(Note(key, facts))

    def ask(self, token: Token, field: str, key: str, choices: tuple[Any, ...] = ()) -> None:
        """Leave `field` open and ask for it. Only one such question can be held at a time."""
        if self.doubt and self.doubt.field != field:
            raise ParseError("unclear", word=token.text)
        token.role = field
        self.doubt = self.doubt or Doubt(field, Note(key, {"word": token.text}), choices)


def _ends_clause(token: Token) -> bool:
    return token.tag is Tag.BREAK and token.word not in _SOFT_BREAKS
