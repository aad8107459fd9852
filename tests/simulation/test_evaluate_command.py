import csv
import json
import sys
from functools import partial

import pytest
from typer.testing import CliRunner

from onehop.cli.main import build_app
from onehop.errors import OnehopError
from onehop.recommender.policies import LIVE_POLICIES
from tests.support.commands import run_command

# A hub with four leaves and a tail, and a pair apart.
EDGES = "hub a\nhub b\nhub c\nhub d\nd tail\nx y\n"


run = partial(run_command, "evaluate")


@pytest.fixture
def graph(tmp_path):
    path = tmp_path / "[red]<i>$x^$.csv"
    path.write_text(EDGES)
    return path


def test_every_flag_has_a_default_and_the_json_stands_alone(graph):
    answer = json.loads(run(graph, "--json"))
    assert answer["graph"] == {"nodes": 6, "edges": 5}
    assert list(answer["policies"]) == [*LIVE_POLICIES, "rw", "oracle"]
    mod = answer["policies"]["mod"]
    assert (len(mod["mean"]), mod["mean"][-1], mod["sd"][-1]) == (6, 6, 0)


def test_a_start_and_all_components(graph):
    answer = json.loads(run(graph, "--json", "--all-components", "--start", "x", "--policies=bfs"))
    assert answer["graph"] == {"nodes": 8, "edges": 6}
    assert answer["policies"]["bfs"]["first_order"] == ["x", "y"]


def test_the_table_compares_with_mod_and_the_oracle(graph):
    table = run(graph, "--policies", "MOD, oracle", "--start", "tail", "--budget", 2)
    assert graph.name in table
    assert "mod 3 3 to 3 1.00 100%" in " ".join(table.split())


def test_only_the_target_is_counted(graph, tmp_path):
    labels = tmp_path / "labels.csv"
    labels.write_text("a,in\ntail,in\nhub,out\nx,in\n")
    flags = [
        "--json",
        "--policies",
        "oracle",
        "--start",
        "hub",
        "--budget",
        "2",
        "--target",
        "in",
        "--labels",
    ]
    answer = json.loads(run(graph, *flags, labels))
    assert answer["target"] == {"nodes": 2, "told": True}
    assert answer["policies"]["oracle"]["mean"] == [1, 2]


def test_directed_ties_are_listed_one_way(graph):
    flags = ["--json", "--policies", "bfs", "--start", "d", "--budget", 1]
    assert json.loads(run(graph, *flags))["policies"]["bfs"]["mean"] == [3]
    assert json.loads(run(graph, *flags, "--directed"))["policies"]["bfs"]["mean"] == [2]


def test_nominations_and_counts_reach_the_simulation(graph):
    said = run(graph, "--nomination-accuracy", 0.5, "--count-share", 0.4, "--count-error", 2)
    assert "an accuracy of 0.5." in said
    assert "40% of people have a contact count, off by up to a factor of 2." in said


def test_how_a_file_was_read_is_said_beside_the_json(tmp_path):
    (path := tmp_path / "sheet.csv").write_text("[b]wer,mit,wen\np,x,q\nq,x,r\n")
    line = ["evaluate", str(path), "--json", "--header", "--columns=wen, 1", "--layout=edges"]
    done = CliRunner().invoke(build_app(["evaluate"]), line)
    assert json.loads(done.stdout)["graph"] == {"nodes": 3, "edges": 2}
    assert "Ties go from column 3 ('wen') to column 1 ('[b]wer')." in done.stderr


def test_rewiring_changes_the_runs_and_not_the_size():
    flags = ["lattice2d:side=20", "--policies", "bfs", "--budget", "30", "--runs", "2", "--json"]
    grid, rewired = json.loads(run(*flags)), json.loads(run(*flags, "--rewire"))
    assert grid["graph"] == rewired["graph"]
    assert rewired["policies"]["bfs"]["mean"][-1] > 1.3 * grid["policies"]["bfs"]["mean"][-1]


def test_every_kind_of_file_is_saved(graph, tmp_path):
    files = {kind: tmp_path / f"out.{kind}" for kind in ("json", "csv", "png", "svg", "html")}
    outputs = [f"--output={path}" for path in files.values()]
    printed = run(graph, "--json", "--policies", "mod", "--runs", 1, *outputs)
    assert files["json"].read_text() == printed
    rows = list(csv.DictReader(files["csv"].read_text().splitlines()))
    assert [float(row["mean"]) for row in rows] == json.loads(printed)["policies"]["mod"]["mean"]
    assert files["png"].read_bytes().startswith(b"\x89PNG")
    assert "<svg" in files["svg"].read_text()
    page = files["html"].read_text()
    assert "[red]&lt;i&gt;$x^$.csv" in page
    assert page.count("src=") + page.count("href=") == page.count('="data:') == 2


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--policies mod,best", "'best' is not a policy; choose from"),
        ("--policies ,", "at least one policy"),
        ("--start x", "no node is named 'x'.*largest component"),
        ("--target in", "both --labels FILE and --target"),
        ("--decline-share 30", "from 0 to 1"),
        ("--nomination-accuracy 50", "from 0 to 1"),
        ("--runs 1000000000000", "must not pass"),
        ("--output out.docx", r"must end in one of \.json"),
        ("--output missing/out.csv", "folder is missing"),
    ],
)
def test_a_bad_flag_is_explained(graph, flags, message):
    with pytest.raises(OnehopError, match=message):
        run(graph, *flags.split())


def test_results_never_replace_the_graph(graph):
    with pytest.raises(OnehopError, match="is an input"):
        run(graph, "--output", graph)
    assert graph.read_text() == EDGES


def test_a_missing_extra_is_named_before_the_graph_is_read(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(OnehopError, match=r"onehop\[plots\]"):
        run("no-such-file", "--output", tmp_path / "out.png")
