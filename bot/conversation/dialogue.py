"""The pipeline with a memory: settings, the last plan, and the commands that change them."""

from collections.abc import Awaitable, Callable
from enum import Enum, auto
from typing import NamedTuple
from zlib import crc32

from bot.conversation.help import TOPICS, help_page
from bot.conversation.memory import Answered, Memory, Speaker
from bot.conversation.pipeline import respond, respond_to_press
from bot.conversation.preferences import Preferences, settings_page
from bot.conversation.understand import split_command
from bot.parse.tokens import ParseError
from bot.plans.buttons import MENU_PREFIX, View, from_data
from bot.plans.draft import Draft
from bot.present.answer import quoted
from bot.present.figures import Style
from bot.present.reply import Outcome, Reply
from bot.store.interface import StoreError
from bot.wording import say

IsAdmin = Callable[[], Awaitable[bool]]


async def is_own_chat() -> bool:
    return True


class Place(Enum):
    """Where the result of a button press belongs."""

    ASKERS_MESSAGE = auto()  # in place, if the asker pressed
    SHARED_MESSAGE = auto()  # in place, whoever pressed
    NEW_MESSAGE = auto()
    POP_UP = auto()


class Exchange(NamedTuple):
    reply: Reply
    style: Style
    previous: Draft | None = None
    earlier_answer: int | None = None  # for an edited question, the message to edit
    place: Place = Place.NEW_MESSAGE
    checksum: int | None = None
    is_repeat: bool = False  # Telegram also reports as edits some changes that leave the text alone
    ends_plan: bool = False
    leaves_no_trace: bool = False


class Dialogue:
    """Call `hear` or `press`, deliver the reply, and only then call `delivered`.

    A delivery that is retried must not apply "add 100 more" twice.
    """

    def __init__(self, memory: Memory) -> None:
        self.memory = memory

    async def hear(
        self,
        speaker: Speaker,
        text: str,
        *,
        replied: Draft | None = None,
        edited_id: int | None = None,
        is_admin: IsAdmin = is_own_chat,
    ) -> Exchange:
        preferences, last, answered = await self.memory.recall(speaker, edited_id)
        style = preferences.style(speaker.language)
        checksum = crc32(text.encode(errors="replace"))
        if answered and answered.checksum == checksum:
            return Exchange(Reply(""), style, is_repeat=True)
        name, words = split_command(text)
        if name == "cancel" or (
            name is None and words.lower().strip(".! ") in ("cancel", "stop", "never mind", "start over")
        ):
            return Exchange(Reply(say("ask.cancelled")), style, ends_plan=True)
        if name == "forget":
            return Exchange(await self._forget(speaker, is_admin), style, leaves_no_trace=True)
        previous = answered.previous if answered else replied or last
        if name == "settings":
            reply = await self._configure(speaker, preferences, words, is_admin)
        else:
            reply = respond(text, previous, style)
        return Exchange(
            reply,
            style,
            previous if name is None or not words else None,
            answered.answer_id if answered else None,
            checksum=checksum,
        )

    async def press(self, speaker: Speaker, data: str, is_admin: IsAdmin = is_own_chat) -> Exchange:
        preferences = (await self.memory.recall(speaker)).preferences
        style = preferences.style(speaker.language)
        menu, _, choice = (
            data.removeprefix(MENU_PREFIX).partition(":") if data.startswith(MENU_PREFIX) else ("", "", "")
        )
        if menu == "help" and choice in ("home", *TOPICS):
            return Exchange(help_page(choice), style, place=Place.SHARED_MESSAGE)
        if menu == "set" and choice:
            reply = await self._configure(speaker, preferences, choice, is_admin)
            return Exchange(
                reply, style, place=Place.POP_UP if reply.outcome is Outcome.ERROR else Place.SHARED_MESSAGE
            )
        if not (press := from_data(data)):
            return Exchange(Reply(say("error.stale_button"), Outcome.ERROR), style, place=Place.POP_UP)
        reply = respond_to_press(press, style)
        if reply.outcome is Outcome.ERROR:
            place = Place.POP_UP  # an edit would wipe out the answer that is there
        else:
            place = Place.NEW_MESSAGE if reply.file or press.action is View.EXAMPLE else Place.ASKERS_MESSAGE
        return Exchange(reply, style, place=place, ends_plan=press.action is View.CANCEL)

    async def delivered(
        self, speaker: Speaker, exchange: Exchange, question_id: int | None = None, answer_id: int | None = None
    ) -> None:
        if exchange.ends_plan:
            await self.memory.drop_last(speaker)
        elif not exchange.leaves_no_trace:
            answered = Answered(answer_id, exchange.previous, exchange.checksum) if answer_id else None
            await self.memory.remember(speaker, exchange.reply.draft, question_id, answered)

    async def _configure(self, speaker: Speaker, preferences: Preferences, words: str, is_admin: IsAdmin) -> Reply:
        if not await is_admin():
            return Reply(say("settings.admins_only"), Outcome.ERROR)
        try:
            if words:
                preferences = preferences.changed_by(words)
                await self.memory.save(speaker.chat, preferences)
        except ParseError as error:
            return Reply(say("settings.unknown", word=quoted(error.facts["word"])), Outcome.ERROR)
        except StoreError:
            return Reply(say("settings.unavailable"), Outcome.ERROR)
        return settings_page(preferences, speaker.language)

    async def _forget(self, speaker: Speaker, is_admin: IsAdmin) -> Reply:
        whole_chat = await is_admin()
        try:
            await self.memory.forget(speaker, whole_chat=whole_chat)
        except StoreError:
            return Reply(say("settings.unavailable"), Outcome.ERROR)
        return Reply(say("settings.forgotten" if whole_chat else "settings.forgotten_member"))
