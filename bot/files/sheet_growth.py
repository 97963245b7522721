"""The core's model of growth, restated as spreadsheet formulas. fvcore/ledger.py explains the model."""

from decimal import Decimal
from typing import NamedTuple

from bot.files.cells import ONE, ZERO, Cell, abs_, if_, ln

_FLAT = Decimal("1E-12")


class Growth(NamedTuple):
    """The cells that say how money multiplies. Time is in deposit periods."""

    factor: Cell
    simple_rate: Cell  # ZERO unless interest is simple
    due: Cell  # 1 if payments come at the start, else 0

    def if_flat(self, flat: Cell, growing: Cell) -> Cell:
        return flat if self.factor is ONE else if_(abs_(self.factor - 1) < _FLAT, flat, growing)

    @property
    def head_start(self) -> Cell:
        return 1 + (self.factor - 1) * self.due

    def annuity(self, periods: Cell) -> Cell:
        """What 1 paid each period grows to."""
        return self.if_flat(periods, (self.factor**periods - 1) / (self.factor - 1) * self.head_start)

    def flat_aged(self, periods: Cell) -> Cell:
        """The periods for which those payments are held, added up."""
        return periods * (periods - 1 + 2 * self.due) / 2

    def aged(self, periods: Cell) -> Cell:
        """The same, with each payment weighted by its growth."""
        factor = self.factor
        ordinary = (factor**periods - 1) / (factor - 1)
        aged = (periods * factor**periods - factor * ordinary) / (factor - 1)
        return self.if_flat(self.flat_aged(periods), (aged + self.due * ordinary) * self.head_start)

    def principal(self, opening: Cell, payment: Cell, periods: Cell) -> Cell:
        """The part of the balance that earns interest: all of it, unless interest is simple."""
        return opening * self.factor**periods + payment * self.annuity(periods)

    def balance(self, opening: Cell, opening_principal: Cell, payment: Cell, periods: Cell) -> Cell:
        compounded = self.principal(opening, payment, periods)
        if self.simple_rate is ZERO:
            return compounded
        held = opening_principal * periods * self.factor**periods + payment * self.aged(periods)
        return compounded + self.simple_rate * held

    def periods_to(self, target: Cell, opening: Cell, payment: Cell) -> Cell:
        """NPER, for compound interest."""
        steady = payment * self.head_start / (self.factor - 1)
        growing = ln((target + steady) / (opening + steady)) / ln(self.factor)
        return growing if payment is ZERO else self.if_flat((target - opening) / payment, growing)
