"""A typed client for onehop's API, sync and async."""

from onehop.client.asynchronous import AsyncClient
from onehop.client.errors import ApiError, ClientError, ConnectionFailed
from onehop.client.synchronous import Client

__all__ = ["ApiError", "AsyncClient", "Client", "ClientError", "ConnectionFailed"]
