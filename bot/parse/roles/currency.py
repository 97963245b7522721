"""The one currency that a question is in."""

from bot.parse.sentence import Sentence
from bot.parse.tokens import ParseError, Tag, Token


def claim_currency(sentence: Sentence) -> None:
    for token in sentence.tokens:
        if not token.currency or not _counts(sentence, token):
            continue
        holder = sentence.claimants.get("currency")
        if holder and holder.currency != token.currency:
            if _is_any_dollar(token, holder):
                continue
            if not _is_any_dollar(holder, token):
                raise ParseError("currencies", first=holder.text, second=token.text)
        sentence.fields["currency"], sentence.claimants["currency"] = token.currency, token


def _counts(sentence: Sentence, token: Token) -> bool:
    """Away from an amount, "won" is a verb and "bitcoin" is what was bought."""
    if token.tag is Tag.MONEY or token.key:
        return True
    return (sentence.is_terse or sentence.beside(token, -1).word == "in") and token.currency not in ("BTC", "ETH")


def _is_any_dollar(token: Token, other: Token) -> bool:
    """In "$500 … in CAD", the sign means the dollar that is named."""
    return token.currency == "USD" and token.text.startswith("$") and str(other.currency).endswith("D")
