"""The `fvbot` command. Each subcommand imports only what it uses, so that `ask` starts quickly."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    # Start-up and every answer make many objects and hardly any cycles, so frequent collections find nothing.
    gc.set_threshold(50_000)
    try:
        return _run(options)
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as under `| head`; the flush at exit must not complain either
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    finally:
        gc.freeze()  # spares the full collection at exit


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="fvbot", description="What will my money grow to?")
    commands = parser.add_subparsers(dest="command", required=True)
    run = commands.add_parser("run", help="run the Telegram bot")
    run.add_argument("--or-chat", action="store_true", help="with no token, show an example and chat in the terminal")
    run.add_argument("--take-over", action="store_true", help="remove this token's webhook, so that it can be polled")
    commands.add_parser("chat", help="hold the same conversation in the terminal")
    commands.add_parser("doctor", help="check the token, the store and the bot's switches")
    ask = commands.add_parser("ask", help="answer a question, or each line of standard input")
    ask.add_argument("question", nargs="*", help='such as "/fv 10000 100 6%% monthly 10y"')
    ask.add_argument("--json", action="store_true", help="print one JSON object a line")
    ask.add_argument("--chart", type=Path, metavar="FILE", help="also write the chart, as PNG")
    ask.add_argument(
        "--export", type=Path, metavar="FILE", help="also write the workbook, or the schedule if FILE ends in .csv"
    )
    return parser


def _run(options: argparse.Namespace) -> int:
    if options.command == "ask":
        from bot.terminal.ask import ask

        return ask(
            " ".join(options.question) if options.question else None, options.json, options.chart, options.export
        )

    from bot.settings import SetupError, load_settings

    try:
        settings = load_settings()
        if options.command == "doctor":
            from bot.edge.doctor import doctor

            return doctor(settings)
        if options.command == "chat" or (options.or_chat and not settings.token):
            from bot.terminal.chat import chat

            return chat(settings, introduce=options.command == "run")
        from bot.edge.service import serve

        return serve(settings, take_over=options.take_over)
    except SetupError as error:
        print(error, file=sys.stderr)
        return 2
