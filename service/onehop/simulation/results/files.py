"""Saving results, in the format that a file's name asks for."""

import os
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import TypeVar

from onehop.simulation.evaluation import Evaluation
from onehop.simulation.field import SimulationError
from onehop.simulation.prediction import Prediction
from onehop.simulation.results import predicted
from onehop.simulation.results.data import to_csv, to_json
from onehop.simulation.results.figure import draw_cover, require_plots
from onehop.simulation.results.report import to_html

Result = TypeVar("Result")
Formats = Mapping[str, Callable[[Result, str], bytes]]
"""For each suffix, what turns a result and its title into a file's content."""

EVALUATION_FORMATS: Formats[Evaluation] = {
    ".json": lambda evaluation, _: f"{to_json(evaluation)}\n".encode(),
    ".csv": lambda evaluation, _: f"{to_csv(evaluation)}\n".encode(),
    ".png": lambda evaluation, title: draw_cover(evaluation, title, "png"),
    ".svg": lambda evaluation, title: draw_cover(evaluation, title, "svg"),
    ".html": lambda evaluation, title: to_html(evaluation, title).encode(errors="replace"),
}
PREDICTION_FORMATS: Formats[Prediction] = {
    ".json": lambda prediction, _: f"{predicted.to_json(prediction)}\n".encode(),
    ".png": lambda prediction, title: predicted.draw_prediction(prediction, title, "png"),
    ".svg": lambda prediction, title: predicted.draw_prediction(prediction, title, "svg"),
}


def check_output(path: Path, suffixes: Collection[str], inputs: Collection[Path]) -> None:
    """Find out before a long run that its results could not be saved."""
    if path.suffix.lower() not in suffixes:
        raise SimulationError(f"the name {path} must end in one of {', '.join(suffixes)}")
    if path.suffix.lower() not in (".json", ".csv"):
        require_plots()
    if not os.access(path.parent, os.W_OK) or not path.parent.is_dir():
        raise SimulationError(f"cannot write {path}: its folder is missing or read-only")
    if os.path.realpath(path) in map(os.path.realpath, inputs):
        raise SimulationError(f"{path} is an input; save the results under another name")


def save(result: Result, title: str, path: Path, formats: Formats[Result]) -> None:
    content = formats[path.suffix.lower()](result, title)
    try:
        path.write_bytes(content)
    except OSError as error:
        raise SimulationError(f"cannot write {path}: {error.strerror}") from error
