"""A recruit's own page, and asks by a friend."""

from datetime import datetime

from onehop.models.base import Answer, RequestBody, Text


class RecruitLink(Answer):
    url: str
    """Whoever opens this sees the recruit's contacts, and can act for them. It is shown once."""
    qr_code: str
    """The same link as a QR code: a `data:` URL of an SVG picture."""


class RecruitLinks(Answer):
    count: int
    """How many links to this recruit's page work."""
    latest_at: datetime | None
    """When the latest was made."""


class Handover(RequestBody):
    referrer_id: Text
    """A recruit who lists the recommended person."""
