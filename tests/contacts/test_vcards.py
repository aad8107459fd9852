import pytest

from onehop.contacts import Contact, TooLarge, UnreadableFile, clean
from tests.contacts.books import entries

PAT = b"BEGIN:VCARD\r\nVERSION:3.0\r\nFN:Pat\r\nTEL:2025550143\r\nEND:VCARD\r\n"
PAT_READ = Contact(name="Pat", phones=("2025550143",))


def card(*lines):
    [contact] = entries(b"\r\n".join((b"BEGIN:VCARD", *lines, b"END:VCARD")))
    return contact


@pytest.mark.parametrize(
    "lines",
    [
        [b"FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:=4A=6F=73=C3=", b"=A9"],
        [b"FN;QUOTED-PRINTABLE;CHARSET=ISO-8859-1:Jos=E9="],
        [b"FN:Jos\xc3", b" \xa9"],
        [b"F", b"\tN;LANGUAGE=", b" es:Jos\xc3\xa9"],
        [b"FN;CHARSET=Windows-1252:Jos\xe9"],
        [b"FN;CHARSET=Windows-1252:Jos\xc3\xa9"],
        [b"FN;CHARSET=zlib:Jos\xc3\xa9"],
        [b"fn:Jos\xe9"],
        [b"FN;ENCODING=b:Sm9zw6k="],
        [b'FN;X-NOTE="a:b":Jos\xc3\xa9'],
        [b"FN:", b"N:;Jos\xc3\xa9;;;"],
    ],
)
def test_ways_to_write_a_name(lines):
    assert card(*lines).name == "José"


def test_a_name_from_its_parts():
    assert card(rb"N:Sample\; Jr;Pat;Lee;Dr.;").name == "Pat Lee Sample; Jr"
    assert card(b"N;CHARSET=SHIFT_JIS:" + "能;表".encode("cp932")).name == "表 能"


def test_groups_uris_folds_and_photos():
    contact = card(
        b"UID:urn:uuid:1",
        b"item2.TEL;VALUE=uri:tel:+1-202-555",
        b" -0143;ext=7",
        b"PHOTO;ENCODING=b:AAAA",
        b" TEL:2025550144=",
        b"NOTE;ENCODING=QUOTED-PRINTABLE:his office=0D=0A=",
        b"TEL:2025550145",
        b"item1.EMAIL;type=INTERNET:pat@example.org",
    )
    assert clean(contact, None) == Contact(None, None, ("+12025550143x7",), ("pat@example.org",))


@pytest.mark.parametrize(
    "lines",
    [
        [b"TEL;WORK;FAX:2025550144"],
        [b'TEL;TYPE="work,fax":2025550144'],
        [b"TEL;type=PAGER:2025550144"],
        [b"TEL;TYPE=X-EVOLUTION-ASSISTANT:2025550144"],
        [b"TEL;X-CUSTOM(CHARSET=UTF-8,ENCODING=QUOTED-PRINTABLE,=46=61=78):2025550144"],
        [b"item1.TEL:2025550144", b"item1.X-ABLabel:_$!<CompanyMain>!$_"],
    ],
)
def test_numbers_that_identify_nobody(lines):
    assert "identifies nobody" in clean(card(*lines), "US").problem
    kept = card(*lines, b"TEL:2025550143")
    assert kept.phones == ("2025550143",)
    assert ["identifies nobody" in reason for reason in kept.dropped] == [True]


def test_an_assistants_card_inside_a_card():
    agent = (b"AGENT:", b"BEGIN:VCARD", b"FN:Lee", b"TEL:2025550144", b"END:VCARD")
    assert card(*agent, b"FN:Pat", b"TEL:2025550143") == PAT_READ


@pytest.mark.parametrize(
    "data",
    [
        (PAT * 2).replace(b"\r\n", b"\r"),
        (PAT * 2).replace(b"\r\n", b"\r\r\n"),
        (PAT * 2).replace(b"\r\n", b" \n\n"),
        PAT.strip() * 2,
        (b"\xef\xbb\xbf" + PAT) * 2,
        (b"\xef\xbb\xbf" + PAT.strip()) * 2,
        (PAT * 2).decode().encode("utf-16"),
        (PAT * 2).decode().encode("utf-16-be"),
        b"My contacts\n " + PAT * 2 + b"\x00\x00",
    ],
    ids=range(9),
)
def test_ways_to_save_two_cards(data):
    assert entries(data) == [PAT_READ, PAT_READ]


@pytest.mark.parametrize("lost", [b"END:VCARD\r\n", b"BEGIN:VCARD\r\n"])
def test_a_bad_card_costs_that_card(lost):
    first, bad, last = entries(PAT + PAT.replace(lost, b"") + PAT)
    assert first == last == PAT_READ
    assert "damaged" in bad.problem


def test_an_endless_card_is_refused():
    with pytest.raises(TooLarge, match="A card has"):
        card(*[b"TEL:1"] * 10_001)


def test_a_file_cut_anywhere_in_its_last_card_is_refused():
    for length in range(1, len(PAT.strip())):
        with pytest.raises(UnreadableFile, match="cut off"):
            entries(PAT + PAT[:length])


@pytest.mark.parametrize(
    "types", [b"TYPE=home,voice,fax", b"FAX;WORK;VOICE", b"type=CELL;type=FAX"]
)
def test_a_voice_line_that_also_takes_faxes(types):
    assert card(b"TEL;" + types + b":2025550143").phones == ("2025550143",)


def test_cards_inside_a_card():
    start, end = b"BEGIN:VCARD\r\nX-DL:Club\r\nFN:Club\r\n", b"END:VCARD\r\n"
    assert entries(start + PAT + start + PAT + end + end + PAT) == [PAT_READ] * 3
    outer, inner = entries(start + PAT + b"TEL:2025550144\r\n" + end)
    assert (outer.name, outer.phones, inner) == ("Club", ("2025550144",), PAT_READ)
    with pytest.raises(TooLarge):
        entries(start * 100, limit=10)


def test_two_damaged_cards_do_not_make_one():
    data = PAT.replace(b"END:VCARD", b"") + PAT + PAT.replace(b"BEGIN:VCARD", b"")
    assert [contact for contact in entries(data) if not contact.problem] == [PAT_READ]
