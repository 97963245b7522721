"""The frame that every chart shares: sized for a phone, in the font that ships with Matplotlib."""

import io
import textwrap
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import matplotlib
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.ticker import MaxNLocator
from PIL import Image

from bot.present.figures import Figures
from bot.wording import say

INK, MUTED = "#1A1A1A", "#555555"
# Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
BLUE, SKY, ORANGE, VERMILION, GREEN = "#0072B2", "#9BD1F2", "#E69F00", "#D55E00", "#009E73"
TEXT_SIZE = 12.5

_WIDTH, _HEIGHT, _DPI = 6.0, 6.0, 160  # inches
_MARGIN = 0.22
_LINE = 0.25

matplotlib.rcdefaults()
matplotlib.rcParams.update({"font.family": "DejaVu Sans", "font.size": TEXT_SIZE, "text.parse_math": False})
matplotlib.rcParams["text.hinting"] = "no_hinting"  # it costs a tenth of the time, and does not show at this size
_GLYPHS = get_font(findfont(FontProperties(family="DejaVu Sans"))).get_charmap()


class Canvas:
    def __init__(self, title: str, subtitle: Sequence[str], figures: Figures) -> None:
        self.figures = figures
        self.figure = Figure(figsize=(_WIDTH, _HEIGHT), dpi=_DPI, facecolor="white")
        self._agg: Any = FigureCanvasAgg(self.figure)
        self.axes = self.figure.add_axes((0, 0, 1, 1))
        self._top = _HEIGHT - _MARGIN
        self._write(title, self._fitting_size(title, 21, "bold"), 0.44, weight="bold", color=INK)
        lines = [part for line in subtitle for part in textwrap.wrap(line, 60)]
        for line in lines:
            self._write(line, self._fitting_size(line, TEXT_SIZE, "normal"), _LINE, color=MUTED)
        self._bottom = _MARGIN

    def printable(self, text: str) -> str:
        """With the currency's code in place of a sign that the font lacks."""
        return "".join(letter if ord(letter) in _GLYPHS else f"{self.figures.currency} " for letter in text)

    def _inches(self, text: str, size: float, weight: Any = "normal") -> float:
        font = FontProperties(size=size, weight=weight)
        return (
            float(self._agg.get_renderer().get_text_width_height_descent(self.printable(text), font, False)[0]) / _DPI
        )

    def _fitting_size(self, text: str, size: float, weight: str) -> float:
        return min(size, size * (_WIDTH - 2 * _MARGIN) / max(self._inches(text, size, weight), 0.01))

    def _write(self, text: str, size: float, advance: float, **style: Any) -> None:
        self.figure.text(_MARGIN / _WIDTH, self._top / _HEIGHT, self.printable(text), size=size, va="top", **style)
        self._top -= advance

    def legend(self, *, one_a_line: bool = False) -> None:
        handles, labels = self.axes.get_legend_handles_labels()
        columns = 1 if one_a_line else 3 if len(labels) <= 3 and sum(map(len, labels)) < 36 else 2
        size = min(self._fitting_size(label + " " * 10, TEXT_SIZE, "normal") for label in labels)
        self.figure.legend(
            handles,
            list(map(self.printable, labels)),
            loc="lower left",
            bbox_to_anchor=(0.02, 0.005),
            ncols=columns,
            frameon=False,
            fontsize=size,
            columnspacing=1.4,
            handlelength=2.2 if one_a_line else 1.5,
            labelspacing=0.35,
        )
        self._bottom += -(-len(labels) // columns) * 0.245

    def frame(self, years: float, highest: float, *, right_margin: float = _MARGIN) -> None:
        """Scale and label the axes. Plot in years; short terms are labelled in months or days."""
        axes = self.axes
        unit, per_year = ("years", 1) if years > 2 else ("months", 12) if years > 0.2 else ("days", 365)
        steps = [1, 2, 3, 6, 10] if unit == "months" else [1, 2, 5, 10]
        times = [
            tick
            for tick in MaxNLocator(6, steps=steps, integer=True).tick_values(0, years * per_year)
            if 0 <= tick <= years * per_year + 1e-6 and not tick % 1
        ]
        axes.set_xticks([tick / per_year for tick in times], [f"{tick:.0f}" for tick in times])
        axes.set_xlabel(say(f"chart.{unit}"), color=MUTED, labelpad=2)
        top = (highest or 1) * 1.14  # room for the final value above the curve
        amounts = [tick for tick in MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]).tick_values(0, top) if 0 <= tick <= top]
        labels = [self.printable(self._tick(Decimal(f"{tick:.6g}"), amounts[-1] >= 10_000)) for tick in amounts]
        axes.set_yticks(amounts, labels)
        axes.set(xlim=(0, years), ylim=(0, top), axisbelow=True)
        axes.grid(axis="y", color="#E3E3E3")
        axes.tick_params(length=0, pad=5, labelcolor=MUTED)
        axes.spines[["top", "right", "left"]].set_visible(False)
        left = _MARGIN + 0.08 + self._inches(max(labels, key=len), TEXT_SIZE)
        bottom = self._bottom + 0.5
        axes.set_position(
            (
                left / _WIDTH,
                bottom / _HEIGHT,
                (_WIDTH - left - right_margin) / _WIDTH,
                (self._top - 0.12 - bottom) / _HEIGHT,
            )
        )

    def _tick(self, amount: Decimal, is_abbreviated: bool) -> str:
        figures = self.figures
        return figures.with_currency(figures.abbreviated(amount) if is_abbreviated else figures.trimmed(amount, 8))

    def png(self) -> bytes:
        content = io.BytesIO()
        self._agg.draw()
        pixels = Image.frombuffer("RGBA", self._agg.get_width_height(), self._agg.buffer_rgba())
        pixels.convert("RGB").save(content, "PNG", compress_level=1)  # Telegram recompresses it anyway
        return content.getvalue()
