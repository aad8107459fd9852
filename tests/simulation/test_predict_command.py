import json

import pytest

from onehop.errors import OnehopError
from tests.support.commands import run_command

# Everyone knows everyone.
CLIQUE = "er:nodes=10,degree=9"


def test_the_json_stands_alone_and_needs_no_simulation():
    answer = json.loads(run_command("predict", CLIQUE, "--json", "--budget", 3))
    assert answer["cover"]["rw_exact"] == answer["cover"]["rw_coupon"] == [10, 10, 10]
    assert answer["initial_slope"] == 10
    assert answer["unrecruited"] == {"9": pytest.approx(7)}
    assert answer["excess"]["exactly_d"] == [9 - d for d in answer["observed_degrees"]]
    assert answer["simulated"] is None


def test_the_tables_set_each_formula_beside_simulation():
    words = " ".join(run_command("predict", CLIQUE, "--budget", 3, "--runs", 2).split())
    assert "rw, exact 10 10 +/- 0 +0.0%" in words
    assert "simulated - - 6.0 - - -" in words


def test_a_large_graph_goes_without_the_exact_cover():
    assert "needs a smaller graph" in run_command("predict", "er:nodes=5000")


@pytest.mark.parametrize("flags", ["--budget 5 --runs 2", "--budget 1", "--runs 1"])
def test_predictions_are_drawn_over_whatever_was_simulated(tmp_path, flags):
    files = [tmp_path / "out.svg", tmp_path / "out.json"]
    printed = run_command("predict", CLIQUE, *flags.split(), "--json", *(f"-o{f}" for f in files))
    figure, data = (file.read_text() for file in files)
    assert data == printed
    assert "<!-- rwnr, recursion -->" in figure
    assert ("<!-- rwnr -->" in figure) == ("--runs" in flags)


@pytest.mark.parametrize(
    ("flags", "message"),
    [("-o out.html", r"one of \.json, \.png, \.svg"), ("--runs 1000000000", "must not pass")],
)
def test_a_bad_flag_is_explained(flags, message):
    with pytest.raises(OnehopError, match=message):
        run_command("predict", CLIQUE, *flags.split())
