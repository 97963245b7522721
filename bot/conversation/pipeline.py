"""Text or a button in, a reply out. It keeps no state: the plan before, and the style, are given to it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches

from bot.conversation.help import help_page
from bot.conversation.smalltalk import small_talk
from bot.conversation.understand import Understood, split_command, understand, understand_command
from bot.parse.reader import MAX_LENGTH
from bot.parse.sentence import Doubt, Note
from bot.parse.tokens import ParseError
from bot.plans.buttons import FILE_VIEWS, Page, Press, View, from_link
from bot.plans.draft import Draft, Kind
from bot.plans.edits import filled
from bot.plans.resolve import missing
from bot.present.answer import answer, quoted
from bot.present.captions import file_reply
from bot.present.changes import change_lines
from bot.present.comparison import comparison_reply
from bot.present.figures import DEFAULT_STYLE, Style
from bot.present.more import closer_look
from bot.present.questions import question
from bot.present.refusals import no_solution, refusal
from bot.present.reply import Outcome, Reply
from bot.present.solved import solve_draft
from bot.wording import CATALOGUE, say
from fvcore import Frequency, LimitError, NoSolutionError, Timing

COMMANDS = tuple(key.removeprefix("command.") for key in CATALOGUE if key.startswith("command."))
_KINDS = {kind.value: kind for kind in Kind}
_FILES = {"chart": View.CHART, "export": View.WORKBOOK}


def respond(text: str, previous: Draft | None = None, style: Style = DEFAULT_STYLE) -> Reply:
    name, words = split_command(text)
    try:
        if len(words) > MAX_LENGTH:
            raise LimitError("length")
        if name is None:
            if words.lower().strip("?!. ") in ("help", "", "what can you do", "who are you", "how does this work"):
                return help_page(is_chatter=True)
            if previous and words.lower().strip("!. ") in ("yes", "y", "yes please", "yep", "yeah"):
                return show(previous, style)  # the answer to "Did you mean…?"
            return small_talk(words, previous is not None) or _reply_to(understand(words, previous), style)
        if name in _KINDS:
            return _reply_to(understand_command(_KINDS[name], words), style)
        if name == "compare" or name in _FILES:
            return _wrapping_command(name, words, previous, style)
    except (ParseError, LimitError) as error:
        return _refuse(error, name, text)
    return _other_command(name, words, style)


def respond_to_press(press: Press, style: Style) -> Reply:
    draft, action = press
    if action is View.CANCEL:
        return Reply(say("ask.cancelled"))
    if isinstance(action, Frequency | Timing):
        switched = filled(draft, "timing" if isinstance(action, Timing) else "compounding", action)
        return show(switched, style, previous=draft)
    return show(draft, style, action)


def show(
    draft: Draft,
    style: Style,
    view: View | Page = View.ANSWER,
    *,
    previous: Draft | None = None,
    notes: Sequence[Note] = (),
    doubt: Doubt | None = None,
) -> Reply:
    """The reply for a draft, whatever state it is in."""
    if field := missing(draft):
        return question(draft, field, style, doubt if doubt and doubt.field == field else None, notes)
    try:
        if isinstance(view, View) and view in FILE_VIEWS:
            return file_reply(draft, style, view)
        if draft.variants:
            return comparison_reply(draft, style, notes)
        solved = solve_draft(draft, style)
        if view in (View.ANSWER, View.CHOSEN, View.EXAMPLE):
            return answer(solved, notes, list(change_lines(solved, previous, style)) if previous else ())
        return closer_look(solved, view)
    except NoSolutionError as error:
        return no_solution(error, draft, style)
    except LimitError as error:
        return refusal(error, say(f"example.{draft.kind}"))


def _reply_to(understood: Understood, style: Style, view: View = View.ANSWER) -> Reply:
    return show(
        understood.draft, style, view, previous=understood.changes, notes=understood.notes, doubt=understood.doubt
    )


def _wrapping_command(name: str, words: str, previous: Draft | None, style: Style) -> Reply:
    """/compare, /chart and /export take any question, with or without its own command."""
    if not words:
        if name in _FILES and previous:
            return show(previous, style, _FILES[name])
        return Reply(say("help.file_usage", purpose=say(f"command.{name}"), example=say(f"example.{name}")))
    inner, rest = split_command(words)
    if inner is None and (match := re.match(r"(fv|pv|goal|time|compare)\s+(?=\S*\d)", words, re.IGNORECASE)):
        inner, rest = match[1].lower(), words[match.end() :]
    if inner not in (*_KINDS, "compare", None):
        raise ParseError("unknown_command", word=str(inner))
    understood = understand_command(_KINDS.get(inner or "", Kind.FV), rest)
    if name == "compare" and not understood.draft.variants:
        raise ParseError("one_plan")
    return _reply_to(understood, style, _FILES.get(name, View.ANSWER))


def _other_command(name: str, words: str, style: Style) -> Reply:
    if name == "start" and (press := from_link(words)):
        return respond_to_press(press, style)
    if name in ("start", "help"):
        return help_page()
    if name == "privacy":
        return Reply(say("settings.privacy"))
    if name in COMMANDS:
        return Reply(say("settings.needs_chat"), Outcome.ERROR)
    near = get_close_matches(name[:32], COMMANDS, n=1, cutoff=0.5)
    key = "error.unknown_command_near" if near else "error.unknown_command"
    return Reply(say(key, word=quoted(name), near=near[0] if near else ""), Outcome.ERROR)


def _refuse(error: ParseError | LimitError, name: str | None, text: str) -> Reply:
    if isinstance(error, ParseError) and error.facts.get("near"):
        corrected = text.strip().replace(error.facts["word"], error.facts["near"], 1)
        if corrected != text.strip() and (meant := _complete_plan(corrected)):
            return refusal(error, corrected, meant)
    reply = refusal(error, say(f"example.{name or 'fv'}"))
    return replace(reply, is_chatter=isinstance(error, ParseError) and error.key.startswith("nothing_"))


def _complete_plan(text: str) -> Draft | None:
    name, words = split_command(text)
    try:
        draft = understand_command(_KINDS.get(name or "", Kind.FV), words).draft
    except (ParseError, LimitError):
        return None
    return None if missing(draft) else draft
