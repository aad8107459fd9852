"""Reading a form that has a file in it."""

from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from onehop.campaigns.errors import Invalid
from onehop.models.base import MAX_UPLOAD_BYTES


class _InMemoryParser(MultiPartParser):
    """An address book must not reach the disk, where it would outlive an erasure."""

    spool_max_size = MAX_UPLOAD_BYTES


def is_multipart(request: Request) -> bool:
    return request.headers.get("content-type", "").lower().startswith("multipart/form-data")


async def read_multipart(
    request: Request, most_fields: int
) -> tuple[list[tuple[str, str]], bytes | None]:
    """The text fields, and the file if one was chosen."""
    parser = _InMemoryParser(request.headers, request.stream(), max_files=1, max_fields=most_fields)
    try:
        parts = await parser.parse()
    except (MultiPartException, ValueError):
        detail = "The form is malformed, or has several files or too many fields."
        raise Invalid("invalid_form", detail) from None
    fields, file = [], None
    for name, value in parts.multi_items():
        if not isinstance(value, UploadFile):
            fields.append((name, value))
        elif value.filename or value.size:  # a browser sends neither if no file was chosen
            file = await value.read()
    await parts.close()
    return fields, file
