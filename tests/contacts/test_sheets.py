import pytest

from onehop.contacts import Columns, Contact, UnreadableFile
from tests.contacts.books import book, entries, plainly, refusal

PHONE, OTHER, EMAIL = "+12025550143", "+12025550144", "pat@example.org"
JOSE = Contact(name="José", phones=(PHONE,))


def read(text, columns=None, encoding="utf-8"):
    return plainly(book(text.encode(encoding), columns).contacts)


@pytest.mark.parametrize("end", ["", "\r\n"])
@pytest.mark.parametrize(
    "encoding", ["cp1252", "utf-16", "utf-8-sig", "utf-16-le", "utf-16-be", "utf-32", "mac-roman"]
)
def test_encodings(encoding, end):
    assert read(f"phone,name\n2025550143,José{end}", encoding=encoding) == [JOSE]


@pytest.mark.parametrize(
    ("encoding", "header", "name"),
    [
        ("cp1252", "Nome,Telemóvel", "João Conceição"),
        ("cp1250", "Imię i nazwisko,Telefon komórkowy", "Michał Przykład"),
        ("cp1251", "ФИО,Мобильный телефон", "Иван Примеров"),
        ("cp932", "氏名,携帯電話", "見本 たろう"),
    ],
)
def test_code_pages_are_guessed(encoding, header, name):
    assert read(f"{header}\n{name},{PHONE}\n", encoding=encoding) == [JOSE._replace(name=name)]


def test_a_named_encoding_beats_the_guess_but_not_a_mark():
    text = f"name,phone\nJiří,{PHONE}\n"
    for data in (text.encode("cp1250"), text.encode("utf-8-sig"), text.encode("utf-16")):
        assert entries(data, encoding="windows-1250")[0].name == "Jiří"
    with pytest.raises(UnreadableFile, match="not in utf-8"):
        entries(text.encode("cp1250"), encoding="utf-8")


def test_rows_in_two_encodings():
    row = f"José,{PHONE}\n"
    data = b"name,phone\n" + row.encode() + row.encode("cp1252")
    assert entries(data) == [JOSE, JOSE]


@pytest.mark.parametrize(
    "text",
    [
        "NAME;Cell\rJosé;202-555-0143",
        " Name \tMobile #\n José \t 202-555-0143\n",
        "name|phone_number\nJosé|2025550143\n",
        'sep=;\nname;phone\n"José";="2025550143"\n',
        "Phone list,\n,\n\nname,phone\n,\nJosé,2025550143\n,\n",
        "Phone list, March\nname;phone\nJosé;2025550143\n",
        "Call the organiser,202-555-0100\nname,phone\nJosé,2025550143\n",
        "Reference,spring drive\nname,phone\nJosé,2025550143\n",
        ",name,phone,\n,José,2025550143,\n",
        "name,phone,notes\nJosé,2025550143\n",
        'name,phone,notes\nJosé\x00, "2025550143","two\nlines"\n',
        "name,phone\nJosé,2025550143\n\ufeffname,phone\n",
        "name,phone\nJosé,2025550143\nTotal,2025550143\n",
        "name,email\nJosé,2025550143\n",
        "Your name,What is your phone number?\nJosé,2025550143\n",
        "name,phone,Emergency phone,Spouse email,Phone status\nJosé,2025550143,2025550144,a@b.org,",
        "name,country code,phone\nJosé,+1,2025550143\n",
        "```csv\nname,phone\nJosé,2025550143\n```\n",
        "José,2025550143,1980-03-22\n",
    ],
)
def test_hand_made_sheets(text):
    assert read(text) == [JOSE]


@pytest.mark.parametrize(
    ("given", "label"), [("Given Name,Family Name", "Type"), ("First Name,Last Name", "Label")]
)
def test_google(given, label):
    text = (
        f"{given},Phonetic First Name,E-mail 1 - {label},E-mail 1 - Value,"
        f"Phone 1 - {label},Phone 1 - Value,Phone 2 - {label},Phone 2 - Value\n"
        f"Pat,Sample,pæt,* Home,{EMAIL} ::: b@example.org,Work Fax,2025550145,"
        "Mobile,2025550143 ::: 2025550144\n"
        "Lee,,,,,Pager,2025550146,,\n"
    )
    pat, lee = read(text)
    assert pat == Contact(None, "Pat Sample", (PHONE, OTHER), (EMAIL, "b@example.org"))
    assert "identifies nobody" in lee.problem


