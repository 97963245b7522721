"""One JSON object a line on standard error, with no secrets and nothing that a user typed."""

import json
import logging
import traceback
from collections.abc import Callable
from datetime import UTC, datetime

_STANDARD = frozenset(vars(logging.makeLogRecord({}))) | {"message", "asctime"}


class JsonFormatter(logging.Formatter):
    def __init__(self, redact: Callable[[str], str]) -> None:
        super().__init__()
        self._redact = redact

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": record.getMessage(),
        } | {name: value for name, value in vars(record).items() if name not in _STANDARD}
        if record.exc_info and (error := record.exc_info[1]):
            # An exception's own message may quote a user's figures, so only its type and frames are kept.
            frames = "".join(traceback.format_tb(error.__traceback__))
            entry["traceback"] = f"Traceback (most recent call last):\n{frames}{type(error).__name__}"
        return self._redact(json.dumps(entry, default=str))


def configure_logs(level: str, redact: Callable[[str], str]) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter(redact))
    # Libraries log whole requests below WARNING, so the chosen level applies to our own logs alone.
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("bot").setLevel(level)
    logging.captureWarnings(True)
