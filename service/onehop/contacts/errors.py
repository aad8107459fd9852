"""Why a file, or one value in it, cannot be used."""

from onehop.errors import OnehopError


class UnreadableFile(OnehopError):
    """The file is empty, damaged, cut off, or no address book."""

    def __init__(self, message: str, columns: list[str] | None = None) -> None:
        super().__init__(message)
        self.columns = columns
        """The sheet's headers, when naming some of them would make it readable."""


class TooLarge(OnehopError):
    """The file is past a stated limit."""


class Unusable(Exception):
    """A value identifies nobody. The message becomes an entry's `problem`, and is never raised
    out of this package."""


def too_many_entries(limit: int) -> TooLarge:
    return TooLarge(f"The file has more than {limit:,} entries. Split it into smaller files.")
