"""Makes files in other processes, where they cannot hold up a text answer."""

import asyncio
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool

from bot.files.render import render
from bot.plans.buttons import View
from bot.plans.draft import Draft
from bot.present.figures import Style

MAX_QUEUED = 16


class BusyError(Exception):
    pass


class _Bench:
    """One process, started on first use, and the queue before it."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._queued = 0

    async def make(self, draft: Draft, style: Style, view: View) -> bytes:
        if self._queued >= MAX_QUEUED:
            raise BusyError
        self._queued += 1
        try:
            return await self._run(draft, style, view)
        except BrokenProcessPool:  # killed, perhaps for memory: one fresh process gets a try
            return await self._run(draft, style, view)
        finally:
            self._queued -= 1

    async def _run(self, draft: Draft, style: Style, view: View) -> bytes:
        pool = self._pool = self._pool or ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _settle_in)
        try:
            return await asyncio.get_running_loop().run_in_executor(pool, render, draft, style, view)
        except BrokenProcessPool:
            if self._pool is pool:
                self._pool = None
            raise

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


class Workshop:
    """Charts and exports queue apart, since the longest export takes seconds."""

    def __init__(self) -> None:
        self._charts, self._exports = _Bench(), _Bench()

    async def make(self, draft: Draft, style: Style, view: View) -> bytes:
        """Raises `BusyError` when the queue is full."""
        return await (self._charts if view is View.CHART else self._exports).make(draft, style, view)

    def close(self) -> None:
        self._charts.close()
        self._exports.close()


def _settle_in() -> None:
    """Yield the processor to text answers, leave signals to the parent, and never outlive it."""
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    if hasattr(os, "nice"):
        os.nice(10)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
