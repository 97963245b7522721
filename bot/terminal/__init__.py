"""The terminal as a way in: `fvbot ask` for scripts, and `fvbot chat` for people."""

import io
import sys


def use_utf8() -> None:
    """Questions and replies are UTF-8 whatever the locale, and a stray byte spoils only its own line."""
    for stream, encoding in ((sys.stdin, "utf-8-sig"), (sys.stdout, "utf-8")):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=encoding, errors="replace")
