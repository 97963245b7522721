"""The store that replicas share. Each operation is one Lua script, so it is atomic and takes one round trip."""

import secrets
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from redis import RedisError
from redis.asyncio import BlockingConnectionPool, Redis

from bot.settings import SetupError
from bot.store.interface import DAY, Breaker, Letter, StoreError, Turn

_PREFIX = "fvbot:1:"  # the format's version
_LEASE_SECONDS = 5

# Redis's clock is the one that all replicas agree on.
_PRELUDE = f"""
local base, owner = ARGV[1], ARGV[2]
local args = {{unpack(ARGV, 3)}}
local clock = redis.call('TIME')
local now = clock[1] + clock[2] / 1e6

local function renew()
    local owners = base .. 'owners'
    local lease = redis.call('ZSCORE', owners, owner)
    -- If our own lease ran out, it was Redis that was away: the others get as long again to show up.
    if lease and tonumber(lease) < now then
        for _, other in ipairs(redis.call('ZRANGEBYSCORE', owners, 1, now)) do
            redis.call('ZADD', owners, now + {_LEASE_SECONDS}, other)
        end
    end
    redis.call('ZADD', owners, now + {_LEASE_SECONDS}, owner)
end
"""
_SCRIPTS = {
    "write": """
        local index, expires = base .. 'names', args[1] == '' and math.huge or now + args[1]
        for at = 2, #args, 2 do
            redis.call('SET', base .. 'record:' .. args[at], args[at + 1])
            if args[1] ~= '' then redis.call('PEXPIRE', base .. 'record:' .. args[at], math.ceil(args[1] * 1000)) end
            redis.call('ZADD', index, args[1] == '' and 'inf' or expires, args[at])
        end
        redis.call('ZREMRANGEBYSCORE', index, '-inf', now)
        local last = redis.call('ZRANGE', index, -1, -1, 'WITHSCORES')[2]
        if last == 'inf' then redis.call('PERSIST', index)
        elseif last then redis.call('EXPIREAT', index, math.ceil(last)) end
    """,
    "erase": """
        for _, name in ipairs(redis.call('ZRANGE', base .. 'names', 0, -1)) do
            if name:sub(1, #args[1]) == args[1] then
                redis.call('DEL', base .. 'record:' .. name)
                redis.call('ZREM', base .. 'names', name)
            end
        end
    """,
    "accept": f"""
        renew()
        local fresh = {{}}
        for at = 1, #args, 3 do
            local id, lane = args[at], args[at + 1]
            local is_new = redis.call('SET', base .. 'seen:' .. id, '', 'NX', 'EX', {DAY})
            if is_new then
                redis.call('HSET', base .. 'letter:' .. id, 'lane', lane, 'payload', args[at + 2], 'owner', owner)
                redis.call('ZADD', base .. 'lane:' .. lane, id, id)
                redis.call('SADD', base .. 'owned:' .. owner, id)
            end
            fresh[#fresh + 1] = is_new and 1 or 0
        end
        return fresh
    """,
    "begin": """
        local letter = base .. 'letter:' .. args[1]
        local holder = redis.call('HGET', letter, 'owner')
        -- With no trace of the letter at all, Redis has lost its data, and ours is the only copy.
        if not holder and redis.call('EXISTS', base .. 'seen:' .. args[1]) == 0 then return 1 end
        if holder ~= owner then return 'GONE' end
        -- Even our own earlier letter counts: if just adopted, it may not have reached our queue yet.
        for _, earlier in ipairs(redis.call('ZRANGEBYSCORE', base .. 'lane:' .. args[2], '-inf', '(' .. args[1])) do
            if redis.call('EXISTS', base .. 'letter:' .. earlier) == 1 then return 'WAIT' end
        end
        return redis.call('HINCRBY', letter, 'attempts', 1)
    """,
    "finish": """
        redis.call('DEL', base .. 'letter:' .. args[1])
        redis.call('ZREM', base .. 'lane:' .. args[2], args[1])
        redis.call('SREM', base .. 'owned:' .. owner, args[1])
    """,
    "adopt": """
        renew()
        local letters = {}
        local function take_from(holder)
            for _, id in ipairs(redis.call('SMEMBERS', base .. 'owned:' .. holder)) do
                local letter = redis.call('HMGET', base .. 'letter:' .. id, 'lane', 'payload')
                if letter[1] then
                    redis.call('HSET', base .. 'letter:' .. id, 'owner', owner)
                    redis.call('SADD', base .. 'owned:' .. owner, id)
                    letters[#letters + 1] = {id, letter[1], letter[2]}
                end
            end
        end
        if args[1] == '1' then take_from(owner) end
        for _, ended in ipairs(redis.call('ZRANGEBYSCORE', base .. 'owners', '-inf', now)) do
            take_from(ended)
            redis.call('DEL', base .. 'owned:' .. ended)
            redis.call('ZREM', base .. 'owners', ended)
        end
        return letters
    """,
    "resign": "redis.call('ZADD', base .. 'owners', 'XX', 0, owner)",
    "reserve": """
        local key, count, seconds = base .. 'budget:' .. args[1], args[2], args[3]
        local oldest = redis.call('LINDEX', key, -count)
        local slot = oldest and math.max(now, oldest + seconds) or now
        redis.call('RPUSH', key, string.format('%.6f', slot))
        redis.call('LTRIM', key, -count, -1)
        redis.call('PEXPIRE', key, math.ceil((slot + seconds - now) * 1000))
        return string.format('%.6f', slot - now)
    """,
}


