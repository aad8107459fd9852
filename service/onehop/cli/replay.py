"""`onehop replay`"""

import json
import time
from typing import Annotated

import typer

from onehop.cli import scenario_options as options
from onehop.client import Client
from onehop.recommender.policies import LIVE_POLICIES
from onehop.simulation.field import Conditions, Scenario, SimulationError
from onehop.simulation.replay import Replay, replay
from onehop.simulation.results.summary import describe


def command(
    graph: options.GraphSource,
    url: Annotated[
        str, typer.Option(envvar="ONEHOP_URL", help="Where the service runs.")
    ] = "http://127.0.0.1:8000",
    key: Annotated[
        str | None, typer.Option(envvar=["ONEHOP_KEY", "ONEHOP_ADMIN_KEY"], help="An admin key.")
    ] = None,
    policy: Annotated[str, typer.Option(help=f"One of {', '.join(LIVE_POLICIES)}.")] = "adaptive",
    budget: options.Budget = options.DEFAULT_BUDGET,
    seed: options.Seed = 0,
    start: options.Start = None,
    all_components: options.AllComponents = False,
    rewire: options.Rewire = False,
    directed: options.Directed = False,
    layout: options.FileLayout = None,
    columns: options.Columns = None,
    header: options.Header = None,
    as_json: options.AsJson = False,
    name: Annotated[
        str | None, typer.Option(help="The campaign's name.", show_default="Replay of GRAPH")
    ] = None,
    phones_and_emails: Annotated[
        bool,
        typer.Option(
            "--phones-and-emails",
            help="In place of a ref, send a made-up phone and email, spelt at random each time.",
        ),
    ] = False,
    sample_names: Annotated[
        bool, typer.Option("--sample-names", help="Send names such as Sample Heron 214.")
    ] = False,
    address_books: Annotated[
        bool,
        typer.Option(
            "--address-books",
            help="Send invented address books, with nicknames, households and services.",
        ),
    ] = False,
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
    """Play a graph against a live service, as a new campaign."""
    policy = policy.strip().lower()
    if policy not in LIVE_POLICIES:
        raise SimulationError(
            f"{policy!r} is not a live policy; choose from {', '.join(LIVE_POLICIES)}"
        )
    if not key:
        raise SimulationError("replay needs an admin key: give --key, or set ONEHOP_KEY")
    title = options.graph_title(graph, rewire)
    with Client(url, key) as client:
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
        began = time.monotonic()
        with options.progress_bar("Recruits", min(budget, scenario.graph.nodes)) as advance:
            result = replay(
                client,
                scenario,
                policy,
                name=name or f"Replay of {title[:150]}",
                phones_and_emails=phones_and_emails,
                sample_names=sample_names,
                address_books=address_books,
                on_step=lambda _: advance(1),
            )
    if as_json:
        print(_to_json(result))
    else:
        _print_summary(result, scenario, title, policy, time.monotonic() - began)


def _covered(result: Replay) -> int:
    return result.cover[-1] if result.cover else 0


def _to_json(result: Replay) -> str:
    totals = {"recruited": len(result.order), "covered": _covered(result)}
    return json.dumps({**totals, **result._asdict()})


def _print_summary(
    result: Replay, scenario: Scenario, title: str, policy: str, seconds: float
) -> None:
    covered = _covered(result)
    population = scenario.graph.nodes if scenario.target is None else int(scenario.target.sum())
    console = options.plain_console()
    console.print(f"{title}:", *describe(scenario))
    console.print(f"Campaign   {result.campaign_id}")
    console.print(f"Policy     {policy}")
    console.print(f"Recruited  {len(result.order):,} in {seconds:.1f} s")
    if result.declined:
        console.print(f"Declined   {result.declined:,}")
    console.print(f"Covered    {covered:,} of {population:,} ({covered / population:.1%})")
    if result.shortfall:
        console.print(f"Ended early: {result.shortfall}")
