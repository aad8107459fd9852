"""What a page is given, and how it answers."""

import secrets
from dataclasses import dataclass, field
from typing import Any

from starlette.requests import Request
from starlette.responses import Response

from onehop.campaigns.service import Caller, Context, Service
from onehop.http.runtime import runtime_of
from onehop.models import Problem
from onehop.web import cookies
from onehop.web.forms import Form
from onehop.web.rendering import redirect, render

_LONGEST_NOTICE = 900


@dataclass
class Visit:
    request: Request
    form: Form = field(default_factory=Form)
    problem: Problem | None = None
    """Why the form that was just sent was refused."""

    @property
    def service(self) -> Service:
        return runtime_of(self.request.scope).service

    @property
    def query(self) -> Form:
        return Form(self.request.query_params.multi_items())

    def __getitem__(self, path_parameter: str) -> str:
        return str(self.request.path_params[path_parameter])

    def show(self, template: str, /, **values: Any) -> Response:
        """A form that was refused is shown again, as it was filled in."""
        typed = self.form if self.problem else Form()
        status = self.problem.status if self.problem else 200
        return render(template, status, problem=self.problem, typed=typed, **values)


@dataclass(kw_only=True)
class OrganiserVisit(Visit):
    caller: Caller

    @property
    def campaign_id(self) -> str:
        return self["campaign_id"]

    @property
    def context(self) -> Context:
        return self.step("act")

    def step(self, name: str) -> Context:
        """A form that is sent twice has the same idempotency key for each of its steps."""
        once = self.form.get("once")
        key = f"{once} {self.request.scope['path']} {name}" if once else None
        return Context(self.service, self.caller, key)

    def part(self, template: str, /, **values: Any) -> Response:
        """Like `show`, but it leaves a notice for the page that is waiting for it."""
        guards = {"csrf": cookies.form_token(self.caller.secret), "once": secrets.token_hex(12)}
        return super().show(template, viewer=self.caller, **guards, **values)

    def show(self, template: str, /, **values: Any) -> Response:
        notice = cookies.read(self.request, "notice")
        response = self.part(template, notice=notice, **values)
        return cookies.write(self.request, response, "notice", "") if notice else response

    def done(self, notice: str, page: str = "") -> Response:
        """Go on to one of the campaign's pages. The notice is a cookie, so it names nobody."""
        return self.leave(notice, f"/campaigns/{self.campaign_id}{page}")

    def leave(self, notice: str, path: str) -> Response:
        return cookies.write(self.request, redirect(path), "notice", notice[:_LONGEST_NOTICE])
