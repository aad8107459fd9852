"""Bounds the memory that uploads and other large bodies can take, on any route or page.

A request needs room for its bytes as they arrive, and then a turn to be worked on, which takes
several times as much. Until it has room, the rest of its body waits in the network. Both are asked
for only as the body is read, which is after the caller has been checked.
"""

import asyncio
from collections import Counter
from contextlib import closing

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from onehop.http.rates import address_of
from onehop.models.base import MAX_UPLOAD_BYTES

_MIB = 2**20
_SMALL = 2**16  # any open connection can take this much anyway
_LEAST_WORK = 16 * _MIB  # a small workbook can unpack to a long list

LONGEST_WAIT_SECONDS = 45
LONGEST_SILENCE_SECONDS = 60
LONGEST_TRANSFER_SECONDS = 15 * 60


class _Room:
    """Bytes to share out. A caller goes over their share only with a single request."""

    def __init__(self, size: int, share: int) -> None:
        self._free, self._share = size, share
        self._taken: Counter[str] = Counter()
        self._freed = asyncio.Event()

    async def take(self, amount: int, caller: str, *, of_needed: int) -> None:
        """It waits until all that the request still needs would fit, but takes only `amount`.

        So a slow sender holds no room that it has not filled, and yet half-arrived requests cannot
        block each other for good: the last one to take some can always finish.
        """
        try:
            async with asyncio.timeout(LONGEST_WAIT_SECONDS):
                while not self._fits(of_needed, caller):
                    await self._freed.wait()
        except TimeoutError:
            detail = "Too many uploads are under way. Try again in a moment."
            raise HTTPException(503, detail, {"Retry-After": "10"}) from None
        self._free -= amount
        self._taken[caller] += amount

    def give_back(self, amount: int, caller: str) -> None:
        self._free += amount
        self._taken -= Counter({caller: amount})  # which drops a caller who has none left
        self._freed.set()
        self._freed.clear()

    def _fits(self, amount: int, caller: str) -> bool:
        own = self._taken[caller]
        return amount <= self._free and (not own or own + amount <= self._share)


class _Claim:
    """What one request holds of a room."""

    def __init__(self, room: _Room, scope: Scope) -> None:
        self._room, self._scope = room, scope
        self._held, self._caller = 0, ""

    async def grow_to(self, amount: int, most: int) -> None:
        self._caller = self._caller or _caller(self._scope)
        await self._room.take(amount - self._held, self._caller, of_needed=most - self._held)
        self._held = amount

    def close(self) -> None:
        if self._held:
            self._room.give_back(self._held, self._caller)
            self._held = 0


class Admission:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._arriving = _room_to_arrive()
        self._working = _Room(MAX_UPLOAD_BYTES + 2 * _LEAST_WORK, share=2 * _LEAST_WORK)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        size, is_file = _size_and_kind(scope)
        if size <= _SMALL and not is_file:
            return await self._app(scope, receive, send)
        room, turn = _Claim(self._arriving, scope), _Claim(self._working, scope)
        received, is_whole = 0, False
        deadline = asyncio.get_running_loop().time() + LONGEST_TRANSFER_SECONDS

        async def receive_in_turn() -> Message:
            nonlocal received, is_whole
            if is_whole:  # a streamed answer is listening for the caller to leave
                return await receive()
            try:
                async with _in_time(deadline):
                    message = await receive()
            except TimeoutError:
                raise HTTPException(408, "The upload stalled, or took too long.") from None
            if message["type"] == "http.disconnect":
                return message
            received = min(received + len(message.get("body", b"")), size)
            is_whole = not message.get("more_body")
            if received > _SMALL:
                await room.grow_to(received, most=received if is_whole else size)
            if is_whole and (is_file or received > _SMALL):
                work = max(received, _LEAST_WORK)
                await turn.grow_to(work, most=work)
            return message

        async def send_after_turn(message: Message) -> None:
            turn.close()  # a slow reader must not hold up the work of others
            await _send_in_pieces(send, message, deadline)

        with closing(room), closing(turn):
            return await self._app(scope, receive_in_turn, send_after_turn)


def _room_to_arrive() -> _Room:
    """A share is more than the largest upload, or a key's phones would have to send one by one."""
    return _Room(3 * MAX_UPLOAD_BYTES, share=3 * MAX_UPLOAD_BYTES // 2)


def _size_and_kind(scope: Scope) -> tuple[int, bool]:
    """The most that the body can come to, and whether it is a file."""
    headers = dict(scope["headers"])
    undeclared = MAX_UPLOAD_BYTES if b"transfer-encoding" in headers else 0
    size = min(int(headers.get(b"content-length", undeclared)), MAX_UPLOAD_BYTES)
    is_form = headers.get(b"content-type", b"").lower().startswith(b"multipart/")
    return size, is_form or scope["path"].endswith("/upload")


def _caller(scope: Scope) -> str:
    token = scope.get("path_params", {}).get("token")
    return str(scope.get("key_id") or token or address_of(scope))


def _in_time(deadline: float) -> asyncio.Timeout:
    """Without this, a caller who stalls would keep their room for ever."""
    now = asyncio.get_running_loop().time()
    return asyncio.timeout_at(min(deadline, now + LONGEST_SILENCE_SECONDS))


async def _send_in_pieces(send: Send, message: Message, deadline: float) -> None:
    """An answer can be as long as the upload. Sent whole, it would outlast the request's room."""
    body, start = message.get("body", b""), 0
    try:
        while len(body) - start > _SMALL:
            async with _in_time(deadline):
                await send({**message, "body": body[start : start + _SMALL], "more_body": True})
            start += _SMALL
        async with _in_time(deadline):
            await send({**message, "body": body[start:]} if start else message)
    except TimeoutError:
        raise ClientDisconnect from None
