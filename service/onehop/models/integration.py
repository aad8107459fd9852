"""Keys, events and webhooks."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from onehop.models.base import OR_NEWER, Answer, Label, RequestBody, Text

Role = Literal["admin", "organiser", "app"]

EventType = Literal[
    "campaign.created",
    "campaign.updated",
    "seeds.added",
    "recommendation.made",
    "recommendation.closed",
    "report.received",
    "report.withdrawn",
    "recommendation.undone",
    "people.merged",
    "people.split",
    "people.distinguished",
    "person.edited",
    "people.opted_out",
    "people.opt_out_undone",
    "person.erased",
    "opt_outs.received",
    "target.changed",
    "outreach.recorded",
    "outreach.undone",
    "export.made",
    "invitation.created",
    "invitation.consented",
    "recommendation.handed",
    "link.created",
    "link.revoked",
    "key.created",
    "key.revoked",
    "webhook.created",
    "webhook.deleted",
    "webhook.enabled",
    "webhook.secret_rotated",
]


class NewKey(RequestBody):
    model_config = ConfigDict(json_schema_extra={"examples": [{"role": "admin", "name": "ops"}]})

    role: Role
    campaign_id: Text | None = None
    """Needed for organiser and app keys."""
    name: Label | None = None

    @model_validator(mode="after")
    def _check_scope(self) -> Self:
        if (self.role == "admin") != (self.campaign_id is None):
            raise ValueError("An organiser or app key needs a campaign, and an admin key has none")
        return self


class Key(Answer):
    id: str
    role: Annotated[Role, OR_NEWER]
    campaign_id: str | None
    name: str
    created_at: datetime
    revoked_at: datetime | None


class CreatedKey(Key):
    key: str
    """The secret. It is shown this once."""


class Event(Answer):
    id: str
    """Also a cursor: send it to get the events that came after this one."""
    type: str
    campaign_id: str
    key_id: str | None
    """The key that did it. Null for what onehop did itself, and for the command line."""
    created_at: datetime
    data: dict[str, Any]
    """Ids and counts. Never a person's details."""


class NewWebhook(RequestBody):
    url: Text = Field(max_length=2000, examples=["https://app.example.org/onehop"])
    event_types: list[EventType] = Field(default_factory=list, max_length=100)
    """Empty for all."""


class Webhook(Answer):
    id: str
    url: str
    event_types: list[str]
    created_at: datetime
    pending: int
    failed: int
    disabled_at: datetime | None = None
    """When its receiver answered 410. Deliveries wait until it is enabled again."""
    paused_until: datetime | None = None
    """Its receiver is overloaded, or sent `Retry-After`. Deliveries wait until then."""


class CreatedWebhook(Webhook):
    secret: str
    """For checking signatures. It is shown this once."""


class SecretRotation(RequestBody):
    overlap_seconds: int = Field(24 * 3600, ge=0, le=30 * 24 * 3600)
    """How long the old secret signs too. Give 0 if it has leaked."""


class Delivery(Answer):
    event_id: str
    state: Annotated[Literal["pending", "delivered", "failed"], OR_NEWER]
    attempts: int
    next_attempt_at: datetime | None
    last_result: str | None
