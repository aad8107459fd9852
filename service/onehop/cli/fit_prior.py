"""`onehop fit-prior`"""

from pathlib import Path
from typing import Annotated

import typer

from onehop.cli import scenario_options as options
from onehop.simulation.graphs import load_graph
from onehop.simulation.results.files import check_output, save
from onehop.simulation.training.fitting import MAX_WORLDS, fit_prior


def command(
    output: Annotated[Path, typer.Option("--output", "-o", help="The .json file to write.")],
    graphs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[GRAPH]...", help="Graphs to learn from, as `onehop evaluate` takes them."
        ),
    ] = None,
    worlds: Annotated[
        int,
        typer.Option(
            min=1,
            max=MAX_WORLDS,
            help="How many networks to play campaigns in: a third are variations on the graphs, "
            "and the rest are generated. Each takes about 0.3 s.",
        ),
    ] = 4500,
    seed: options.Seed = 0,
) -> None:
    """Fit the prior of the adaptive policy on simulated campaigns."""
    sources = graphs or []
    check_output(output, [".json"], [Path(source) for source in sources])
    named = [(options.graph_title(source, False), load_graph(source)) for source in sources]
    with options.progress_bar("Worlds", worlds) as advance:
        prior = fit_prior(named, worlds, seed, advance)
    save(prior, "", output, {".json": lambda fitted, _: fitted.to_json().encode()})
    options.plain_console().print(f"Wrote {output}")
