import pytest

from bot.conversation.pipeline import respond

PLAN = "/fv 10000 100/mo 6% 10y"
AGES = "I'm 35 with 40k at 7%, what do I have at 60?"


def after(*texts):
    draft = None
    for text in texts:
        reply = respond(text, draft)
        draft = reply.draft or draft
    return reply


@pytest.mark.parametrize(
    ("texts", "meant"),
    [
        ((PLAN, "what about 8%?"), "/fv 10000 100/mo 8% 10y"),
        ((PLAN, "make it 20 years"), "/fv 10000 100/mo 6% 20y"),
        ((PLAN, "5 more years"), "/fv 10000 100/mo 6% 15y"),
        ((PLAN, "extend it by 5 years"), "/fv 10000 100/mo 6% 15y"),
        ((PLAN, "shorten by 2 years"), "/fv 10000 100/mo 6% 8y"),
        ((PLAN, "start 5 years later"), "/fv 10000 100/mo 6% 5y"),
        ((PLAN, "twice as long"), "/fv 10000 100/mo 6% 20y"),
        ((PLAN, "increase the rate by 1%"), "/fv 10000 100/mo 7% 10y"),
        ((PLAN, "reduce the rate by 1%"), "/fv 10000 100/mo 5% 10y"),
        ((PLAN, "the rate drops 2%"), "/fv 10000 100/mo 4% 10y"),
        ((PLAN, "the rate drops to 2%"), "/fv 10000 100/mo 2% 10y"),
        ((PLAN, "what if it loses 2% a year"), "/fv 10000 100/mo -2% 10y"),
        ((PLAN, "halve the rate"), "/fv 10000 100/mo 3% 10y"),
        ((PLAN, "7% not 6%"), "/fv 10000 100/mo 7% 10y"),
        ((PLAN, "cut the deposit by 20%"), "/fv 10000 80/mo 6% 10y"),
        ((PLAN, "raise the deposit by 50"), "/fv 10000 150/mo 6% 10y"),
        ((PLAN, "double the deposit"), "/fv 10000 200/mo 6% 10y"),
        ((PLAN, "200 instead of 100"), "/fv 10000 200/mo 6% 10y"),
        ((PLAN, "add 50 a month", "150"), "/fv 10000 150/mo 6% 10y"),
        ((PLAN, "without the 10000"), "/fv 0 100/mo 6% 10y"),
        ((PLAN, "what if I pay weekly"), "/fv 10000 100/wk 6% 10y"),
        ((PLAN, "vs 8%"), "/compare 10000 100/mo 6% vs 8% 10y"),
        ((PLAN, "how much interest is that"), PLAN),
        ((PLAN, "what rate for 50k"), "/rate 10000 100/mo to 50k 10y"),
        ((PLAN, "how long will that last if I take 500 a month"), "/time from 34581.90 withdraw=500/mo 6% monthly"),
        (("/fv 10000 100 6% 10y", "compound daily"), "/fv 10000 100/mo 6% daily 10y"),
        (("/time 500k withdraw=3000/mo 6%", "make it last 40 years"), "/goal from 500k withdraw every=mo 6% 40y"),
        (("/double 8%", "what about 6"), "/double 6%"),
        (("/fv 10000 6% 7% 10y", "7%"), "/fv 10000 7% 10y"),
        (("/fv 10000 6% montly 10y", "yes"), "/fv 10000 6% monthly 10y"),
        ((PLAN, "1% less"), "/fv 10000 100/mo 5% 10y"),
        ((PLAN, "50 more a month"), "/fv 10000 150/mo 6% 10y"),
        ((PLAN, "what about 20k?"), "/fv 20000 100/mo 6% 10y"),
        ((PLAN, "what about 200"), "/fv 10000 200/mo 6% 10y"),
        ((PLAN, "change the deposit to 8000"), "/fv 10000 8000/mo 6% 10y"),
        ((PLAN, "no deposits"), "/fv 10000 0/mo 6% 10y"),
        ((PLAN, "add 3% inflation"), PLAN + " inflation=3%"),
        ((PLAN, "what is that after inflation?", "3"), PLAN + " inflation=3%"),
        ((PLAN, "and a 1% fee", "without the fee"), PLAN),
        ((PLAN, "increase deposits by 3% a year"), PLAN + " stepup=3%"),
        ((PLAN, "quarterly", "at the start of the month"), PLAN + " quarterly due"),
        ((PLAN, "5% APY"), "/fv 10000 100/mo apy=5% 10y"),
        ((PLAN, "how long to 100k?"), "/time 100k from 10000 100/mo 6%"),
        ((PLAN, "how long to 100k?", "what about 8%"), "/time 100k from 10000 100/mo 8%"),
        ((PLAN, "how long to double?"), "/double 10000 100/mo 6%"),
        ((PLAN, "how much a month to reach 50k?"), "/goal 50k from 10000 every=mo 6% 10y"),
        ((PLAN, "compare 5% vs 7%"), "/compare 10000 100/mo 5% vs 7% 10y"),
        (("/goal 1m 7% 30y", "what rate would I need with 500 a month?"), "/rate 500/mo target=1m 30y"),
        (("/goal 1m 7% 30y", "what if I save 500 a month"), "/fv 500/mo target=1m 7% 30y"),
        (("/compare 1k 5% vs 7% 10y", "make it 20 years"), "/compare 1k 5% vs 7% 20y"),
        ((AGES, "what about 65?"), "/fv 40k 7% 30y age=35"),
        ((AGES, "what if I start at 40"), "/fv 40k 7% 20y age=40"),
        (("200 a month at 8% until I'm 65", "30"), "/fv 200/mo 8% 35y age=30"),
        (("save 300 bimonthly at 5% for 10 years", "twice a month"), "/fv 300/halfmonth 5% 10y"),
        (("/time", "100k", "none", "50 a week", "7"), "/time target=100k start=0 50/wk 7%"),
        (("/rate", "10k to 20k 7y"), "/rate 10k to 20k 7y"),
        ((PLAN, "banana", "hello", "9999%", "8%"), "/fv 10000 100/mo 8% 10y"),
        ((PLAN + " fee=1%", "what if I invest 5000 at 4% for 3 years"), "/fv 5000 4% 3y"),
    ],
)
def test_a_conversation_arrives_at_the_plan(texts, meant):
    assert after(*texts).facts["command"] == respond(meant).facts["command"]


@pytest.mark.parametrize(
    "text",
    [
        "how much will 500 a month be in 30 years",
        "/fv 500 10y",
        "8",
        "add 5000",
        "then stop after 5 years",
        "then withdraw 500 a month",
        "reinvest that for another 10 years at 4%",
        "add 50 a month",
    ],
)
def test_what_is_new_or_unclear_gets_no_figure_from_the_last_plan(text):
    assert after(PLAN, text).outcome in ("question", "error")


@pytest.mark.parametrize(
    ("text", "says"),
    [("APR or APY?", "before compounding"), ("what rate should I use?", "not advice"), ("thanks!", "welcome")],
)
def test_talk_leaves_the_plan_alone(text, says):
    reply = after(PLAN, text)
    assert says in reply.text
    assert reply.draft is None
