"""Everything that outlives a message, behind one interface: SQLite for one process, Redis for several."""

from pathlib import Path

from bot.settings import SetupError
from bot.store.interface import Store
from bot.store.sqlite import SqliteStore


def open_store(url: str, bot_id: int = 0) -> Store:
    """Nothing is touched until first use. `bot_id` keeps apart the updates of bots that share a store."""
    if url.startswith(("redis://", "rediss://", "unix://")):
        from bot.store.redis import RedisStore  # its client costs memory that one process need not spend

        return RedisStore(url, bot_id)
    if "://" in url and not url.startswith("sqlite:///"):
        raise SetupError("FVBOT_STORE_URL must be sqlite:///PATH or redis://HOST:PORT/DB.")
    return SqliteStore(Path(url.removeprefix("sqlite:///")).expanduser(), bot_id)
