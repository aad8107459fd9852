"""Takes a person's details out of the answers that are stored for retries."""

import json
from collections.abc import Sequence
from typing import Any

from sqlalchemy import select, update

from onehop.campaigns.unit.unit import Unit
from onehop.storage.tables import stored_answers

_NO_DETAILS: dict[str, Any] = {"ref": None, "name": None, "phones": [], "emails": []}


def scrub(unit: Unit, person_ids: Sequence[int], values: Sequence[str] = ()) -> None:
    """Their `values` are looked for too: they may once have been taken for someone else."""
    public_ids, stored = set(map(unit.campaign.person_id, person_ids)), stored_answers.c

    def hide(fields: dict[str, Any]) -> dict[str, Any]:
        if "note" in fields and fields.get("person", {}).get("id") in public_ids:
            return fields | {"note": None}
        if fields.get("id") in public_ids:
            return fields | _NO_DETAILS | {"state": "erased"}
        is_a_person = "observed_degree" in fields
        has_a_value = is_a_person and not set(values).isdisjoint(
            fields["phones"] + fields["emails"]
        )
        return fields | _NO_DETAILS if has_a_value else fields

    for sought in (*public_ids, *values):
        naming = select(stored.idempotency_hash, stored.answer).where(
            stored.campaign_id == unit.campaign.id, stored.answer.contains(sought, autoescape=True)
        )
        for key, answer in unit.tx.rows(naming):
            scrubbed = json.dumps(json.loads(answer, object_hook=hide), ensure_ascii=False)
            this = stored.idempotency_hash == key
            unit.tx.run(update(stored_answers).where(this).values(answer=scrubbed))
