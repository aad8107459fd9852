"""`onehop backup`"""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from onehop.cli.operator import require_file
from onehop.settings import load_settings
from onehop.storage.backup import back_up
from onehop.storage.database import Database


def command(destination: Annotated[Path, typer.Argument(help="A new file.")]) -> None:
    """Copy a SQLite database, which may be in use. The copy is itself a database."""
    with closing(Database(load_settings().database_url)) as database:
        require_file(database)
        back_up(database, destination)
    print(f"Wrote {destination} ({destination.stat().st_size:,} bytes).")
