from onehop.errors import OnehopError


class StorageError(OnehopError):
    """The database cannot be used as it is set up."""


class DatabaseUnavailable(StorageError):
    """It is down, full or too busy. Trying again later may work."""
