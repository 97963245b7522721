"""Real bot processes against the fake Bot API on loopback."""

import asyncio
import re
import subprocess
import sys
import tempfile
from contextlib import asynccontextmanager
from pathlib import Path
from statistics import median, quantiles
from time import monotonic

from tests.fakes.bot_api import ME, BotApi, chat_of
from tests.fakes.people import Person
from tests.fakes.processes import FVBOT, environment

OURS = [*FVBOT, "run"]


def echo_bot(concurrency):
    return [sys.executable, "-m", "tests.benchmarks.echo_bot", str(concurrency)]


class LightApi(BotApi):
    """Checks and keeps nothing, to leave the processor to the bot."""

    sent = 0

    def _send_message(self, fields):
        self.sent += 1
        self.calls.clear()
        markup = {"reply_markup": fields["reply_markup"]} if "reply_markup" in fields else {}
        return {
            "message_id": self.sent,
            "date": 1,
            "chat": chat_of(fields["chat_id"]),
            "from": ME,
            "text": fields["text"],
        } | markup

    async def _get_updates(self, fields):
        await asyncio.sleep(self.latency)
        return await super()._get_updates(fields)

    async def answer(self, count):
        """Ask from so many new chats, and return the seconds until all are answered."""
        goal = self.sent + count
        for _ in range(count):
            user = self.next_id()
            Person(self, user).send(f"/fv {10000 + user} 100 6% monthly 10y due")
        self.messages.clear()
        began = monotonic()
        await self.until(lambda: self.sent >= goal, 600)
        return monotonic() - began


@asynccontextmanager
async def running(command, api):
    await api.start()
    with tempfile.TemporaryDirectory() as folder:
        env = environment(folder, api, send_rate=0)
        process = await asyncio.create_subprocess_exec(*command, cwd=folder, env=env, stderr=subprocess.DEVNULL)
        try:
            yield process
        finally:
            process.kill()
            await process.wait()
            await api.stop()


async def _answers_a_second(command, count):
    api = LightApi()
    api.latency = 0.05
    async with running(command, api):
        await api.answer(100)
        return count / await api.answer(count)


async def throughput():
    peers = {level: await _answers_a_second(echo_bot(level), 1000) for level in (8, 12, 16, 24, 32, 64)}
    best = max(peers, key=peers.get)
    rounds = [(await _answers_a_second(OURS, 4000), await _answers_a_second(echo_bot(best), 1000)) for _ in range(3)]
    ours, peer = map(median, zip(*rounds, strict=True))
    return f"{ours:.0f} answers a second; echo bot {peer:.0f} at its best ({best} at once); {ours / peer:.1f}×"


async def latency_under_charts():
    api = BotApi()

    async def text_latencies():
        samples = []
        for _ in range(600):
            asked = monotonic()
            await Person(api, api.next_id()).ask("/fv 10000 100 6% monthly 10y due")
            samples.append(monotonic() - asked)
            await asyncio.sleep(0.01)
        return quantiles(samples, n=100)[98] * 1e3

    async def keep_drawing():
        for ahead in range(10**6):
            Person(api, api.next_id()).send(f"/chart {10000 + ahead} 100 6% 10y")
            if ahead > 2:
                await api.next("sendPhoto")

    async with running(OURS, api):
        await Person(api, 1).ask("/help")
        quiet = await text_latencies()
        drawing = asyncio.create_task(keep_drawing())
        busy = await text_latencies()
        drawing.cancel()
    return f"text p99 {busy:.0f} ms while {len(api.made('sendPhoto'))} charts were drawn; {quiet:.0f} ms with none"


def _resident_megabytes(process):
    return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) * 1024 / 1e6


async def memory():
    async with running(OURS, api := LightApi()) as process:
        sizes = []
        for _ in range(10):
            await api.answer(10_000)
            sizes.append(_resident_megabytes(process))
    async with running(echo_bot(16), api := LightApi()) as process:
        await api.answer(10_000)
        peer = _resident_megabytes(process)
    return f"{sizes[0]:.0f} MB after 10,000 chats (echo bot {peer:.0f} MB), and {sizes[-1]:.0f} MB after 100,000"
