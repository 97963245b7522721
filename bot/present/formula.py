"""The formula for the case at hand, once in symbols and once with the user's numbers."""

import re
from collections.abc import Iterator
from decimal import Decimal

from bot.plans.draft import Kind
from bot.present.solved import Solved
from bot.wording import say
from fvcore import Frequency, Timing, round_half_up

_SYMBOL = re.compile(r"{(\w+)}")
_SYMBOLS = {name: name for name in "FV PV PMT i N r t G S A Y".split()} | {"x": "(1 + i)", "keep": "(1 − fee)"}


def formula_lines(solved: Solved) -> Iterator[str]:
    if solved.draft.kind is Kind.APY:
        yield from _yield_lines(solved)
        return
    numbers = _numbers(solved)
    unknown, equation = _equation(solved)
    if unknown == "FV" and not solved.is_money:
        yield say("formula.searched", unknown=say(f"value.{solved.draft.kind}").lower())
    yield f"{unknown} = {equation.format_map(_SYMBOLS)}".replace("((1 + i))", "(1 + i)")
    has_numbers = not solved.plan.gains_tax if solved.is_time else not solved.projection.runs_out
    if has_numbers and "Σ" not in equation:
        yield f"= {equation.format_map(numbers)}"
        yield f"= {numbers[unknown]}"
    yield ""
    used = {*_SYMBOL.findall(equation), unknown}
    yield from _legend(solved, used | ({"i"} if used & {"x", "G"} else set()), numbers)
    yield from _remarks(solved, equation)


def _numbers(solved: Solved) -> dict[str, str]:
    plan, projection, figures = solved.plan, solved.projection, solved.figures
    per_year, i = plan.every.per_year, projection.period_rate / 100
    periods = solved.solution.value * per_year if solved.is_time else plan.periods
    balance = projection.totals.balance
    if solved.is_time:
        balance = 2 * plan.start if solved.draft.kind is Kind.DOUBLE else solved.draft.target or Decimal(0)

    def exact(value: Decimal) -> str:
        text = figures.trimmed(value, 12 if value.adjusted() > -4 else 16)
        return f"({text})" if text.startswith("-") else text

    def money(value: Decimal) -> str:
        return figures.trimmed(value, max(figures.places, 2))

    numbers = {
        "FV": figures.number(balance, figures.places) if solved.draft.kind is Kind.FV else money(balance),
        "PV": money(plan.start),
        "PMT": money(abs(plan.deposit)),
        "i": exact(i),
        "x": exact(1 + i),
        "N": figures.trimmed(periods, 8),
        "t": figures.trimmed(periods / per_year, 8),
    }
    if not plan.compounding.per_year:
        numbers |= {"r": exact(_kept_rate(solved) / 100), "keep": exact(1 - plan.fee / 100)}
    if plan.stepup:
        year = (1 + i) ** per_year
        annuity = (year - 1) / i * (1 + i * (plan.timing is Timing.START)) if year != 1 else Decimal(per_year)
        numbers |= {
            "G": exact(year),
            "S": exact(1 + plan.stepup / 100),
            "A": exact(annuity),
            "Y": str(int(periods / per_year)),
        }
    return numbers


def _kept_rate(solved: Solved) -> Decimal:
    plan, nominal = solved.plan, solved.projection.nominal_rate
    return nominal * (100 - plan.tax) * plan.reinvest / 10_000 if nominal > 0 else nominal


