"""Saving an evaluation, in the format that a file's name asks for."""

import os
from collections.abc import Callable
from pathlib import Path

from onehop.simulation.evaluation import Evaluation
from onehop.simulation.field import SimulationError
from onehop.simulation.results.data import to_csv, to_json
from onehop.simulation.results.figure import draw_cover, require_plots
from onehop.simulation.results.report import to_html

_WRITERS: dict[str, Callable[[Evaluation, str], bytes]] = {
    ".json": lambda evaluation, _: f"{to_json(evaluation)}\n".encode(),
    ".csv": lambda evaluation, _: f"{to_csv(evaluation)}\n".encode(),
    ".png": lambda evaluation, title: draw_cover(evaluation, title, "png"),
    ".svg": lambda evaluation, title: draw_cover(evaluation, title, "svg"),
    ".html": lambda evaluation, title: to_html(evaluation, title).encode(errors="replace"),
}


def check_output(path: Path) -> None:
    """Find out before a long run that its results could not be saved."""
    if path.suffix.lower() not in _WRITERS:
        raise SimulationError(f"the name {path} must end in one of {', '.join(_WRITERS)}")
    if path.suffix.lower() not in (".json", ".csv"):
        require_plots()
    if not os.access(path.parent, os.W_OK) or not path.parent.is_dir():
        raise SimulationError(f"cannot write {path}: its folder is missing or read-only")


def save(evaluation: Evaluation, title: str, path: Path) -> None:
    check_output(path)
    content = _WRITERS[path.suffix.lower()](evaluation, title)
    try:
        path.write_bytes(content)
    except OSError as error:
        raise SimulationError(f"cannot write {path}: {error.strerror}") from error
