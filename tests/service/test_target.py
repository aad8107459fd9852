from tests.support.campaigns import Driver, phone


def test_people_outside_the_target_are_not_counted_but_can_be_recruited(client):
    campaign = Driver(client)
    report = campaign.report([{"ref": "out", "in_target": False}], person="a")
    assert (report.new_people, report.covered) == (0, 1)
    assert campaign.report(["b"], recommendation_id=campaign.ask().id).covered == 2
    assert campaign.report([{"ref": "out", "in_target": True}], person="b").covered == 3


def test_a_target_list_applies_to_the_known_and_to_those_yet_to_come(client, http):
    campaign = Driver(client)
    campaign.report([phone("202-555-0143"), "b", {"ref": "marked", "in_target": True}], person="a")
    file = b"phone\n2025550143\n2025550144\n"
    assert http.post(f"{campaign.path}/target/upload", content=file).json()["covered"] == 2
    assert campaign.counts("frontier") == (3,)
    assert campaign.report([phone("(202) 555-0144"), "c"], person="b").new_people == 1
    http.delete(f"{campaign.path}/target").raise_for_status()
    assert campaign.counts("covered") == (6,)


def test_an_empty_list_changes_nothing(client):
    campaign = Driver(client)
    campaign.report(["b"], person="a")
    assert campaign.add_to_target([]).covered == 2
