"""The database that replicas share. Importing this needs the `postgres` extra."""

from onehop.storage.postgresql.dialect import PostgreSQL

__all__ = ["PostgreSQL"]