class RedisStore:
    def __init__(self, url: str, bot_id: int) -> None:
        try:
            pool = BlockingConnectionPool.from_url(
                url, decode_responses=True, max_connections=16, timeout=5, socket_timeout=2, socket_connect_timeout=1
            )
        except ValueError:
            raise SetupError("FVBOT_STORE_URL is not a valid Redis address: use redis://HOST:PORT/DB.") from None
        self._redis = Redis.from_pool(pool)
        self._scripts = {name: self._redis.register_script(_PRELUDE + body) for name, body in _SCRIPTS.items()}
        self._breaker = Breaker(RedisError, OSError)
        self._bot = f"{_PREFIX}bot:{bot_id}:"
        self._owner = secrets.token_hex(8)

    async def _run(self, script: str, base: str, *arguments: str | float) -> Any:
        with self._breaker:
            return await self._scripts[script](args=(base, self._owner, *arguments))

    async def read(self, chat: int, names: Sequence[str]) -> list[str | None]:
        with self._breaker:
            values = await self._redis.mget([f"{_chat(chat)}record:{name}" for name in names])
        return [None if value is None else str(value) for value in values]

    async def write(self, chat: int, records: Mapping[str, str], seconds: float | None) -> None:
        pairs = (part for record in records.items() for part in record)
        await self._run("write", _chat(chat), "" if seconds is None else seconds, *pairs)

    async def erase(self, chat: int, prefix: str = "") -> None:
        await self._run("erase", _chat(chat), prefix)

    async def accept(self, letters: Sequence[Letter]) -> list[bool]:
        return list(
            map(bool, await self._run("accept", self._bot, *(str(part) for letter in letters for part in letter)))
        )

    async def begin(self, letter: Letter) -> int | Turn:
        outcome = await self._run("begin", self._bot, letter.update_id, letter.lane)
        return outcome if isinstance(outcome, int) else Turn[outcome]

    async def finish(self, letter: Letter) -> None:
        await self._run("finish", self._bot, letter.update_id, letter.lane)

    async def adopt(self, *, including_own: bool = False) -> list[Letter]:
        return sorted(
            Letter(int(number), lane, payload)
            for number, lane, payload in await self._run("adopt", self._bot, int(including_own))
        )

    async def reserve(self, key: str, count: int, seconds: float) -> float:
        return float(await self._run("reserve", self._bot, key, count, seconds))

    async def close(self) -> None:
        with suppress(StoreError):  # hand over what is left now, without waiting for the lease to end
            await self._run("resign", self._bot)
        await self._redis.aclose()


def _chat(chat: int) -> str:
    return f"{_PREFIX}chat:{chat}:"
