"""A number whose country is written beside it, or promised by the file's format."""

import importlib.util
import re
from functools import cache, lru_cache
from importlib.resources import files

from onehop.contacts.characters import words_of
from onehop.contacts.errors import Unusable
from onehop.contacts.phones.dialling import LONGEST_NATIONAL, or_none
from onehop.contacts.phones.numbering import from_international, is_in_use, is_region
from onehop.contacts.phones.spellings import phone_or_none, read_phone

_DIALLING_CODE = re.compile(r"(?:[^\d+]*\+|00|')?(\d{1,3})(?:\.0|\))?")
_BARE_DIGITS = re.compile(r"[0-9]{1,15}")
_EVERYDAY_NAMES = {
    **dict.fromkeys(("usa", "u s", "u s a", "united states of america"), "US"),
    **dict.fromkeys(("uk", "u k", "gbr", "great britain", "england", "scotland", "wales"), "GB"),
    "northern ireland": "GB",
}


def with_country(phone: str, country: str, region: str | None) -> str:
    """`country` is a dialling code, a two-letter code or a name. It may be only where the person
    lives, so it gives way to the campaign's region if it cannot have such a number."""
    if not country or "+" in phone or phone.startswith("00"):
        return phone
    if code := _DIALLING_CODE.fullmatch(country):
        has_code = phone.startswith(code[1]) and _is_live(f"+{phone}", None)
        whole = f"+{code[1]} {phone}"
        return f"+{phone}" if has_code and not _is_live(whole, None) else whole
    there = _region_named(country)
    if not there or (_is_live(phone, region) and not _is_live(phone, there)):
        return phone
    try:
        return read_phone(phone, there).form
    except Unusable:
        return phone


def restore_plus(digits: str, region: str | None) -> str:
    """For a format that promises a country code. Many store national numbers all the same."""
    if not _BARE_DIGITS.fullmatch(digits) or not (number := or_none(from_international, digits)):
        return digits
    is_long = len(digits) > LONGEST_NATIONAL
    if _is_live(digits, region) and not (is_long and is_in_use(number)):
        return digits
    return number if is_long or is_in_use(number) else digits


def _is_live(phone: str, region: str | None) -> bool:
    form = phone_or_none(phone, region)
    return bool(form and is_in_use(form))


@lru_cache(maxsize=1024)
def _region_named(country: str) -> str | None:
    if is_region(country):
        return country.upper()
    words = words_of(country)
    region = _EVERYDAY_NAMES.get(words) or _regions_by_name().get(words)
    return region if region and is_region(region) else None


@cache
def _regions_by_name() -> dict[str, str]:
    """In many languages. Importing the module as usual would load a map of every area code too."""
    path = files("phonenumbers") / "geodata" / "locale.py"
    spec = importlib.util.spec_from_file_location("phonenumbers.geodata.locale", str(path))
    if not (spec and spec.loader and path.is_file()):
        return {}
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return {
        words_of(name): region
        for region, names in module.LOCALE_DATA.items()
        for name in names.values()
        if not name.startswith("*")  # which refers to another language's name
    }
