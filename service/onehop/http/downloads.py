"""An export, as a streamed file."""

from collections.abc import AsyncIterator

from starlette.responses import StreamingResponse

from onehop.campaigns.integration.exports import MEDIA_TYPES, ExportName, export
from onehop.http.runner import Runner


async def download(run: Runner, campaign_id: str, name: ExportName) -> StreamingResponse:
    """A fault on the way breaks the connection, so that half a file cannot pass for a whole one."""
    chunks = await run(export, campaign_id, name)

    async def stream() -> AsyncIterator[str]:
        while (chunk := await run(lambda _: next(chunks, None))) is not None:
            yield chunk

    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return StreamingResponse(stream(), media_type=MEDIA_TYPES[name], headers=headers)
