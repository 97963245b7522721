"""Columns of figures that fit a phone: they lose their cents, then abbreviate, until they do."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from bot.present.figures import Figures

WIDTH = 34
Column = tuple[str, Sequence[Decimal | None]]

# How far to shorten (other columns, the main one), in the order tried.
_ATTEMPTS = ((0, 0), (1, 1), (2, 1), (2, 2), (3, 2), (3, 3), (4, 4))


def grid(figures: Figures, labels: Sequence[str], columns: Sequence[Column], main: int | None = None) -> str:
    """A <pre> table. `labels` starts with its own heading; the `main` column is the last to abbreviate."""
    for others, kept in _ATTEMPTS:
        texts = [list(labels)]
        for index, (heading, values) in enumerate(columns):
            level = kept if index == main else others
            write = figures.cents if level == 0 else partial(_shortened, figures, level)
            texts.append([heading, *["" if value is None else write(value) for value in values]])
        widths = [max(map(len, column)) for column in texts]
        if sum(widths) + len(columns) <= WIDTH:
            break
    lines = [" ".join(map(str.rjust, row, widths)).rstrip() for row in zip(*texts, strict=True)]
    return "<pre>" + "\n".join(lines) + "</pre>"


def _shortened(figures: Figures, level: int, value: Decimal) -> str:
    if level == 1 and (figures.places <= 3 or abs(value) >= 1000):
        return figures.number(value, 0)
    return figures.abbreviated(value, 5 - level)
