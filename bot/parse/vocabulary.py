"""Every word and phrase that the parser knows. The longest phrase wins."""

from decimal import Decimal
from typing import Any

from bot.parse.filler import FILLER
from bot.parse.tokens import Tag
from bot.plans.draft import Basis
from fvcore import Frequency, Timing

PHRASES: dict[str, tuple[Tag, Any]] = dict.fromkeys(FILLER, (Tag.FILLER, None))


def words(phrases: str) -> frozenset[str]:
    """The phrases of a comma-separated list."""
    return frozenset(" ".join(phrase.split()) for phrase in phrases.split(","))


def _add(tag: Tag, value: Any, phrases: str) -> None:
    PHRASES.update(dict.fromkeys(words(phrases), (tag, value)))


# The name in name=value, and the role it gives.
KEYS = {
    name: role
    for role, names in {
        "start": "start p pv principal initial balance from lump",
        "deposit": "deposit deposits pmt payment contribution add sip",
        "withdraw": "withdraw withdrawal withdrawals",
        "target": "target fv goal to",
        "rate": "rate r i interest apr return",
        "apy": "apy aer ear cagr",
        "term": "term t time years year duration tenure",
        "months": "months",
        "weeks": "weeks",
        "days": "days",
        "compounding": "compound compounding compounded frequency freq",
        "times": "n",
        "every": "every",
        "timing": "timing",
        "stepup": "stepup",
        "inflation": "inflation",
        "fee": "fee fees",
        "tax": "tax",
        "gains_tax": "gainstax cgt",
        "reinvest": "reinvest",
        "currency": "currency",
        "age": "age",
    }.items()
    for name in names.split()
}

_add(
    Tag.GLUE, None, "at, for, during, in, over, of, by, a, an, per, each, every, and, plus, on, /, +, &, @, ~, ≈, =, *"
)
_add(Tag.GLUE, None, "and a half, and a quarter")
_add(Tag.BREAK, None, ". , ; , : , ! , ? , ( , ) , - , | , … , but, because, while, whereas")
PHRASES[","] = (Tag.BREAK, None)
_add(Tag.SIGN, None, "minus, negative, range, ±, +-, +/-, plus or minus, give or take")

# Numbers
for _value, _name in enumerate(
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen".split()
):
    _add(Tag.NUMBER_WORD, Decimal(_value), _name)
for _value, _name in enumerate(
    ["twenty", "thirty", "forty,fourty", "fifty", "sixty", "seventy", "eighty", "ninety"], 2
):
    _add(Tag.NUMBER_WORD, Decimal(_value * 10), _name)
_add(Tag.SCALE, 100, "hundred")
_add(Tag.SCALE, 10**3, "k, thousand, thousands, grand, thou, tsd")
_add(Tag.SCALE, 10**5, "l, lakh, lakhs, lac, lacs")
_add(Tag.SCALE, 10**6, "m, mm, mn, mln, mio, mil, mill, million, millions")
_add(Tag.SCALE, 10**7, "cr, crore, crores")
_add(Tag.SCALE, 10**9, "b, bn, billion, billions")
_add(Tag.SCALE, 10**12, "tn, trillion")
_add(Tag.PERCENT_SIGN, 1, "%, percent, per cent, pct, pc, percentage points, percentage point")
_add(Tag.PERCENT_SIGN, 100, "bps, bp, basis points")
_add(Tag.MONEY, Decimal(5), "fiver")
_add(Tag.MONEY, Decimal(10), "tenner")
_add(Tag.MONEY, Decimal(10**6), "millionaire")
_add(Tag.MONEY, Decimal(10**7), "crorepati")
_add(
    Tag.MULTIPLE,
    2,
    """double, doubles, doubled, doubling, doubling time, rule of 72, twice as much, twice as big, twice as large,
    twice what, twice as long, twice the""",
)
_add(Tag.MULTIPLE, 3, "triple, triples, tripled, tripling, treble, trebles")
_add(Tag.MULTIPLE, 4, "quadruple, quadruples, quadrupled")
_add(Tag.MULTIPLE, 10, "tenfold")
_add(Tag.MULTIPLE, Decimal("0.5"), "halve, halves, halved")

