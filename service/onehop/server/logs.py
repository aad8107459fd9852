"""Logs, as one JSON object a line on standard error."""

import json
import logging
import traceback
from contextvars import ContextVar
from datetime import UTC, datetime
from pathlib import Path

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "message": record.getMessage().strip(),
        }
        if current := request_id.get():
            line["request_id"] = current
        line |= vars(record).get("fields", {})
        if record.exc_info and (error := record.exc_info[1]):
            line["error"] = _without_message(error)
        return json.dumps(line)


def _without_message(error: BaseException) -> dict[str, object]:
    """An exception's message can quote a row or a request, so only its type and place are kept."""
    frames = traceback.extract_tb(error.__traceback__)
    places = [f"{'/'.join(Path(f.filename).parts[-2:])}:{f.lineno} {f.name}" for f in frames]
    return {"type": type(error).__name__, "traceback": places}


def configure_logs(level: str) -> None:
    """Libraries log warnings only: below that, they mention URLs and parts of requests."""
    logging.logThreads = logging.logProcesses = logging.logMultiprocessing = False
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("onehop").setLevel(level.upper())
    logging.getLogger("python_multipart").setLevel(logging.CRITICAL)
