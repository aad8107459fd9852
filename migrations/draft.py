"""Draft the next migration from the changes to the tables: python migrations/draft.py "Message"."""

import sys
import tempfile

from alembic import command

from onehop.storage.database import Database
from onehop.storage.migrate import alembic_config, migrate

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        database = Database(f"sqlite:///{folder}/draft.db")
        number = int(migrate(database)) + 1
        with database.engine.connect() as connection:
            config = alembic_config()
            config.attributes["connection"] = connection
            command.revision(config, sys.argv[1], autogenerate=True, rev_id=f"{number:04}")
        database.close()
