"""A shorter way through FastAPI for the two routes that every step of a campaign calls."""

from collections.abc import Callable, Coroutine
from typing import Any, get_type_hints

from fastapi import Request, Response
from fastapi.routing import APIRoute
from pydantic import TypeAdapter, ValidationError


class DirectRoute(APIRoute):
    """For an endpoint that takes `run`, path parameters and `body`, and returns a model.

    Resolving those the general way takes a tenth of a step. FastAPI still describes the route,
    and handles any body that is not plainly valid, so the errors are its own.
    """

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        general = super().get_route_handler()
        bodies = TypeAdapter(get_type_hints(self.endpoint)["body"])
        runner_for: Any = self.dependant.dependencies[0].call

        async def handle(request: Request) -> Response:
            run = await runner_for(request)
            try:
                body = bodies.validate_json(await request.body())
            except ValidationError:
                return await general(request)
            answer = await self.endpoint(run=run, body=body, **request.path_params)
            return Response(
                answer.model_dump_json(), self.status_code or 200, None, "application/json"
            )

        return handle
