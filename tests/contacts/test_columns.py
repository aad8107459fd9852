"""Which column holds what, and whose it is."""

import pytest

from onehop.contacts import Columns, TooLarge
from tests.contacts.books import A, B, C, D, book, people, refusal

ANN, BEN = ("Ann", A), ("Ben", B)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    "text",
    [
        "Name,Home,Work\nAnn,2025550143,\nBen,,(202) 555-0144\n",
        "Name,Number\nAnn,202-555-0143\nBen,202-555-0144\n",
        "Name,Contact\nAnn,202-555-0143\nBen,202-555-0144\n",
        "Name,Phone,Other\nAnn,202-555-0143,\nBen,,202-555-0144\n",
        "Vārds,Tālrunis\nAnn,2025550143\nBen,2025550144\n",
        "Draugi\nVārds,Tālrunis,Pilsēta\nAnn,2025550143,Rīga\nBen,2025550144,Ogre\n",
        "Name,\nAnn,2025550143\nBen,2025550144\n",
        "Name,Phone\nAnn,2025550143\nBen,,2025550144\n",
        "Name,ID\nAnn,202-555-0143\nBen,202-555-0144\n",
        "Name,Verified phone\nAnn,2025550143\nBen,2025550144\n",
        "Name,Phone (such as 202-555-0100)\nAnn,2025550143\nBen,2025550144\n",
        "Name,How to reach them\nAnn,text 202-555-0143\nBen,call 202-555-0144 after six\n",
        "Name,Phone,SMS\nAnn,2025550143,yes\nBen,2025550144,no\n",
        "Name,Phone\nAnn,2025550143\nBen,2025550144\nName,Phone\n",
    ],
)
def test_a_column_of_phones_is_read_whatever_it_is_called(text, separator):
    assert people(text.replace(",", separator)) == [ANN, BEN]


def test_unknown_headers_over_untidy_rows():
    text = 'Vārds,Tālrunis\nCy,NaN\n"Ann\n","2,025,550,143"\nBen,2025550144\n'
    assert people(text) == [ANN, BEN]
    assert book(text).contacts[0].name == "Cy"


def test_a_markdown_table():
    assert people(f"| Name | Phone |\n|---|---|\n| Ann | {A} |\n| Ben | {B} |\n") == [ANN, BEN]


def test_emails_and_phones_in_one_column_or_one_cell():
    text = f"Name,Reach\nAnn,{A}\nBen,ben@example.org\nCy,{C} / cy@example.org\n"
    assert people(text) == [ANN, ("Ben", "ben@example.org"), ("Cy", C, "cy@example.org")]


@pytest.mark.parametrize(
    ("header", "cells", "region"),
    [
        ("Account no", "2025550145 2025550146", "US"),
        ("Lauks", "1700000000 1700000301", "US"),
        ("Lauks", "20001-1234 20002-5678", "DE"),
        ("Lauks", "123-45-6789 234-56-7890", "US"),
        ("Lauks", "38.89770012 38.90720034", "US"),
        ("Lauks", "202.155.101.143 202.155.101.144", "DE"),
        ("Lauks", "20100322 20110415", "DK"),
        ("Lauks", "30123456 30123457", "DE"),
        ("Lauks", "22.03.1980 2027-03-01", "DE"),
        ("Notes", "met;2025550145;at;work see;a@example.org;today", "US"),
        ("Emergency contact", f"{C} {D}", "US"),
        ("Notfallnummer", f"{C} {D}", "US"),
        ("Téléphone du conjoint", f"{C} {D}", "US"),
        ("Added by", "val@example.org tom@example.org", "US"),
        ("Office fax", f"{C} {D}", "US"),
    ],
)
def test_columns_that_only_look_like_the_persons_phones(header, cells, region):
    first, second = (cell.replace(";", " ") for cell in cells.split())
    text = f"Name,Phone,{header}\nAnn,{A},{first}\nBen,{B},{second}\n"
    assert people(text, region=region) == [ANN, BEN]
    assert book(text, region=region).columns_left == [header]


