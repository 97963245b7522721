"""`fvbot chat`: the Telegram conversation in a terminal, with numbered buttons."""

import asyncio
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from bot.conversation.dialogue import Dialogue, Exchange
from bot.conversation.memory import Memory, Speaker
from bot.files.render import FILE_NAMES, render
from bot.present.reply import Button
from bot.settings import Settings
from bot.store import open_store
from bot.terminal import use_utf8
from bot.wording import say

_ME = Speaker(chat=0, user=0)  # no Telegram chat has the id 0


def chat(settings: Settings, *, introduce: bool) -> int:
    use_utf8()
    store = open_store(settings.store_url)
    session = _Session(Dialogue(Memory(store)))
    with asyncio.Runner() as runner:
        try:
            runner.run(session.dialogue.memory.drop_last(_ME))
            if introduce:
                print(f"> {say('example.fv')}\n")
                runner.run(session.take(say("example.fv")))
                print(say("terminal.no_token"))
            print(say("terminal.welcome"))
            for line in _lines():
                runner.run(session.take(line))
        finally:
            runner.run(store.close())
    return 0


def _lines() -> Iterator[str]:
    if sys.stdin.isatty():
        with suppress(ImportError):
            import readline  # noqa: F401 (importing it gives input() line editing)
    with suppress(EOFError):
        while (line := input("\n> " if sys.stdin.isatty() else "").strip()) not in ("quit", "exit"):
            if line:
                yield line


class _Session:
    def __init__(self, dialogue: Dialogue) -> None:
        self.dialogue = dialogue
        self._buttons: list[Button] = []

    async def take(self, line: str) -> None:
        by_name = {button.label.removeprefix("✓ ").rstrip("…").lower(): button for button in self._buttons}
        by_name |= {f"#{number}": button for number, button in enumerate(self._buttons, 1)}
        button = by_name.get(line.lower().rstrip("…"))
        if button and not button.data:
            print(button.copy or button.share or button.url)
        elif button and button.data:
            await self._show(await self.dialogue.press(_ME, button.data))
        elif line.startswith("#"):
            print(say("terminal.no_button"))
        else:
            await self._show(await self.dialogue.hear(_ME, line))

    async def _show(self, exchange: Exchange) -> None:
        reply = exchange.reply
        print(reply.text)
        if reply.file and reply.draft:
            print(_save(FILE_NAMES[reply.file], render(reply.draft, exchange.style, reply.file)))
        elif reply.rows:
            self._buttons = [button for row in reply.rows for button in row]
            numbers = count(1)
            print(
                "", *(" ".join(f"[#{next(numbers)} {button.label}]" for button in row) for row in reply.rows), sep="\n"
            )
        print(flush=True)
        await self.dialogue.delivered(_ME, exchange)


def _save(name: str, content: bytes) -> str:
    """Write to the current folder, under a name that is not taken."""
    first = Path(name)
    candidates = (first.with_stem(f"{first.stem}-{number}") if number > 1 else first for number in count(1))
    path = next(path for path in candidates if not path.exists())
    try:
        path.write_bytes(content)
    except OSError as error:
        return say("terminal.not_saved", path=path, reason=error.strerror)
    return say("terminal.saved", path=path)
