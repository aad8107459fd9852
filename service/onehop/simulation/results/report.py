"""One HTML page that needs no other file and no network."""

from base64 import b64encode
from importlib.metadata import version

from jinja2 import Environment, PackageLoader, StrictUndefined

from onehop.simulation.evaluation import Evaluation
from onehop.simulation.results.figure import draw_cover
from onehop.simulation.results.summary import HEADINGS, caveats, describe, table_rows


def to_html(evaluation: Evaluation, title: str) -> str:
    budget = evaluation.scenario.budget
    milestones = [budget, *(10**power for power in range(8, 0, -1) if 10**power < budget)]
    templates = Environment(
        loader=PackageLoader(__name__.rpartition(".")[0], "."),
        autoescape=True,
        undefined=StrictUndefined,
    )
    return templates.get_template("report.html").render(
        title=title,
        evaluation=evaluation,
        description=describe(evaluation.scenario),
        caveats=caveats(evaluation),
        figure=b64encode(draw_cover(evaluation, "", "svg")).decode(),
        headings=HEADINGS,
        tables={recruits: table_rows(evaluation, recruits) for recruits in milestones},
        version=version("onehop"),
    )