@pytest.mark.parametrize(
    "header",
    [
        "First Name,Last Name,Mobile Phone,E-mail Address,E-mail Display Name,"
        "Business Fax,Pager,Company Main Phone,Assistant's Phone",
        "Vorname,Nachname,Mobiltelefon,E-Mail-Adresse,E-Mail: Angezeigter Name,"
        "Fax privat,Pager,Telefon Firma,Telefon Assistent",
        "Prénom,Nom,Tél. mobile,Adresse de messagerie,Nom complet de l'adresse de messagerie,"
        "Télécopie (bureau),Récepteur de radiomessagerie,Téléphone société,"
        "Téléphone de l'assistant(e)",
        "Nombre,Apellidos,Teléfono móvil,Dirección de correo electrónico,Dirección de IM,"
        "Fax particular,Localizador,Teléfono principal de la organización,Teléfono del ayudante",
        "Voornaam,Achternaam,Mobiele telefoon,E-mailadres,Weergavenaam voor e-mail,"
        "Fax thuis,Semafoon,Hoofdtelefoon bedrijf,Telefoon assistent",
        "First Name,Last Name,Mobile Number,Primary Email,Screen Name,"
        "Fax Number,Pager Number,Assistant,Spouse",
    ],
    ids=["Outlook", "German", "French", "Spanish", "Dutch", "Thunderbird"],
)
def test_mail_programs(header):
    row = f"Pat,Sample,2025550143,{EMAIL},x@example.org" + ",2025550144" * 4
    expected = Contact(None, "Pat Sample", (PHONE,), (EMAIL,))
    assert read(f"{header}\r\n{row}\r\n", encoding="cp1252") == [expected]


@pytest.mark.parametrize(
    ("header", "cells"),
    [("Vorname,Name", "Pat,Lee"), ("Name,Surname", "Pat,Lee"), ("Name,First", "Pat Lee,Pat")],
)
def test_name_can_mean_either_part(header, cells):
    assert read(f"{header},phone\n{cells},{PHONE}\n")[0].name == "Pat Lee"


def test_an_extension_column():
    contacts = read("phone,ext,cell\n2025550143,7,2025550144\n")
    assert contacts == [Contact(phones=(f"{PHONE}x7", OTHER))]


def test_two_rounded_phones_are_both_skipped():
    contacts = read("name,phone\nA,4.41E+11\nB,4.41E+11\n")
    assert ["spreadsheet rounded" in contact.problem for contact in contacts] == [True, True]


@pytest.mark.parametrize(
    "text",
    [
        f"2025550143\n(202) 555-0144\n{EMAIL}\n",
        f"# do not call\n\n2025550143,\n+1 202 555 0144,\nPat <{EMAIL}>",
        f"Phones and emails\nphone\n2025550143\n2025550144\n{EMAIL}\n",
    ],
)
def test_plain_lists(text):
    assert [c.phones + c.emails for c in read(text)] == [(PHONE,), (OTHER,), (EMAIL,)]


def test_a_plain_list_keeps_the_places_of_bad_lines():
    contacts = read("911\n2025550143\noops\n2025550144\n")
    assert [bool(contact.problem) for contact in contacts] == [True, False, True, False]


def test_a_long_plain_list_loses_no_rare_column():
    text = f"{PHONE}\n" * 2501 + f"{PHONE},{EMAIL}\n" + f"{PHONE}\n" * 10
    assert entries(text.encode())[2501].emails == (EMAIL,)


def test_one_line_of_phones_or_of_addresses_is_many_people():
    assert [c.phones for c in read("2025550143, 2025550144\n")] == [(PHONE,), (OTHER,)]
    line = ", ".join(f"Sample {n} <s{n}@example.org>" for n in range(200))
    assert [c.emails for c in read(line)] == [(f"s{n}@example.org",) for n in range(200)]


def refs(ids, header="id", columns=None):
    rows = "".join(f"{value},{PHONE}\n" for value in ids)
    return [contact.ref for contact in read(f"{header},phone\n{rows}", columns)]