def _equation(solved: Solved) -> tuple[str, str]:
    """The symbol that is solved for, and its expression with {symbols} to fill in."""
    plan, kind = solved.plan, solved.draft.kind
    growth, annuity = _growth(solved), _annuity(solved)
    if annuity is None:
        return "FV", "Σ amount × (1 + {r} × s)" + (" × {keep}^s" if plan.fee else "")
    grown = f"{{PV}} × {growth}" if growth else "{PV}"
    paid = f"{{PMT}} × {annuity}"
    sign, opposite = ("−", "+") if plan.deposit < 0 else ("+", "−")
    is_plain = not plan.gains_tax and not solved.solution.already_met
    if kind is Kind.PV and not solved.solution.already_met:
        needed = f"({{FV}} {opposite} {paid})" if plan.deposit else "{FV}"
        return "PV", f"{needed} / {growth}" if growth else needed
    if kind is Kind.GOAL:
        gap = f"({grown} − {{FV}})" if plan.deposit < 0 else f"({{FV}} − {grown})" if plan.start else "{FV}"
        return "PMT", f"{gap} / ({annuity})"
    is_level = is_plain and plan.compounding is not Frequency.SIMPLE and not (plan.stepup and plan.deposit)
    if solved.is_time and is_level:
        return "N", _periods(solved, sign, is_growing=bool(growth))
    if kind is Kind.RATE and not plan.deposit and is_level:
        return "i", "({FV} / {PV})^(1 / {N}) − 1"
    if not plan.deposit:
        return "FV", grown
    return "FV", f"{grown} {sign} {paid}" if plan.start or plan.deposit < 0 else paid


def _growth(solved: Solved) -> str:
    plan = solved.plan
    if plan.compounding is Frequency.SIMPLE:
        return "((1 + {r} × {t}) × {keep}^{t})" if plan.fee else "(1 + {r} × {t})"
    if not solved.projection.period_rate:
        return ""
    return "e^({r} × {t})" if _is_exponential(solved) else "{x}^{N}"


def _is_exponential(solved: Solved) -> bool:
    plan = solved.plan
    return plan.compounding is Frequency.CONTINUOUS and not (plan.deposit or plan.fee) and solved.is_money


def _annuity(solved: Solved) -> str | None:
    """What payments of 1 grow to; None where that is only a sum."""
    plan = solved.plan
    is_due, has_growth = plan.timing is Timing.START, bool(solved.projection.period_rate)
    is_stepped = plan.stepup and plan.periods > plan.every.per_year and plan.deposit
    if plan.compounding is Frequency.SIMPLE:
        if plan.deposit and (is_stepped or plan.fee):
            return None
        return f"({{N}} + {{i}} × {{N}} × ({{N}} {'+' if is_due else '−'} 1) / 2)"
    due = " × {x}" if is_due and has_growth else ""
    if not is_stepped:
        return f"({{x}}^{{N}} − 1) / {{i}}{due}" if has_growth else "{N}"
    year = (1 + solved.projection.period_rate / 100) ** plan.every.per_year
    is_matched = not round_half_up(year - 1 - plan.stepup / 100, 15)
    years = "{A} × {Y} × {G}^({Y} − 1)" if is_matched else "{A} × ({G}^{Y} − {S}^{Y}) / ({G} − {S})"
    if not (solved.solution.value if solved.is_time else plan.years) % 1:
        return years
    rest = f"({{N}} − {plan.every.per_year} × {{Y}})"
    last_year = f"({{x}}^{rest} − 1) / {{i}}{due}" if has_growth else rest
    return f"({years} × {{x}}^{rest} + {{S}}^{{Y}} × {last_year})"


def _periods(solved: Solved, sign: str, is_growing: bool) -> str:
    plan = solved.plan
    if not is_growing:
        return "({PV} − {FV}) / {PMT}" if plan.deposit < 0 else "({FV} − {PV}) / {PMT}"
    if not plan.deposit:
        return "ln({FV} / {PV}) / ln({x})"
    paid = "{PMT} × {x}" if plan.timing is Timing.START else "{PMT}"
    return f"ln(({{FV}} × {{i}} {sign} {paid}) / ({{PV}} × {{i}} {sign} {paid})) / ln({{x}})"


