from onehop.errors import OnehopError


class StorageError(OnehopError):
    """The database cannot be used as it is set up."""


class DatabaseUnavailable(StorageError):
    """It is down, full or too busy. Trying again later may work."""


class UnstorableText(StorageError):
    """Its encoding lacks a character that it was sent. The transaction has been rolled back."""

    def __init__(self) -> None:
        super().__init__(
            "The database's encoding cannot hold a character in a name or other text, so nothing "
            "was stored. Whoever runs onehop has to move its data to a UTF8 database."
        )
