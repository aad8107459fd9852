"""One attempt to deliver a webhook, as Standard Webhooks asks for it."""

import asyncio
import json
import logging
import ssl
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import cached_property

import httpx
from standardwebhooks.webhooks import Webhook

from onehop.campaigns.errors import Invalid
from onehop.campaigns.integration.outbox import Attempt, Message
from onehop.campaigns.integration.webhooks import allowed_addresses
from onehop.campaigns.service import Service

TIMEOUT_SECONDS = 15

logger = logging.getLogger("onehop")


class _NoAuthorities(Exception):
    """The operator's file of certificates is missing, or holds none."""


class Sender:
    def __init__(self, service: Service) -> None:
        self._service = service

    async def attempt(self, message: Message) -> Attempt:
        """It never raises: an attempt that was not counted would be made again for ever."""
        try:
            async with asyncio.timeout(TIMEOUT_SECONDS):
                return await self._try_each_host(message)
        except Exception as error:
            return Attempt(self._explain(error))

    async def _try_each_host(self, message: Message) -> Attempt:
        """It calls the address that was checked: a second look-up could give a private one.

        A proxy needs the name, and may know names that this machine does not.
        """
        addresses = await asyncio.to_thread(allowed_addresses, self._service, message.url)
        hosts = [httpx.URL(message.url).host] if self._proxy else addresses
        result = "The host name is not known"
        for host in hosts:
            try:
                return await self._post(message, host)
            except (httpx.ConnectError, httpx.ConnectTimeout) as error:
                result = self._explain(error)
        return Attempt(result)

    async def _post(self, message: Message, host: str) -> Attempt:
        url, (body, headers) = httpx.URL(message.url), _signed(message)
        timeout = httpx.Timeout(None, connect=5)
        async with (
            httpx.AsyncClient(
                verify=self._tls, proxy=self._proxy, trust_env=False, timeout=timeout
            ) as http,
            http.stream(
                "POST",
                url.copy_with(host=host),
                content=body,
                headers={"Host": url.netloc.decode(), **headers},
                extensions={} if self._proxy else {"sni_hostname": url.raw_host.decode()},
            ) as response,
        ):
            status, retry_after = response.status_code, response.headers.get("Retry-After", "")
            return Attempt(f"HTTP {status}", status, _seconds_from_now(retry_after))

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        try:
            return httpx.create_ssl_context()
        except OSError:
            raise _NoAuthorities from None

    @cached_property
    def _proxy(self) -> httpx.Proxy | None:
        if (setting := self._service.settings.webhook_proxy) is None:
            return None
        url = httpx.URL(setting.get_secret_value())
        return httpx.Proxy(url, ssl_context=self._tls if url.scheme == "https" else None)

    def _explain(self, error: Exception) -> str:
        """An error's own message can quote the receiver, or the proxy's password."""
        if isinstance(error, _NoAuthorities):
            result = "onehop cannot read the certificates that its SSL_CERT_FILE names"
            logger.error(result)
            return result
        if fault := _tls_fault(error):
            return f"TLS failed: {fault}"
        match error:
            case Invalid():
                return "The URL leads to a private address"
            case TimeoutError():
                return f"No answer within {TIMEOUT_SECONDS} s"
            case httpx.ConnectError() | httpx.ConnectTimeout():
                return "Could not connect to the proxy" if self._proxy else "Could not connect"
            case httpx.ProxyError():
                return "The proxy refused, or could not connect"
            case httpx.HTTPError() | httpx.InvalidURL():
                return "The answer was cut off, or was not HTTP"
        logger.error("a webhook could not be sent", exc_info=error)
        return "onehop failed. Its log says where"


def _signed(message: Message) -> tuple[str, dict[str, str]]:
    """The body and its headers."""
    fields, now = message.event.model_dump(mode="json"), datetime.now(UTC)
    body = json.dumps(fields | {"timestamp": fields["created_at"]})
    message_id = f"{message.webhook_id}_{message.event.id}"
    signatures = (Webhook(secret).sign(message_id, now, body) for secret in message.secrets)
    return body, {
        "User-Agent": "onehop",
        "Content-Type": "application/json",
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": " ".join(signatures),
    }


def _tls_fault(error: BaseException | None) -> str | None:
    """httpx wraps those of the handshake, and lets later ones through as they are."""
    while error is not None:
        if isinstance(error, ssl.SSLCertVerificationError):
            return error.verify_message
        if isinstance(error, ssl.SSLError) and (reason := getattr(error, "reason", None)):
            return str(reason).lower().replace("_", " ")
        error = error.__cause__ or error.__context__
    return None


def _seconds_from_now(retry_after: str) -> float:
    """The header holds seconds or a date. Anything else counts as 0."""
    try:
        if retry_after.isdecimal():
            return float(retry_after)
        date = parsedate_to_datetime(retry_after)
        return max((date.replace(tzinfo=date.tzinfo or UTC) - datetime.now(UTC)).total_seconds(), 0)
    except (ValueError, OverflowError):
        return 0
