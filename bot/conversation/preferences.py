"""/settings: how a chat wants its figures to look."""

from decimal import Decimal

from pydantic import BaseModel, ConfigDict

from bot.parse.tokens import ParseError
from bot.plans.currencies import CURRENCY_BY_NAME
from bot.present.figures import Style, figures_for, known_locale
from bot.present.keyboards import marked, menu_button
from bot.present.reply import Reply
from bot.wording import say

_CURRENCIES = ("USD", "EUR", "GBP", "INR", "JPY", "BRL", "BTC")
_LOCALES = ("en", "de", "fr", "de_CH", "en_IN")
_SAMPLE = Decimal("1234567.89")
_UNSET = ("none", "auto", "off", "default", "automatic")


class Preferences(BaseModel):
    """Stored as JSON. Unknown keys are kept, so that an older replica does not drop a newer one's."""

    model_config = ConfigDict(frozen=True, extra="allow")

    version: int = 1
    currency: str | None = None
    locale: str | None = None

    def style(self, language: str | None) -> Style:
        return Style(self.locale or known_locale(language) or "en", self.currency)

    def changed_by(self, words: str) -> "Preferences":
        """Apply "EUR", "currency=none" or "format=de". Raises `ParseError`."""
        changes: dict[str, str | None] = {}
        name = ""
        for word in words.replace("=", " ").lower().split():
            if word in ("currency", "format"):
                name = word
                continue
            if word in _UNSET:
                changes["locale" if name == "format" or (not name and word.startswith("auto")) else "currency"] = None
            elif name != "format" and word in CURRENCY_BY_NAME:
                changes["currency"] = CURRENCY_BY_NAME[word]
            elif name != "currency" and (locale := known_locale(word[:20])):
                changes["locale"] = locale
            else:
                raise ParseError("unknown_setting", word=word)
            name = ""
        return self.model_copy(update=changes)


def settings_page(preferences: Preferences, language: str | None) -> Reply:
    currency = preferences.currency
    sample = figures_for(preferences.style(language)).money(_SAMPLE)
    currencies = [
        menu_button(marked(code or say("button.none"), code == currency), "set", f"currency={code or 'none'}")
        for code in (None, *_CURRENCIES)
    ]
    formats = [
        menu_button(
            marked(
                figures_for(Style(locale)).money(_SAMPLE) if locale else say("button.auto"),
                locale == preferences.locale,
            ),
            "set",
            f"format={locale or 'auto'}",
        )
        for locale in (None, *_LOCALES)
    ]
    html = say("settings.page", currency=currency or say("settings.no_currency"), sample=sample)
    return Reply(html, rows=[currencies[:4], currencies[4:], formats[:2], formats[2:4], formats[4:]])
