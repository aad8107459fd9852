"""The prior: a small neural network, fitted on simulated campaigns and kept as JSON."""

import json
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np

from onehop.errors import OnehopError
from onehop.recommender.learning.features import FEATURES, Table

# BLAS starts threads for larger products, and those cost more than they save here.
_BLOCK = 48
_CLIP = 5


class PriorError(OnehopError):
    """A prior file that this version cannot use."""


@dataclass(frozen=True, eq=False)
class Prior:
    centre: Table
    scale: Table
    layers: tuple[tuple[Table, Table], ...]
    """Weights and biases, with a ReLU between layers. The outputs are `OUTPUTS`."""
    fitted_on: tuple[str, ...] = ()

    def standardise(self, table: Table) -> Table:
        """A row a person, from a table of features with a column a person."""
        standard = (table - self.centre[:, None]) / self.scale[:, None]
        return standard.clip(-_CLIP, _CLIP, out=standard).T

    def predict(self, rows: Table) -> Table:
        """A row of outputs for each standardised row."""
        count = len(rows)
        block = min(count, _BLOCK)
        signal = np.zeros((-(-count // block), block, rows.shape[1]), np.float32)
        signal.reshape(-1, rows.shape[1])[:count] = rows
        for depth, (weights, biases) in enumerate(self.layers):
            signal = (np.maximum(signal, 0) if depth else signal) @ weights
            signal += biases
        return signal.reshape(-1, signal.shape[2])[:count]

    def to_json(self) -> str:
        """One line for each feature and for each unit, so that the file can be read and diffed."""

        def line(values: Table) -> str:
            return json.dumps([round(value, 3) for value in values.tolist()], separators=(",", ":"))

        features = ",\n".join(
            f"  {json.dumps(name)}: {line(np.array(pair))}"
            for name, *pair in zip(FEATURES, self.centre, self.scale, strict=True)
        )
        layers = ",\n".join(
            f'  {{"biases": {line(biases)}, "weights": [\n   '
            + ",\n   ".join(map(line, weights.T))
            + "\n  ]}"
            for weights, biases in self.layers
        )
        return (
            f'{{\n "fitted_on": {json.dumps(self.fitted_on)},\n'
            f' "centre_and_scale": {{\n{features}\n }},\n "layers": [\n{layers}\n ]\n}}\n'
        )

    @classmethod
    def from_json(cls, text: str) -> "Prior":
        stored = json.loads(text)
        if tuple(stored["centre_and_scale"]) != FEATURES:
            raise PriorError("the prior was fitted on other features: run `onehop fit-prior`")
        centre, scale = np.array(list(stored["centre_and_scale"].values()), np.float32).T.copy()
        layers = tuple(
            (np.array(layer["weights"], np.float32).T.copy(), np.array(layer["biases"], np.float32))
            for layer in stored["layers"]
        )
        return cls(centre, scale, layers, tuple(stored["fitted_on"]))


@cache
def shipped_prior() -> Prior:
    return Prior.from_json(files(__package__).joinpath("prior.json").read_text("utf-8"))
