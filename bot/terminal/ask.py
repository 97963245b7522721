"""`fvbot ask`: each question stands alone, and nothing is stored."""

import json
import sys
from pathlib import Path

from bot.conversation.pipeline import respond, show
from bot.plans.buttons import View
from bot.present.figures import Style
from bot.present.reply import Outcome, Reply
from bot.terminal import use_utf8


def ask(question: str | None, as_json: bool, chart: Path | None, export: Path | None) -> int:
    """Returns 0 whatever the replies are, 1 if a file could not be written, and 2 for wrong usage."""
    use_utf8()
    if question is None and (chart or export):
        print("--chart and --export need the question as an argument.", file=sys.stderr)
        return 2
    for line in sys.stdin if question is None else [question]:
        reply = respond(line)
        if reply.file and reply.draft:
            reply = show(reply.draft, Style())
        print(
            json.dumps({"kind": reply.outcome, "text": reply.text, **reply.facts}) if as_json else reply.text,
            flush=True,
        )
        export_view = View.CSV if export and export.suffix.lower() == ".csv" else View.WORKBOOK
        for path, view in ((chart, View.CHART), (export, export_view)):
            if path and (problem := _write(reply, view, path)):
                print(f"{path} was not written: {problem}", file=sys.stderr)
                return 1
    return 0


def _write(reply: Reply, view: View, path: Path) -> str | None:
    from bot.files.render import render

    if reply.outcome is not Outcome.ANSWER or not reply.draft:
        return "the question has no answer yet."
    if not (offer := show(reply.draft, Style(), view)).file:
        return offer.brief(200)
    try:
        path.write_bytes(render(reply.draft, Style(), view))
    except OSError as error:
        return error.strerror
    return None