# Time. A unit is (the Term field, how many of it, the frequency of "every such unit").
_add(Tag.UNIT, ("years", 1, Frequency.YEARLY), "y, yr, yrs, year, years, annum")
_add(Tag.UNIT, ("years", 10, None), "decade, decades")
_add(Tag.UNIT, ("years", 100, None), "century")
_add(Tag.UNIT, ("months", 6, Frequency.SEMIANNUAL), "half year, half years, halfyear, semester")
_add(Tag.UNIT, ("months", 3, Frequency.QUARTERLY), "q, qtr, qtrs, quarter, quarters")
_add(Tag.UNIT, ("months", 1, Frequency.MONTHLY), "mo, mos, mth, mths, mnth, mnths, mon, month, months")
_add(Tag.UNIT, ("months", Decimal("0.5"), Frequency.SEMIMONTHLY), "halfmonth, half month")
_add(Tag.UNIT, ("weeks", 2, Frequency.BIWEEKLY), "fortnight, fortnights")
_add(Tag.UNIT, ("weeks", 1, Frequency.WEEKLY), "w, wk, wks, week, weeks")
_add(Tag.UNIT, ("days", 1, Frequency.DAILY), "d, day, days")
_add(Tag.PERIOD, Frequency.YEARLY, "yearly, annually, annual, by year, all years, pa, p/a, yrly, year on year, yoy")
_add(
    Tag.PERIOD,
    Frequency.SEMIANNUAL,
    """semiannual, semiannually, semi annual, semi annually, half yearly, halfyearly, twice yearly, biannual,
    biannually, bi annually, six monthly, / half, per half, semi""",
)
_add(Tag.PERIOD, Frequency.QUARTERLY, "quarterly, qtrly")
_add(Tag.PERIOD, Frequency.MONTHLY, "monthly, mthly, pm, p/m, pcm, / m, by month, all months, all the months")
_add(Tag.PERIOD, Frequency.SEMIMONTHLY, "semimonthly, semi monthly, twice monthly")
_add(Tag.PERIOD, Frequency.BIWEEKLY, "biweekly, bi weekly, fortnightly, every other week, every second week")
_add(
    Tag.PERIOD,
    Frequency.WEEKLY,
    "weekly, pw, p/w, by week, "
    + ", ".join(
        f"{each} {day}day" for each in ("every", "each") for day in "mon tues wednes thurs fri satur sun".split()
    ),
)
_add(
    Tag.PERIOD,
    Frequency.WEEKDAYS,
    "weekdays, weekday, / weekday, business days, trading days, working days, "
    + ", ".join(
        f"{each} {day}"
        for each in ("every", "each", "per", "a")
        for day in ("weekday", "workday", "work day", "working day", "business day", "trading day")
    ),
)
_add(Tag.PERIOD, Frequency.DAILY, "daily, everyday")
# These slip into English sentences, and passing over one would turn deposits into a lump sum.
_add(
    Tag.PERIOD,
    Frequency.MONTHLY,
    """par mois, / mois, pro monat, im monat, / monat, monatlich, al mes, por mes, por mês, ao mês, / mes, / mês,
    al mese, per maand, mensual, mensuales, mensal, mensais, mensuel""",
)
_add(Tag.PERIOD, Frequency.YEARLY, "par an, pro jahr, im jahr, jährlich, al año, por año, por ano, ao ano, per jaar")
_add(Tag.PERIOD, Frequency.CONTINUOUS, "continuous, continuously")
_add(Tag.PERIOD, Frequency.SIMPLE, "simple, si, no compounding, not compounded, without compounding, non compounding")
# Periods that could mean more than one thing.
_add(
    Tag.PERIOD,
    None,
    "bimonthly, bi monthly, regularly, periodically, "
    + ", ".join(
        f"{each} {pay}"
        for each in ("every", "each", "per", "a", "/")
        for pay in ("paycheck", "paycheque", "payday", "pay period", "pay day", "pay")
    ),
)
_add(
    Tag.TIMING,
    Timing.START,
    "due, annuity due, in advance, paid in advance, advance, beginning, begin, bgn, first deposit today",
)
_add(Tag.TIMING, Timing.END, "ordinary, end, arrears, in arrears, paid in arrears, month end, year end")
_add(
    Tag.AGE_NOW,
    None,
    """im, i am, age, ages, aged, shes, hes, she is, he is, currently, current age, turned, turning, we are, twins are,
    kids are, both, widow, widower, retiree""",
)
_add(
    Tag.AGE_END,
    None,
    """retire, retires, retiring, retirement, retirement age, stop working, stopping work, stop work, turn, turns,
    when im, when i am, until im, until i am, till im, till i am, til im, time im, time i am, when shes, when hes,
    when she is, when he is, until shes, until hes, until she is, until he is, till shes, till hes, till she is,
    till he is, time shes, time theyre, when theyre, until theyre, time hes, time she is, time he is""",
)

