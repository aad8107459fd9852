"""`onehop predict`"""

from pathlib import Path
from typing import Annotated

import typer

from onehop.cli import scenario_options as options
from onehop.simulation.prediction import SIMULATED, Prediction, predict
from onehop.simulation.results.files import PREDICTION_FORMATS, check_output, save
from onehop.simulation.results.predicted import cover_rows, depletion, excess_rows, to_json
from onehop.simulation.results.summary import describe


def command(
    graph: options.GraphSource,
    budget: options.Budget = options.DEFAULT_BUDGET,
    runs: Annotated[
        int, typer.Option(min=0, help="Compare each formula with this many simulated runs.")
    ] = 0,
    seed: options.Seed = 0,
    all_components: options.AllComponents = False,
    rewire: options.Rewire = False,
    layout: options.FileLayout = None,
    columns: options.Columns = None,
    header: options.Header = None,
    as_json: options.AsJson = False,
    output: Annotated[
        list[Path] | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Save as .json, .png or .svg. Repeat it for several.",
        ),
    ] = None,
) -> None:
    """Work out the paper's formulas for a graph, and draw them over simulated curves."""
    for path in output or []:
        check_output(path, PREDICTION_FORMATS, [Path(graph)])
    network = options.read_graph(
        graph, all_components=all_components, layout=layout, columns=columns, header=header
    )
    scenario = options.make_scenario(network, budget=budget, seed=seed, rewired=rewire)
    with options.progress_bar("Runs", runs * (len(SIMULATED) + 1)) as advance:
        prediction = predict(scenario, runs, advance)
    title = options.graph_title(graph, rewire)
    if as_json:
        print(to_json(prediction))
    else:
        _print_tables(prediction, title)
    for path in output or []:
        save(prediction, title, path, PREDICTION_FORMATS)


def _print_tables(prediction: Prediction, title: str) -> None:
    console = options.plain_console()
    console.print(f"{title}:", *describe(prediction.scenario))
    console.print(f"Cover at recruit {prediction.scenario.budget:,}.")
    console.print(options.table(*cover_rows(prediction)))
    if "rw_exact" not in prediction.cover:
        console.print("The exact cover of rw needs a smaller graph or budget.")
    console.print(f"A walk's initial slope is {prediction.initial_slope:,.1f} people a recruit.")
    console.print(depletion(prediction))
    console.print("Their expected excess degree:")
    console.print(options.table(*excess_rows(prediction)))