@pytest.mark.parametrize(
    "text",
    [
        f"Name,Phone,Name,Phone\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Name,Phone,,Name,Cell\nAnn,{A},,Ben,{B}\n,,,Cy,{C}\n",
        f"Phone,Name,Phone,Name\n{A},Ann,{B},Ben\n{C},Cy,,\n",
        f"Name,Phone,Name.1,Phone.1\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Name,Name 2,Phone,Phone 2\nAnn,Ben,{A},{B}\nCy,,{C},\n",
        f"Name 1,Name 2,Name 3,Tel 1,Tel 2,Tel 3\nAnn,Ben,Cy,{A},{B},{C}\n",
        f"Family,,Work,\nName,Phone,Name,Phone\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Friend 1 name,Friend 1 phone,Friend 2 name,Friend 2 phone\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Friend 1,Phone 1,Friend 2,Phone 2\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Contact 1,Contact 1 phone,Contact 2,Contact 2 phone\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"First friend's name,Their phone,Second friend's name,Their phone\n"
        f"Ann,{A},Ben,{B}\nCy,{C}\n",
        f"Your name,Email,friend1_name,friend1_cell,friend2_name,friend2_cell\n"
        f"V,v@example.org,Ann,{A},Ben,{B}\nT,t@example.org,Cy,{C},,\n",
        f"Amigo 1 nombre,Amigo 1 móvil,Amigo 2 nombre,Amigo 2 móvil\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Draugs 1,Tālrunis 1,Draugs 2,Tālrunis 2\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Draugs 1 vārds,Draugs 1 tel,Draugs 2 vārds,Draugs 2 tel\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Your name,Friend 1,Friend 2\nVal,Ann {A},Ben: {B}\nVal,Cy {C},\n",
        f'Your name,Your friends\nVal,"Ann {A}\nBen {B}"\nVal,Cy {C}\n',
        f"Ann,{A},Ben,{B}\nCy,{C},,\n",
        f"{A},Ann,{B},Ben\n{C},Cy,,\n",
        f"Name,Phone,Friend,Friend's phone\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Nombre,Móvil,Amigo,Teléfono\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Family,Phone,Friends,Phone\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Name,Phone,Other name,Other phone\nAnn,{A},Ben,{B}\nCy,{C},,\n",
        f"Name A,Phone A,Name B,Phone B\nAnn,{A},Ben,{B}\nCy,{C},,\n",
    ],
)
def test_several_people_in_a_row(text):
    assert people(text) == [ANN, BEN, ("Cy", C)]
    assert len(book(text).contacts) == 3


@pytest.mark.parametrize("header", ["Friend 1,Friend 2", "Friend 1 phone,Friend 2 phone"])
def test_numbered_friends_with_no_names(header):
    assert people(f"Name,{header}\nVal,{A},{B}\n") == [(None, A), (None, B)]


@pytest.mark.parametrize(
    "text",
    [
        f"Name,Phone 1,Phone 2\nAnn,{A},{B}\n",
        f"Name,Phone,Phone\nAnn,{A},{B}\n",
        f"Name,Contact 1,Contact 2\nAnn,{A},{B}\n",
        f"Name 1,Name 2,Phone,Cell\nAnn,c/o Elm,{A},{B}\n",
        f"Friend's name,Friend's phone 1,Friend's phone 2\nAnn,{A},{B}\n",
        f"Name,Phone,Cell,Emergency contact,Phone\nAnn,{A},{B},Cy,{C}\n",
        f"Member,,,Next of kin,\nName,Phone,Cell,Name,Phone\nAnn,{A},{B},Cy,{C}\n",
        f"Your name,Your phone,Cell\nAnn,{A},{B}\n",
        f"Ann,{A},home,{B}\n",
        f"Name,Phone,Town,Phone 2\nAnn,{A},Ely,{B}\n",
        "Name,Daytime,Evening\nAnn,2025550143,2025550144\n",
        f"Parent name,Parent phone,Parent cell\nAnn,{A},{B}\n",
    ],
)
def test_one_person_with_two_phones(text):
    assert people(text) == [("Ann", A, B)]


def test_the_limit_counts_people_and_not_rows():
    with pytest.raises(TooLarge, match="more than 3 entries"):
        book("Name,Phone,Name,Phone\n" + f"Ann,{A},Ben,{B}\n" * 2, limit=3)


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Timestamp,Email Address,Name,Phone", "1,v@example.org", "2,v@example.org"),
        ("Name,Phone,Friend's name,Friend's phone", f"Val,{D}", f"Val,{D}"),
        ("Phone,Contact name,Contact phone", D, D),
        ("Email,Name,Phone", "v@example.org", "V@example.org"),
        ("Laiks,E-pasts,Vārds,Tālrunis", "1,v@example.org", "2,v@example.org"),
        ("Timestamp,Name,Phone,Name,Phone", f"1,Val,{D}", f"2,Val,{D}"),
        ("Timestamp,Username,Friend's name,Phone", "1,v@example.org", "2,t@example.org"),
        ("Your name,Your phone,Their name,Their phone", f"Val,{D}", f"Tom,{C}"),
        ("Volunteer,Volunteer phone,Name,Phone", f"Val,{D}", f"Tom,{C}"),
        ("Member ID,Name des Freundes,Telefon des Freundes", "m-77", "m-77"),
    ],
)
def test_whoever_filled_in_a_form_is_left_out(header, first, second):
    text = f"{header}\n{first},Ann,{A}\n{second},Ben,{B}\n"
    assert people(text) == [ANN, BEN]
    read = book(text)
    assert [contact.ref for contact in read.contacts] == [None, None]
    assert any("filled in" in note or "different people" in note for note in read.notes)


def test_a_forms_last_column_can_be_its_senders():
    text = f"Timestamp,Name,Phone,Email\n1,Ann,{A},v@example.org\n2,Ben,{B},v@example.org\n"
    assert people(text) == [ANN, BEN]
    assert people(text, Columns(emails=("Email",)))[0] == (*ANN, "v@example.org")


