"""Canonical forms are hashed into stored opt-outs: an expected value here must never change."""

import phonenumbers
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from onehop.contacts import Contact, clean, is_region
from onehop.contacts.emails import NOT_AN_ADDRESS
from onehop.contacts.phones.numbering import TOO_SHORT

REGIONS = sorted(phonenumbers.SUPPORTED_REGIONS)


def phone(text, region="US"):
    return clean(Contact(phones=(text,)), region)


def email(text):
    return clean(Contact(emails=(text,)), None)


@pytest.mark.parametrize(
    "written",
    [
        *("202-555-0143", "2025550143", "+1 (202) 555 0143", "1.202.555.0143", "12025550143"),
        *("\u202d+1 202-555-0143\u202c", "202\u2011555\u20110143", "(202)\xa0555\u20130143"),
        *("\uff0b\uff11 202 555 0143", "\u0662\u0660\u0662 555 0143", "(+1) 202 555 0143"),
        *("tel:+1-202-555-0143", "TEL:555-0143;phone-context=+1-202", "tel:%2B12025550143"),
        *("'+12025550143", '="2025550143"', "2025550143.0", "2,025,550,143", "2.025550143E+9"),
        *("cell: 202-555-0143", "202-555-0143 (home)", "202/555-0143", "202-555-0143 Halifax"),
        *("011 1 202 555 0143", "001 202 555 0143", "+001 202 555 0143", "+1 1 202 555 0143"),
    ],
)
def test_spellings_of_one_number(written):
    assert phone(written) == Contact(phones=("+12025550143",))


@pytest.mark.parametrize(
    ("written", "region", "canonical"),
    [
        ("+5215512345678", "US", "+525512345678"),
        ("+525512345678", "US", "+525512345678"),
        ("044 55 1234 5678", "MX", "+525512345678"),
        ("5215512345678", "MX", "+525512345678"),
        ("015254599371", "DE", "+4915254599371"),
        ("015254599371", "de", "+4915254599371"),
        ("4915254599371", "DE", "+4915254599371"),
        ("030/1234567 privat", "DE", "+49301234567"),
        ("+44 (0)7911 123456", None, "+447911123456"),
        ("0044 7911 123456", None, "+447911123456"),
        ("7911123456", "GB", "+447911123456"),
        ("447911123456", "US", "+447911123456"),
        ("49301234567", "DE", "+49301234567"),
        ("15123456789", "DE", "+4915123456789"),
        ("447911123456", "DE", "+447911123456"),
        ("31987654321", "BR", "+5531987654321"),
        ("06 1234 5678", "IT", "+390612345678"),
        ("01.23.45.67.89", "FR", "+33123456789"),
        ("8 (912) 345-67-89", "RU", "+79123456789"),
        ("011 15 2345-6789", "AR", "+5491123456789"),
        ("202-555-0143 x7", "US", "+12025550143x7"),
        ("202-555-0143 x8", "US", "+12025550143x8"),
        ("202-555-0143, Ext. 7", "US", "+12025550143x7"),
        ("202-555-0143 (ext 7)", "US", "+12025550143x7"),
        ("2025550143,,7#", "US", "+12025550143x7"),
        ("2025550143p7", "US", "+12025550143x7"),
        ("tel:+1-202-555-0143;ext=7", "US", "+12025550143x7"),
    ],
)
def test_canonical_phones(written, region, canonical):
    assert phone(written, region).phones == (canonical,)


