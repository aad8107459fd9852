import pytest

from tests.support.campaigns import Driver, email, phone, refused

LANDLINE = "202-555-0100"


@pytest.fixture
def campaign(client):
    return Driver(client, seeds=["a", "b", "c"])


def report_each(campaign, *entries):
    return [campaign.report([entry], person=by) for by, entry in zip("abc", entries, strict=False)]


@pytest.mark.parametrize(
    "spellings",
    [
        [phone("202-555-0143"), phone("2025550143"), phone("+1 (202) 555 0143")],
        [phone("\u202d202-555-0143\u202c"), phone("202-555-0143"), phone(2025550143)],
        [email("Pat@Example.org "), email("pat@example.org")],
        [phone("+5215512345678"), phone("+525512345678")],
        [17, "17", {"ref": 17}],
    ],
)
def test_spellings_of_one_person(campaign, spellings):
    report_each(campaign, *spellings)
    (person,) = (p for p in campaign.frontier() if not p.is_seed)
    assert person.observed_degree == len(spellings)


def test_the_region_comes_from_the_report_or_else_the_campaign(client):
    campaign = Driver(client, region=None)
    (skipped,) = campaign.report([phone("015254599371"), "b"], person="a").skipped
    assert "region" in skipped.reason
    campaign.report([phone("015254599371")], person="a", region="de")
    assert campaign.find("15254599371").phones == ["+4915254599371"]
    with refused(422, "invalid_request"):
        campaign.report([], person="a", region="XX")


def test_short_codes_and_rounded_numbers_are_nobody(campaign):
    numbers = ["555-0143", "911", "*86", "4.41E+11", "4.41E+11"]
    report = campaign.report([*map(phone, numbers), "x"], person="a")
    assert (report.new_people, len(report.skipped)) == (1, 5)
    assert "spreadsheet" in report.skipped[-1].reason


def test_extensions_are_different_people(campaign):
    listed = [phone("202-555-0143 x7"), phone("202-555-0143 x8")]
    assert campaign.report(listed, person="a").new_people == 2


def test_different_refs_are_never_one_person(campaign):
    report_each(campaign, phone(LANDLINE, ref="x"), phone(LANDLINE, ref="y"))
    ids = [person.id for person in campaign.frontier() if not person.is_seed]
    assert len(ids) == 2
    with refused(409, "different_refs"):
        campaign.merge(*ids)


def test_an_entry_that_links_two_people_merges_them(campaign):
    both = {"phones": ["202-555-0143"], "emails": ["pat@example.org"]}
    campaign.report([], person="c")
    before = report_each(campaign, phone("202-555-0143"), email("pat@example.org"))[-1]
    former_ids = [person.id for person in campaign.frontier()]
    assert campaign.report([both], person="c").covered == before.covered - 1
    offer = campaign.ask()
    assert (offer.person.observed_degree, len(offer.referrers)) == (3, 3)
    assert {campaign.person(each).id for each in former_ids} == {offer.person.id}


def test_a_household_is_two_people_who_are_never_rung_at_once(client):
    campaign = Driver(client)
    household = [
        {"name": name, "phones": [LANDLINE], "emails": [f"{name}@example.org"]}
        for name in ("one", "two")
    ]
    assert campaign.report(household, person="a").new_people == 2
    (first,) = campaign.recommend(2).items
    assert campaign.recommend().items == []
    campaign.report([phone(LANDLINE), "x"], recommendation_id=first.id)
    assert {offer.person.name for offer in campaign.recommend(5).items} == {
        None,
        *({"one", "two"} - {first.person.name}),
    }


def test_one_person_under_two_names_is_one_person(campaign):
    listed = [phone(LANDLINE, name="Mum"), phone(LANDLINE, name="Sample", emails=["s@example.org"])]
    assert campaign.report(listed, person="a").new_people == 1


def test_merging_two_held_people_frees_one_unit(client):
    campaign = Driver(client, seeds=[phone("202-555-0143"), email("pat@example.org")])
    first, second = campaign.recommend(2).items
    assert campaign.merge(first.person.id, second.person.id).state == "held"
    assert campaign.counts("reserved", "frontier") == (1, 1)
    assert campaign.report([], recommendation_id=second.id).remaining == 9


def test_merging_two_recruits_joins_their_lists_and_returns_a_unit(client):
    one, other = phone("202-555-0143"), email("pat@example.org")
    campaign = Driver(client, seeds=[one, other])
    first = campaign.report(["x", "y", other], person=one).person
    second = campaign.report(["y", "z", one], person=other).person
    merged = campaign.merge(second.id, first.id)
    assert (merged.id, merged.degree, merged.observed_degree) == (first.id, 3, 0)
    assert campaign.counts("recruited", "covered") == (1, 4)
    assert {person.observed_degree for person in campaign.frontier()} == {1}


