"""Retries a job through an outage, but gives up on one that fails while other messages get through."""

import asyncio
import logging
from collections.abc import Iterator
from typing import Generic

from bot.runtime.jobs import Content, Job, RetryLaterError, Worker

log = logging.getLogger(__name__)

_STRIKES = 8  # about 20 seconds
_STRIKES_WITH_NO_EVIDENCE = 150  # about 10 minutes
_MOST_COPIES = 3


def backoff() -> Iterator[float]:
    delay = 0.25
    while True:
        yield delay
        delay = min(2 * delay, 4)


async def attempt(worker: Worker[Content], job: Job[Content]) -> str:
    """Do the job, and return its outcome for the metrics."""
    facts = {"update_id": job.letter.update_id}
    record = None
    while True:
        try:
            await worker.handle(job)
        except RetryLaterError as error:
            if record is None:
                log.warning("Telegram did not take a reply; retrying.", extra=facts | {"cause": str(error)})
                record = _Record(worker, job)
            if await record.is_hopeless(error):
                log.error("Dropped an update that keeps failing.", extra=facts | {"cause": str(error)})
                return "dropped"
        except Exception:
            log.exception("Unexpected fault.", extra=facts)
            await worker.apologise(job)
            return "fault"
        else:
            return "answered"
        await asyncio.sleep(next(record.delays))


class _Record(Generic[Content]):
    """One job's failures, and the evidence on whether the fault is its own."""

    def __init__(self, worker: Worker[Content], job: Job[Content]) -> None:
        self._worker = worker
        self._job = job
        self.delays = backoff()
        self._failures = self._strikes = self._copies = self._deliveries = 0

    async def is_hopeless(self, error: RetryLaterError) -> bool:
        if not await self._worker.is_reachable():
            self._failures = self._strikes = 0
            return False
        self._failures += 1
        self._copies += error.may_have_arrived
        if self._failures <= 2:  # replies that were in flight as an outage began are no evidence
            self._deliveries = self._worker.deliveries
        self._strikes += self._worker.deliveries > self._deliveries
        if self._failures % _STRIKES == 0 and await self._worker.apologise(self._job):
            return True  # this chat takes other messages
        return self._strikes >= _STRIKES or self._failures >= _STRIKES_WITH_NO_EVIDENCE or self._copies >= _MOST_COPIES
