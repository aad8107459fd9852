"""What can be told of a request, and refused, before its body is read."""

from starlette.exceptions import HTTPException
from starlette.types import Message, Receive, Scope


def is_api(scope: Scope) -> bool:
    path: str = scope["path"].removeprefix(scope.get("root_path", ""))
    return path.startswith("/v1")


def limited(scope: Scope, receive: Receive, limit: int) -> Receive:
    """Refuses a declared length at once, and an undeclared one as soon as it passes `limit`."""
    received = 0

    def check(length: int) -> None:
        if length > limit:  # FastAPI lets no other exception out of its reading of a body
            raise HTTPException(413, f"The body is larger than {limit / 2**20:g} MiB.")

    async def receive_within_limit() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        check(received)
        return message

    check(int(dict(scope["headers"]).get(b"content-length", 0)))
    return receive_within_limit
