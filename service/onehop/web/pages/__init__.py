"""One file for each group of pages, with the forms that they send."""

from onehop.web.pages import (
    asks,
    campaigns,
    contacts,
    corrections,
    integrations,
    invitation,
    lists,
    open_asks,
    outreach,
    overview,
    people,
    recruit,
    settings,
    signing_in,
)

ROUTES = [
    route
    for pages in (
        signing_in.pages,
        campaigns.pages,  # /campaigns/new comes before /campaigns/{campaign_id}
        overview.pages,
        asks.pages,
        open_asks.pages,
        contacts.pages,
        people.pages,
        corrections.pages,
        lists.pages,
        outreach.pages,
        integrations.pages,
        settings.pages,
        invitation.pages,
        recruit.pages,
    )
    for route in pages.routes
]
