"""What the client raises."""

from onehop.errors import OnehopError
from onehop.models import Problem


class ClientError(OnehopError):
    """A call did not succeed."""


class ConnectionFailed(ClientError):
    """No usable answer came, even after retries. A write may or may not have been stored."""


class ApiError(ClientError):
    """The service answered with an error."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(f"{problem.detail} ({problem.status} {problem.code})")
        self.problem = problem
        self.status = problem.status
        self.code = problem.code
