"""What a load balancer and Prometheus ask for. None of it needs a key."""

from fastapi import APIRouter, Request, Response
from prometheus_client import CONTENT_TYPE_LATEST

from onehop.http.runtime import runtime_of

router = APIRouter(tags=["Operations"], generate_unique_id_function=lambda route: route.name)


@router.head("/healthz", include_in_schema=False)
@router.get("/healthz")
async def health() -> dict[str, str]:
    """The process is alive."""
    return {"status": "ok"}


@router.head("/readyz", include_in_schema=False)
@router.get("/readyz", responses={503: {"$ref": "#/components/responses/503"}})
async def readiness(request: Request) -> dict[str, str]:
    """The database answers, and has the schema that this process expects."""
    runtime = runtime_of(request.scope)
    await runtime.threads.run("readiness", runtime.service.check_ready)
    return {"status": "ok"}


@router.get("/metrics", include_in_schema=False)
def metrics(request: Request) -> Response:
    return Response(request.app.state.metrics.render(), media_type=CONTENT_TYPE_LATEST)
