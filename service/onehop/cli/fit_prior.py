"""`onehop fit-prior`"""

from pathlib import Path
from typing import Annotated

import typer

from onehop.cli import scenario_options as options
from onehop.recommender import fitted
from onehop.simulation.graphs import Graph
from onehop.simulation.results.files import check_output, save
from onehop.simulation.training.fitting import MAX_WORLDS, fit_files, watched_worlds


def command(
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            help="A folder for the weights of the prior, the degree law and the forecast, "
            "or a .json file for the prior alone.",
        ),
    ],
    graphs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[GRAPH]...",
            help="Graphs to learn from, as `onehop evaluate` takes them. "
            "A file with .directed in its name is read as directed.",
        ),
    ] = None,
    worlds: Annotated[
        int,
        typer.Option(
            min=1,
            max=MAX_WORLDS,
            help="How many networks to fit the prior in: half are variations on the graphs, "
            "and the rest are generated. Each takes about 0.5 s.",
        ),
    ] = 4000,
    seed: options.Seed = 0,
) -> None:
    """Fit the adaptive policy's prior, the degree law and the forecast on simulated campaigns."""
    sources = graphs or []
    paths, total = [output], worlds
    if output.is_dir():
        paths = [output / name for name in (fitted.PRIOR, fitted.DEGREES, fitted.FORECAST)]
        total += watched_worlds(worlds)
    for path in paths:
        check_output(path, [".json"], [Path(source) for source in sources])
    # In order of name, so that the result does not depend on how a shell sorts them.
    named = sorted(map(_load, sources), key=lambda each: each[0])
    with options.progress_bar("Worlds", total) as advance:
        files = list(zip(paths, fit_files(named, worlds, seed, advance), strict=False))
    for path, (_, text) in files:
        save(text, "", path, {".json": lambda text, _: text.encode()})
        options.plain_console().print(f"Wrote {path}")


def _load(source: str) -> tuple[str, Graph]:
    name = options.graph_title(source, False)
    return name, options.read_graph(source, directed=".directed" in name)
