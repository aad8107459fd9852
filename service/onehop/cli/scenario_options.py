"""What `evaluate`, `predict` and `replay` share."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from rich import box
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress
from rich.table import Column, Table

from onehop.simulation.field import Conditions, Scenario, SimulationError
from onehop.simulation.graphs import load_graph, read_target, rewire

DEFAULT_BUDGET = 300

_FIELD = "Field conditions"
_TARGET = "Target population"

GraphSource = Annotated[
    str,
    typer.Argument(
        metavar="GRAPH",
        help="An edge list or Matrix Market file, snap:NAME, or a generated graph: powerlaw, er, "
        "social, lattice2d or lattice3d, with settings as in social:nodes=5000,degree=12.",
    ),
]
Budget = Annotated[int, typer.Option(min=1, help="How many people to recruit.")]
Seed = Annotated[int, typer.Option(min=0, help="The same seed gives the same results.")]
Start = Annotated[
    str | None, typer.Option(metavar="NODE", help="The first recruit.", show_default="random")
]
AllComponents = Annotated[
    bool, typer.Option("--all-components", help="Use the whole graph, not its largest component.")
]
Rewire = Annotated[
    bool, typer.Option("--rewire", help="Shuffle the edges first, keeping every node's degree.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]
DeclineShare = Annotated[
    float, typer.Option(help="The share of people who decline, 0 to 1.", rich_help_panel=_FIELD)
]
ReportShare = Annotated[
    float,
    typer.Option(help="The share of their contacts that recruits report.", rich_help_panel=_FIELD),
]
OpenAsks = Annotated[
    int, typer.Option(help="How many people are being asked at once.", rich_help_panel=_FIELD)
]
Labels = Annotated[
    Path | None,
    typer.Option(help="A file with a node and its label on each line.", rich_help_panel=_TARGET),
]
Target = Annotated[
    list[str] | None,
    typer.Option(
        metavar="LABEL",
        help="Count only people with this label. Repeat it for several.",
        rich_help_panel=_TARGET,
    ),
]
Untold = Annotated[
    bool,
    typer.Option(
        "--untold", help="Do not tell the policy who is in the target.", rich_help_panel=_TARGET
    ),
]


def load_scenario(
    source: str,
    *,
    budget: int,
    seed: int,
    all_components: bool,
    rewired: bool,
    start: str | None = None,
    conditions: Conditions | None = None,
    labels: Path | None = None,
    target: list[str] | None = None,
    untold: bool = False,
) -> Scenario:
    if bool(labels) != bool(target) or (untold and not target):
        raise SimulationError("a target needs both --labels FILE and --target LABEL")
    with Console(stderr=True).status("Loading the graph"):
        graph = load_graph(source, largest_component=not all_components)
        in_target = read_target(labels, graph, target) if labels and target else None
        first = None if start is None else graph.node_named(start)
        if rewired:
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
