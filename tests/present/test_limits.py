import re

from hypothesis import given, settings
from hypothesis import strategies as st

from bot.conversation.pipeline import show
from bot.plans.buttons import Page, View
from bot.plans.draft import side_by_side
from bot.present.figures import Style
from tests.fakes.rules import visible_text
from tests.plans.strategies import plans

styles = st.builds(
    Style, st.sampled_from(["en", "de", "fr", "en_IN", "ar", "de_CH"]), st.sampled_from([None, "BTC", "INR"])
)
views = st.just(View.ANSWER) | st.sampled_from([*View, Page(False, 0), Page(False, 9), Page(True, 0), Page(True, 99)])


def check(reply):
    assert visible_text(reply.html, 1024 if reply.file else 4096)
    assert 0 < len(reply.brief(200)) <= 200
    for table in re.findall(r"<pre>(.*?)</pre>", reply.html, re.DOTALL):
        assert max(map(len, table.splitlines())) <= 34, table
    for button in (button for row in reply.rows for button in row):
        assert len((button.data or "").encode()) <= 64
        assert len(button.copy or button.share or "") <= 256


@settings(max_examples=500)
@given(plans, styles, views)
def test_every_reply_is_within_the_limits(draft, style, view):
    check(show(draft, style, view))


@given(plans, st.lists(plans, min_size=1, max_size=3), styles, st.sampled_from([View.ANSWER, View.CHART]))
def test_every_comparison_is_within_the_limits(first, others, style, view):
    varied = [
        first._replace(fee=other.fee, tax=other.tax, start=first.start and (other.start or first.start))
        for other in others
    ]
    check(show(side_by_side([first, *varied]), style, view))
