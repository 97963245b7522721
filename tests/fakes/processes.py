"""Real `fvbot` processes, started by the tests and ended by them."""

import asyncio
import os
import socket
import subprocess
import sys
from pathlib import Path

from tests.fakes.bot_api import TOKEN

FVBOT = [sys.executable, "-m", "bot"]
ROOT = Path(__file__).parents[2]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def environment(folder, api=None, **settings):
    """Only these settings, and never the real Telegram."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("FVBOT_", "TELEGRAM_"))}
    own = {"PYTHONPATH": str(ROOT), "FVBOT_STORE_URL": f"sqlite:///{folder}/store.db", "no_proxy": "127.0.0.1"}
    own["TELEGRAM_API_URL"] = api.url if api else f"http://127.0.0.1:{free_port()}"
    if api:
        own["TELEGRAM_BOT_TOKEN"] = TOKEN
    named = {name if name.isupper() else f"FVBOT_{name.upper()}": str(value) for name, value in settings.items()}
    return inherited | own | named


def run_fvbot(folder, *arguments, stdin="", api=None, **settings):
    return subprocess.run(
        [*FVBOT, *arguments],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        cwd=folder,
        env=environment(folder, api, **settings),
        timeout=60,
    )


class Service:
    """`fvbot run` in the background."""

    def __init__(self, folder, api, *arguments, **settings):
        self._log = folder / f"log-{api.next_id()}.txt"
        with self._log.open("w") as log:
            env = environment(folder, api, **settings)
            self.process = subprocess.Popen([*FVBOT, "run", *arguments], stdout=log, stderr=log, cwd=folder, env=env)

    @property
    def log(self):
        return self._log.read_text()

    async def logged(self, phrase):
        for _ in range(600):
            if phrase in self.log:
                return self
            await asyncio.sleep(0.05)
        raise AssertionError(f"{phrase!r} is not in the log:\n{self.log}")

    async def exit_code(self):
        return await asyncio.to_thread(self.process.wait, 30)

    def kill(self):
        self.process.kill()
        self.process.wait()
