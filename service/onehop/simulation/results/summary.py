"""An evaluation in words and in a table."""

from onehop.simulation.evaluation import Evaluation
from onehop.simulation.field import Scenario

HEADINGS = ("policy", "mean cover", "95% interval", "multiple of MOD", "share of Oracle")
_MISSING = "-"


def table_rows(evaluation: Evaluation, recruits: int) -> list[tuple[str, ...]]:
    """The cells under `HEADINGS` after this many recruits, best policy first."""
    means = {name: curves.mean[recruits - 1] for name, curves in evaluation.policies.items()}
    mod, oracle = means.get("mod"), means.get("oracle")
    rows: list[tuple[str, ...]] = []
    for name, mean in sorted(means.items(), key=lambda item: -item[1]):
        interval = _MISSING
        if (margins := evaluation.policies[name].margin) is not None:
            margin = margins[recruits - 1]
            interval = f"{max(mean - margin, 0):,.0f} to {mean + margin:,.0f}"
        of_mod = f"{mean / mod:.2f}" if mod else _MISSING
        of_oracle = f"{mean / oracle:.0%}" if oracle else _MISSING
        rows.append((name, f"{mean:,.0f}", interval, of_mod, of_oracle))
    return rows


def describe(scenario: Scenario) -> list[str]:
    """The graph, and whatever departs from the paper's protocol, in sentences."""
    graph, conditions = scenario.graph, scenario.conditions
    lines = [f"{graph.nodes:,} nodes and {graph.edges:,} edges."]
    if graph.directed:
        lines.append("Each edge goes one way: a person lists only those they point to.")
    if scenario.start is not None:
        lines.append(f"The start is node {graph.name(scenario.start)!r}.")
    if scenario.target is not None:
        told = "told" if scenario.target_told else "not told"
        size = int(scenario.target.sum())
        lines.append(f"Only the {size:,} in the target count; policies are {told} who they are.")
    if conditions.decline_share:
        lines.append(f"{100 * conditions.decline_share:g}% of people decline.")
    if conditions.report_share < 1:
        lines.append(f"Recruits report {100 * conditions.report_share:g}% of their contacts.")
    if conditions.open_asks > 1:
        lines.append(f"{conditions.open_asks:,} asks are open at once.")
    if (accuracy := conditions.nomination_accuracy) is not None:
        lines.append(f"Each recruit nominates three contacts, with an accuracy of {accuracy:g}.")
    if conditions.count_share:
        error = conditions.count_error
        quality = "exact" if error == 1 else f"off by up to a factor of {error:g}"
        lines.append(
            f"{100 * conditions.count_share:g}% of people have a contact count, {quality}."
        )
    return lines


def caveats(evaluation: Evaluation) -> list[str]:
    return [
        f"{name} ran out of people to ask in {curves.ended_early:,} of {evaluation.runs:,} runs, "
        "which keep their last cover."
        for name, curves in evaluation.policies.items()
        if curves.ended_early
    ]
