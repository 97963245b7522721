"""The token that every stage of the parser works on, and the way the parser refuses."""

from dataclasses import dataclass
from typing import Any, ClassVar


class Tag:
    """Not an Enum: the parser looks tags up hundreds of times a question, and Python 3.11 does that slowly for one."""

    # Pieces that are folded into quantities
    NUMERAL: ClassVar["Tag"]
    NUMBER_WORD: ClassVar["Tag"]
    SCALE: ClassVar["Tag"]
    PERCENT_SIGN: ClassVar["Tag"]
    UNIT: ClassVar["Tag"]
    SIGN: ClassVar["Tag"]
    # Quantities, each of which must find a role
    NUMBER: ClassVar["Tag"]  # bare: it may yet be an amount, a rate, a term or an age
    MONEY: ClassVar["Tag"]
    PERCENT: ClassVar["Tag"]
    SPAN: ClassVar["Tag"]
    AGE: ClassVar["Tag"]
    PERIOD: ClassVar["Tag"]
    TIMING: ClassVar["Tag"]
    # Cues, which say what a nearby quantity is for
    START: ClassVar["Tag"]
    TARGET: ClassVar["Tag"]
    PAY_IN: ClassVar["Tag"]
    PAY_OUT: ClassVar["Tag"]
    LASTING: ClassVar["Tag"]
    INCOME: ClassVar["Tag"]
    TODAY: ClassVar["Tag"]
    RATE: ClassVar["Tag"]
    BASIS: ClassVar["Tag"]
    LOSS: ClassVar["Tag"]
    GROW: ClassVar["Tag"]
    OPTION: ClassVar["Tag"]
    REAL: ClassVar["Tag"]
    COMPOUND: ClassVar["Tag"]
    AGE_NOW: ClassVar["Tag"]
    AGE_END: ClassVar["Tag"]
    ASK: ClassVar["Tag"]
    MULTIPLE: ClassVar["Tag"]
    RELATIVE: ClassVar["Tag"]
    NOT: ClassVar["Tag"]
    FOLLOW: ClassVar["Tag"]
    VERSUS: ClassVar["Tag"]
    UNSUPPORTED: ClassVar["Tag"]
    # The rest
    GLUE: ClassVar["Tag"]  # small words that even a terse command may hold
    FILLER: ClassVar["Tag"]
    BREAK: ClassVar["Tag"]
    UNKNOWN: ClassVar["Tag"]

    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return self.name


for _name in Tag.__annotations__:
    setattr(Tag, _name, Tag(_name))


SUMS = (Tag.NUMBER, Tag.MONEY)
PAYING = (Tag.PAY_IN, Tag.PAY_OUT)
QUANTITIES = frozenset({*SUMS, Tag.PERCENT, Tag.SPAN, Tag.AGE})


@dataclass(slots=True, eq=False)
class Token:
    tag: Tag
    word: str  # lower case, without apostrophes or dots
    text: str  # as typed, for pointing at
    value: Any = None
    tight: bool = False  # no space before it
    key: str | None = None  # the name in name=value
    currency: str | None = None
    repeats: bool = False  # an amount that moves every period
    relative: int = 0  # +1 for "more", −1 for "less"
    maybe_months: bool = False  # "18m"
    period_word: "Token | None" = None  # the "a year" or "monthly" beside a percentage
    role: str | None = None
    index: int = 0

    def is_any(self, *marks: "Mark") -> bool:
        """Whether the token has one of these tags, or is one of these words."""
        return self.tag in marks or self.word in marks


NOTHING = Token(Tag.BREAK, "", "", index=-1000)  # far from any real token, so that its neighbours are nothing too


Mark = Tag | str


class Run(tuple[Token, ...]):
    """Some tokens, to be asked about by tag or by word."""

    __slots__ = ()

    @property
    def head(self) -> Token:
        return self[0] if self else NOTHING

    def first(self, count: int) -> "Run":
        return Run(self[:count])

    def find(self, *marks: Mark) -> Token | None:
        for token in self:
            if token.tag in marks or token.word in marks:
                return token
        return None

    def has(self, *marks: Mark) -> bool:
        return self.find(*marks) is not None

    def only(self, *marks: Mark) -> "Run":
        return Run([token for token in self if token.is_any(*marks)])

    def without(self, *marks: Mark) -> "Run":
        return Run([token for token in self if not token.is_any(*marks)])

    def has_role(self, *roles: str) -> bool:
        return any(token.role in roles for token in self)


def as_typed(tokens: list[Token]) -> str:
    return "".join(token.text if token.tight else " " + token.text for token in tokens).strip()


class ParseError(Exception):
    """The text cannot be used. `key` names its wording; the facts are raw text from the user."""

    def __init__(self, key: str, **facts: str) -> None:
        super().__init__(key)
        self.key = key
        self.facts = facts