# Amounts. The value of START and TARGET is how sure the cue is, from 1 to 3.
_add(
    Tag.START,
    3,
    """start, starting, started, starts, begin with, beginning with, began with, initial, initially, principal, from,
    bought, paid, purchased, lent, lend, borrowed, inherited, inheritance, opening, opened, original, originally,
    upfront, up front, lump, lump sum, lumpsum, one time, onetime, one off, single, seed, windfall, turned my, was,
    was worth, were, sitting on, sitting at, on top of, in exchange for""",
)
_add(
    Tag.START,
    2,
    """have, ive, has, had, got, have got, ive got, with, already, current, existing, saved, saved up, invested,
    holding, own, capital, fd, cd, fixed deposit, term deposit, balance, came to""",
)
_add(
    Tag.TARGET,
    3,
    """reach, reaches, reached, reaching, hit, hits, hitting, goal, target, aim, aiming, finish with, finish at,
    wind up with, end up at, end at, land at, come out with, walk away with, gets me, get me, gets us, get us,
    gets me to, get me to, takes me to, take it to, bring it to, build up to, build to, climb to, rose to, went to,
    gone to, grown into, grow into, grew into, turn into, turned into, turns into, to collect, to total, to equal,
    to produce, to cover, to pay for, to afford, to create, to build, to get, before its, until its, till its,
    until it is, surpass, exceed, exceeds, crack, attain, shooting for, saving for, save for, saving up for,
    saving towards, saving toward, now stands at, closed at, cashed out, redeemed, gave back, gives back, returned,
    to have, like to have, want to have, wants to have, need to have, needs to have, plan to have, hoping to have,
    for having, wanna have, give me back, pay me back, repays, repay, arrive at, arrive to, number is, to retire with,
    due in, get to, gets to, grow to, grows to, grew to, grown to, up to, become, becomes, became, end up with,
    ended up with, end with, accumulate, amass, to amount to, will amount to, must have, should have, to own,
    will yield, will grow to, will become, complete, amounts to, amounted to, sold, sell, got back, get back, pays back,
    paid back, repaid, now worth, is now, its now, now its, final, ending, matures to, maturity, matured, left,
    leave behind, leaving, still have, will have, ill have, so i have, so we have, so that i have, so she has,
    so he has, until i have, till i have, til i have, until i see, till i see, until i get, till i get, until we have,
    before i have, to end up with, cross, achieve, down to, ->, =>, →, >""",
)
_add(
    Tag.TARGET,
    1,
    """to, into, need, needs, needed, want, wants, wanna, require, required, until, till, til, get, gets, be, build,
    make, buy, afford, cost, costs, costing, receive, save up, leave, keep, like, to be worth""",
)
_add(
    Tag.PAY_IN,
    None,
    """add, adds, adding, added, save, saves, saving, invest, invests, investing, investment, investments, deposit,
    deposits, deposited, depositing, put, puts, putting, put in, put away, put aside, set aside, setting aside,
    contribute, contributes, contributing, contribution, contributions, pay in, paying in, paid in, top up, topping up,
    salary sacrifice, salary sacrificing, stash, stashing, stick, sticking, tuck away, squirrel away, salt away, plough,
    plow, dump, dumping, goes in, going in, feed, feeding, sock away, chuck, chucking, throw, throwing, park, sip, sips,
    rd, dca, chips in, chip in, pitches in, kicks in, recurring deposit, installment, instalment, installments,
    instalments, payment, payments, pmt, transfer""",
)
_add(
    Tag.PAY_OUT,
    None,
    """withdraw, withdraws, withdrawing, withdrawn, withdrew, withdrawal, withdrawals, withdrawl, take, taking, takes,
    take out, taking out, takes out, draw, draws, drawing, drawdown, draw down, pull, pulling, i use, we use,
    go through, get through, to live, to live on, received, pull out, pulling out, cash out, cashing out, taken out,
    comes out, coming out, dip, tap, tapping, spend, spends, spending, live on, live off, living on, living off, swp,
    payout, payouts, is paid out, be paid out, pay out, pays out, pay me, pay myself, pay to myself, paying myself,
    pays me, paying me, income, expense, expenses, burn, burning, remove, removing""",
)
_add(
    Tag.LASTING,
    None,
    """last, lasts, lasting, run out, runs out, running out, run dry, runs dry, deplete, depleted, exhausted,
    fully used, use it up, use up, until nothing, spending the lot, spend it all, all gone, keep going, keep me going,
    exhaust, exhausts, die with zero, end with zero, ending with zero, nothing is left, until nothing is left, empties,
    sustain, survive, hold out, drains, depletes, broke, gone, empty, drained, drain, used up, to zero, to nil,
    to nothing, run it down, runs it down, draw it down, spend it down, till zero, until zero, leaving nothing,
    nothing back, at zero, with nothing, spend down, spending down, run down, running down, consuming, hits zero,
    hit zero, nothing left""",
)
_add(Tag.INCOME, None, "salary, wage, wages, i earn, i make, we make, we earn, rent, my income is, take home")
_add(Tag.TODAY, None, "today, now, right now, at once, one go, once, so far, at present")

