"""`onehop migrate`"""

from onehop.cli.operator import operating


def command() -> None:
    """Create the database's tables, or bring them up to date."""
    with operating(may_create=True, may_migrate=True) as call:
        print(f"The database is up to date, at schema {call.service.revision}.")
