"""The store for one process.

Calls run on the event loop: in WAL mode each takes tens of microseconds, less than a hop to a thread.
"""

import asyncio
import sqlite3
from collections.abc import Mapping, Sequence
from pathlib import Path
from time import time

from bot.store.interface import DAY, Breaker, Letter, Turn
from bot.store.windows import Windows

# One script per schema version. Released scripts never change: add another.
_MIGRATIONS = (
    """
    CREATE TABLE records (
        chat INTEGER NOT NULL, name TEXT NOT NULL, value TEXT NOT NULL, expires REAL, PRIMARY KEY (chat, name)
    ) WITHOUT ROWID;
    CREATE INDEX records_by_expiry ON records (expires);
    CREATE TABLE inbox (
        bot INTEGER NOT NULL, update_id INTEGER NOT NULL, lane TEXT NOT NULL, payload TEXT NOT NULL,
        attempts INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (bot, update_id)
    );
    CREATE TABLE seen (
        bot INTEGER NOT NULL, update_id INTEGER NOT NULL, expires REAL NOT NULL, PRIMARY KEY (bot, update_id)
    ) WITHOUT ROWID;
    CREATE INDEX seen_by_expiry ON seen (expires);
    """,
)
_SWEEP_SECONDS = 60


class SqliteStore:
    def __init__(self, path: Path, bot_id: int) -> None:
        self._path = path
        self._bot = bot_id
        self._connection: sqlite3.Connection | None = None
        self._breaker = Breaker(sqlite3.Error, OSError)
        self._windows = Windows()
        self._lock: sqlite3.Connection | None = None
        self._next_sweep = 0.0

    @property
    def _db(self) -> sqlite3.Connection:
        if self._connection is None:
            self._connection = _connect(self._path)
        if (now := time()) > self._next_sweep:
            self._next_sweep = now + _SWEEP_SECONDS
            with self._connection as db:
                db.execute("DELETE FROM records WHERE expires < ?", (now,))
                db.execute("DELETE FROM seen WHERE expires < ?", (now,))
        return self._connection

    async def read(self, chat: int, names: Sequence[str]) -> list[str | None]:
        marks = ",".join("?" * len(names))
        query = f"SELECT name, value FROM records WHERE chat = ? AND name IN ({marks}) AND coalesce(expires > ?, 1)"
        with self._breaker:
            found = dict(self._db.execute(query, (chat, *names, time())))
        await asyncio.sleep(0)  # a burst's reads then run together, while the pages are in the processor's cache
        return [found.get(name) for name in names]

    async def write(self, chat: int, records: Mapping[str, str], seconds: float | None) -> None:
        expires = None if seconds is None else time() + seconds
        rows = [(chat, *record, expires) for record in records.items()]
        with self._breaker, self._db:
            self._db.executemany("REPLACE INTO records VALUES (?, ?, ?, ?)", rows)
            await _let_others_write()

    async def erase(self, chat: int, prefix: str = "") -> None:
        with self._breaker:
            with self._db as db:
                db.execute("DELETE FROM records WHERE chat = ? AND substr(name, 1, ?) = ?", (chat, len(prefix), prefix))
            db.execute("PRAGMA wal_checkpoint(TRUNCATE)")  # the log holds old copies of the pages

    async def accept(self, letters: Sequence[Letter]) -> list[bool]:
        with self._breaker, self._db as db:
            mark = "INSERT OR IGNORE INTO seen VALUES (?, ?, ?)"
            are_new = [
                bool(db.execute(mark, (self._bot, letter.update_id, time() + DAY)).rowcount) for letter in letters
            ]
            new = [(self._bot, *letter) for letter, is_new in zip(letters, are_new, strict=True) if is_new]
            db.executemany("REPLACE INTO inbox (bot, update_id, lane, payload) VALUES (?, ?, ?, ?)", new)
        return are_new

    async def begin(self, letter: Letter) -> int | Turn:
        query = "UPDATE inbox SET attempts = attempts + 1 WHERE bot = ? AND update_id = ? RETURNING attempts"
        with self._breaker, self._db:
            rows = self._db.execute(query, (self._bot, letter.update_id)).fetchall()
            await _let_others_write()
        return int(rows[0][0]) if rows else Turn.GONE

    async def finish(self, letter: Letter) -> None:
        with self._breaker, self._db:
            self._db.execute("DELETE FROM inbox WHERE bot = ? AND update_id = ?", (self._bot, letter.update_id))
            await _let_others_write()

    async def adopt(self, *, including_own: bool = False) -> list[Letter]:
        query = "SELECT update_id, lane, payload FROM inbox WHERE bot = ? ORDER BY update_id"
        with self._breaker:
            db = self._db  # also keeps the sweep going while no one is talking
            if self._lock and not including_own:
                return []
            self._lock = self._lock or _try_lock(self._path, self._bot)
            return [Letter(*row) for row in db.execute(query, (self._bot,))] if self._lock else []

    async def reserve(self, key: str, count: int, seconds: float) -> float:
        return self._windows.reserve(key, count, seconds)

    async def close(self) -> None:
        for connection in filter(None, (self._connection, self._lock)):
            connection.close()
        self._connection = self._lock = None


async def _let_others_write() -> None:
    """Hold the transaction open for every other task that is ready, so that one commit serves them all."""
    await asyncio.sleep(0)


def _try_lock(path: Path, bot_id: int) -> sqlite3.Connection | None:
    """Held until the process ends, so that a restart which overlaps it leaves its letters alone.

    An empty database serves as the lock, because SQLite's locking works on every system.
    """
    lock = sqlite3.connect(path if str(path) == ":memory:" else f"{path}-{bot_id}.lock", timeout=0)
    try:
        lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
    except sqlite3.OperationalError:
        lock.close()
        return None
    return lock


def _connect(path: Path) -> sqlite3.Connection:
    if str(path) != ":memory:":
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)
    db = sqlite3.connect(path, timeout=0.25)
    try:
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if version > len(_MIGRATIONS):
            raise sqlite3.DatabaseError(f"schema {version} was written by a newer fvbot")
        # NORMAL survives a killed process; a power cut can lose the last moments, but corrupts nothing.
        db.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = ON")
        for number, script in enumerate(_MIGRATIONS[version:], version + 1):
            db.executescript(f"BEGIN IMMEDIATE; {script}; PRAGMA user_version = {number}; COMMIT")
    except sqlite3.Error:
        db.close()
        raise
    return db
