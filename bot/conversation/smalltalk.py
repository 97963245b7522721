"""Greetings, thanks and a small glossary."""

import re

from bot.present.reply import Reply
from bot.wording import say

_HAS_FIGURES = re.compile(r"\d|percent|hundred|thousand|million|lakh|crore")
_WANTS_MEANING = re.compile(
    r"\b(what|whats|explain|define|definition|meaning|means?|difference|or|vs|versus|how does|how do)\b"
    r"|^\W*\w+( \w+)?\W*$"
)
_ABOUT_THE_PLAN = re.compile(r"\b(about|if|that|it|this|the apy|add|with|without|no|after|remove|instead|will|would)\b")
_PRAISE = "ok|okay|great|cool|nice|perfect|wow"
_SENSIBLE = "realistic|reasonable|good|typical"
_PHRASES = {
    "which_rate": rf"(what|which).*\b(rate|return)s?\b.*\b(should i use|to use|assume|expect|{_SENSIBLE})"
    rf"|({_SENSIBLE}) (rate|return)|^\W*(i don.?t know|not sure|no idea|dunno|idk)\W*$",
    "advice": r"should i (invest|buy|sell)( in\b|\W*$)|(what|where) (should i|to) (invest|buy)"
    r"|best (stock|fund|investment)|recommend",
    "rule72": r"rule of (72|69)",
    "thanks": rf"^\W*(({_PRAISE}|many)\W+)*(thanks?|thank you|thx|ty|cheers|got it|{_PRAISE})"
    r"( a lot| so much| very much| bot)?\W*$|^[👍🙏❤️]+$",
    "hello": r"^\W*(hi+|hello|hey+|hiya|yo|hola|namaste|good (morning|afternoon|evening)|how are you)"
    r"( there| bot)?\W*$|^👋",
    "bye": r"^\W*(bye|goodbye|good night|see you|see ya)\W*$",
}
_TERMS = {
    "annuity": r"annuit|\bordinary\b.*\bdue\b|\bdue mean|is due\b",
    "apy": r"\b(apr|apy|aer|ear|nominal|effective)\b",
    "cagr": r"\bcagr\b",
    "compound": r"\bcompound(ing| interest)|\bsimple interest",
    "value": r"\b(present|future) value|\b[pf]v\b",
    "inflation": r"\binflation|real return",
    "sip": r"\b(sip|swp|rd|step.?up)\b",
    "deposit": r"\b(fd|cd|hysa|lump ?sum|principal)\b",
    "fee": r"\bfees?\b|expense ratio",
}


def small_talk(text: str, has_plan: bool) -> Reply | None:
    text = text.lower()
    if _HAS_FIGURES.search(re.sub(r"rule of (72|69(\.3)?)", "", text)):
        return None
    topic = next((topic for topic, pattern in _PHRASES.items() if re.search(pattern, text)), None)
    is_a_change = has_plan and (_ABOUT_THE_PLAN.search(text) or (len(text.split()) <= 2 and "?" not in text))
    if (
        not topic
        and not is_a_change
        and "how much" not in text
        and "how long" not in text
        and _WANTS_MEANING.search(text)
    ):
        topic = next((topic for topic, pattern in _TERMS.items() if re.search(pattern, text)), None)
    return Reply(say(f"talk.{topic}"), is_chatter=True) if topic else None
