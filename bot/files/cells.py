"""Arithmetic that builds a spreadsheet formula and its value at once.

Phone previews do not calculate, so every formula needs a stored value. Deriving both from one
expression means that they cannot drift apart. Run it in a decimal context with no traps: like a
spreadsheet's IF, ours may hold an error in the branch that is not taken.
"""

import operator
from collections.abc import Callable, Sequence
from decimal import Decimal

BLANK = Decimal("NaN")
_ATOM = 9


class Cell:
    __slots__ = ("binding", "text", "value")

    def __init__(self, text: str, value: Decimal, binding: int = _ATOM) -> None:
        self.text = text
        self.value = value
        self.binding = binding  # how tightly the text holds together, for deciding on brackets

    def __add__(self, other: "Operand") -> "Cell":
        return _combine(self, "+", other)

    def __radd__(self, other: "Operand") -> "Cell":
        return _combine(other, "+", self)

    def __sub__(self, other: "Operand") -> "Cell":
        return _combine(self, "-", other)

    def __rsub__(self, other: "Operand") -> "Cell":
        return _combine(other, "-", self)

    def __mul__(self, other: "Operand") -> "Cell":
        return _combine(self, "*", other)

    def __rmul__(self, other: "Operand") -> "Cell":
        return _combine(other, "*", self)

    def __truediv__(self, other: "Operand") -> "Cell":
        return _combine(self, "/", other)

    def __rtruediv__(self, other: "Operand") -> "Cell":
        return _combine(other, "/", self)

    def __pow__(self, other: "Operand") -> "Cell":
        return _combine(self, "^", other)

    def __lt__(self, other: "Operand") -> "Cell":
        return _combine(self, "<", other)

    def __gt__(self, other: "Operand") -> "Cell":
        return _combine(self, ">", other)

    def __neg__(self) -> "Cell":
        return Cell(f"-{_bracketed(self, _ATOM)}", -self.value, 1)


Operand = Cell | Decimal | int

_OPERATORS: dict[str, tuple[int, Callable[[Decimal, Decimal], Decimal | bool]]] = {
    "<": (0, operator.lt),
    ">": (0, operator.gt),
    "+": (1, operator.add),
    "-": (1, operator.sub),
    "*": (2, operator.mul),
    "/": (2, operator.truediv),
    "^": (3, operator.pow),
}


def cell(operand: Operand) -> Cell:
    if isinstance(operand, Cell):
        return operand
    return Cell(str(operand), Decimal(operand), 1 if operand < 0 else _ATOM)


ZERO, ONE = cell(0), cell(1)


def _combine(first: Operand, sign: str, second: Operand) -> Cell:
    left, right = cell(first), cell(second)
    # An option that is not in use is the constant 0 or 1, and leaves no trace in the formula.
    if right.text == ("0" if sign in "+-" else "1") and sign not in "<>":
        return left
    if (sign, left.text) in (("+", "0"), ("*", "1")):
        return right
    if (sign in "*/" and left.text == "0") or (sign, left.text) == ("^", "1"):
        return left
    if (sign, right.text) == ("*", "0"):
        return right
    binding, calculate = _OPERATORS[sign]
    text = _bracketed(left, binding + (sign == "^")) + sign + _bracketed(right, binding + 1)
    return Cell(text, Decimal(calculate(left.value, right.value)), binding)


def _bracketed(operand: Cell, needed: int) -> str:
    return operand.text if operand.binding >= needed else f"({operand.text})"


def call(name: str, value: Decimal, *arguments: Operand) -> Cell:
    return Cell(f"{name}({','.join(cell(argument).text for argument in arguments)})", value)


def if_(condition: Cell, then: Operand, otherwise: Operand) -> Cell:
    if cell(then).text == cell(otherwise).text:
        return cell(then)
    return call("IF", cell(then if condition.value else otherwise).value, condition, then, otherwise)


def unless_blank(guard: Cell, value: Cell) -> Cell:
    return Cell(f'IF({guard.text}="","",{value.text})', BLANK if guard.value.is_nan() else value.value)


def max_(first: Operand, second: Operand) -> Cell:
    return call("MAX", cell(first).value.max(cell(second).value), first, second)


def min_(first: Operand, second: Operand) -> Cell:
    return call("MIN", cell(first).value.min(cell(second).value), first, second)


def abs_(operand: Cell) -> Cell:
    return call("ABS", abs(operand.value), operand)


def int_(operand: Cell) -> Cell:
    return call("INT", operand.value.to_integral_value("ROUND_FLOOR"), operand)


def ln(operand: Cell) -> Cell:
    return call("LN", operand.value.ln(), operand)


def exp(operand: Cell) -> Cell:
    return call("EXP", operand.value.exp(), operand)


def total(column: Sequence[Cell]) -> Cell:
    return Cell(
        f"SUM({_range(column)})", sum((entry.value for entry in column if not entry.value.is_nan()), Decimal(0))
    )


def last(column: Sequence[Cell]) -> Cell:
    """The last cell that is not blank."""
    filled = [entry.value for entry in column if not entry.value.is_nan()]
    return Cell(f"INDEX({_range(column)},COUNT({_range(column)}))", filled[-1] if filled else BLANK)


def _range(column: Sequence[Cell]) -> str:
    return f"{column[0].text}:{column[-1].text.rpartition('!')[2]}"
