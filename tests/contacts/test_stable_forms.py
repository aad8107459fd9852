"""Opt-outs are stored as hashes of canonical forms: an expected value here must never change."""

import hashlib
import shutil
from importlib.resources import files
from pathlib import Path

import phonenumbers
import pytest

from onehop.contacts import Contact, clean
from tests.contacts.compare_forms import HERE, forms, trial_numbers


def read(text, region=None):
    contact = clean(Contact(phones=(text,)), region)
    assert {form for form, _ in contact.other_forms} <= set(contact.phones)
    return [*contact.phones, *(other for _, other in contact.other_forms)]


def test_the_plans_never_change():
    lines = files("onehop.contacts.phones").joinpath("plans.jsonl").read_text().splitlines()
    assert hashlib.sha256("".join(lines).encode()).hexdigest()[:16] == "547298317f0cc6cd"


@pytest.mark.parametrize(
    ("written", "region", "expected"),
    [
        # The first release stored the second form when phonenumbers 9.0.0 was installed.
        ("4917840201400", "DE", ["+4917840201400", "+494917840201400"]),
        ("071238171", "ZW", ["+263071238171", "+26371238171"]),
        # It stored the second form under any version.
        ("+55 11 8765-4321", None, ["+5511987654321", "+551187654321"]),
        ("+55 11 8765-4321 x7", None, ["+5511987654321x7", "+551187654321x7"]),
        ("0168 123 4567", "VN", ["+84381234567", "+841681234567"]),
        ("184 090-1234-5678", "JP", ["+819012345678", "+8118409012345678"]),
        # Digits that can be read in two ways match under both. No other spelling does.
        ("17069676775", "DE", ["+4917069676775", "+17069676775"]),
        ("49301234567", "DE", ["+49301234567", "+4949301234567"]),
        ("0170 69676775", "DE", ["+4917069676775"]),
        ("+1 706 967 6775", "DE", ["+17069676775"]),
        ("12025550143", "US", ["+12025550143"]),
        ("+49 152 54599371", "DE", ["+4915254599371"]),
        ("+55 11 3333-4444", None, ["+551133334444"]),
        ("+55 11 93333-4444", None, ["+5511933334444"]),
    ],
)
def test_known_forms(written, region, expected):
    assert read(written, region) == expected


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("+551187654321", "+5511987654321"),
        ("+552176543210", "+5521976543210"),
        ("+20101234567", "+201001234567"),
        ("+5712345678", "+576012345678"),
        ("+841201234567", "+84701234567"),
        ("+22507123456", "+2250707123456"),
        ("+22997123456", "+2290197123456"),
        ("+2307123456", "+23057123456"),
        ("+23777123456", "+237677123456"),
        ("+59391234567", "+593991234567"),
    ],
)
def test_a_renumbered_phone_is_one_number(old, new):
    assert read(old) == read(new) == [new, old]
    assert read(new[1:], "US")[0] == new


def test_an_old_brazilian_number_without_its_plus():
    assert read("551187654321", "US")[0] == read("(11) 8765-4321", "BR")[0] == "+5511987654321"


def test_each_argentine_form_names_the_other():
    mobile, plain = "+5491123456789", "+541123456789"
    assert (read(mobile), read(plain)) == ([mobile, plain], [plain, mobile])
    assert clean(Contact(phones=(plain, mobile)), None).phones == (mobile,)


def test_forms_do_not_depend_on_the_installed_package(tmp_path):
    """Against a copy of the package whose countries have other lengths, prefixes and ranges."""
    changed = tmp_path / "phonenumbers"
    unused = shutil.ignore_patterns("geodata", "carrierdata", "tzdata", "__pycache__")
    shutil.copytree(Path(phonenumbers.__file__).parent, changed, ignore=unused)
    for path in changed.glob("data/region_*.py"):
        text = path.read_text().replace("possible_length=(", "possible_length=(6, ")
        text = text.replace("national_prefix_for_parsing='0'", "national_prefix_for_parsing='7'")
        path.write_text(text.replace("national_number_pattern='", "national_number_pattern='5"))
    trials = list(trial_numbers(per_kind=1))
    pairs = zip(forms(trials, HERE), forms(trials, HERE, str(tmp_path)), strict=True)
    accepted = [(ours, theirs) for ours, theirs in pairs if ours and theirs]
    assert len(accepted) > 0.7 * len(trials)
    assert [ours[0] for ours, _ in accepted] == [theirs[0] for _, theirs in accepted]
