"""`onehop evaluate`"""

from pathlib import Path
from typing import Annotated

import typer

from onehop.cli import scenario_options as options
from onehop.simulation.evaluation import Evaluation, check_plan, evaluate
from onehop.simulation.field import Conditions
from onehop.simulation.policies import DEFAULT_POLICIES, POLICIES
from onehop.simulation.results.data import to_json
from onehop.simulation.results.files import EVALUATION_FORMATS, check_output, save
from onehop.simulation.results.summary import HEADINGS, caveats, describe, table_rows
from onehop.simulation.workers import available_cores


def command(
    graph: options.GraphSource,
    policies: Annotated[
        str, typer.Option(help=f"Any of {', '.join(POLICIES)}, joined by commas; or all.")
    ] = ", ".join(DEFAULT_POLICIES),
    budget: options.Budget = options.DEFAULT_BUDGET,
    runs: Annotated[int, typer.Option(min=1, help="How many runs of each policy.")] = 20,
    seed: options.Seed = 0,
    start: options.Start = None,
    all_components: options.AllComponents = False,
    rewire: options.Rewire = False,
    directed: options.Directed = False,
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
            help="Save as .json, .csv, .png, .svg or .html. Repeat it for several.",
        ),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, help="How many processes.", show_default="one a core")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    decline_share: options.DeclineShare = 0.0,
    report_share: options.ReportShare = 1.0,
    open_asks: options.OpenAsks = 1,
    nomination_accuracy: options.NominationAccuracy = None,
    count_share: options.CountShare = 0.0,
    count_error: options.CountError = 1.0,
    labels: options.Labels = None,
    target: options.Target = None,
    untold: options.Untold = False,
) -> None:
    """Compare policies on a graph, in process, from the same random starts."""
    names = _policy_names(policies)
    check_plan(names, runs, budget=1)
    for path in output or []:
        check_output(path, EVALUATION_FORMATS, [Path(graph), *([labels] if labels else [])])
    conditions = Conditions(
        decline_share, report_share, open_asks, nomination_accuracy, count_share, count_error
    )
    network = options.read_graph(
        graph,
        all_components=all_components,
        directed=directed,
        layout=layout,
        columns=columns,
        header=header,
    )
    scenario = options.make_scenario(
        network,
        budget=budget,
        seed=seed,
        start=start,
        rewired=rewire,
        conditions=conditions,
        labels=labels,
        target=target,
        untold=untold,
    )
    with options.progress_bar("Runs", runs * len(names)) as advance:
        evaluation = evaluate(
            scenario,
            names,
            runs,
            workers=workers or available_cores(),
            scheduler=scheduler,
            on_progress=advance,
        )
    title = options.graph_title(graph, rewire)
    if as_json:
        print(to_json(evaluation))
    else:
        _print_table(evaluation, title)
    for path in output or []:
        save(evaluation, title, path, EVALUATION_FORMATS)


def _policy_names(typed: str) -> list[str]:
    names = typed.lower().replace(",", " ").split()
    return list(POLICIES if names == ["all"] else dict.fromkeys(names))


def _print_table(evaluation: Evaluation, title: str) -> None:
    budget = evaluation.scenario.budget
    console = options.plain_console()
    console.print(f"{title}:", *describe(evaluation.scenario))
    console.print(f"Cover at recruit {budget:,}. Runs of each policy: {evaluation.runs:,}.")
    console.print(options.table(HEADINGS, *table_rows(evaluation, budget)))
    for caveat in caveats(evaluation):
        console.print(caveat)
