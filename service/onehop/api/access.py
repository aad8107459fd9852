"""What a route declares to get at the use cases: the least role that may call it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Concatenate, ParamSpec

from fastapi import Depends, Request

from onehop.api.runtime import runtime_of
from onehop.api.threads import Result, Threads
from onehop.campaigns.service import Call
from onehop.models.integration import Role

Arguments = ParamSpec("Arguments")


@dataclass(frozen=True)
class Runner:
    """Runs a use case for the caller, on a worker thread."""

    call: Call
    threads: Threads
    lane: str

    async def __call__(
        self,
        use_case: Callable[Concatenate[Call, Arguments], Result],
        /,
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Result:
        return await self.threads.run(self.lane, partial(use_case, self.call, *args, **kwargs))


@dataclass(frozen=True)
class Needs:
    """The use cases check this too. Here it comes before any work is done on the body."""

    role: Role

    async def __call__(self, request: Request) -> Runner:
        call, campaign_id = request.scope["call"], request.path_params.get("campaign_id")
        call.caller.require(self.role, campaign_id)
        return Runner(call, runtime_of(request.scope).threads, campaign_id or "installation")


AsApp = Annotated[Runner, Depends(Needs("app"))]
AsOrganiser = Annotated[Runner, Depends(Needs("organiser"))]
AsAdmin = Annotated[Runner, Depends(Needs("admin"))]