# Rates and options
_add(
    Tag.RATE,
    None,
    """rate, rates, interest, return, returns, returning, yield, yields, yielding, earn, earns, earning, pays, paying,
    gives, giving, roi, irr, xirr, annualised, annualized, gain, gains, averaging, averages, discount rate,
    discounted""",
)
_add(
    Tag.BASIS,
    Basis.EFFECTIVE,
    """apy, aer, ear, cagr, effective, effectively, annual percentage yield, annual equivalent,
    compound annual growth rate""",
)
_add(Tag.BASIS, Basis.NOMINAL, "apr, nominal, gross, stated")
_add(
    Tag.LOSS,
    None,
    """lose, loses, losing, lost, loss, depreciate, depreciates, depreciating, depreciation, shrinks, shrinking, shrink,
    falls, falling, fall, drops, dropping, drop, declines, declining, decline, decreases, decreasing, decrease,
    goes down, going down, reducing, reduces, reduce, erodes""",
)
# Growth that is the deposit's if there is another rate. The value says how much it leans that way.
_add(Tag.GROW, 1, "grow, grows, growing, growth, grew, appreciates, appreciating, appreciation")
_add(
    Tag.GROW,
    2,
    """increase, increases, increasing, increased, raise, raises, raising, raised, rise, rises, rising, bump, bumping,
    bumped, hike, hiking, upping, going up, goes up, go up, gone up, increment, escalating, escalation, indexed, climb,
    climbs, climbing, step""",
)
_add(
    Tag.OPTION,
    "stepup",
    """stepup, step up, steps up, stepping up, stepped up, step it up, stepping it up, topup, yearly top up,
    annual top up""",
)
_add(Tag.OPTION, "inflation", "inflation, cpi, prices, cost of living")
_add(
    Tag.OPTION,
    "fee",
    """fee, fees, expense ratio, ter, mer, ocf, er, charge, charges, charging, management fee, platform fee,
    adviser takes, advisor takes, manager takes, platform takes, broker takes, fund takes, fund costs, aum, fund fee,
    advisor fee, advisory fee, admin fee, brokerage on, brokerage fee, management charge, platform charge,
    commission""",
)
_add(Tag.OPTION, "tax", "tax, taxes, taxed, tds, withholding, tax rate, income tax, tax bracket, tax slab, taxpayer")
_add(Tag.OPTION, "gains_tax", "gainstax, gains tax, capital gains, capital gains tax, cgt, ltcg, ltcg tax, exit tax")
_add(Tag.OPTION, "reinvest", "reinvest, reinvests, reinvesting, reinvested, reinvestment")
_add(Tag.OPTION, "reinvest", "interest paid out, interest is paid out, spend the interest, spending the interest")
_add(
    Tag.REAL,
    None,
    """inflation adjusted, real terms, todays money, todays dollars, todays pounds, todays euros, todays rupees,
    todays prices, todays terms, purchasing power, buying power""",
)
_add(
    Tag.COMPOUND,
    None,
    """compound, compounds, compounded, compounding, comp, cmpd, credited, capitalised, capitalized, capitalisation,
    capitalization, calculated, accrues, accrued, accruing, interest paid, interest is paid, interest added,
    interest is added, pays interest, payable, convertible, rests""",
)

