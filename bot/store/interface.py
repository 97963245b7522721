"""What a store does. Every method raises `StoreError` when the store cannot be used."""

import logging
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from time import monotonic
from types import TracebackType
from typing import NamedTuple, Protocol

log = logging.getLogger(__name__)

DAY = 24 * 60 * 60


class StoreError(Exception):
    pass


class Letter(NamedTuple):
    """An update that has been received and not yet answered."""

    update_id: int
    lane: str  # letters in one lane are answered in order
    payload: str


class Turn(Enum):
    WAIT = auto()  # some replica has yet to finish an earlier letter in the lane
    GONE = auto()  # another replica has answered this letter, or taken it over


class Store(Protocol):
    # Records: small named texts that belong to a chat.
    async def read(self, chat: int, names: Sequence[str]) -> list[str | None]: ...

    async def write(self, chat: int, records: Mapping[str, str], seconds: float | None) -> None:
        """Keep the records for so many seconds, or for ever."""

    async def erase(self, chat: int, prefix: str = "") -> None: ...

    # The inbox.
    async def accept(self, letters: Sequence[Letter]) -> list[bool]:
        """Record the letters as ours. False marks one that was already seen within a day."""

    async def begin(self, letter: Letter) -> int | Turn:
        """Count an attempt to answer, and return the count."""

    async def finish(self, letter: Letter) -> None:
        """Erase the letter, remembering only that it was seen."""

    async def adopt(self, *, including_own: bool = False) -> list[Letter]:
        """Take over the letters of processes that have ended. Call it every second, to show that we have not."""

    # Send budgets.
    async def reserve(self, key: str, count: int, seconds: float) -> float:
        """Book one of `count` slots in any `seconds`, and return how long to wait for it."""

    async def close(self) -> None: ...


class Breaker:
    """Turns a driver's errors into `StoreError`, and fails at once for a moment after one.

    Otherwise every question would wait out its own time-outs while the store is down.
    """

    _PAUSE = 2.0

    def __init__(self, *errors: type[Exception]) -> None:
        self._errors = errors
        self._retry_at = 0.0
        self._cause = ""

    def __enter__(self) -> None:
        if self._cause and monotonic() < self._retry_at:
            raise StoreError(self._cause)

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        if isinstance(error, self._errors):
            cause = f"{type(error).__name__}: {error}"
            if not self._cause:
                log.error("The store is failing; questions are still answered.", extra={"cause": cause})
            self._cause, self._retry_at = cause, monotonic() + self._PAUSE
            raise StoreError(cause) from error
        if error is None and self._cause:
            log.info("The store is working again.")
            self._cause = ""
