from datetime import UTC, datetime, timedelta, timezone

from tests.support.campaigns import Driver, let_time_pass, phone, refused

DAY = 86_400


def test_someone_who_declined_is_never_asked_again_and_stays_covered(client):
    campaign = Driver(client)
    campaign.report(["b"], person="a")
    assert campaign.record_outcome(campaign.ask().id, "declined").remaining == 9
    campaign.add_seeds(["b"])
    assert campaign.recommend().shortfall.declined == 1
    assert campaign.counts("covered") == (2,)


def test_someone_who_declined_can_change_their_mind(client):
    campaign = Driver(client)
    campaign.record_outcome(campaign.ask().id, "declined")
    assert campaign.report(["b"], person="a").person.state == "recruit"
    assert campaign.counts("declined") == (0,)


def test_a_released_person_can_be_asked_at_once(client):
    campaign = Driver(client)
    first = campaign.ask()
    campaign.record_outcome(first.id, "released")
    second = campaign.ask()
    assert (second.person.id, second.id != first.id) == (first.person.id, True)


def test_no_answer_cools_down_until_the_attempts_run_out(server, client):
    campaign = Driver(client, cool_down_seconds=100, max_attempts=2)
    assert campaign.record_outcome(campaign.ask().id, "no_answer").person.state == "cooling_down"
    assert campaign.recommend().shortfall.cooling_down == 1
    let_time_pass(server.database_url, 101)
    assert campaign.record_outcome(campaign.ask().id, "no_answer").person.state == "unreachable"
    let_time_pass(server.database_url, DAY)
    assert campaign.recommend().shortfall.unreachable == 1


def test_a_call_back_comes_first_at_its_time_in_any_time_zone(server, client):
    campaign = Driver(client, seeds=["a", "b"])
    campaign.report(["c", "d"], person="a")
    campaign.report(["c"], person="b")
    campaign.report([], person="c")
    when = datetime.now(timezone(timedelta(hours=-11))).replace(microsecond=0) + timedelta(hours=2)
    outcome = campaign.record_outcome(campaign.ask().id, "call_back", call_back_at=when)
    assert (outcome.person.ref, outcome.person.due_at) == ("d", when)
    let_time_pass(server.database_url, 3600)
    assert campaign.recommend().items == []
    campaign.report(["e"], person="a")
    campaign.report(["e"], person="b")
    let_time_pass(server.database_url, 3601)
    offer = campaign.ask()
    assert (offer.person.ref, "called back" in offer.reason) == ("d", True)


def test_a_call_back_years_away_is_refused(client):
    campaign = Driver(client)
    far = datetime.now(UTC) + timedelta(days=800)
    with refused(422, "invalid_request"):
        campaign.record_outcome(campaign.ask().id, "call_back", call_back_at=far)
    assert campaign.counts("reserved") == (1,)


def test_a_wrong_contact_is_retired_and_does_not_come_back(client):
    both = {"phones": ["202-555-0143"], "emails": ["pat@example.org"]}
    campaign = Driver(client)
    campaign.report([both], person="a")
    left = campaign.record_outcome(
        campaign.ask().id, "wrong_contact", phone="(202) 555 0143"
    ).person
    assert (left.phones, left.emails, left.state) == ([], ["pat@example.org"], "frontier")
    assert campaign.report([phone("2025550143")], person="a").new_people == 0
    offer = campaign.ask()
    assert offer.person.phones == []
    with refused(422, "invalid_request"):
        campaign.record_outcome(offer.id, "wrong_contact", email="other@example.org")
    assert campaign.record_outcome(offer.id, "wrong_contact").person.state == "unreachable"


def test_a_new_number_makes_an_unreachable_person_reachable(client):
    campaign = Driver(client, seeds=["a", phone("202-555-0143", ref="b")])
    campaign.report([], person="a")
    campaign.record_outcome(campaign.ask().id, "wrong_contact")
    campaign.report([phone("202-555-0144", ref="b")], person="a")
    assert campaign.ask().person.phones == ["+12025550144"]


def test_an_outcome_can_be_repeated_but_not_changed(client):
    campaign = Driver(client, seeds=["a", "b"])
    first, second = campaign.recommend(2).items
    assert campaign.record_outcome(first.id, "no_answer") == campaign.record_outcome(
        first.id, "no_answer"
    )
    campaign.report([], recommendation_id=second.id)
    for offer in (first, second):
        with refused(409, "recommendation_closed"):
            campaign.record_outcome(offer.id, "released")


def test_a_late_no_counts_but_a_late_release_spares_the_next_hold(server, client):
    campaign = Driver(client, seeds=["a", "b"])
    late_no, late_release = campaign.recommend(2).items
    let_time_pass(server.database_url, 3 * DAY)
    campaign.recommend(2)
    assert campaign.record_outcome(late_no.id, "declined").person.state == "declined"
    assert campaign.record_outcome(late_release.id, "released").person.state == "held"
    assert campaign.counts("reserved") == (1,)


def test_a_call_back_can_be_moved_and_a_no_can_follow_anything(client):
    campaign = Driver(client)
    offer, tomorrow = campaign.ask(), datetime.now(UTC).replace(microsecond=0) + timedelta(days=1)
    for when in (tomorrow, tomorrow + timedelta(days=5)):
        assert (
            campaign.record_outcome(offer.id, "call_back", call_back_at=when).person.due_at == when
        )
    assert campaign.record_outcome(offer.id, "declined").person.state == "declined"


def test_a_call_back_jumps_the_queue_once(server, client):
    campaign = Driver(client, seeds=["a", "b"])
    campaign.report(["c"], person="a")
    campaign.report([], person="b")
    for outcome in ("call_back", "no_answer"):
        campaign.record_outcome(campaign.ask().id, outcome)
        let_time_pass(server.database_url, 2 * DAY)
    campaign.report(["d"], person="a")
    campaign.report(["d"], person="b")
    assert campaign.ask().person.ref == "d"


def test_an_unreachable_person_can_be_added_as_a_seed_again(client):
    campaign = Driver(client)
    campaign.record_outcome(campaign.ask().id, "wrong_contact")
    campaign.add_seeds(["a"])
    assert campaign.ask().person.ref == "a"
