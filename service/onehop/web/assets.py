"""The styles and scripts in `static`. A URL names a file's content, so browsers can keep it.

Starlette's `StaticFiles` reads the disk each time, so between an upgrade and the restart it would
give new content under an old URL, to be kept for a year. It also takes media types from the system,
where a wrong one for .js stops every script.
"""

from hashlib import sha256
from pathlib import Path

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_FILES = {
    path.name: path.read_bytes()
    for path in Path(__file__).with_name("static").iterdir()
    if path.suffix in _MEDIA_TYPES
}
_VERSIONS = {name: sha256(content).hexdigest()[:10] for name, content in _FILES.items()}


def url_of(name: str) -> str:
    return f"/static/{name}?v={_VERSIONS[name]}"


async def _serve(request: Request) -> Response:
    request.scope["route"] = ROUTE  # for the log
    name = request.path_params["name"]
    if name not in _FILES:
        raise HTTPException(404)
    # During an upgrade, a replica can be asked for another release's file.
    is_ours = request.query_params.get("v") == _VERSIONS[name]
    headers = {"Cache-Control": "max-age=31536000, immutable"} if is_ours else {}
    return Response(_FILES[name], headers=headers, media_type=_MEDIA_TYPES[Path(name).suffix])


ROUTE = Route("/static/{name}", _serve)
