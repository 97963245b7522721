"""Numbers as a reader expects to see them.

Babel supplies each locale's separators, grouping and currency layout, once. The digits are laid out
here, because a reply holds dozens of figures and Babel's formatter rounds a half to even.
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from babel import Locale, UnknownLocaleError
from babel.numbers import get_currency_precision, get_currency_symbol, get_decimal_symbol, get_group_symbol

from bot.plans.command import plain
from bot.wording import counted, say
from fvcore import Term, round_half_up

_OWN_DECIMALS = {"BTC": 8, "ETH": 8}
# English spells these out as codes; at home they have the sign that people type.
_HOME_LOCALES = {
    "RUB": "ru",
    "TRY": "tr",
    "UAH": "uk",
    "NGN": "en_NG",
    "THB": "th",
    "KZT": "kk",
    "IDR": "id",
    "PLN": "pl",
}
_DIRECTION_MARKS = dict.fromkeys((0x200E, 0x200F, 0x061C))
_INDIAN_GROUPS = re.compile(r"(\d)(?=(\d\d)*\d{3}$)")


class Style(NamedTuple):
    """A chat's way of showing figures."""

    locale: str = "en"
    currency: str | None = None


DEFAULT_STYLE = Style()


@lru_cache(maxsize=512)
def known_locale(language: str | None) -> str | None:
    """The locale for a tag such as "pt-br", or for its language alone."""
    tag = (language or "").replace("-", "_")
    for candidate in (tag, tag.partition("_")[0]):
        try:
            return str(Locale.parse(candidate))
        except (ValueError, UnknownLocaleError):
            continue
    return None


class Figures:
    def __init__(self, locale_name: str, currency: str | None) -> None:
        locale = Locale.parse(locale_name)
        self.currency = currency
        self.places = _OWN_DECIMALS.get(currency, get_currency_precision(currency)) if currency else 2
        self.decimal_mark = get_decimal_symbol(locale)
        self.list_separator = ";" if self.decimal_mark == "," or locale.territory == "CH" else ","
        self.is_indian = currency == "INR" or locale.decimal_formats[None].grouping == (3, 2)
        marks = {",": get_group_symbol(locale), ".": self.decimal_mark}
        self._marks = None if marks == {",": ",", ".": "."} else str.maketrans(marks)
        self.prefix = self.suffix = ""
        if currency:
            symbol = get_currency_symbol(currency, _HOME_LOCALES.get(currency, "en"))
            layout = locale.currency_formats["standard"]
            self.prefix = layout.prefix[0].translate(_DIRECTION_MARKS).replace("¤", symbol)
            self.suffix = layout.suffix[0].translate(_DIRECTION_MARKS).replace("¤", symbol)
            if self.prefix[-1:].isalpha():
                self.prefix += "\u00a0"

    def number(self, value: Decimal, places: int) -> str:
        return self._laid_out(round_half_up(value, places))

    def trimmed(self, value: Decimal, places: int) -> str:
        """Up to `places` decimals."""
        text = self._laid_out(round_half_up(value, places))
        return text.rstrip("0").rstrip(self.decimal_mark) if places else text

    def cents(self, value: Decimal) -> str:
        """To the minor unit, with no currency sign."""
        return self._laid_out(round_half_up(value, self.places))

    def money(self, value: Decimal) -> str:
        """A result, to the minor unit."""
        return self.with_currency(self.cents(value))

    def amount(self, value: Decimal) -> str:
        """An input, with all the decimals that were typed and none if it is whole."""
        places = len(plain(value).partition(".")[2])
        return self.with_currency(self.number(value, places and max(places, self.places)))

    def percent(self, value: Decimal, places: int = 6) -> str:
        return self.trimmed(value, places) + "%"

    def rough_percent(self, value: Decimal) -> str:
        """Two decimals, or more where two would hide a small rate."""
        return self.percent(value, 2 if abs(value) >= Decimal("0.1") else 6)

    def abbreviated(self, value: Decimal, digits: int = 3) -> str:
        """Such as 1.23M, to so many significant digits."""
        if abs(value) < 1000:
            return self.trimmed(value, max(0, min(self.places, digits, digits - 1 - value.adjusted())))
        size = round_half_up(value.scaleb(-value.adjusted()), digits - 1).scaleb(value.adjusted())
        scales = [
            entry.split(":")
            for entry in say("abbreviation.indian" if self.is_indian else "abbreviation.western").split()
        ]
        exponent, suffix = max((int(power), suffix) for power, suffix in scales if int(power) <= size.adjusted())
        if size.adjusted() - exponent > 2 + self.is_indian:
            exponent, suffix = size.adjusted(), f"e{size.adjusted()}"
        return plain(size.scaleb(-exponent)).replace(".", self.decimal_mark) + suffix

    def term(self, term: Term) -> str:
        counts = ((unit, getattr(term, unit)) for unit in ("years", "months", "weeks", "days"))
        return " ".join(counted(f"unit.{unit}", self.trimmed(count, 6)) for unit, count in counts if count)

    def duration(self, periods: int, per_year: int) -> str:
        """A whole number of periods in years and months, with weeks or days for shorter periods."""
        years, rest = divmod(periods, per_year)
        if per_year <= 24:
            counts = {"years": Decimal(years), "months": Decimal(rest * 12) / per_year}
        else:
            unit, in_a_year = ("weeks", 52) if per_year <= 52 else ("days", 365)
            months = rest * 12 // per_year if years else 0
            remainder = round((rest / per_year - months / 12) * in_a_year)
            counts = {"years": Decimal(years), "months": Decimal(months), unit: Decimal(remainder)}
        parts = (counted(f"unit.{unit}", self.trimmed(count, 1)) for unit, count in counts.items() if count)
        return " ".join(parts) or say("unit.none")

    def with_currency(self, number: str) -> str:
        if not self.currency:
            return number
        return f"{'-' if number[0] == '-' else ''}{self.prefix}{number.lstrip('-')}{self.suffix}"

    def _laid_out(self, value: Decimal) -> str:
        if self.is_indian:
            whole, point, fraction = f"{value:f}".partition(".")
            text = _INDIAN_GROUPS.sub(r"\1,", whole) + point + fraction
        else:
            text = f"{value:,f}"
        return text.translate(self._marks) if self._marks else text


@lru_cache(maxsize=256)
def figures_for(style: Style, typed_currency: str | None = None) -> Figures:
    """A currency in the question wins over the chat's own."""
    return Figures(style.locale, typed_currency or style.currency)