# What is being asked
_add(
    Tag.ASK,
    "time",
    """how long, how many years, how many more years, how many more months, how many months, how many weeks,
    how many days, how much time, how much longer, how soon, how fast, how quickly, what age, how old, what year,
    what time, when will, when do, when does, when can, when would, when could, when am i, when is, when ill,
    when i will, when we will, time to, time needed, time required, time taken, number of years, find the time, eta""",
)
_add(
    Tag.ASK,
    "pv",
    """present value, pv, present worth, todays value, todays lump sum, worth today, worth now, worth to me today,
    value today, present terms, present day value, worth right now, discounted value, discount, discount back""",
)
_add(
    Tag.ASK,
    "fv",
    """future value, fv, end up, will i have, would i have, will we have, do i have, ill i have, be worth,
    maturity amount, maturity value, final balance, final amount, final value, whats left, is left, be left,
    accumulated value, how much interest""",
)
_add(Tag.ASK, "enough", "enough, on track, will i reach, will i hit, will i get to, can i reach, will i make it")
_add(Tag.ASK, "amount", "how much, how big, how large, what amount, what size, what sum, how many")
_add(Tag.VERSUS, None, "vs, versus, or, compared to, compared with, against")
_add(
    Tag.FOLLOW,
    None,
    """what about, how about, what if, make it, make that, make the, instead, instead of, rather than, change, switch,
    try, same, actually, and if, set the, i meant""",
)
_add(Tag.RELATIVE, 1, "more, another, extra, additional, longer, higher, further, larger, bigger, greater")
_add(Tag.RELATIVE, -1, "less, fewer, shorter, lower, sooner, earlier")
_add(
    Tag.NOT,
    None,
    "no, not, without, ignore, ignoring, never, dont, none, nothing, before, pre, forget, excluding, nil, drop the",
)

