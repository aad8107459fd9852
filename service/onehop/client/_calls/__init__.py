"""Each API call, described once for both clients. The files match the API's files of routes."""

from onehop.client._calls import (
    campaigns,
    corrections,
    insights,
    integration,
    keys,
    outreach,
    people,
    privacy,
    recruit_page,
    recruiting,
)

__all__ = [
    "campaigns",
    "corrections",
    "insights",
    "integration",
    "keys",
    "outreach",
    "people",
    "privacy",
    "recruit_page",
    "recruiting",
]
