"""What `evaluate`, `predict` and `replay` share."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, get_args

import typer
from rich import box
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress
from rich.table import Column, Table

from onehop.simulation.field import Conditions, Scenario, SimulationError
from onehop.simulation.graphs import Graph, load_graph, read_target, rewire
from onehop.simulation.graphs.reading import Layout

DEFAULT_BUDGET = 300

GraphSource = Annotated[
    str,
    typer.Argument(
        metavar="GRAPH",
        help="A graph file, snap:NAME, or a generated graph: powerlaw, er, "
        "social, lattice2d or lattice3d, with settings as in social:nodes=5000,degree=12.",
    ),
]
Budget = Annotated[int, typer.Option(min=1, metavar="N", help="How many people to recruit.")]
Seed = Annotated[
    int, typer.Option(min=0, metavar="N", help="The same seed gives the same results.")
]
Start = Annotated[
    str | None, typer.Option(metavar="NODE", help="The first recruit.", show_default="random")
]
AllComponents = Annotated[
    bool, typer.Option("--all-components", help="Use the whole graph, not its largest component.")
]
Rewire = Annotated[
    bool, typer.Option("--rewire", help="Shuffle the edges first, keeping every node's degree.")
]
Directed = Annotated[
    bool, typer.Option("--directed", help="A tie from a to b means only that a lists b.")
]
FileLayout = Annotated[
    Layout | None,
    typer.Option(
        metavar="KIND",
        help=f"How the file's table is laid out: {', '.join(get_args(Layout))}.",
        show_default="guessed",
    ),
]
Columns = Annotated[
    str | None,
    typer.Option(
        metavar="A,B",
        help="The column of who lists, then those of who is listed: headings, or numbers from 1.",
        show_default="guessed",
    ),
]
Header = Annotated[
    bool | None,
    typer.Option(
        "--header/--no-header", help="Whether the table has a header.", show_default="guessed"
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]
DeclineShare = Annotated[float, typer.Option(help="The share of people who decline, 0 to 1.")]
ReportShare = Annotated[
    float,
    typer.Option(help="The share of their contacts that recruits report."),
]
OpenAsks = Annotated[int, typer.Option(help="How many people are being asked at once.")]
NominationAccuracy = Annotated[
    float | None,
    typer.Option(
        help="Have each recruit nominate three contacts: at 0 blindly, at 1 the best connected.",
    ),
]
CountShare = Annotated[
    float, typer.Option(help="The share of people whose number of contacts is known, 0 to 1.")
]
CountError = Annotated[
    float, typer.Option(help="Each of those numbers is off by up to this factor.")
]
Labels = Annotated[
    Path | None,
    typer.Option(help="A file with a node and its label on each line."),
]
Target = Annotated[
    list[str] | None,
    typer.Option(
        metavar="LABEL",
        help="Count only people with this label. Repeat it for several.",
    ),
]
Untold = Annotated[
    bool,
    typer.Option("--untold", help="Do not tell the policy who is in the target."),
]


def read_graph(
    source: str,
    *,
    all_components: bool = False,
    directed: bool = False,
    layout: Layout | None = None,
    columns: str | None = None,
    header: bool | None = None,
) -> Graph:
    """It says on standard error how a file was read."""
    account: list[str] = []
    with Console(stderr=True).status("Loading the graph"):
        graph = load_graph(
            source,
            largest_component=not all_components,
            directed=directed,
            layout=layout,
            columns=[name.strip() for name in columns.split(",")] if columns else (),
            header=header,
            on_read=account.append,
        )
    for sentence in account:
        typer.echo(sentence, err=True)
    return graph


def make_scenario(
    graph: Graph,
    *,
    budget: int,
    seed: int,
    rewired: bool,
    start: str | None = None,
    conditions: Conditions | None = None,
    labels: Path | None = None,
    target: list[str] | None = None,
    untold: bool = False,
) -> Scenario:
    if bool(labels) != bool(target) or (untold and not target):
        raise SimulationError("a target needs both --labels FILE and --target LABEL")
    in_target = read_target(labels, graph, target) if labels and target else None
    first = None if start is None else graph.node_named(start)
    if rewired:
        with Console(stderr=True).status("Rewiring the graph"):
            graph = rewire(graph, seed)
    return Scenario(graph, budget, seed, first, conditions or Conditions(), in_target, not untold)


@contextmanager
def progress_bar(unit: str, total: int) -> Iterator[Callable[[int], None]]:
    """Yield a function that advances the bar, which shows only on a terminal."""
    console = Console(stderr=True)
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task(unit, total=total)
        yield lambda done: bar.advance(task, done)


def plain_console() -> Console:
    """Standard output, on which names from files are never read as markup."""
    return Console(markup=False, emoji=False, highlight=False, soft_wrap=True)


def table(headings: Sequence[str], *rows: Sequence[str]) -> Table:
    """A column of names, then columns of numbers."""
    numbers = [Column(heading, justify="right") for heading in headings[1:]]
    grid = Table(headings[0], *numbers, box=box.SIMPLE_HEAD, pad_edge=False)
    for row in rows:
        grid.add_row(*row)
    return grid


def graph_title(source: str, rewired: bool) -> str:
    name = "".join(letter if letter.isprintable() else "?" for letter in Path(source).name)
    return f"{name}, rewired" if rewired else name