def test_a_refusal_survives_a_merge(client):
    campaign = Driver(client, seeds=[phone("202-555-0143"), email("pat@example.org")])
    first, second = campaign.recommend(2).items
    campaign.record_outcome(second.id, "declined")
    assert campaign.merge(first.person.id, second.person.id).state == "declined"
    assert campaign.counts("reserved") == (0,)


def test_a_recruits_own_card_is_not_a_contact(client):
    me = {"phones": ["202-555-0143"], "emails": ["pat@example.org"]}
    campaign = Driver(client, seeds=["a", phone("202-555-0143")])
    campaign.report([email("pat@example.org")], person="a")
    report = campaign.report([me, "x"], person=phone("2025550143"))
    assert (report.person.degree, report.person.observed_degree, report.covered) == (1, 1, 3)


def test_search_takes_text_as_text(campaign):
    listed = [phone("202-555-0143", name="Éva 100%"), email("o_b@example.org", name="O'Sample")]
    campaign.report(listed, person="a")
    for search, name in [("éva", "Éva 100%"), ("%", "Éva 100%"), ("555 0143", "Éva 100%")]:
        assert campaign.find(search).name == name
    assert campaign.find("_") == campaign.find("o'sample")


def test_search_ignores_case_and_accents(campaign):
    searches = {
        "María Álvarez": ["alvarez", "MARÍA  ALV", "A\u0301lvarez"],
        "Cleo Muller": ["cléo", "Müller"],
        "Ida O'Brien": ["o\u2019brien"],
        "Bo D\u2019Arcy": ["d'arcy"],
        "Søren Strauß": ["soren", "strauss", "STRAUß"],
        "Nguyễn Đức Łukasz": ["nguyen duc luk"],
        "Иван Ёлкин": ["ИВАН", "елкин"],
        "김민준 Kim": ["민준 kim"],
        "Bọ\u0301lá Ahmed": ["bola", "bọ\u0301lá ahmed"],
        "أحمد علي": ["احمد"],
        "\u05e9\u05b8\u05c2\u05e8\u05b8\u05d4": ["\u05e9\u05e8\u05d4"],
        "Guðrún Ka\u02bbiulani": ["gudrun", "ka'iulani"],
        "\uff34\uff41\uff52\uff4f ﾀﾅｶ": ["taro", "タナカ"],
        "ごとう Ken": ["ごとう ken"],
    }
    listed = [email(f"{n}@example.org", name=name) for n, name in enumerate(searches)]
    campaign.report(listed, person="a")
    for name, typed in searches.items():
        for search in typed:
            assert [person.name for person in campaign.people(search=search).items] == [name]
    for search in ["m.ller", "[a-z]", "\\", "ss" * 100]:
        assert campaign.people(search=search).items == []


def test_plain_refs_are_stored_as_refs_in_objects_are(client):
    def played(form):
        campaign = Driver(client, policy="adaptive")
        campaign.opt_out(["out"])
        campaign.add_to_target(["listed", "out", 7])
        campaign.report([form(ref) for ref in ["out", 7, "a", "listed", "7", " é"]], person="a")
        campaign.report([form(ref) for ref in ["new", "out", "a", " é"]], person=7)
        people = [person.model_dump(exclude={"id"}) for person in campaign.people().items]
        return people, campaign.counts("covered", "frontier"), campaign.ask().expected_new

    assert played(lambda ref: ref) == played(lambda ref: {"ref": ref})


def test_a_mailing_lists_card_merges_nobody(campaign):
    members = [email(f"m{number}@example.org", name=f"Member {number}") for number in range(4)]
    club = {"name": "Book club", "emails": [member["emails"][0] for member in members]}
    campaign.report(members, person="a")
    report = campaign.report([club, "x"], person="b")
    assert (report.covered, report.person.degree) == (7, 5)


def test_a_line_found_to_be_shared_keeps_one_of_its_holds(client):
    one, two = (phone(LANDLINE, name=n, emails=[f"{n}@example.org"]) for n in ("one", "two"))
    campaign = Driver(client, seeds=[one, email("two@example.org"), "a"])
    first, _ = campaign.recommend(2).items
    campaign.report([one, two], person="a")
    assert [offer.id for offer in campaign.open_recommendations().items] == [first.id]


def test_a_line_is_no_longer_shared_once_its_users_are_merged(campaign):
    twice = [phone(LANDLINE, name=n, emails=[f"{n}@example.org"]) for n in ("mum", "sample")]
    campaign.report(twice, person="a")
    merged = campaign.merge(campaign.find("mum").id, campaign.find("sample").id)
    campaign.report([phone(LANDLINE)], person="b")
    assert campaign.person(merged.id).observed_degree == 2


def test_null_is_as_good_as_an_empty_list(campaign):
    assert campaign.report([{"ref": "x", "phones": None, "emails": None}], person="a").new_people
