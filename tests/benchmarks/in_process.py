import io
import subprocess
import sys
from itertools import count
from pathlib import Path
from statistics import median
from time import perf_counter

import numpy_financial

from bot.conversation.pipeline import respond
from bot.files.render import render
from bot.plans.buttons import View
from bot.present.figures import Style
from fvcore import FutureValueQuery, Term, future_value

HEADLINE = "/fv {} 100 6% monthly 10y due"
AT_THE_LIMITS = (
    "/rate start=10000 deposit=10/day target={} daily 200y "
    "stepup=2% inflation=2% fee=0.5% tax=15% gainstax=10% reinvest=90%"
)


def side_by_side(ours, peer, rounds, calls=1):
    """Median seconds a call, with the two taking turns so that both meet the same noise."""
    samples = {ours: [], peer: []}
    for _ in range(rounds + 1):
        for function, times in samples.items():
            began = perf_counter()
            for _ in range(calls):
                function()
            times.append((perf_counter() - began) / calls)
    return [median(times[1:]) for times in samples.values()]


def core():
    query = FutureValueQuery(start=10000, deposit=100, rate=6, term=Term(years=10), timing="start")
    ours, peer = side_by_side(
        lambda: future_value(query), lambda: numpy_financial.fv(0.005, 120, -100, -10000, 1), 50, 500
    )
    return f"{ours * 1e6:.1f} µs a future value; numpy_financial.fv {peer * 1e6:.1f} µs"


def reply():
    amounts = count(10000)  # a new plan each time, so that no cache can answer

    def table_from_peer():
        return "\n".join(f"{numpy_financial.fv(0.005, 12 * year, -100, -10000, 1):,.2f}" for year in range(1, 11))

    ours, peer = side_by_side(lambda: respond(HEADLINE.format(next(amounts))), table_from_peer, 50, 40)
    return f"{ours * 1e3:.2f} ms from text to reply; ten balances alone from numpy_financial {peer * 1e3:.2f} ms"


def limits():
    targets = count(10**9)
    assert respond(AT_THE_LIMITS.format(10**9)).outcome == "answer"

    def one_pass_in_floats():
        balance, deposit = 10000.0, 10.0
        for day in range(73000):
            balance = balance * 1.0001 + deposit
            deposit *= 1.02 if day % 365 == 364 else 1

    ours, peer = side_by_side(lambda: respond(AT_THE_LIMITS.format(next(targets))), one_pass_in_floats, 30)
    return f"{ours * 1e3:.0f} ms to solve for the rate and reply; one day-by-day pass in floats {peer * 1e3:.0f} ms"


def chart():
    from matplotlib.figure import Figure

    draft = respond(HEADLINE.format(10000)).draft

    def plain_stackplot():
        figure = Figure(figsize=(6, 6), dpi=160)
        figure.subplots().stackplot(range(121), [[1] * 121, range(121), range(121)])
        figure.savefig(io.BytesIO(), format="png")

    ours, peer = side_by_side(lambda: render(draft, Style(), View.CHART), plain_stackplot, 20)
    return f"{ours * 1e3:.0f} ms a warm chart; a default Matplotlib stackplot {peer * 1e3:.0f} ms"


def start_up():
    ask = [Path(sys.executable).with_name("fvbot"), "ask", HEADLINE.format(10000)]
    importing = [sys.executable, "-c", "import numpy_financial"]
    ours, peer = side_by_side(
        *(
            lambda command=command: subprocess.run(command, check=True, capture_output=True)
            for command in (ask, importing)
        ),
        15,
    )
    return f"{ours:.2f} s for `fvbot ask`; importing numpy_financial {peer:.2f} s"
