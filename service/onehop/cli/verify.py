"""`onehop verify`"""

from typing import Annotated

import typer

from onehop.campaigns.lifecycle import list_campaigns
from onehop.campaigns.verification import verify
from onehop.cli.operator import every, operating


def command(
    campaigns: Annotated[
        list[str] | None, typer.Argument(help="Campaign ids.", show_default="all")
    ] = None,
) -> None:
    """Recount campaigns from their ties and compare. Exits with 1 if anything differs."""
    is_clean = True
    with operating() as context:
        ids = campaigns or [campaign.id for campaign in every(context, list_campaigns)]
        for campaign_id in ids:
            faults = verify(context, campaign_id)
            is_clean &= not faults
            for line in faults or ["ok"]:
                print(f"{campaign_id}: {line}")
    if not ids:
        print("There are no campaigns.")
    raise typer.Exit(0 if is_clean else 1)
