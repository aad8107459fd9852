import pytest

from tests.support.campaigns import Driver, refused
from tests.support.data import data_path
from tests.support.databases import dump

CARD = (
    b"BEGIN:VCARD\r\nVERSION:2.1\r\n"
    b"FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:=4A=6F=73=C3=\r\n=A9\r\n"
    b"TEL:202-555-0143\r\nNOTE:owes money\r\nADR:;;1 Sample Road\r\nEND:VCARD\r\n"
)
SHEET = "phone,name\n2025550143,José\n"


@pytest.mark.parametrize(
    "file", [CARD, *(SHEET.encode(encoding) for encoding in ("cp1252", "utf-16", "utf-8-sig"))]
)
def test_only_the_name_and_number_are_kept(server, client, file):
    campaign = Driver(client)
    assert campaign.upload_report(file, person="a").new_people == 1
    (person,) = campaign.frontier()
    assert (person.name, person.phones) == ("José", ["+12025550143"])
    stored = repr(dump(server.database_url))
    assert "owes money" not in stored
    assert "Sample Road" not in stored


def test_a_dry_run_gives_the_same_counts_and_stores_nothing(server, client, http):
    campaign = Driver(client)
    offer, file = campaign.ask(), (SHEET + "911,Nobody\n").encode()
    path = f"{campaign.path}/reports/upload?person_id={offer.person.id}"
    before = dump(server.database_url)
    dry = http.post(f"{path}&dry_run=true", content=file, headers={"Idempotency-Key": "k"})
    assert dump(server.database_url) == before
    real = http.post(path, content=file, headers={"Idempotency-Key": "k"})
    assert (dry.status_code, real.status_code) == (200, 201)
    assert dry.json() == real.json() | {"dry_run": True, "id": None}
    assert len(real.json()["skipped"]) == 1


def test_a_form_carries_the_file_and_its_options(client, http):
    campaign = Driver(client)
    path, files = f"{campaign.path}/reports/upload", {"file": ("book.txt", CARD)}
    dry = http.post(path, files=files, data={"person": "a", "dry_run": "true"})
    assert (dry.status_code, campaign.counts("recruited")) == (200, (0,))
    assert http.post(path, params={"person": "a"}, files=files).json()["covered"] == 2


@pytest.mark.parametrize(
    "request_",
    [
        {"content": CARD},
        {"content": CARD, "params": {"person": "a", "dryrun": "true"}},
        {"content": CARD, "params": {"person": "a", "encoding": "nonesuch"}},
        {"content": b"", "params": {"person": "a"}},
        {"content": b"%PDF-1.7\x00\xff", "params": {"person": "a"}},
        {"files": {"person": (None, "a")}},
        {"files": [("file", CARD), ("file", CARD)], "params": {"person": "a"}},
        {"content": CARD, "headers": {"Content-Type": "multipart/form-data; boundary=x"}},
    ],
)
def test_a_faulty_upload_recruits_nobody(client, http, request_):
    campaign = Driver(client)
    assert http.post(f"{campaign.path}/reports/upload", **request_).status_code == 422
    assert campaign.counts("recruited") == (0,)


def test_unknown_columns_are_listed_and_can_be_named(client):
    campaign = Driver(client)
    with refused(422, "unreadable_file") as caught:
        campaign.upload_report(b"wer,ding\nSample,unknown\n", person="a")
    assert caught.value.problem.columns == ["wer", "ding"]
    assert campaign.counts("recruited") == (0,)
    named = {"name_column": ["wer"], "phone_column": ["ding"]}
    campaign.upload_report(b"wer,ding\nSample,2025550143\n", person="a", **named)
    assert campaign.find("Sample").phones == ["+12025550143"]


def test_a_file_of_too_many_entries_is_refused(client):
    campaign = Driver(client)
    with refused(413, "too_large"):
        campaign.upload_report(b"email\n" + b"a@example.org\n" * 50_001, person="a")


def test_every_public_export_is_taken_or_explained(client, http):
    files = [f for f in data_path("contacts/exports").rglob("*.*") if f.name != "SOURCES.tsv"]
    assert files
    for file in files:
        path = f"{Driver(client).path}/reports/upload?person=a"
        answer = http.post(path, content=file.read_bytes())
        assert answer.status_code == 201 or answer.json()["code"] == "no_usable_entries", file.name
        assert all(each["reason"] for each in answer.json()["skipped"])
