"""What a page is given, and how it answers."""

import secrets
from dataclasses import dataclass, field
from typing import Any

from starlette.requests import Request
from starlette.responses import Response

from onehop.campaigns import lifecycle
from onehop.campaigns.insights import overview
from onehop.campaigns.service import Caller, Context, Service
from onehop.http.runtime import runtime_of
from onehop.models import Campaign, Person, Problem
from onehop.web import cookies, notices
from onehop.web.forms import Form
from onehop.web.notices import Notice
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
    def campaign(self) -> Campaign:
        return lifecycle.get_campaign(self.context, self.campaign_id)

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
        cookie = cookies.read(self.request, "notice")
        notice = notices.parse(cookie)
        response = self.part(template, notice=notice, about=self._subject(notice), **values)
        return cookies.write(self.request, response, "notice", "") if cookie else response

    def done(self, text: str, page: str = "", **ids: str) -> Response:
        """Go on to one of the campaign's pages. `ids` are the other fields of the notice."""
        return self.leave(text, f"/campaigns/{self.campaign_id}{page}", **ids)

    def leave(self, text: str, path: str, **ids: str) -> Response:
        notice = Notice(text=text[:_LONGEST_NOTICE], **ids).model_dump_json(exclude_defaults=True)
        return cookies.write(self.request, redirect(path), "notice", notice)

    def _subject(self, notice: Notice | None) -> Person | None:
        campaign_id = self.request.path_params.get("campaign_id")
        if not (notice and notice.person_id and campaign_id and self.caller.may("organiser")):
            return None
        found = overview.people_by_id(self.context, campaign_id, [notice.person_id])
        return found.get(notice.person_id)
