"""Everything the bot says, looked up by key. A translation is another file like en.toml."""

import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any


def _flatten(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, entry in table.items():
        if isinstance(entry, dict):
            yield from _flatten(entry, f"{prefix}{name}.")
        else:
            yield prefix + name, entry.strip("\n")


CATALOGUE = dict(_flatten(tomllib.loads(Path(__file__).with_name("en.toml").read_text("utf-8"))))


def say(key: str, /, **facts: object) -> str:
    """The text as Telegram HTML. Facts go in as they are, so escape any that a user typed."""
    return CATALOGUE[key].format_map(facts)


def counted(key: str, shown: str) -> str:
    """Such as "1 year" or "2 years", from a number that is already formatted."""
    return say(f"{key}.one" if shown == "1" else f"{key}.other", count=shown)
