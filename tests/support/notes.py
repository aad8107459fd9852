"""A table with a column of each type, for tests of the storage layer."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Double,
    LargeBinary,
    MetaData,
    Table,
    Text,
    select,
)

notes = Table(
    "notes",
    MetaData(),
    Column("id", BigInteger, primary_key=True, autoincrement=False),
    Column("words", Text),
    Column("amount", BigInteger),
    Column("share", Double),
    Column("flag", Boolean),
    Column("data", LargeBinary),
)
ALL_NOTES = select(notes).order_by(notes.c.id)


def note(number, words=None):
    return (number, words, None, None, None, None)


def stored_notes(database):
    with database.reading() as tx:
        return tx.tuples(ALL_NOTES)
