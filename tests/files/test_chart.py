import asyncio
import io
import warnings

import pytest
from PIL import Image

from bot.conversation.pipeline import respond
from bot.files.render import render
from bot.files.workshop import MAX_QUEUED, BusyError, Workshop
from bot.plans.buttons import View
from bot.present.figures import Style

BLUE, SKY, ORANGE, GREEN = (0, 114, 178), (155, 209, 242), (230, 159, 0), (0, 158, 115)


@pytest.mark.parametrize(
    ("question", "colours"),
    [
        ("/fv 10000 100 6% 10y", {BLUE, SKY, ORANGE}),
        ("/fv ₽10000 -8% 10y", {BLUE}),
        ("/fv ₺5000 100 0% 3mo", {BLUE, SKY}),
        ("/fv ₫1000000000000000 5% 200y", {BLUE, ORANGE}),
        ("/fv 0 0 5% 1d", set()),
        ("/goal ₹1cr 12% 20y inflation=6% gainstax=10%", {SKY, ORANGE}),
        ("/fv ₪500k withdraw=4000/mo 5% 30y", {BLUE, ORANGE}),
        ("/fv 0.5 BTC 5% 5y", {BLUE, ORANGE}),
        ("/compare $10000 5% vs 7% vs 9% 30y", {BLUE, ORANGE, GREEN}),
    ],
)
def test_a_chart_shows_the_bands_that_the_plan_has(question, colours):
    with warnings.catch_warnings():
        warnings.filterwarnings("error", message="Glyph")
        image = Image.open(io.BytesIO(render(respond(question).draft, Style(), View.CHART)))
    assert {colour for count, colour in image.getcolors(10**6) if count > 100} & {BLUE, SKY, ORANGE, GREEN} == colours
    width, height = image.size
    for margin in ((0, 0, 8, height), (width - 3, 0, width, height), (0, 0, width, 8)):
        assert len(image.crop(margin).getcolors()) == 1, "something runs off the edge"


async def test_the_queue_is_bounded():
    workshop, draft = Workshop(), respond("/fv 1 5% 1y").draft
    try:
        work = (workshop.make(draft, Style(), View.CSV) for _ in range(MAX_QUEUED + 2))
        results = await asyncio.gather(*work, return_exceptions=True)
    finally:
        workshop.close()
    assert [type(result) for result in results] == [bytes] * MAX_QUEUED + [BusyError] * 2
