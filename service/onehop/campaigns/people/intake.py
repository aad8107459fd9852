"""From a caller's list to entries. `prepare` is slow, so it runs before the campaign is locked."""

from collections.abc import Sequence

from onehop.campaigns.people import entries, identifiers
from onehop.campaigns.people.entries import Entry, Source
from onehop.campaigns.people.submissions import (
    Given,
    Submission,
    Submitted,
    as_contact,
    check_region,
    submit,
)
from onehop.campaigns.privacy import suppression
from onehop.campaigns.service import Context
from onehop.campaigns.unit.transactions import reading
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import Contact
from onehop.identity import spot_companies


def prepare(
    context: Context, campaign_id: str, given: Sequence[Given], region: str | None
) -> Submission:
    contacts = [as_contact(each) for each in given]
    region = region_for(context, campaign_id, contacts, region)
    submission = submit(context, campaign_id, contacts, region)
    submission.require_some()
    return submission


def region_for(
    context: Context, campaign_id: str, contacts: Sequence[Contact], region: str | None
) -> str | None:
    """`region` overrides the campaign's."""
    check_region(region)
    if region is None and any(contact.phones for contact in contacts):
        with reading(context, campaign_id, "app") as unit:
            return unit.campaign.region
    return region


def in_known_forms(unit: Unit, submission: Submission) -> list[Submitted]:
    """A phone that was stored in another form keeps that form's digest, so it goes on matching."""
    if not submission.other_forms:
        return submission.usable
    wanted = set(submission.other_forms).union(*submission.other_forms.values())
    sources = [
        {each.digest for each in identifiers.by_digest(unit, wanted)},
        set(suppression.covered(unit, wanted)),
        identifiers.on_target_list(unit, wanted),
    ]
    adopted = {
        digest: next((x for known in sources for x in (digest, *forms) if x in known), digest)
        for digest, forms in submission.other_forms.items()
    }

    def adopt(submitted: Submitted) -> Submitted:
        values = (v._replace(digest=adopted.get(v.digest, v.digest)) for v in submitted.values)
        return submitted._replace(values=tuple({v.digest: v for v in values}.values()))

    return list(map(adopt, submission.usable))


def as_entries(
    unit: Unit, submission: Submission, source: Source, report_id: int | None = None
) -> list[Entry]:
    """One for each usable contact, in order."""
    usable = in_known_forms(unit, submission)
    companies = spot_companies([(c.name, c.organisation, c.emails) for _, c, _ in usable])
    return [
        Entry(
            entries.new_id(unit),
            source,
            "seed" if source == "seed" else "listed",
            values,
            contact.name,
            contact.organisation,
            contact.is_company or place in companies,
            contact.in_target,
            contact.nominated,
            contact.contact_count,
            report_id,
        )
        for place, (_, contact, values) in enumerate(usable)
    ]
