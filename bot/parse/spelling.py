"""Near misses: suggested in a command, corrected in a sentence."""

from difflib import get_close_matches

from bot.parse.vocabulary import KEYS, PHRASES

# Only words that carry meaning, and that few ordinary words resemble.
_WORTH_CORRECTING = """
years year months month weeks week monthly yearly weekly daily quarterly quarter annually annual semiannual
semiannually biweekly fortnight fortnightly continuous continuously compound compounded compounding interest percent
deposit deposits depositing withdraw withdrawing withdrawal withdrawals invest investing investment saving savings
contribute contribution contributing inflation return returns target double triple thousand million hundred billion
dollars euros pounds rupees balance beginning effective nominal retire retirement reach starting initial present
future increase increasing ordinary simple every until adding lumpsum reinvest stepup needed spending taking today
amount required lasting worth after reaches
""".split()

_SHORTHAND = dict(
    pair.split(":")
    for pair in "wen:when hav:have hw:how wat:what wht:what wats:whats mch:much lng:long ned:need nd:and n:and "
    "hve:have abt:about yeer:year weak:week wek:week mont:month muh:much mutch:much rech:reach tak:take".split()
)


def correction(word: str) -> str | None:
    """The keyword that `word` is one slip away from."""
    if word in _SHORTHAND or len(word) < 4:
        return _SHORTHAND.get(word)
    near = (known for known in _WORTH_CORRECTING if known[0] == word[0] and abs(len(known) - len(word)) <= 2)
    candidates = [known for known in near if len(known) > 4 or len(word) == 4]
    for known in candidates:
        if sorted(known) == sorted(word):
            return known
    matches = get_close_matches(word, candidates, n=1, cutoff=0.8)
    return matches[0] if matches else None


def suggestion(word: str, *, is_key: bool = False) -> str | None:
    """The known word most like `word`, if any is close."""
    if not is_key and (corrected := correction(word)):
        return corrected
    known = KEYS if is_key else [name for name in (*_WORTH_CORRECTING, "due", "fee", "tax", "apy") if name in PHRASES]
    matches = get_close_matches(word[:30], known, n=1, cutoff=0.66 if is_key or len(word) < 4 else 0.75)
    return matches[0] if matches else None