# What one plan cannot hold. "phases" matters only when there are deposits or withdrawals.
_add(
    Tag.UNSUPPORTED,
    "phases",
    """stop, stops, stopping, stopped, pause, pauses, pausing, paused, skip, skips, skipping, except, apart from,
    a break, a gap, at first, for now, for a while, for the moment, to begin with then, birthdays, holidays, sabbatical,
    occasional, miss, missing, missed, delay, delayed, defer, deferred, only during, only in, only when, only if,
    summer, summers, winter, term time, school year, weekends, christmas, december, alternate, alternating,
    starting next year, start next year, from next year, not until, coast""",
)
_add(
    Tag.UNSUPPORTED,
    "changes",
    """after that, thereafter, afterwards, after which, halfway, half way, midway, partway, variable, floating,
    fluctuates, fluctuating, varies, varying, tiered, introductory, intro, teaser, promo, promotional, crash, crashes,
    recession, volatility, as i get older, as i age, moving into bonds, moving into cash, shifting, de risk, derisk,
    gradually, resets, glide""",
)
_add(
    Tag.UNSUPPORTED,
    "extras",
    """match, matches, matched, matching, penalty, front load, entry load, exit load, entry fee, tax relief,
    government bonus, tops it up, tops up, top it up, capped, maxes out at""",
)
_add(
    Tag.UNSUPPORTED,
    "loan",
    "emi, pay off, paying off, payoff, repayment, repayments, amortize, amortise, mortgage payment, mortgage payments",
)
_add(
    Tag.UNSUPPORTED,
    "forever",
    "without touching, never touch the, not touching the, interest only, only the interest, just the interest",
)
_add(
    Tag.UNSUPPORTED,
    "period",
    """every so often, once in a while, from time to time, every now, every other, every second, every third, every few,
    hourly, per hour, an hour""",
)
_add(
    Tag.UNSUPPORTED,
    "unsteady",
    """depending on, depends on, whatever, leftover, left over at, at least some, or more, sometimes, occasionally,
    whenever, when i can, irregular, some months, most months, on and off, here and there, now and then,
    now and again""",
)
_add(Tag.UNSUPPORTED, "vague", "few, several, couple, dozen, something")

# Phrases that only look like cues.
_add(
    Tag.FILLER,
    None,
    """it take, it takes, it will take, take to, takes to, take me, take for, the last, from now, from today, from it,
    from that, from then, zero coupon, last legs, next week, next month, each time, every time, this time,
    one more time, tax refund, tax return, starting with nothing, starting with zero, start with nothing,
    start with zero, starting at zero, start at zero, starting from zero, starting from nothing, from zero,
    from nothing, from scratch, nothing in it, with nothing in, with nothing saved, out of it, from this,
    interest only mortgage, more or less, a year off, a month off, no monthly, no regular, no further, no more,
    any more, i won, we won, from birthdays, keep going up, skip the, for christmas, cant stop, coast fire, last spring,
    last summer, last autumn, last fall, last winter, last night, last time, last year, last week, last month, at last,
    next year, this year, this month, other day, these days, have to, has to, do i have to, will i have to,
    would i have to, do we have to, had to, got to, need to, needs to, want to, wants to, like to, going to, able to,
    trying to, plan to, planning to, hoping to, tax free, tax deferred, tax sheltered, tax advantaged, tax exempt,
    fee free, high yield, high interest, simple question, keep it simple, leave it, leave them, left it, left alone,
    left untouched, leaving it, keep it, due to, no one, one of, which one, day one, a break down, long term, to start,
    in the end, thank you, couple of questions, a couple we, we are a couple, married couple, something like, or so,
    or something, or not, paid off, down payment, house deposit, a deposit on, end of it, on average, time value,
    make sense, get rich""",
)
_add(Tag.START, 3, "to start, to start with, to begin with")

PREFIXES = frozenset(" ".join(parts[:length]) for parts in map(str.split, PHRASES) for length in range(1, len(parts)))
