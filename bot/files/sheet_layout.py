"""Where cells go: named cells on the Plan sheet, and tables with a row for each year."""

from enum import Enum, auto
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from bot.files.cells import Cell, unless_blank


class Section(Enum):
    INPUTS = auto()
    RESULTS = auto()
    WORKINGS = auto()


class Look(Enum):
    MONEY = auto()
    PERCENT = auto()
    NUMBER = auto()


class Entry(NamedTuple):
    section: Section
    key: str  # its label's key in the catalogue, and in title case its name in formulas
    content: Cell
    look: Look
    is_formula: bool

    @property
    def name(self) -> str:
        return self.key.capitalize()


class Table:
    """A sheet with a heading row. A row whose first cell is blank is blank throughout."""

    def __init__(self, title: str, columns: dict[str, Look]) -> None:
        self.title = title
        self.columns = columns
        self.rows: list[dict[str, Cell]] = []

    def begin_row(self, year: Cell) -> Cell:
        self.rows.append({"year": year})
        return self.at("year")

    def put(self, key: str, content: Cell) -> Cell:
        """Fill a cell of the current row, and return a reference to it."""
        self.rows[-1][key] = unless_blank(self.at("year"), content)
        return self.at(key)

    def at(self, key: str, row: int = -1) -> Cell:
        return Cell(
            xl_rowcol_to_cell(row % len(self.rows) + 1, list(self.columns).index(key)), self.rows[row][key].value
        )

    def column(self, key: str) -> list[Cell]:
        """References for use on another sheet."""
        cells = (self.at(key, row) for row in range(len(self.rows)))
        return [Cell(f"'{self.title}'!{cell.text}", cell.value) for cell in cells]


class Layout:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.tables: list[Table] = []

    def add(self, section: Section, key: str, content: Cell, look: Look, *, is_formula: bool = True) -> Cell:
        """Place a named cell, and return a reference to it."""
        entry = Entry(section, key, content, look, is_formula)
        self.entries.append(entry)
        return Cell(entry.name, content.value)
