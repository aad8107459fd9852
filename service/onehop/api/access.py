"""What a route declares to get at the use cases: the least role that may call it."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request

from onehop.http.runner import Runner
from onehop.http.runtime import runtime_of
from onehop.models.integration import Role


@dataclass(frozen=True)
class Needs:
    """The use cases check this too. Here it comes before any work is done on the body."""

    role: Role

    async def __call__(self, request: Request) -> Runner:
        context, campaign_id = request.scope["context"], request.path_params.get("campaign_id")
        context.caller.require(self.role, campaign_id)
        return Runner(context, runtime_of(request.scope).threads, campaign_id or "installation")


AsApp = Annotated[Runner, Depends(Needs("app"))]
AsOrganiser = Annotated[Runner, Depends(Needs("organiser"))]
AsAdmin = Annotated[Runner, Depends(Needs("admin"))]
