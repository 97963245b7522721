"""A unit of work, and what the dispatcher needs from whoever does it."""

import asyncio
from dataclasses import dataclass, field
from time import monotonic
from typing import Generic, Protocol, TypeVar

from bot.store.interface import Letter

Content = TypeVar("Content")


class RetryLaterError(Exception):
    """The work failed for a reason that may pass."""

    def __init__(self, cause: str, *, may_have_arrived: bool = False) -> None:
        super().__init__(cause)
        self.may_have_arrived = may_have_arrived


@dataclass(slots=True, eq=False)
class Job(Generic[Content]):
    letter: Letter
    content: Content
    sender: int
    topic: str | None = None  # of waiting jobs with one topic, only the newest needs doing in full
    repeats_topic: bool = False  # jobs on this topic are all alike, so it is the oldest that is done
    is_superseded: bool = False
    is_recorded: bool = False
    received: float = field(default_factory=monotonic)
    safe: asyncio.Event = field(default_factory=asyncio.Event)  # set once it is recorded or done


class Worker(Protocol[Content]):
    @property
    def deliveries(self) -> int:
        """How many messages have been sent or edited so far."""

    def job_for(self, payload: str) -> Job[Content] | None:
        """None for an update that needs nothing from us."""

    async def handle(self, job: Job[Content]) -> None: ...

    async def is_reachable(self) -> bool: ...

    # Notices, each worth one try.

    async def apologise(self, job: Job[Content]) -> bool:
        """Returns whether a message to that effect got through."""

    async def warn_of_flood(self, job: Job[Content]) -> None: ...

    async def reassure(self, job: Job[Content]) -> None:
        """The job is still waiting its turn."""
