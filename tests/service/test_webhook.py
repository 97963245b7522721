import asyncio
from collections import Counter

import aiohttp
import pytest

from tests.fakes.people import Person
from tests.fakes.processes import free_port

SECRET = {"X-Telegram-Bot-Api-Secret-Token": "sesame"}


@pytest.fixture
async def http():
    async with aiohttp.ClientSession() as session:
        yield session


@pytest.fixture
def replica(api, launch, http):
    async def start(**settings):
        port = free_port()
        service = launch(webhook_url="https://bot.example/hook", webhook_secret="sesame", port=port, **settings)
        await service.logged("Started")
        await api.until(lambda: api.webhook)
        service.url = f"http://127.0.0.1:{port}"

        async def post(update=None, headers=SECRET, **body):
            async with http.post(service.url + "/hook", json=update, headers=headers, **body) as response:
                return response.status

        service.post = post
        return service

    return start


def saying(person, text):
    return person.update(message=person.message(text))


async def test_the_webhook_guards_its_door(api, replica, http):
    service, me = await replica(), Person(api, 1)
    assert api.webhook["secret_token"] == "sesame"
    assert "callback_query" in api.webhook["allowed_updates"]
    refused = saying(me, "/help")
    assert await service.post(refused, headers={}) == 403
    assert await service.post(refused, headers=dict.fromkeys(SECRET, "sésame")) == 403
    assert await service.post(data=b" " * (2**20 + 1)) == 413
    for nonsense in (b"{", b"[]", b'{"update_id": "x"}', b'{"update_id": 1, "message": {"text": 5}}'):
        assert await service.post(data=nonsense) == 200

    update = saying(me, "/fv 1000 5% 10y")
    assert [await service.post(update), await service.post(update)] == [200, 200]
    await service.post(saying(me, "/privacy"))
    assert "1,647.01" in (await api.next("sendMessage")).result["text"]
    assert "What I keep" in (await api.next("sendMessage")).result["text"]

    async with http.get(service.url + "/healthz") as health, http.get(service.url + "/metrics") as metrics:
        assert health.status == 200
        assert 'fvbot_updates_total{outcome="duplicate"} 1.0' in await metrics.text()


async def test_with_the_store_down_success_waits_for_the_answer(api, replica, redis_server):
    service = await replica(store_url=redis_server.url)
    redis_server.kill()
    api.fail("sendMessage", "Too Many Requests", 429, retry_after=1)
    assert await service.post(saying(Person(api, 1), "/fv 1000 5% 10y")) == 200
    assert "1,647.01" in api.made("sendMessage")[0].result["text"]


async def test_two_replicas_share_everything_and_survive_a_kill(api, replica, redis_server):
    first = await replica(store_url=redis_server.url, send_rate=60)
    second = await replica(store_url=redis_server.url, send_rate=60)
    me = Person(api, 1000)
    question = saying(me, "/fv 1000 4% 10y")
    await first.post(saying(me, "/settings GBP"))
    await second.post(question)
    await first.post(question)
    await first.post(saying(me, "what about 5%?"))
    replies = [(await api.next("sendMessage")).result["text"] for _ in range(3)]
    assert replies[2].startswith("Future value: £1,647.01")
    assert len(api.made("setWebhook")) == 1

    def burst():
        return [call for call in api.made("sendMessage") if call.fields["chat_id"] != me.chat]

    def amounts(user):
        return list(dict.fromkeys(call.result["text"][14:17] for call in burst() if call.fields["chat_id"] == user))

    for amount in (101, 102, 103):  # each chat's questions alternate between the replicas
        posts = (
            (first, second)[(user + amount) % 2].post(saying(Person(api, user), f"/fv {amount} 0% 1y"))
            for user in range(1, 61)
        )
        assert set(await asyncio.gather(*posts)) == {200}
    await api.until(lambda: len(burst()) >= 30)
    first.kill()
    assert len(burst()) < 170, "the burst was over before the kill"

    await api.until(lambda: all(len(amounts(user)) == 3 for user in range(1, 61)))
    assert all(amounts(user) == ["101", "102", "103"] for user in range(1, 61))
    assert Counter(call.fields["chat_id"] for call in burst()).total() <= 185
    times = [call.at for call in burst()]
    assert max(sum(at <= other < at + 0.8 for other in times) for at in times) <= 60, "the send budget is shared"
