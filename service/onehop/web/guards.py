"""Makes routes of pages. Who is calling is checked before any of a form is read.

A page is a plain function, and runs on a worker thread: it calls use cases and fills a template.

FastAPI's `Form` and `File` parameters are not used, because it reads such a body before it runs any
dependency: a stranger could send 64 MiB, and an address book would be spooled to disk. A refused
form must also come back as a page, filled in, which an exception handler could not do.
"""

import logging
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Generic, TypeVar
from urllib.parse import urlencode

from fastapi import APIRouter
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import BaseRoute

from onehop.campaigns.access import sign_ins
from onehop.campaigns.errors import Conflict, Invalid, TooLarge, Unauthorized, UnstorableText
from onehop.campaigns.recruiting import invitations
from onehop.http.problems import EXPECTED_ERRORS, describe
from onehop.http.rates import address_of
from onehop.http.runtime import runtime_of
from onehop.models.integration import Role
from onehop.web import cookies
from onehop.web.forms import SMALL_FORM, read_form
from onehop.web.rendering import error_page, redirect
from onehop.web.visits import OrganiserVisit, Visit

AnyVisit = TypeVar("AnyVisit", bound=Visit)
Page = Callable[[AnyVisit], Response | Awaitable[Response]]
Function = TypeVar("Function", bound=Callable[..., Response | Awaitable[Response]])

_MENDABLE = (Conflict, Invalid, TooLarge, UnstorableText, HTTPException)

logger = logging.getLogger("onehop")


class Pages(Generic[AnyVisit]):
    """A group of routes. Each subclass says whom it admits."""

    def __init__(self, prefix: str = "") -> None:
        self._router = APIRouter(prefix=prefix, include_in_schema=False)

    @property
    def routes(self) -> list[BaseRoute]:
        return self._router.routes

    def get(self, path: str) -> Callable[[Function], Function]:
        return partial(self._add, ["GET", "HEAD"], path, None, 0)

    def post(
        self, path: str, back: Page[AnyVisit] | None = None, limit: int = SMALL_FORM
    ) -> Callable[[Function], Function]:
        """`back` is the page that shows a refusal, so that the form can be mended."""
        return partial(self._add, ["POST"], path, back, limit)

    async def admit(self, request: Request) -> AnyVisit:
        raise NotImplementedError

    def check_form(self, visit: AnyVisit) -> None:
        """Raise if another site could have sent it."""

    def refuse(self, request: Request, error: Exception) -> Response:
        return error_page(error)

    def _add(
        self, methods: list[str], path: str, back: Page[AnyVisit] | None, limit: int, page: Function
    ) -> Function:
        async def endpoint(request: Request) -> Response:
            try:
                return await self._serve(await self.admit(request), page, back, limit)
            except EXPECTED_ERRORS as error:
                return self.refuse(request, error)
            except ClientDisconnect:
                raise
            except Exception as error:
                logger.exception("a page failed")
                return self.refuse(request, error)

        self._router.add_api_route(path, endpoint, methods=methods)
        return page

    async def _serve(
        self, visit: AnyVisit, page: Page[AnyVisit], back: Page[AnyVisit] | None, limit: int
    ) -> Response:
        try:
            if visit.request.method == "POST":
                visit.form = await read_form(visit.request, limit)
                self.check_form(visit)
            return await _run(page, visit)
        except _MENDABLE as error:
            if back is None:
                raise
            visit.problem, _ = describe(error)
            return await _run(back, visit)


async def _run(page: Page[AnyVisit], visit: AnyVisit) -> Response:
    named = visit.request.path_params
    lane = named.get("campaign_id", "links" if "token" in named else "pages")
    answer = await runtime_of(visit.request.scope).threads.run(lane, partial(page, visit))
    return answer if isinstance(answer, Response) else await answer


class OpenPages(Pages[Visit]):
    """For anyone, at the rate allowed to callers with no key."""

    async def admit(self, request: Request) -> Visit:
        runtime_of(request.scope).anonymous_rate.charge(address_of(request.scope))
        return Visit(request)

    def check_form(self, visit: Visit) -> None:
        request = visit.request
        cookies.check_form(request, cookies.read(request, "visitor"), visit.form.get("csrf"))


class InvitationPages(OpenPages):
    """They use no cookie: the token in the path is all the proof that a form needs."""

    check_token = staticmethod(invitations.check_token)

    async def admit(self, request: Request) -> Visit:
        visit = await super().admit(request)
        if request.method == "POST":
            check = partial(self.check_token, visit.service, visit["token"])
            await runtime_of(request.scope).threads.run("keys", check)
        return visit

    def check_form(self, visit: Visit) -> None:
        pass

    def refuse(self, request: Request, error: Exception) -> Response:
        return error_page(error, for_recruit=True)


class OrganiserPages(Pages[OrganiserVisit]):
    least_role: Role = "organiser"

    async def admit(self, request: Request) -> OrganiserVisit:
        runtime, address = runtime_of(request.scope), address_of(request.scope)
        if not (token := cookies.read(request, "session")):
            raise Unauthorized
        runtime.anonymous_rate.check(address)
        try:
            look_up = partial(sign_ins.signed_in, runtime.service, token)
            caller = await runtime.threads.run("keys", look_up)
        except Unauthorized:
            runtime.anonymous_rate.charge(address)
            raise
        request.scope["key_id"] = caller.key_id
        runtime.key_rate.charge(str(caller.key_id))
        caller.require(self.least_role, request.path_params.get("campaign_id"))
        return OrganiserVisit(request, caller=caller)

    def check_form(self, visit: OrganiserVisit) -> None:
        cookies.check_form(visit.request, visit.caller.secret, visit.form.get("csrf"))

    def refuse(self, request: Request, error: Exception) -> Response:
        if not isinstance(error, Unauthorized):
            return error_page(error)
        campaign_id = request.path_params.get("campaign_id")
        query = f"?{urlencode({'campaign': campaign_id})}" if campaign_id else ""
        response = redirect(f"/sign-in{query}")
        has_cookie = cookies.read(request, "session")
        return cookies.write(request, response, "session", "") if has_cookie else response


class CallerPages(OrganiserPages):
    """An app key may open these too. They must show it nobody but those whom it holds."""

    least_role = "app"
