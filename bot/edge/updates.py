"""The parts of an update that we use.

Validating these few fields takes a tenth of the time that `telegram.Update.de_json` spends building
objects for every field that Telegram has.
"""

from pydantic import BaseModel, ConfigDict, Field

_ATTACHMENTS = frozenset(
    "sticker photo animation voice audio video video_note document contact location poll dice story".split()
)


class Part(BaseModel):
    model_config = ConfigDict(frozen=True)


class User(Part):
    id: int
    is_bot: bool = False
    language_code: str | None = None


class Chat(Part):
    id: int
    type: str

    @property
    def is_private(self) -> bool:
        return self.type == "private"


class Key(Part):
    callback_data: str | None = None


class Keyboard(Part):
    inline_keyboard: tuple[tuple[Key, ...], ...] = ()


class Message(Part):
    """Also a message that is no longer accessible, which has only a chat and an id."""

    model_config = ConfigDict(extra="allow")

    message_id: int
    chat: Chat
    author: User | None = Field(None, alias="from")
    sender_chat: Chat | None = None
    via_bot: User | None = None
    text: str | None = None
    message_thread_id: int | None = None
    is_topic_message: bool = False
    reply_to_message: "Message | None" = None
    reply_markup: Keyboard | None = None
    guest_query_id: str | None = None
    new_chat_members: tuple[User, ...] = ()
    group_chat_created: bool = False
    migrate_to_chat_id: int | None = None
    migrate_from_chat_id: int | None = None

    @property
    def sender(self) -> int:
        """Anonymous admins and channels share placeholder users, so they go by the chat they speak as."""
        return (self.sender_chat or self.author or self.chat).id

    @property
    def language(self) -> str | None:
        return self.author.language_code if self.author else None

    @property
    def replied_to(self) -> "Message | None":
        """In a forum, every message "replies" to the one that opened its topic."""
        replied = self.reply_to_message
        return replied if replied and "forum_topic_created" not in (replied.model_extra or ()) else None

    @property
    def has_attachment(self) -> bool:
        return not _ATTACHMENTS.isdisjoint(self.model_extra or ())

    def may_be_edited_by(self, user: int) -> bool:
        """In a group our answer quotes its question, which names the asker. With no asker known, anyone may."""
        question = None if self.chat.is_private else self.replied_to
        return not question or question.sender < 0 or question.sender == user

    def adds(self, user: int) -> bool:
        return self.group_chat_created or any(member.id == user for member in self.new_chat_members)


class CallbackQuery(Part):
    id: str
    author: User = Field(alias="from")
    data: str = ""
    message: Message | None = None
    inline_message_id: str = ""


class InlineQuery(Part):
    id: str
    author: User = Field(alias="from")
    query: str


class Membership(Part):
    status: str

    @property
    def is_present(self) -> bool:
        return self.status not in ("left", "kicked")


class MembershipChange(Part):
    chat: Chat
    old_chat_member: Membership
    new_chat_member: Membership


class Update(Part):
    update_id: int = Field(ge=0, lt=2**53)
    message: Message | None = None
    edited_message: Message | None = None
    guest_message: Message | None = None
    callback_query: CallbackQuery | None = None
    inline_query: InlineQuery | None = None
    my_chat_member: MembershipChange | None = None


ALLOWED_UPDATES = tuple(name for name in Update.model_fields if name != "update_id")
