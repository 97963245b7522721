"""The store's record of unanswered updates, brought back into line after the store has failed."""

from collections.abc import Collection, Sequence
from typing import Any

from bot.runtime import metrics
from bot.runtime.jobs import Job
from bot.store.interface import Letter, Store, StoreError, Turn

_MOST_UNERASED = 2000  # twice what can be pending: any more were never recorded either


class Journal:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._unerased: list[Letter] = []
        self._is_unsure = False  # a call failed, but may have taken effect

    async def record(self, jobs: Sequence[Job[Any]]) -> list[bool]:
        """Which of the jobs are new. With the store down, all of them are taken to be."""
        try:
            are_new = await self._store.accept([job.letter for job in jobs]) if jobs else []
        except StoreError:
            return [True] * len(jobs)
        for job in jobs:
            job.is_recorded = True
            job.safe.set()
        return are_new

    async def begin(self, job: Job[Any]) -> int | Turn:
        try:
            return await self._store.begin(job.letter) if job.is_recorded else 1
        except StoreError:
            return 1

    async def erase(self, letter: Letter) -> None:
        try:
            await self._store.finish(letter)
        except StoreError:
            if len(self._unerased) < _MOST_UNERASED:
                self._unerased.append(letter._replace(payload=""))

    async def catch_up(self, pending: Collection[Job[Any]]) -> list[Letter]:
        """Redo what failed, and return the letters that are ours to answer though we may not know of them."""
        try:
            while self._unerased:
                await self._store.finish(self._unerased[-1])
                self._unerased.pop()
            unrecorded = [job for job in pending if not job.is_recorded]
            await self.record(unrecorded)
            for job in unrecorded:
                if job not in pending:  # answered meanwhile, so its erasure came too early
                    await self.erase(job.letter)
            adopted = await self._store.adopt(including_own=self._is_unsure)
        except StoreError:
            adopted, self._is_unsure = [], True
        else:
            self._is_unsure = False
        metrics.STORE_UP.set(not self._is_unsure)
        return adopted
