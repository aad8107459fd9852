"""`onehop keys`"""

import sys
from typing import Annotated

import typer
from pydantic import ValidationError

from onehop.campaigns.access import keys
from onehop.cli.operator import every, operating
from onehop.http.problems import invalid
from onehop.models import NewKey
from onehop.models.integration import Role

command = typer.Typer(help="Make, list and revoke keys.", no_args_is_help=True)


@command.command()
def create(
    role: Annotated[Role, typer.Option(help="What the key may do.")],
    campaign: Annotated[str | None, typer.Option(help="For an organiser or app key.")] = None,
    name: Annotated[str | None, typer.Option(help="Who or what it is for.")] = None,
) -> None:
    """Make a key. Standard output gets the key alone, which is shown this once."""
    try:
        request = NewKey(role=role, campaign_id=campaign, name=name)
    except ValidationError as error:
        raise invalid([f | {"loc": f["loc"] or ("campaign",)} for f in error.errors()]) from None
    # An admin key may be the first thing made. Any other needs a campaign that exists.
    with operating(may_create=role == "admin", may_migrate=True) as context:
        made = keys.create_key(context, request)
    print(f"Made the {made.role} key {made.id}. It is shown this once:", file=sys.stderr)
    print(made.key)


@command.command("list")
def list_keys() -> None:
    """List the keys, without their secrets."""
    with operating() as context:
        print(f"{'id':15}{'role':11}{'campaign':19}{'made':12}{'revoked':12}name")
        for key in every(context, keys.list_keys):
            made, revoked = key.created_at.date(), key.revoked_at and key.revoked_at.date()
            name = "".join(c if c.isprintable() else "?" for c in key.name)
            scope = f"{key.role:11}{key.campaign_id or '-':19}"
            print(f"{key.id:15}{scope}{made!s:12}{revoked or '-'!s:12}{name}")


@command.command()
def revoke(key_id: Annotated[str, typer.Argument(help="As `onehop keys list` shows it.")]) -> None:
    """Stop a key, its sign-ins and its invitations from working."""
    with operating() as context:
        keys.revoke_key(context, key_id)
    print(f"Revoked {key_id}.")
