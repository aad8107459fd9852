"""Settings, read from ONEHOP_* environment variables."""

from typing import Literal

from pydantic import Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from onehop.errors import OnehopError


class Settings(BaseSettings):
    """docs/operations.md describes each one."""

    model_config = SettingsConfigDict(env_prefix="ONEHOP_", env_ignore_empty=True, frozen=True)

    database_url: str = Field("sqlite:///onehop.db", repr=False)
    admin_key: SecretStr | None = None
    hash_key: SecretStr | None = None
    public_url: str | None = Field(None, pattern=r"^https?://[^/\s]+/?$")
    trusted_proxies: str = "127.0.0.1"
    connections: int = Field(10, ge=1, le=500)
    cached_people: int = Field(2_000_000, ge=0)
    key_rate_limit: float = Field(1000, gt=0)
    anonymous_rate_limit: float = Field(10, gt=0)
    idempotency_seconds: int = Field(24 * 3600, ge=1)
    allow_private_webhooks: bool = False
    log_level: Literal["debug", "info", "warning", "error"] = "info"


def load_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        # pydantic's own message repeats the value, which may be a secret.
        faults = (f"ONEHOP_{str(e['loc'][0]).upper()}: {e['msg']}" for e in error.errors())
        raise OnehopError("; ".join(faults)) from None
