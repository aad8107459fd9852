"""The root of the error tree."""


class OnehopError(Exception):
    """A failure whose message is written for the user. The command line prints it as it is."""
