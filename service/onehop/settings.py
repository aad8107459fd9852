"""Settings, read from ONEHOP_* environment variables."""

import os
import re
from difflib import get_close_matches
from ipaddress import ip_network
from typing import Literal

from pydantic import AnyHttpUrl, Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from onehop.errors import OnehopError

_PUBLIC_URL = re.compile(r"https?://[^/\s?#]+(/[A-Za-z0-9_~-][A-Za-z0-9_.~-]*)*/?")


class Settings(BaseSettings):
    """docs/operations.md describes each one."""

    model_config = SettingsConfigDict(env_prefix="ONEHOP_", env_ignore_empty=True, frozen=True)

    database_url: str = Field("sqlite:///onehop.db", repr=False)
    admin_key: SecretStr | None = None
    hash_key: SecretStr | None = None
    public_url: str | None = None
    trusted_proxies: str = "127.0.0.1"
    connections: int = Field(10, ge=1, le=500)
    cached_people: int = Field(2_000_000, ge=0)
    key_rate_limit: float = Field(1000, gt=0)
    anonymous_rate_limit: float = Field(10, gt=0)
    idempotency_seconds: int = Field(24 * 3600, ge=1)
    allow_private_webhooks: bool = False
    webhook_proxy: SecretStr | None = None
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    @property
    def public_path(self) -> str:
        """Empty, or as in `/onehop`."""
        return re.sub(r"^https?://[^/]+|/$", "", self.public_url or "")

    @field_validator("public_url")
    @classmethod
    def _check_public_url(cls, url: str | None) -> str | None:
        if url is not None and not _PUBLIC_URL.fullmatch(url):
            raise ValueError("Must be like https://example.org or https://example.org/onehop")
        return url

    @field_validator("webhook_proxy")
    @classmethod
    def _check_webhook_proxy(cls, url: SecretStr | None) -> SecretStr | None:
        try:
            return url and SecretStr(str(AnyHttpUrl(url.get_secret_value())))
        except ValidationError:
            raise ValueError("Must be like http://USER:PASSWORD@HOST:PORT") from None

    @field_validator("trusted_proxies")
    @classmethod
    def _check_trusted_proxies(cls, listed: str) -> str:
        """uvicorn takes whatever it cannot read for a name, which no caller ever has."""
        if listed.strip() == "*":
            return "*"
        for entry in filter(None, map(str.strip, listed.split(","))):
            try:
                ip_network(entry)
            except ValueError:
                raise ValueError(
                    f"{entry!r} is not an address, or a network such as 10.0.0.0/8. "
                    "Separate several with commas, or give * alone"
                ) from None
        return listed


def misspelt_settings() -> dict[str, str]:
    """Each variable that is nearly a setting's name, with that name."""
    given = {name.upper() for name in os.environ}
    ours = {name.removeprefix("ONEHOP_") for name in given if name.startswith("ONEHOP_")}
    known = {name.upper() for name in Settings.model_fields}
    return {
        f"ONEHOP_{name}": f"ONEHOP_{meant}"
        for name in sorted(ours - known)
        for meant in get_close_matches(name, known, n=1, cutoff=0.8)
    }


def load_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        # pydantic's own message repeats the value, which may be a secret.
        faults = (
            f"ONEHOP_{str(fault['loc'][0]).upper()}: {fault['msg'].removeprefix('Value error, ')}"
            for fault in error.errors()
        )
        raise OnehopError("; ".join(faults)) from None
