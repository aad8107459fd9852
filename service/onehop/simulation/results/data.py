"""An evaluation for other programs."""

import json
from dataclasses import asdict

from onehop.simulation.evaluation import Evaluation


def to_json(evaluation: Evaluation) -> str:
    scenario = evaluation.scenario
    graph = scenario.graph
    target = None
    if scenario.target is not None:
        target = {"nodes": int(scenario.target.sum()), "told": scenario.target_told}
    policies = {
        name: {
            "mean": curves.mean.tolist(),
            "sd": curves.sd.tolist(),
            "ended_early": curves.ended_early,
            "first_order": [graph.name(node) for node in curves.first_order],
        }
        for name, curves in evaluation.policies.items()
    }
    return json.dumps(
        {
            "graph": {"nodes": graph.nodes, "edges": graph.edges},
            "directed": graph.directed,
            "budget": scenario.budget,
            "runs": evaluation.runs,
            "seed": scenario.seed,
            "conditions": asdict(scenario.conditions),
            "target": target,
            "policies": policies,
        }
    )


def to_csv(evaluation: Evaluation) -> str:
    """A row for each policy and number of recruits. `low` and `high` bound the mean, at 95%."""
    lines = ["policy,recruits,mean,sd,low,high"]
    for name, curves in evaluation.policies.items():
        margins = curves.margin
        for step, (mean, sd) in enumerate(zip(curves.mean, curves.sd, strict=True)):
            interval = ","
            if margins is not None:
                interval = f"{max(mean - margins[step], 0):.3f},{mean + margins[step]:.3f}"
            lines.append(f"{name},{step + 1},{mean:.3f},{sd:.3f},{interval}")
    return "\n".join(lines)
