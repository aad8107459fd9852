"""Finding holds. `roster.save` closes them."""

from sqlalchemy import bindparam, select

from onehop.campaigns.core.records import HoldRow
from onehop.campaigns.core.work import Work
from onehop.campaigns.errors import NotFound
from onehop.storage.tables import holds

_IS_OPEN = holds.c.outcome.is_(None)
_BY_ID = select(holds).where(holds.c.id == bindparam("id"))
_ALL_OPEN = select(holds).where(holds.c.campaign_id == bindparam("campaign_id"), _IS_OPEN)
_OF_HOLDER = _ALL_OPEN.where(holds.c.holder == bindparam("holder"))


def by_public_id(work: Work, public_id: str) -> HoldRow:
    row = work.tx.row(_BY_ID, id=work.campaign.parse_id("r", public_id))
    if row is None:
        raise NotFound("recommendation")
    return HoldRow._make(row)


def all_open(work: Work, holder: str | None = None) -> list[HoldRow]:
    """The oldest first."""
    query = _ALL_OPEN if holder is None else _OF_HOLDER
    rows = work.tx.rows(query, campaign_id=work.campaign.id, holder=holder)
    return sorted(map(HoldRow._make, rows))
