"""What the service exports can be played again."""

import json

import pytest

from tests.support.campaigns import Driver
from tests.support.commands import run_command
from tests.support.graphs import read
from tests.support.servers import ADMIN_KEY


@pytest.mark.parametrize("export", ["network.graphml", "edges.csv"])
def test_a_campaigns_export_is_read_and_replayed(server, client, http, tmp_path, export):
    campaign = Driver(client, seeds=["a"])
    campaign.report([{"ref": "b", "name": "Bo <&> Wren"}, "c"], person="a")
    campaign.report(["c", "d", "e"], person="b")
    content = http.get(f"{campaign.path}/exports/{export}").content
    graph = read(tmp_path, content, directed=True).graph
    assert sorted(graph.degrees) == [0, 0, 0, 2, 3]
    start = graph.name(graph.degrees.argmax())
    flags = ["--url", server.url, "--key", ADMIN_KEY, "--start", start, "--json"]
    played = run_command("replay", tmp_path / "graph.txt", "--directed", *flags)
    assert json.loads(played)["covered"] == 4
