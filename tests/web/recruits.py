"""Short ways through a recruit's pages, without script."""

from onehop.campaigns.recruit_page import links
from tests.web.samples import vcards

NEXT, SEND = "Next: check the list", "Send the ticked contacts"
ENDED = "This link no longer works"


def join(visitor, link, contacts):
    """Answer an invitation, or the page for adding contacts. Returns the recruit's own page."""
    choices = visitor.press(visitor.get(link), NEXT, vcards(contacts))
    return visitor.press(choices, SEND, consent="yes")


def links_of(campaign, person):
    return f"{campaign.path}/people/{person.id}/links"


def offered(page):
    """The names beside an Invite button."""
    buttons = (button for form in page.forms for button in form.buttons)
    return [each.removeprefix("Invite: ") for each in buttons if each.startswith("Invite: ")]


def alias(server, path, person):
    """What a page would call this person, if it showed them."""
    with links.looking(server.service, path.rpartition("/")[2]) as visitor:
        return visitor.alias(visitor.unit.campaign.parse_id("p", person.id))


def invitations_on(page):
    return [url for name, url in page.values.items() if name.startswith("invitation-")]
