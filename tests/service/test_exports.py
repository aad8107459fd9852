import csv
import io
from xml.etree import ElementTree

from tests.support.campaigns import Driver, email, phone

NAMES = ["=SUM(A1)", "<b>x</b>", '@a, "b" & c', "+1", "José"]


def rows(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_names_are_text_in_every_export(client, http):
    campaign = Driver(client)
    campaign.report([{"ref": f"\x01{n}", "name": name} for n, name in enumerate(NAMES)], person="a")
    people = rows(http.get(f"{campaign.path}/exports/people.csv"))
    assert [row["name"].removeprefix("'") for row in people[1:]] == NAMES
    assert not any(cell.startswith(tuple("=+-@")) for row in people for cell in row.values())
    graph = ElementTree.fromstring(http.get(f"{campaign.path}/exports/network.graphml").content)
    assert [data.text for data in graph.iterfind(".//{*}data[@key='name']")] == NAMES
    labels = [data.text for data in graph.iterfind(".//{*}data[@key='label']")]
    assert labels == ["a", *NAMES]
    assert graph.find("{*}key[@id='label']").get("attr.name") == "label"  # as Gephi needs
    assert len(graph.findall(".//{*}edge")) == len(NAMES)


def test_an_export_of_many_chunks_has_everyone_once(client, http):
    campaign = Driver(client, seeds=["a", "b"])
    campaign.report(list(range(6000)), person="a")
    campaign.report(list(range(1000, 7000)), person="b")
    people = rows(http.get(f"{campaign.path}/exports/people.csv"))
    edges = rows(http.get(f"{campaign.path}/exports/edges.csv"))
    assert len({row["id"] for row in people}) == len(people) == 7002
    assert len({tuple(edge.values()) for edge in edges}) == len(edges) == 12_000


def test_an_export_cannot_be_used_to_ring_someone_who_opted_out(client, http):
    campaign = Driver(client)
    campaign.report([phone("202-555-0143", name="Out"), email("in@example.org")], person="a")
    campaign.opt_out([phone("202-555-0143")])
    _, out, still_in = rows(http.get(f"{campaign.path}/exports/people.csv"))
    assert (out["state"], out["name"], out["phones"]) == ("opted_out", "", "")
    assert still_in["emails"] == "in@example.org"


def test_the_feed_says_which_key_did_what_and_can_be_resumed(server, client):
    campaign = Driver(client)
    key = client.create_key("organiser", campaign.id)
    seen = campaign.events().items[-1].id
    with server.http(key.key) as organiser:
        organiser.post(f"{campaign.path}/recommendations")
        organiser.get(f"{campaign.path}/exports/edges.csv")
    assert [(event.type, event.key_id) for event in campaign.events(cursor=seen).items] == [
        ("recommendation.made", key.id),
        ("export.made", key.id),
    ]
