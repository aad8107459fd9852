"""Rate limits. Each process counts for itself.

The `limits` package does not fit: its memory store keeps any number of callers, and walks through
them all after each request, so a flood from many addresses would slow every caller down.
"""

import math
from collections import OrderedDict
from ipaddress import IPv6Address, IPv6Network, ip_address
from time import monotonic

from starlette.types import Scope

from onehop.campaigns.errors import Refusal

_MOST_CALLERS = 50_000


class TooManyRequests(Refusal):
    status = 429

    def __init__(self, wait: float) -> None:
        self.retry_after = math.ceil(wait)
        super().__init__("rate_limited", f"Too many requests. Try again in {self.retry_after} s.")


class RateLimit:
    """A token bucket for each caller. Use it from the event loop only."""

    def __init__(self, per_second: float, burst_seconds: float) -> None:
        self._interval = 1 / per_second
        self._slack = max(burst_seconds - self._interval, 0)
        self._full_at: OrderedDict[str, float] = OrderedDict()

    def check(self, caller: str) -> None:
        wait = self._full_at.get(caller, 0) - self._slack - monotonic()
        if wait > 0:
            raise TooManyRequests(wait)

    def charge(self, caller: str) -> None:
        self.check(caller)
        self._full_at[caller] = max(self._full_at.pop(caller, 0), monotonic()) + self._interval
        if len(self._full_at) > _MOST_CALLERS:
            self._full_at.popitem(last=False)


def address_of(scope: Scope) -> str:
    """Who is calling, as far as can be told without a key. One IPv6 customer has a whole /64."""
    host: str = (scope.get("client") or [""])[0]
    try:
        address = ip_address(host)
    except ValueError:
        return host
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return host
