"""The buttons under an answer."""

from collections.abc import Iterable
from functools import cache

from bot.plans.buttons import MENU_PREFIX, Action, View, data_writer, to_data
from bot.plans.draft import Draft
from bot.plans.resolve import compounding_of, has_flow, period_of
from bot.present.reply import Button
from bot.wording import say
from fvcore import Frequency, Timing

_FREQUENCY_ROWS = (
    (Frequency.YEARLY, Frequency.SEMIANNUAL, Frequency.QUARTERLY),
    (Frequency.MONTHLY, Frequency.WEEKLY, Frequency.DAILY),
)
_Row = tuple[tuple[str, Action], ...]
MAX_SHARED = 256  # Telegram's limit on an inline query, and on copied text


def plan_button(label: str, draft: Draft, action: Action) -> Button:
    return Button(label, to_data(draft, action))


def menu_button(label: str, *path: str) -> Button:
    return Button(label, MENU_PREFIX + ":".join(path))


def marked(label: str, is_chosen: bool) -> str:
    return say("button.chosen", label=label) if is_chosen else label


def usable(rows: Iterable[Iterable[Button]]) -> list[list[Button]]:
    """Without the buttons whose plan did not fit, and without empty rows."""
    kept = ([button for button in row if button.data or any(button[2:])] for row in rows)
    return [row for row in kept if row]


def switch_rows(draft: Draft) -> list[list[Button]]:
    """Timing and frequency, except one that a comparison is about."""
    plans = draft.plans()
    choices: list[_Row] = []
    if all(map(has_flow, plans)) and len({plan.timing or Timing.END for plan in plans}) == 1:
        periods = {period_of(plan) for plan in plans}
        choices.append(_timing_row(plans[0].timing or Timing.END, periods.pop() if len(periods) == 1 else None))
    if len({plan.compounding for plan in plans}) == 1:
        current = {compounding_of(plan) for plan in plans}
        choices += _frequency_rows(current.pop() if len(current) == 1 else None)
    data_for = data_writer(draft)
    return [[Button(label, data_for(action)) for label, action in row] for row in choices]


@cache
def _timing_row(chosen: Timing, every: Frequency | None) -> _Row:
    period = say(f"period.{every}") if every else say("button.period")
    return tuple((marked(say(f"button.timing_{timing}", period=period), timing is chosen), timing) for timing in Timing)


@cache
def _frequency_rows(chosen: Frequency | None) -> tuple[_Row, ...]:
    is_offered = any(chosen in row for row in _FREQUENCY_ROWS)
    rows = _FREQUENCY_ROWS if is_offered or not chosen else (*_FREQUENCY_ROWS, (chosen,))
    return tuple(tuple((marked(say(f"frequency.{each}"), each is chosen), each) for each in row) for row in rows)


def share_button(command: str) -> Button:
    return Button(say("button.share"), share=command if len(command) <= MAX_SHARED else None)


def back_button(draft: Draft, view: View = View.ANSWER) -> Button:
    return plan_button(say("button.back"), draft, view)
