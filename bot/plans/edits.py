"""Changing a draft, and keeping it in the one form that commands and buttons both write."""

from decimal import Decimal
from typing import Any

from bot.plans.draft import Basis, Draft, side_by_side
from bot.plans.resolve import limit_errors
from fvcore import Term


def tidied(draft: Draft) -> Draft:
    return side_by_side([_tidied(plan) for plan in draft.plans()])


def filled(draft: Draft, field: str, value: Any) -> Draft:
    """The draft with one field set in every compared plan."""
    return tidied(side_by_side([plan.with_fields(**{field: value}) for plan in draft.plans()]))


def _tidied(plan: Draft) -> Draft:
    changes: dict[str, Any] = {}
    if plan.withdrawing is False or (plan.withdrawing and plan.deposit == 0):
        changes["withdrawing"] = None
    if plan.basis is Basis.NOMINAL:
        changes["basis"] = None
    if plan.asking and getattr(plan, plan.asking) is not None:
        changes["asking"] = None
    if plan.end_age is not None and (plan.term or plan.age is not None):
        changes["end_age"] = None
        if plan.age is not None and not plan.term:
            with limit_errors():
                changes["term"] = Term(years=Decimal(plan.end_age - plan.age))
    return plan._replace(**changes) if changes else plan