def test_a_shared_line_and_a_person_on_two_rows_are_kept():
    text = f"Phone,Name,Email\n{A},Ann,ann@example.org\n{A},Ben,ben@example.org\n"
    assert [person[1] for person in people(text)] == [A, A]
    text = f"Email,Name,Phone\nann@example.org,Ann,{A}\nann@example.org,Ann,{B}\n"
    assert [person[2] for person in people(text)] == ["ann@example.org"] * 2


def test_the_answer_says_how_the_file_was_read():
    read = book(f"Name,Home,Town,Fax,Email,Spouse phone\nAnn,{A},Ely,{B},ann@,{C}\n")
    assert read.format == "CSV"
    assert read.columns_used == {"Name": "name", "Home": "phone", "Email": "email"}
    assert read.columns_left == ["Town", "Fax", "Spouse phone"]
    assert ['"Home"' in read.notes[0], '"Spouse phone"' in read.notes[1]] == [True, True]
    fax, email = read.contacts[0].dropped
    assert ("identifies nobody" in fax, "not a complete address" in email) == (True, True)


def test_repeated_and_missing_headers_are_told_apart_and_can_be_named():
    text = f"Name,Phone,Name,Phone\nAnn,{A},Ben,{B}\n"
    assert book(text).columns_used["Phone (column 4)"] == "phone of person 2"
    assert people(text, Columns(None, ("Name (column 3)",), ("Phone (column 4)",))) == [BEN]
    assert book(f"Ann,{A}\n").columns_used == {"column 1": "name", "column 2": "phone"}
    assert people(f"Ann,{A},{B}\n", Columns(phones=("column 3",))) == [("Ann", B)]


def test_a_sheet_with_only_someone_elses_phones_is_refused():
    assert refusal(f"Pupil,Parent phone\nAnn,{A}\n").columns == ["Pupil", "Parent phone"]


def test_labels_organisations_stars_and_counts():
    ann, ben, shop = book(
        "Name,Company,Home Phone,Phone 1 - Label,Phone 1 - Value,Knows many people?,Contact count\n"
        f'Ann,Elm Ltd,{A},Mobile,{B},★,"1,200"\nBen,,{C},,,no,lots\n,Pizza,,Work,{D},yes,0\n'
    ).contacts
    assert dict(ann.labels) == {A: "home", B: "mobile"}
    assert (ann.organisation, ann.is_company, shop.is_company) == ("Elm Ltd", False, True)
    assert [c.nominated for c in (ann, ben, shop)] == [True, False, True]
    assert [c.contact_count for c in (ann, ben, shop)] == [1200, None, 0]
    assert "count of contacts" in ben.dropped[0]


@pytest.mark.parametrize(
    ("phone", "country", "expected"),
    [
        ("07911 123456", "GB", "+447911123456"),
        ("07911 123456", "UK", "+447911123456"),
        ("0152 54599371", "Deutschland", "+4915254599371"),
        ("7911123456", "+44", "+447911123456"),
        ("447911123456", "44", "+447911123456"),
        ("202-555-0143", "France", A),
        ("202-555-0143", "Atlantis", A),
    ],
)
def test_a_country_beside_a_number(phone, country, expected):
    assert people(f"Phone,Country\n{phone},{country}\n") == [(None, expected)]


@pytest.mark.parametrize(
    ("region", "encoding", "name"),
    [
        ("PL", "cp1250", "Paweł Wójcik"),
        ("PL", "cp1250", "Żaneta Bąk"),
        ("PL", "iso8859-2", "Jaś Dąb"),
        ("CZ", "cp1250", "Jiří Dvořák"),
        ("HU", "cp1250", "Győző Szűcs"),
        ("TR", "cp1254", "Ayşe Doğan"),
        ("LT", "cp1257", "Rūta Žukaitė"),
        ("RU", "cp1251", "Ян"),
        ("RU", "koi8-r", "Иван Примеров"),
        ("US", "cp1251", "Зоя Ведина"),
        ("GR", "cp1253", "Άννα"),
        ("IL", "cp1255", "דן"),
        ("JP", "cp932", "見本"),
        ("KR", "cp949", "김민"),
        ("CN", "gb18030", "王伟"),
        ("TW", "cp950", "陳偉"),
        ("RU", "cp1252", "José Müller"),
        ("FR", "cp1252", "Hélène"),
    ],
)
def test_the_region_helps_to_guess_the_code_page(region, encoding, name):
    sheet, card = f"name,phone\n{name},{A}\n", f"BEGIN:VCARD\nFN:{name}\nTEL:{A}\nEND:VCARD\n"
    quoted = "".join(f"={byte:02X}" for byte in name.encode(encoding))
    for text in (sheet, card, card.replace(f":{name}", f";QUOTED-PRINTABLE:{quoted}")):
        assert people(text.encode(encoding), region=region) == [(name, A)]
    assert encoding in book(sheet.encode(encoding), region=region).notes[0]
