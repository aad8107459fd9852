from onehop.simulation.field import Scenario
from onehop.simulation.graphs import load_graph
from onehop.simulation.personas import BIRDS
from onehop.simulation.replay import replay


def test_invented_books_give_the_graphs_people_and_a_duplicate_to_review(client, server):
    graph = load_graph("social:nodes=1500")
    played = replay(client, Scenario(graph, 15, seed=5), address_books=True)
    nodes = {graph.name(node): node for node in range(graph.nodes)}
    recruits = [nodes[name] for name in played.order]
    cover = set(recruits).union(*(graph.neighbours(node).tolist() for node in recruits))
    with server.http() as http:
        path = f"/v1/campaigns/{played.campaign_id}"
        duplicates = http.get(f"{path}/duplicates").json()["items"]
        people = http.get(f"{path}/people", params={"limit": 1000}).json()["items"]
    assert (len(duplicates), played.cover[-1]) == (1, len(cover) + 1)
    assert "Rookery Pizza" in {each["name"] for each in people if not each["is_person"]}
    last_words = {(each["name"] or "").rpartition(" ")[2] for each in people}
    assert any(word.startswith(BIRDS) for word in last_words)
    assert last_words.isdisjoint({"yoga", "Mum", "me"})
