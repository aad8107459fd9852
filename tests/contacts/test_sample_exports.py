"""Other projects' public sample exports. Many of their numbers are dummies."""

import pytest

from onehop.contacts import clean
from tests.contacts.books import entries
from tests.support.data import data_path

# For each entry: how many phones and emails are usable, or a word of the reason why none is.
EXPECTED = {
    "aosp_v21_japanese_1.vcf": ["cannot exist"],
    "aosp_v21_multiple_entry.vcf": ["too short"] * 3,
    "aosp_v30_pause_wait.vcf": ["too short"],
    "ezvcard_John_Doe_ANDROID.vcf": [(0, 1), (0, 1), "too short", "too short", (0, 1), (0, 1)],
    "ezvcard_John_Doe_EVOLUTION.vcf": [(2, 1)],
    "ezvcard_John_Doe_GMAIL.vcf": [(2, 1)],
    "ezvcard_John_Doe_IPHONE.vcf": [(3, 1)],  # and two faxes, a pager and an assistant
    "ezvcard_John_Doe_LOTUS_NOTES.vcf": [(0, 2)],
    "ezvcard_John_Doe_MS_OUTLOOK.vcf": [(2, 1)],
    "ezvcard_outlook-2003.vcf": [(0, 1)],
    "roundcube_gmail.csv": [(0, 4)],
    "roundcube_outlook.csv": [(0, 3)],
    "roundcube_tb_plain.csv": [(0, 2)],
    "roundcube_utf-16_sample.vcf": ["no ref, phone or email"],
}


def read(name, region="US"):
    data = data_path(f"contacts/exports/{name}").read_bytes()
    return [clean(contact, region) for contact in entries(data)]


def test_every_sample_is_listed():
    assert {path.name for path in data_path("contacts/exports").glob("*.[vc]*")} == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED)
def test_usable_contacts_and_a_reason_for_the_rest(name):
    for contact, expected in zip(read(name), EXPECTED[name], strict=True):
        assert contact.ref is None
        if isinstance(expected, str):
            assert expected in contact.problem
        else:
            assert (len(contact.phones), len(contact.emails), contact.problem) == (*expected, None)


def test_names_and_numbers_beyond_ascii():
    [japanese] = read("aosp_v21_japanese_1.vcf", "JP")
    assert (japanese.name, japanese.phones) == ("安藤ロイド", ("+81300000000",))
    assert read("roundcube_utf-16_sample.vcf")[0].name == "Ǽgean ĽdaMonté"
