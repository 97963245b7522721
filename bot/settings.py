"""The operator's settings, from the environment or a .env file. docs/operations.md describes each."""

import re
from typing import Literal, Self

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, model_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

WEBHOOK_PORT = 8080


class SetupError(Exception):
    """Something the operator must fix. The message is one line that says how."""


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="FVBOT_", env_file=".env", env_file_encoding="utf-8-sig", env_ignore_empty=True, extra="ignore"
    )

    token: SecretStr | None = Field(None, validation_alias="TELEGRAM_BOT_TOKEN")
    api_url: str = Field("https://api.telegram.org", validation_alias="TELEGRAM_API_URL", pattern=r"^https?://\S+$")
    store_url: str = Field(default_factory=lambda: f"sqlite:///{user_data_path('fvbot') / 'fvbot.sqlite3'}")
    send_rate: float = Field(30, ge=0, allow_inf_nan=False)
    chat_send_rate: float = Field(1, ge=0, allow_inf_nan=False)
    group_send_rate: int = Field(20, ge=0)
    webhook_url: str | None = Field(None, pattern=r"^https?://\S+$")
    webhook_secret: SecretStr | None = None
    host: str = "127.0.0.1"
    port: int | None = Field(None, ge=1, le=65535)
    drain_seconds: float = Field(8, ge=0)
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "INFO"

    @model_validator(mode="after")
    def _webhook_has_a_secret(self) -> Self:
        if self.webhook_url and not re.fullmatch(r"[A-Za-z0-9_-]{1,256}", self.secret):
            raise SetupError(
                "FVBOT_WEBHOOK_URL needs FVBOT_WEBHOOK_SECRET: up to 256 letters, digits, _ or -. "
                "`openssl rand -hex 32` makes one."
            )
        return self

    @property
    def secret(self) -> str:
        return self.webhook_secret.get_secret_value() if self.webhook_secret else ""

    def redacted(self, text: str) -> str:
        """The text without the token, the webhook's secret or the store's password."""
        token = self.token.get_secret_value().strip().rpartition(":")[2] if self.token else ""
        password = re.search(r"://[^/@:]*:([^@]+)@", self.store_url)
        for secret in filter(None, (token, self.secret, password[1] if password else "")):
            text = text.replace(secret, "[secret]")
        return text

    def required_token(self) -> str:
        token = self.token.get_secret_value().strip() if self.token else ""
        if not token:
            raise SetupError(
                "TELEGRAM_BOT_TOKEN is not set: send /newbot to @BotFather, and put the token in a .env file."
            )
        if not re.fullmatch(r"\d+:[\w-]+", token, re.ASCII):
            raise SetupError("TELEGRAM_BOT_TOKEN should look like 123456:ABC-DEF: copy it again from @BotFather.")
        return token


def load_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as failure:
        error = failure.errors()[0]
        name = str(error["loc"][0]).upper()
        raise SetupError(f"{name if name.startswith('TELEGRAM_') else 'FVBOT_' + name}: {error['msg']}.") from None
    except UnicodeDecodeError:
        raise SetupError(".env is not UTF-8 text: save it again with that encoding.") from None
