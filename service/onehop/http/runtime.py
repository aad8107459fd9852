"""What the routes and pages of one process share."""

import time
from collections import OrderedDict
from functools import partial

from starlette.types import Scope

from onehop.campaigns.access.keys import authenticate
from onehop.campaigns.errors import Unauthorized
from onehop.campaigns.service import Caller, Service
from onehop.http.rates import RateLimit, address_of
from onehop.http.threads import Threads

_REMEMBER_SECONDS = 5
_MOST_KEYS = 10_000


class Runtime:
    def __init__(self, service: Service) -> None:
        settings = service.settings
        self.service = service
        self.threads = Threads(settings.connections)
        self.key_rate = RateLimit(settings.key_rate_limit, burst_seconds=2)
        self.anonymous_rate = RateLimit(settings.anonymous_rate_limit, burst_seconds=10)
        self._callers: OrderedDict[str, tuple[Caller, float]] = OrderedDict()

    async def identify(self, secret: str, scope: Scope) -> Caller:
        """Remembering a key delays no revocation: every transaction checks its key again.

        A key that has worked here is not held up by someone who guesses from the same address.
        """
        caller, fresh_until = self._callers.get(secret, (None, 0.0))
        if caller is None or fresh_until < time.monotonic():
            if caller is None:
                self.anonymous_rate.check(address_of(scope))
            caller = await self._look_up(secret, scope)
        self.key_rate.charge(str(caller.key_id))
        return caller

    async def _look_up(self, secret: str, scope: Scope) -> Caller:
        try:
            if not secret:
                raise Unauthorized("Send a key in the header `Authorization: Bearer KEY`.")
            caller = await self.threads.run("keys", partial(authenticate, self.service, secret))
        except Unauthorized:
            self._callers.pop(secret, None)
            self.anonymous_rate.charge(address_of(scope))
            raise
        self._callers[secret] = caller, time.monotonic() + _REMEMBER_SECONDS
        self._callers.move_to_end(secret)
        if len(self._callers) > _MOST_KEYS:
            self._callers.popitem(last=False)
        return caller


def runtime_of(scope: Scope) -> Runtime:
    runtime: Runtime = scope["app"].state.runtime
    return runtime
