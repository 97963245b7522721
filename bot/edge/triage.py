"""Which updates are for us, and in which lane each waits. Ordinary talk stops here, unrecorded."""

import logging
import re

from pydantic import ValidationError
from telegram import User

from bot.conversation.pipeline import COMMANDS
from bot.edge.updates import CallbackQuery, Message, Update
from bot.plans.buttons import FILE_VIEWS, MENU_PREFIX, View, from_data
from bot.runtime.jobs import Job
from bot.store.interface import Letter

log = logging.getLogger(__name__)

_COMMAND = re.compile(r"/(\w+)(?:@(\w+))?")


def job_for(payload: str, me: User) -> Job[Update] | None:
    try:
        update = Update.model_validate_json(payload)
    except ValidationError as error:
        log.warning("Ignored an update that could not be read.", extra={"cause": error.errors()[0]["type"]})
        return None
    if not (route := _route(update, me)):
        return None
    lane, sender, topic = route
    return Job(Letter(update.update_id, lane, payload), update, sender, topic, repeats_topic=lane.startswith("files:"))


def _route(update: Update, me: User) -> tuple[str, int, str | None] | None:
    """The lane, the sender, and the topic on which a newer update supersedes this one."""
    if message := update.message or update.edited_message:
        sender = message.chat.id if message.chat.is_private else message.sender
        return (str(message.chat.id), sender, None) if _is_for_us(message, me) else None
    if query := update.callback_query:
        return _route_press(query)
    if typing := update.inline_query:
        return f"typing:{typing.author.id}", typing.author.id, "typing"
    if guest := update.guest_message:
        return f"guest:{guest.sender}", guest.sender, None
    change = update.my_chat_member
    if change and change.chat.type in ("group", "supergroup"):
        is_added = change.new_chat_member.is_present and not change.old_chat_member.is_present
        return (str(change.chat.id), change.chat.id, None) if is_added else None
    return None


def _route_press(query: CallbackQuery) -> tuple[str, int, str | None]:
    user, press, message = query.author.id, from_data(query.data), query.message
    lane = str(message.chat.id) if message else f"inline:{query.inline_message_id}"
    topic = f"{user}:{message and message.message_id}"
    if query.data.startswith(MENU_PREFIX):
        return lane, user, topic if query.data.startswith(MENU_PREFIX + "help") else None
    if press and press.action in FILE_VIEWS:
        return f"files:{lane}", user, f"{user}:{query.data}"  # so that drawing holds up no text
    if press and press.action is View.EXAMPLE:
        return lane, user, None
    if press and (not message or message.may_be_edited_by(user)):
        return lane, user, topic
    return f"pop-ups:{user}", user, None  # these post nothing, so they need not wait for the chat's budget


def without_mention(text: str, me: User) -> str:
    return re.sub(rf"(?<!\w)@{me.username}\b[,:]?", "", text, flags=re.IGNORECASE) if "@" in text else text


def _is_for_us(message: Message, me: User) -> bool:
    if message.migrate_to_chat_id or message.migrate_from_chat_id or message.adds(me.id):
        return True
    is_our_inline_result = message.via_bot and message.via_bot.id == me.id
    if is_our_inline_result or (message.author and message.author.is_bot and not message.sender_chat):
        return False
    if message.text is None:
        return message.chat.is_private and message.has_attachment
    if command := _COMMAND.match(message.text):
        if command[2]:
            return command[2].lower() == (me.username or "").lower()
        return message.chat.is_private or command[1].lower() in (*COMMANDS, "start")
    if message.chat.is_private:
        return True
    authors = (message.replied_to.author, message.replied_to.via_bot) if message.replied_to else ()
    return any(user and user.id == me.id for user in authors) or without_mention(message.text, me) != message.text
