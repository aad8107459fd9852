"""Rows that say do not contact, and opt-out lists."""

import pytest

from onehop.contacts import Columns
from tests.contacts.books import A, B, C, book, people, refusal, vcard, zipped

MARKS = [
    ("Status", "active", "Unsubscribed"),
    ("Email status", "subscribed", "opted_out"),
    ("Tags", "donor", "donor; DNC"),
    ("Notes", "do not call before nine", "Do not contact"),
    ("Stāvoklis", "", "STOP"),
    ("Statut", "actif", "Désabonné"),
    ("Do Not Contact", "", "x"),
    ("do_not_call", "FALSE", "TRUE"),
    ("Opt-out date", "n/a", "2027-03-01"),
    ("Unsubscribed?", "No", "Yes"),
    ("Nicht kontaktieren", "nein", "ja"),
    ("No contactar", "no", "sí"),
    ("OK to contact", "", "no"),
    ("Subscribed", "1", "0"),
    ("SMS opt-in", "yes", "no"),
    ("Wypisany", "FAŁSZ", "PRAWDA"),
    ("Отписался", "ЛОЖЬ", "ИСТИНА"),
    ("Do not contact", "No (asked in May)", "No calls"),
    ("Unsubscribed", "Not unsubscribed", "Unsubscribed"),
    ("unsubscribed_at", "0000-00-00 00:00:00", "2027-03-01 10:00:00"),
    ("Fecha de baja", "", "1/3/2027"),
    ("Blocked", "no", "yes"),
    ("Contact?", "yes", "no"),
    ("Consent", "granted", "Declined"),
    ("Can we text them?", "No problem", "No thanks"),
    ("Subscription status", "subscribed", "not subscribed"),
    ("Notes", "don't call her before nine", "asked not to be contacted"),
]


@pytest.mark.parametrize(("header", "willing", "unwilling"), MARKS)
def test_a_marked_row_is_skipped_unless_the_file_lists_opt_outs(header, willing, unwilling):
    text = f"Name,Phone,{header}\nAnn,{A},{willing}\nBen,{B},{unwilling}\n"
    read = book(text)
    assert [contact.problem for contact in read.contacts] == [
        None,
        "The entry is marked unsubscribed or do not contact.",
    ]
    assert header in read.columns_used
    assert people(text, purpose="opt_outs") == [("Ann", A), ("Ben", B)]


def test_a_no_to_one_channel_leaves_the_other():
    [ann] = book(f"Phone,Email,Email opt-in\n{A},ann@example.org,no\n").contacts
    assert (ann.phones, ann.emails, ann.problem) == ((A,), (), None)
    assert "unsubscribed" in ann.dropped[0]


def test_a_mark_belongs_to_its_own_person():
    assert people(f"Name,Phone,DNC,Name,Phone,DNC\nAnn,{A},,Ben,{B},y\n") == [("Ann", A)]
    assert people(f"Ann,{A},\nBen,{B},unsubscribed\n") == [("Ann", A)]
    assert people(f"Ann {A}\nBen {B} - do not contact\n") == [("Ann", A)]


@pytest.mark.parametrize(
    "content",
    [
        f"Name,Phone\nAnn,{A}\nBen (do not call),{B}\n",
        f"Name,Phone\nDO NOT CALL,\nBen,{B}\nFriends,\nAnn,{A}\n",
        f"Do not call:\nBen {B}\n\nAnn {A}\n",
        f"Ben\n{B}\nDO NOT CALL\n\nAnn\n{A}\n",
        f"Ben {B}\ndo not call\nAnn {A}\n",
        vcard("FN:Ann", f"TEL:{A}") + vcard("FN:Ben", f"TEL:{B}", "CATEGORIES:Gym,Do Not Contact"),
        vcard("FN:Ann", f"TEL:{A}") + vcard("FN:Ben", f"TEL:{B}", "NOTE:Unsubscribed"),
    ],
    ids=range(7),
)
def test_a_mark_in_a_name_a_heading_or_a_card(content):
    assert people(content) == [("Ann", A)]
    assert sorted(phone for _, phone in people(content, purpose="opt_outs")) == [A, B]


