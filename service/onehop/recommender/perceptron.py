"""A small neural network, kept as JSON."""

import json
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from onehop.errors import OnehopError

Table = NDArray[np.float32]

_CLIP = 5
# BLAS starts threads for products of more multiplications, and those cost more than they save.
_ONE_THREAD = 2**18


class FittedFileError(OnehopError):
    """A file of weights that this version cannot use."""


@dataclass(frozen=True, eq=False)
class Perceptron:
    features: tuple[str, ...]
    centre: Table
    scale: Table
    layers: tuple[tuple[Table, Table], ...]
    """Weights (a row a unit) and biases, with a ReLU between layers."""
    fitted_on: tuple[str, ...] = ()

    def standardise(self, table: Table) -> Table:
        """A table of features, with a column a case, in standard deviations from the usual.

        The last rows may be left off, which is the same as their being at their centre.
        """
        standard = table - self.centre[: len(table), None]
        standard /= self.scale[: len(table), None]
        return standard.clip(-_CLIP, _CLIP, out=standard)

    def predict(self, standard: Table) -> Table:
        """A row for each output and a column for each case."""
        signal = standard
        for depth, (weights, biases) in enumerate(self.layers):
            if depth:
                np.maximum(signal, 0, out=signal)
            signal = _product(weights[:, : len(signal)], signal)
            signal += biases[:, None]
        return signal

    def to_json(self) -> str:
        """One line for each feature and for each unit, so that the file can be read and diffed."""

        def line(values: Table) -> str:
            return json.dumps([round(value, 3) for value in values.tolist()], separators=(",", ":"))

        features = ",\n".join(
            f"  {json.dumps(name)}: {line(np.array(pair))}"
            for name, *pair in zip(self.features, self.centre, self.scale, strict=True)
        )
        layers = ",\n".join(
            f'  {{"biases": {line(biases)}, "weights": [\n   '
            + ",\n   ".join(map(line, weights))
            + "\n  ]}"
            for weights, biases in self.layers
        )
        return (
            f'{{\n "fitted_on": {json.dumps(self.fitted_on)},\n'
            f' "centre_and_scale": {{\n{features}\n }},\n "layers": [\n{layers}\n ]\n}}\n'
        )

    @classmethod
    def from_json(cls, text: str, features: tuple[str, ...]) -> "Perceptron":
        stored = json.loads(text)
        if tuple(stored["centre_and_scale"]) != features:
            raise FittedFileError(
                "the weights were fitted on other features: run `onehop fit-prior`"
            )
        centre, scale = np.array(list(stored["centre_and_scale"].values()), np.float32).T.copy()
        layers = tuple(
            (np.array(layer["weights"], np.float32), np.array(layer["biases"], np.float32))
            for layer in stored["layers"]
        )
        return cls(features, centre, scale, layers, tuple(stored["fitted_on"]))


def _product(weights: Table, signal: Table) -> Table:
    product = np.empty((len(weights), signal.shape[1]), np.float32)
    width = _ONE_THREAD // weights.size
    for start in range(0, signal.shape[1], width):
        np.matmul(weights, signal[:, start : start + width], out=product[:, start : start + width])
    return product
