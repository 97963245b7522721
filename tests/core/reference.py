"""Two oracles that share no code with the core: the textbook formula in mpmath, and a plain simulation."""

from decimal import Decimal
from fractions import Fraction
from math import floor
from types import SimpleNamespace

from mpmath import mp, mpf

mp.dps = 120
PER_YEAR = {
    "yearly": 1,
    "semiannual": 2,
    "quarterly": 4,
    "monthly": 12,
    "semimonthly": 24,
    "biweekly": 26,
    "weekly": 52,
    "weekdays": 260,
    "daily": 365,
}


def exact(value):
    ratio = Fraction(value)
    return mpf(ratio.numerator) / ratio.denominator


def cents(value):
    """Half up, with a nudge so that an exact half survives binary arithmetic."""
    return Decimal(f"{int(mp.floor(value * 100 + mpf('0.5') + mpf('1e-60')))}e-2")


def years_of(term):
    return exact(term.years) + exact(term.months) / 12 + exact(term.weeks) / 52 + exact(term.days) / 365


def formula(query):
    rate, deposits = exact(query.rate) / 100, PER_YEAR[query.every]
    if query.compounding == "continuous":
        i = mp.exp(rate / deposits) - 1
    else:
        times = PER_YEAR[query.compounding]
        i = (1 + rate / times) ** (mpf(times) / deposits) - 1
    n = years_of(query.term) * deposits
    annuity = ((1 + i) ** n - 1) / i if rate else n
    return exact(query.start) * (1 + i) ** n + exact(query.deposit) * annuity * (1 + i * (query.timing == "start"))


def simulate(query):
    """Walk a whole number of periods, one at a time, with deposits as often as compounding."""
    per_year = PER_YEAR[query.every]
    percent = {name: exact(getattr(query, name)) / 100 for name in ("rate", "tax", "fee", "stepup", "reinvest")}
    balance = principal = exact(query.start)
    run = SimpleNamespace(deposits=0, interest=0, tax=0, fees=0, paid_out=0, ran_out=None, balances=[])
    fee_share = 1 - (1 - percent["fee"]) ** (mpf(1) / per_year)
    for period in range(floor(years_of(query.term) * per_year + 0.001)):
        deposit = exact(query.deposit) * (1 + percent["stepup"]) ** (period // per_year)
        for step in ("deposit", "grow") if query.timing == "start" else ("grow", "deposit"):
            if step == "deposit":
                if balance + deposit < -1e-40:
                    deposit, run.ran_out = -balance, period + 1
                balance, principal, run.deposits = balance + deposit, principal + deposit, run.deposits + deposit
            elif not run.ran_out:
                interest = (principal if query.compounding == "simple" else balance) * percent["rate"] / per_year
                tax = interest * percent["tax"] * (query.rate > 0)
                paid_out = (interest - tax) * (1 - percent["reinvest"]) * (query.rate > 0)
                balance += interest - tax - paid_out
                run.fees += balance * fee_share
                balance, principal = balance * (1 - fee_share), principal * (1 - fee_share)
                run.interest, run.tax, run.paid_out = run.interest + interest, run.tax + tax, run.paid_out + paid_out
        run.balances.append(balance)
        if run.ran_out:
            break
    gain = max(balance - exact(query.start) - run.deposits, 0)
    run.future_value = max(balance - gain * exact(query.gains_tax) / 100, 0)
    return run