def test_a_target_list_keeps_marked_rows():
    read = book(f"Phone,DNC\n{A},y\n{B} (do not call),\n", purpose="target")
    assert [contact.problem for contact in read.contacts] == [None, None]
    assert "2 of 2. They are in the target" in read.notes[0]


def test_an_opt_out_list_says_that_unmarked_rows_count_too():
    read = book(f"Phone,Status\n{A},active\n{B},unsubscribed\n", purpose="opt_outs")
    assert "every row is an opt-out" in read.notes[0]


@pytest.mark.parametrize(
    "content",
    [
        "Member ID,Opted Out Phone\nM-9001,2025550143\n",
        "Member ID,DNC number\nM-9001,202-555-0143\n",
        "Email,Sender\nann@example.org,+12025550143\n",
        "Email,From,Body\nann@example.org,+12025550143,STOP\n",
        "Do not call\n2025550143\n",
        "Ref\n202-555-0143\n",
        "ID\n2025550143\n",
        zipped({"stop.dat": "202-555-0143\n"}),
        "Ann asked us to stop, 202-555-0143\n",
        "Please do not call 202-555-0143 again\n",
        ["+12025550143"],
        [{"ref": "m-1", "blocked": "202-555-0143"}],
        [{"ref": "m-1", "custom_fields": {"Texted from": "202-555-0143"}}],
        [{"phone_numbers": [{"number": "12025550143", "do_not_call": True}]}],
    ],
)
def test_an_opt_out_lists_phones_are_read(content):
    assert A in people(content, purpose="opt_outs")[0]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Spouse phone", B),
        ("Logged by", "val@example.org"),
        ("Message", "stop texting 202-555-0144 please"),
        ("Stopped", "4.41E+11"),
        ("Stopped", "07911 123456"),
    ],
)
def test_an_opt_out_list_with_an_unread_column_is_refused(header, cell):
    text = f"Member ID,Email,{header}\nM-9001,ann@example.org,{cell}\n"
    error = refusal(text, purpose="opt_outs")
    assert f'Nobody was opted out, because "{header}"' in str(error)
    assert error.columns == ["Member ID", "Email", header]
    assert people(text) == [(None, "ann@example.org")]


@pytest.mark.parametrize(
    "content",
    [
        "Member ID,Account\nM-1,2025550143\nM-2,2025550144\n",
        f"{A},,\nName,Phone,Email\nBen,{B},\n",
        [{"ref": "m-1", "channels": [{"kind": "sms", "to": A}]}],
        {"contacts": [{"email": "ann@example.org"}], "blocked": [{"phone": B}]},
    ],
)
def test_an_opt_out_list_with_phones_in_odd_places_is_refused(content):
    assert "would go unread" in str(refusal(content, purpose="opt_outs"))


def test_a_time_in_an_opt_out_list_is_no_phone():
    text = "email,created\nann@example.org,1700000123\n"
    assert people(text, purpose="opt_outs", region="DE") == [(None, "ann@example.org")]


def test_naming_the_columns_settles_it():
    text = f"Phone,Old phone,Logged by\n{A},{B},val@example.org\n"
    assert people(text, Columns(phones=("Phone",)), purpose="opt_outs") == [(None, A)]


def test_an_opt_out_list_whose_phones_are_all_unusable_is_refused():
    text = "Member ID,Phone\nM-9001,202-555-0143\n"
    assert "Check the region" in str(refusal(text, purpose="opt_outs", region=None))


def test_no_file_of_an_archive_of_opt_outs_is_passed_over():
    files = {"Contacts/a.csv": f"Phone\n{A}\n", "b.csv": f"Phone\n{C}\n"}
    assert people(zipped(files), purpose="opt_outs") == [(None, A), (None, C)]
    assert "unread" in str(refusal(zipped(files | {"c.zip": "PK"}), purpose="opt_outs"))
