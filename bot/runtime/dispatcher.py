"""Answers each lane in order, with all lanes side by side, and keeps any one sender from crowding out the rest."""

import asyncio
import logging
from bisect import insort
from collections import Counter
from collections.abc import Coroutine, Sequence
from dataclasses import dataclass, field
from time import monotonic
from typing import Generic

from bot.runtime import metrics
from bot.runtime.attempts import attempt
from bot.runtime.jobs import Content, Job, Worker
from bot.runtime.journal import Journal
from bot.store.interface import Store, Turn

log = logging.getLogger(__name__)

MAX_PENDING = 1000
MAX_PER_SENDER = 100
MAX_PER_LANE = 100
MAX_PER_SENDER_IN_LANE = 30
MAX_STARTS = 5  # an update that has been started this often may be what ends the process
_PATIENCE = 3  # seconds; Telegram shows a spinner on a button until the press is acknowledged


@dataclass(slots=True)
class _Lane(Generic[Content]):
    jobs: list[Job[Content]] = field(default_factory=list)  # by update id, including the one in hand
    in_hand: Job[Content] | None = None
    warnings: int = 0


class Dispatcher(Generic[Content]):
    def __init__(self, store: Store, worker: Worker[Content]) -> None:
        self._journal = Journal(store)
        self._worker = worker
        self._lanes: dict[str, _Lane[Content]] = {}
        self._pending: dict[int, Job[Content]] = {}
        self._by_sender: Counter[int] = Counter()
        self._warned: set[int] = set()
        self._tasks: set[asyncio.Task[None]] = set()
        self._has_room = asyncio.Event()
        self._has_room.set()
        self._is_draining = False
        metrics.PENDING.set_function(lambda: len(self._pending))

    @property
    def is_accepting(self) -> bool:
        return self._has_room.is_set() and not self._is_draining

    async def wait_for_room(self) -> None:
        await self._has_room.wait()

    async def submit(self, payloads: Sequence[str]) -> list[Job[Content]]:
        """Take these updates on. Returns the jobs that could not be recorded, and so are not yet safe."""
        jobs = [job for payload in payloads if (job := self._worker.job_for(payload))]
        metrics.UPDATES["ignored"].inc(len(payloads) - len(jobs))
        for job, is_new in zip(jobs, await self._journal.record(jobs), strict=True):
            if not is_new or job.letter.update_id in self._pending:
                metrics.UPDATES["duplicate"].inc()
            elif self._is_flooding(job):
                metrics.UPDATES["flood"].inc()
                await self._journal.erase(job.letter)
            else:
                self._enqueue(job)
        held = (self._pending.get(job.letter.update_id) for job in jobs)
        return [job for job in held if job and not job.is_recorded]

    async def recover(self) -> None:
        """Pick up what ended processes left."""
        letters = await self._journal.catch_up(self._pending.values())
        jobs = [
            (letter, self._worker.job_for(letter.payload))
            for letter in letters
            if letter.update_id not in self._pending
        ]
        for _, job in jobs:
            if job:
                job.is_recorded = True
                self._enqueue(job)
        for letter, job in jobs:
            if not job:
                await self._journal.erase(letter)
        if jobs:
            log.info("Picked up unanswered updates.", extra={"count": len(jobs)})

    async def keep_recovering(self) -> None:
        while True:
            await asyncio.sleep(1)
            await self.recover()

    async def drain(self, seconds: float) -> None:
        """Finish what can be finished in time. The rest stays in the store for the next process."""
        self._is_draining = True
        deadline = monotonic() + seconds
        while self._tasks and (left := deadline - monotonic()) > 0:
            await asyncio.wait(self._tasks, timeout=left)
        if self._pending:
            log.warning("Left updates for the next start.", extra={"count": len(self._pending)})
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def _is_flooding(self, job: Job[Content]) -> bool:
        lane = self._lanes.get(job.letter.lane) or _Lane()
        if job.topic and any(other.topic == job.topic for other in lane.jobs):
            return False  # it takes another's place
        own = sum(other.sender == job.sender for other in lane.jobs)
        if own >= MAX_PER_SENDER_IN_LANE or self._by_sender[job.sender] >= MAX_PER_SENDER:
            is_news = job.sender not in self._warned
            self._warned.add(job.sender)
        elif len(lane.jobs) >= MAX_PER_LANE:
            is_news = not lane.warnings
            lane.warnings += 1
        else:
            return False
        if is_news:
            log.warning("Skipping a flood of updates.", extra={"update_id": job.letter.update_id})
            self._start(self._worker.warn_of_flood(job))
        return True

    def _enqueue(self, job: Job[Content]) -> None:
        self._pending[job.letter.update_id] = job
        self._by_sender[job.sender] += 1
        if len(self._pending) >= MAX_PENDING:
            self._has_room.clear()
        lane = self._lanes.get(job.letter.lane)
        if lane is None:
            lane = self._lanes[job.letter.lane] = _Lane()
            self._start(self._work_through(job.letter.lane, lane))
        insort(lane.jobs, job, key=lambda queued: queued.letter.update_id)
        if job.topic and len(lane.jobs) > 1:
            asyncio.get_running_loop().call_later(_PATIENCE, self._reassure_if_waiting, job, lane)
            alike = [other for other in lane.jobs if other.topic == job.topic]
            for needless in alike[1:] if job.repeats_topic else alike[:-1]:
                needless.is_superseded = True
                if needless is not lane.in_hand:  # all it needs now is acknowledging, which need not wait its turn
                    lane.jobs.remove(needless)
                    self._start(self._complete(needless))

    def _reassure_if_waiting(self, job: Job[Content], lane: _Lane[Content]) -> None:
        if job in lane.jobs and job is not lane.in_hand and not self._is_draining:
            self._start(self._worker.reassure(job))

    def _start(self, work: Coroutine[None, None, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _work_through(self, name: str, lane: _Lane[Content]) -> None:
        while lane.jobs:
            job = lane.in_hand = lane.jobs[0]
            turn = await self._journal.begin(job)
            if turn is Turn.WAIT:
                lane.in_hand = None
                await asyncio.sleep(0.05)
                continue
            if turn is Turn.GONE:
                self._release(job)
            else:
                await self._complete(job, turn)
            lane.jobs.remove(job)
        del self._lanes[name]

    async def _complete(self, job: Job[Content], starts: int = 1) -> None:
        if starts > MAX_STARTS:
            log.error("Dropped an update that was started too often.", extra={"update_id": job.letter.update_id})
            outcome = "dropped"
        else:
            outcome = await attempt(self._worker, job)
        await self._journal.erase(job.letter)
        metrics.UPDATES[outcome].inc()
        metrics.ANSWER_SECONDS.observe(monotonic() - job.received)
        self._release(job)

    def _release(self, job: Job[Content]) -> None:
        del self._pending[job.letter.update_id]
        self._by_sender[job.sender] -= 1
        if not self._by_sender[job.sender]:
            del self._by_sender[job.sender]
            self._warned.discard(job.sender)
        if len(self._pending) < MAX_PENDING:
            self._has_room.set()
        job.safe.set()
