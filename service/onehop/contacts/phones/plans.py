"""Each country's numbering plan, as far as it decides a phone's canonical form.

Opt-outs are stored as hashes of those forms, and the plans in `phonenumbers` change every few
weeks. So they are read from `plans.jsonl`, which holds what `_described` gave for phonenumbers
9.0.45 (data of Google's libphonenumber, Apache License 2.0). Never change a line of that file.
The installed package only adds what the file would refuse: a new country, length or range.
"""

import json
import re
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files
from typing import Any

import phonenumbers
from phonenumbers import COUNTRY_CODE_TO_REGION_CODE, PhoneMetadata

_NEVER = "(?!)"
_KINDS = (
    *("fixed_line", "mobile", "toll_free", "premium_rate", "shared_cost", "personal_number"),
    *("voip", "pager", "uan", "voicemail"),
)


@dataclass
class Plan:
    region: str
    code: str
    lengths: list[int]
    """Of whole national numbers: those that can be dialled from anywhere."""
    abroad: str
    """What is dialled in place of a plus."""
    trunk: str
    """What is dialled before a national number."""
    trunk_rule: str | None
    """What replaces it, where it stands for an area code or for Argentina's 9."""
    shape: str
    """Roughly, what a national number looks like."""
    ranges: str
    """Exactly, the national numbers that have been given out."""

    @cached_property
    def abroad_pattern(self) -> re.Pattern[str]:
        return re.compile(self.abroad)

    @cached_property
    def trunk_pattern(self) -> re.Pattern[str]:
        return re.compile(self.trunk)

    @cached_property
    def ranges_pattern(self) -> re.Pattern[str]:
        return re.compile(self.ranges)

    def has_shape(self, national: str) -> bool:
        return bool(re.fullmatch(self.shape, national))


@cache
def _all_plans() -> list[Plan]:
    lines = files(__package__).joinpath("plans.jsonl").read_text("ascii").splitlines()
    plans = [Plan(**json.loads(line)) for line in lines]
    known = {(plan.code, plan.region) for plan in plans}
    return plans + [
        Plan(**_described(code, region))
        for code, regions in COUNTRY_CODE_TO_REGION_CODE.items()
        for region in regions
        if (str(code), region) not in known
    ]


@cache
def plans_by_region() -> dict[str, Plan]:
    """Without the codes that belong to no country, such as +800."""
    return {plan.region: plan for plan in reversed(_all_plans()) if plan.region.isalpha()}


@cache
def plans_by_code() -> dict[str, list[Plan]]:
    """Where countries share a code, the first plan is the one for numbers with a plus."""
    plans: dict[str, list[Plan]] = {}
    for plan in _all_plans():
        plans.setdefault(plan.code, []).append(plan)
    return plans


@cache
def installed_lengths(code: str) -> list[int]:
    regions = COUNTRY_CODE_TO_REGION_CODE.get(int(code))
    return _described(int(code), regions[0])["lengths"] if regions else []


def is_in_installed_range(e164: str) -> bool:
    try:
        return phonenumbers.is_valid_number(phonenumbers.parse(e164))
    except phonenumbers.NumberParseException:
        return False


def _described(code: int, region: str) -> dict[str, Any]:
    metadata = PhoneMetadata.metadata_for_region_or_calling_code(code, region)
    assert metadata is not None
    assert metadata.general_desc is not None
    numbers = metadata.general_desc
    kinds = filter(None, (getattr(metadata, kind) for kind in _KINDS))
    ranges = (kind.national_number_pattern for kind in kinds)
    return {
        "region": region,
        "code": str(code),
        "lengths": sorted({*numbers.possible_length} - {*numbers.possible_length_local_only}),
        "abroad": metadata.international_prefix or _NEVER,
        "trunk": metadata.national_prefix_for_parsing or _NEVER,
        "trunk_rule": metadata.national_prefix_transform_rule,
        "shape": numbers.national_number_pattern,
        "ranges": "|".join(dict.fromkeys(filter(None, ranges))),
    }