@pytest.mark.parametrize(
    ("written", "region", "cause"),
    [
        ("015254599371", None, "region"),
        ("2025550143", "ZZ", "region"),
        ("555-0143", "US", "too short"),
        ("911", "US", "too short"),
        ("*86", "US", "not a number"),
        ("4.41E+11", "US", "spreadsheet rounded"),
        ("4,47911E+11", "GB", "spreadsheet rounded"),
        ("2.02555E+09", "US", "spreadsheet rounded"),
        ("447911000000", "GB", "spreadsheet rounded"),
        ("202-555-01434", "US", "too many"),
        ("+999 1234 5678", "US", "country code"),
        ("999-999-9999", "US", "placeholder"),
        ("123-456-7890", "US", "placeholder"),
        ("0301234xxxx", "DE", "not a number"),
        ("1980-03-22", "DE", "not a number"),
        ("1-800-FLOWERS", "US", "too short"),
        ("202-555-0143 (fax)", "US", "identifies nobody"),
        ("9" * 10_000, "US", "not a number"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_unusable_phones_get_a_reason_without_their_digits(written, region, cause):
    cleaned = phone(written, region)
    assert cleaned.phones == ()
    assert cause in cleaned.problem
    assert not any(map(str.isdigit, cleaned.problem))


@pytest.mark.parametrize("between", [" ::: ", "; ", ",", " / ", "\n", " or ", " +1 ", "|"])
def test_two_numbers_in_one_field(between):
    assert phone(f"202-555-0143{between}202-555-0144").phones == ("+12025550143", "+12025550144")


def test_a_dial_in_code_is_no_second_number():
    assert phone("2025550143,,2025550144#").phones == ("+12025550143x2025550144",)


@pytest.mark.parametrize("region", REGIONS)
def test_every_country_agrees_with_phonenumbers(region):
    kinds, forms = phonenumbers.PhoneNumberType, phonenumbers.PhoneNumberFormat
    for kind in (kinds.MOBILE, kinds.FIXED_LINE):
        if number := phonenumbers.example_number_for_type(region, kind):
            e164 = phonenumbers.format_number(number, forms.E164)
            spellings = [
                phonenumbers.format_number(number, forms.NATIONAL),
                phonenumbers.format_number(number, forms.INTERNATIONAL),
                phonenumbers.format_number(number, forms.RFC3966),
                phonenumbers.format_out_of_country_calling_number(number, region),
            ]
            assert {phone(text, region).phones for text in spellings} == {(e164,)}


@settings(max_examples=600)
@given(
    st.sampled_from(REGIONS),
    st.sampled_from(["", "0", "00", "8", "1", "+{}", "+{}0", "+{}00", "{}"]),
    st.integers(10**13, 10**14 - 1),
    st.integers(5, 12),
    st.sampled_from([None, *REGIONS]),
)
def test_canonical_phones_are_possible_and_stay_as_they_are(region, start, digits, length, other):
    written = start.format(phonenumbers.country_code_for_region(region)) + str(digits)[-length:]
    for canonical in phone(written, region).phones:
        assert phone(canonical, other).phones == (canonical,)
        verdict = phonenumbers.is_possible_number_with_reason(phonenumbers.parse(canonical))
        assert verdict == phonenumbers.ValidationResult.IS_POSSIBLE


@pytest.mark.parametrize(
    "written",
    [
        *("Pat@Example.org ", "pat@example.org", "\u200epat@example.org\xa0", "'pat@example.org'"),
        *("Sample, Pat <PAT@example.org>", "mailto:pat%40example.org?cc=x", "pat@example.org."),
        *("pat\uff20example.org", "pat@example.org (work)", "SMTP:pat@example.org"),
        "pat@example.org <pat@example.org>",
    ],
)
def test_spellings_of_one_address(written):
    assert email(written) == Contact(emails=("pat@example.org",))


@pytest.mark.parametrize(
    ("written", "canonical"),
    [
        ("P.at+list@example.org", "p.at+list@example.org"),
        ("o\u2019sample@example.org", "o'sample@example.org"),
        ("JOSE\u0301@example.org", "josé@example.org"),
        ("pat@BÜCHER.example", "pat@xn--bcher-kva.example"),
        ("pat@xn--bcher-kva.example", "pat@xn--bcher-kva.example"),
        ("pat@straße.example", "pat@xn--strae-oqa.example"),
    ],
)
def test_canonical_emails(written, canonical):
    assert email(written).emails == (canonical,)


@pytest.mark.parametrize(
    "written",
    [
        *("pat", "pat@", "@example.org", "pat@example", "pat@@example.org", "pat@example,org"),
        *("ann pat@example.org", "pat\x00@example.org", "pat\ud800@example.org"),
        *("noreply@example.org", "none@example.org", "pat" * 90 + "@example.org"),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_unusable_emails(written):
    cleaned = email(written)
    assert cleaned.emails == ()
    assert "The email" in cleaned.problem
    assert "example" not in cleaned.problem


@pytest.mark.parametrize(
    "written",
    [
        "a@example.org; b@example.org",
        "a@example.org,b@example.org",
        "a@example.org or b@example.org",
        '"Sample, A" <a@example.org>, B <b@example.org>',
    ],
)
def test_two_addresses_in_one_field(written):
    assert email(written).emails == ("a@example.org", "b@example.org")


def test_repeats_and_unusable_values_go_without_a_problem():
    written = Contact(None, None, ("911", "2025550143", "+12025550143"), ("x", ""), False)
    assert clean(written, "US") == Contact(
        phones=("+12025550143",), in_target=False, dropped=(TOO_SHORT, NOT_AN_ADDRESS)
    )


def test_a_readers_problem_is_passed_on():
    for contact in (Contact(problem="Bad."), Contact("a", problem="Bad.")):
        assert clean(contact, "US").problem == "Bad."


@pytest.mark.parametrize("ref", ["7", "007", " Ab ", "a\nb", "202-555-0143", "e\u0301"])
def test_refs_are_opaque(ref):
    assert clean(Contact(ref), "US") == Contact(ref)
    assert clean(Contact(ref, "Pat"), "US") == Contact(ref, "Pat")


@pytest.mark.parametrize("ref", [None, "", " ", "a\x00", "\ud800", "a" * 1001], ids=range(6))
def test_unusable_refs(ref):
    cleaned = clean(Contact(ref), "US")
    assert cleaned.ref is None
    assert "ref" in cleaned.problem


@pytest.mark.parametrize(
    ("written", "tidied"),
    [
        (" \u202dJose\u0301\x00 \n Sample\ud800", "José Sample"),
        ("\x1b[32mPat\x1b[0m", "Pat"),
        ("\u200b ", None),
        ("a" * 300, "a" * 200),
        ("=SUM(A1)", "=SUM(A1)"),
        ("<b>x</b>", "<b>x</b>"),
    ],
    ids=range(6),
)
def test_names(written, tidied):
    assert clean(Contact("1", written), None).name == tidied


def test_one_person_has_at_most_100_phones():
    phones = tuple(f"+1202555{n:04}" for n in range(101))
    assert clean(Contact(phones=phones[:100]), None).phones == phones[:100]
    assert "over 100" in clean(Contact(phones=phones), None).problem


def test_regions():
    assert all(map(is_region, ("US", "gb")))
    assert not any(map(is_region, ("UK", "ZZ", "001", "", "USA", "ß")))


@pytest.mark.parametrize(
    "written",
    [
        *("*67 202 555 0143", "*672025550143", "*67,1-202-555-0143", "*82 (202) 555-0143"),
        *("#31#+12025550143", "*31#2025550143", "*70,*67,2025550143", "tel:%2331%232025550143"),
        *("(*67) 202-555-0143", "*67*2025550143", "1167 202 555 0143", "141 +1 202 555 0143"),
        *("9,202-555-0143", "9,,12025550143", "202-555-0143 (phone/fax)", "Tel & Fax 2025550143"),
    ],
)
def test_what_is_dialled_or_said_beside_a_number(written):
    assert phone(written).phones == ("+12025550143",)


@pytest.mark.parametrize(
    ("written", "region", "canonical"),
    [
        ("141 07911 123456", "GB", "+447911123456"),
        ("141 496 0123", "GB", "+441414960123"),  # Glasgow, without its zero
        ("067 612 345 678", "ES", "+34612345678"),
        ("3651 06 12 34 56 78", "FR", "+33612345678"),
        ("00447700900123", "US", "+447700900123"),
    ],
)
def test_caller_id_codes_that_are_digits(written, region, canonical):
    assert phone(written, region).phones == (canonical,)


@pytest.mark.parametrize(
    "ending",
    [",,,123", ", , 123#", "pp123", ";;123", ",,1,,23", "p1w23", ",,,x123", ",,*123", " x1,,23"],
)
def test_pauses_before_an_extension(ending):
    assert phone(f"202-555-0143{ending}").phones == ("+12025550143x123",)


@pytest.mark.parametrize("written", ["*72 202 555 0143", "*67", "fax phone 202-555-0143"])
def test_other_codes_and_faxes_stay_unusable(written):
    assert phone(written).phones == ()


def test_labels_follow_their_values_into_canonical_form():
    labels = (("202 555 0143 / 202 555 0144", "home"), ("911", "work"), ("A@example.org", "work"))
    written = Contact(None, None, (labels[0][0], "911"), ("A@example.org",), labels=labels)
    assert dict(clean(written, "US").labels) == {
        "+12025550143": "home",
        "+12025550144": "home",
        "a@example.org": "work",
    }
