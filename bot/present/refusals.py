"""Saying what went wrong, and what would work."""

from decimal import Decimal
from html import escape

from bot.parse.tokens import ParseError
from bot.plans.buttons import View
from bot.plans.draft import Draft
from bot.plans.resolve import compounding_of, period_of
from bot.present.answer import quoted
from bot.present.figures import Style, figures_for
from bot.present.keyboards import plan_button, switch_rows, usable
from bot.present.pieces import pieces, shared_names
from bot.present.reply import Outcome, Reply, paragraphs
from bot.wording import CATALOGUE, say
from fvcore import LimitError, NoSolutionError


def refusal(error: ParseError | LimitError, example: str, meant: Draft | None = None) -> Reply:
    """`meant` is the plan of `example`, where that is the user's own question with a slip corrected."""
    outcome = Outcome.ERROR
    if isinstance(error, LimitError):
        problem = say(f"limit.{error.limit}")
    else:
        facts = {name: say(f"field.{fact}") if name == "field" else quoted(fact) for name, fact in error.facts.items()}
        if f"unsure.{error.key}" in CATALOGUE:
            outcome, problem = Outcome.QUESTION, say(f"unsure.{error.key}", **facts)
        else:
            problem = say(f"error.{error.key}", **facts)
    html = say("error.did_you_mean" if meant else "error.try", problem=problem, example=escape(example, quote=False))
    rows = usable([[plan_button(say("button.yes"), meant, View.ANSWER)]]) if meant else ()
    return Reply(html, outcome, rows, meant, gist=problem)


def no_solution(error: NoSolutionError, draft: Draft, style: Style) -> Reply:
    plan = draft.plans()[0]
    figures = figures_for(style, plan.currency)
    reason = say(
        f"no_solution.{error.obstacle}",
        amount=figures.money(error.amount) if error.amount < 10**24 else figures.abbreviated(error.amount),
        payment=figures.amount(plan.deposit or Decimal(0)),
        period=say(f"period.{period_of(plan)}"),
    )
    stated = plan._replace(compounding=compounding_of(plan))
    html = paragraphs(reason, pieces(stated, figures, shared_names(stated)))
    return Reply(html, Outcome.NO_SOLUTION, usable(switch_rows(draft)), draft, facts={"reason": error.obstacle.value})