@pytest.mark.parametrize(
    "ids", [[1], [0, 1, 2], [3, 1, 2], [2, 40, 77], ["1.", "2.", ""], range(51, 101), ["01", "02"]]
)
def test_row_numbers_are_not_refs(ids):
    assert set(refs(ids)) == {None}


def test_ids_that_are_refs():
    assert refs(["m-1", "m-2"]) == ["m-1", "m-2"]
    assert refs([1041, "1042.0", "00977"]) == ["1041", "1042", "00977"]
    assert refs([1, 2], "Member ID") == refs([1, 2], columns=Columns(ref="id")) == ["1", "2"]
    assert read("id,in target\n1,yes\n2,No\n") == [
        Contact("1", in_target=True),
        Contact("2", in_target=False),
    ]


def test_row_numbers_and_names_identify_nobody():
    error = refusal("id,name\n1,Pat\n2,Lee\n")
    assert "number the rows" in str(error)
    assert error.columns == ["id", "name"]


def test_fillers_and_rounded_refs_join_nobody():
    assert refs(["N/A", "#REF!", "null", "1.23457E+15"], "ref") == [None] * 4
    assert "rounded the ref" in read("ref\n1.23457E+15\n")[0].problem


def test_a_stray_separator_cannot_make_a_ref():
    assert "more cells" in read("name,ref\nSample, Pat,m-1\n")[0].problem


def test_an_unclear_target_is_not_guessed():
    assert "in_target" in read("ref,in_target\na,maybe\n")[0].problem


def test_our_own_export():
    text = (
        "\ufeffid,ref,name,phones,emails,state,in_target,observed_degree,degree\r\n"
        f"p_1,'-7,'=SUM(A1),'{PHONE}x7; {OTHER},{EMAIL}; b@example.org,recruit,true,1,2\r\n"
        f"p_2,,''Pat,'{PHONE},,frontier,false,1,\r\n"
        "p_3,null,,,,frontier,true,1,\r\n"
        "p_4,1.0,,,,frontier,true,1,\r\n"
    )
    assert read(text) == [
        Contact("-7", "=SUM(A1)", (f"{PHONE}x7", OTHER), (EMAIL, "b@example.org"), True),
        Contact(None, "'Pat", (PHONE,), (), False),
        Contact("null", in_target=True),
        Contact("1.0", in_target=True),
    ]


@pytest.mark.parametrize("title", ["", "Phone list\n"])
@pytest.mark.parametrize("separator", ",;\t")
def test_unknown_columns_are_listed_and_can_be_named(title, separator):
    text = f"{title}Wer,Account,Key,Swing\nJosé,2025550143,1,y\n".replace(",", separator)
    assert refusal(text).columns == ["Wer", "Account", "Key", "Swing"]
    columns = Columns("key", ("WER",), ("Account",), (), "Swing")
    assert read(text, columns) == [Contact("1", "José", (PHONE,), (), True)]


def test_a_named_column_replaces_only_its_own_kind():
    text = f"name,phone,Digits,email\nJosé,{OTHER},{PHONE},{EMAIL}\n"
    assert read(text, Columns(phones=("Digits",))) == [JOSE._replace(emails=(EMAIL,))]


def test_a_named_column_must_exist():
    error = refusal(f"name,phone\nPat,{PHONE}\n", Columns(emails=("Post",)))
    assert "'Post'" in str(error)
    assert error.columns == ["name", "phone"]
    assert refusal(f"Pat,{PHONE}\n", Columns(emails=("Post",))).columns == []


@pytest.mark.parametrize(
    "text",
    [
        f'name,phone\nPat,{PHONE}\n"Lee,202',
        f'name,phone\n"Pat,{PHONE}\nBo,{PHONE}\n"Lee",{OTHER}\n',
        "name,phone,email\n" + f"Pat,{PHONE},\n" * 3 + "Lee,+1202",
    ],
)
def test_cut_off_sheets(text):
    assert "cut off" in str(refusal(text))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_an_open_quote_is_reported_by_its_line(end):
    assert "Line 4 " in str(refusal(end.join(("phone", "", PHONE, '"202', PHONE))))


def test_a_stray_quote_within_a_line_is_forgiven():
    assert read(f'name,phone\n"Pat" Lee,{PHONE}\n')[0] == JOSE._replace(name="Pat Lee")
