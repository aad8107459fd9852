from tests.support.campaigns import Driver, phone
from tests.support.databases import everything_stored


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


def test_a_trial_says_how_many_rows_match_and_changes_nothing(client, http):
    campaign = Driver(client)
    campaign.report([phone("202-555-0143"), "b"], person="a")
    file = b"phone\n2025550143\n2025550144\n"
    tried = http.post(f"{campaign.path}/target/upload?dry_run=true", content=file).json()
    assert (tried["matched"], tried["covered_before"], tried["covered"]) == (1, 3, 1)
    assert campaign.counts("covered", "has_target_list") == (3, False)


def test_a_match_is_exported_with_the_target_rows_id_until_they_are_erased(server, client, http):
    campaign = Driver(client)
    campaign.add_to_target([phone("202-555-0143", ref="VF-0017")])
    campaign.report([phone("202-555-0143")], person="a")
    assert (
        http.get(f"{campaign.path}/exports/people.csv").text.splitlines()[2].count("VF-0017") == 1
    )
    campaign.erase(campaign.find("555 0143").id)
    assert "VF-0017" not in everything_stored(server.database_url)


def test_no_forecast_exceeds_the_target_list_or_the_population(client):
    campaign = Driver(client, budget=1000, population=500)
    campaign.report(list(range(200)), person="a")
    assert 201 < campaign.forecast(1000).covered.high <= 500
    campaign.add_to_target(list(range(300)))
    assert 200 < campaign.forecast(1000).covered.high <= 300
    campaign.report([{"ref": 7, "contact_count": 5000}], person="a")
    assert 0 < campaign.ask().expected_new <= 100