def _legend(solved: Solved, used: set[str], numbers: dict[str, str]) -> Iterator[str]:
    plan, figures = solved.plan, solved.figures
    per_year = plan.every.per_year
    payment = "PMT_first" if plan.stepup else "PMT_out" if plan.deposit < 0 else "PMT"
    meanings, period = {"PMT": payment}, solved.period
    definitions = {
        "i": f"i = {_period_rate(solved)} = {numbers['i'].strip('()')}",
        "N": f"N = {numbers['t']} × {per_year} = {numbers['N']}" if per_year > 1 and not solved.is_time else "N",
        "G": f"G = (1 + i)^{per_year}",
        "S": f"S = 1 + {figures.percent(plan.stepup)}",
        "A": "A = (G − 1) / i" + " × (1 + i)" * (plan.timing is Timing.START) if solved.projection.period_rate else "A",
    }
    shares = f" × (1 − {figures.percent(plan.tax)})" if plan.tax else ""
    shares += f" × {figures.percent(plan.reinvest)}" if plan.reinvest != 100 else ""
    if shares and plan.rate > 0:
        nominal, kept = figures.percent(solved.projection.nominal_rate, 8), figures.percent(_kept_rate(solved), 8)
        definitions["r"], meanings["r"], used = f"r = {nominal}{shares} = {kept}", "r_kept", used | {"r"}
    for name in ("FV", "PV", "PMT", "r", "i", "N", "t", "G", "S", "A", "Y"):
        if name in used:
            meaning = say(f"formula.{meanings.get(name, name)}", period=period)
            yield say("formula.symbols", symbol=definitions.get(name, name), meaning=meaning)


def _period_rate(solved: Solved) -> str:
    plan, figures = solved.plan, solved.figures
    per_year, times = plan.every.per_year, plan.compounding.per_year
    rate = figures.percent(_kept_rate(solved), 8)
    if plan.compounding is Frequency.SIMPLE:
        return f"{rate} / {per_year}"
    if plan.effective and not plan.tax and plan.reinvest == 100:
        factor = f"(1 + {figures.percent(plan.rate)})^(1/{per_year})"
    elif not times:
        factor = f"e^({rate} / {per_year})"
    elif times != per_year:
        factor = f"(1 + {rate} / {times})^({times}/{per_year})"
    elif not plan.fee:
        return f"{rate} / {times}" if times > 1 else rate
    else:
        factor = f"(1 + {rate} / {times})"
    return f"{factor} × (1 − {figures.percent(plan.fee)})^(1/{per_year}) − 1" if plan.fee else f"{factor} − 1"


def _remarks(solved: Solved, equation: str) -> Iterator[str]:
    plan, projection, money = solved.plan, solved.projection, solved.figures.money
    if solved.is_time and plan.every.per_year > 1:
        yield say("formula.years", per_year=plan.every.per_year, years=solved.figures.trimmed(solved.solution.value, 8))
    if "Σ" in equation:
        yield say("formula.sum")
    elif "/ {i} × {x}" in equation:
        yield say("formula.due", period=solved.period)
    if not projection.period_rate and not plan.fee:
        yield say("formula.zero")
    if projection.runs_out and not solved.is_time:
        yield say("formula.run_out")
    if projection.gains_tax and not solved.is_time:
        facts = {"balance": projection.totals.balance, "tax": projection.gains_tax, "value": projection.future_value}
        yield say("formula.gains_tax", **{name: money(value) for name, value in facts.items()})
    if plan.inflation and round_half_up(projection.future_value):
        factor, years = (
            solved.figures.trimmed(1 + plan.inflation / 100, 8),
            solved.figures.trimmed(projection.totals.years, 8),
        )
        yield say(
            "formula.today",
            value=money(projection.future_value),
            factor=factor,
            years=years,
            real=money(projection.real_value),
        )


def _yield_lines(solved: Solved) -> Iterator[str]:
    plan, figures = solved.plan, solved.figures
    if plan.compounding is Frequency.CONTINUOUS:
        equation = "ln(1 + {rate})" if plan.effective else "e^{rate} − 1"
    elif plan.compounding is Frequency.SIMPLE:
        equation = "{rate}"
    else:
        equation = "{m} × ((1 + {rate})^(1/{m}) − 1)" if plan.effective else "(1 + {rate} / {m})^{m} − 1"
    unknown, given = ("r", "APY") if plan.effective else ("APY", "r")
    yield f"{unknown} = {equation.format(rate=given, m='m')}"
    yield f"= {equation.format(rate=figures.percent(plan.rate), m=plan.compounding.per_year)}"
    yield f"= {figures.percent(solved.solution.value)}"
    yield ""
    yield say("formula.symbols", symbol="r", meaning=say("formula.r"))
    if "{m}" in equation:
        yield say("formula.symbols", symbol="m", meaning=say("formula.m"))
