"""A program written against a release keeps working."""

import copy
import json

import pytest

from tests.compatibility.openapi_breaks import breaks
from tests.compatibility.surface import NAMES, OPENAPI, current_names, current_openapi

ADVICE = "record it with: python -m tests.compatibility.surface"


def test_the_api_only_grows_and_its_description_is_committed():
    committed, current = json.loads(OPENAPI.read_text()), current_openapi()
    assert breaks(committed, current) == []
    assert committed == current, ADVICE


def test_settings_flags_and_python_names_only_grow():
    committed, current = set(NAMES.read_text().splitlines()), current_names()
    assert committed - current == set()
    assert current - committed == set(), ADVICE


@pytest.mark.parametrize(
    ("change", "is_break"),
    [
        (lambda paths, _: paths.pop("/v1/keys"), True),
        (lambda paths, _: paths["/v1/keys"]["get"].update({"x-least-role": "admin"}), True),
        (lambda paths, _: paths["/v1/keys"]["get"]["parameters"].pop(), True),
        (lambda _, models: models["Person"]["properties"].pop("ref"), True),
        (lambda _, models: models["Person"]["required"].remove("ref"), True),
        (lambda _, models: models["Report"]["properties"]["covered"].update(type="string"), True),
        (lambda _, models: models["NewCampaign"]["required"].append("seeds"), True),
        (lambda _, models: models["NewCampaign"]["properties"]["policy"]["enum"].pop(), True),
        (lambda _, models: models["Ask"]["properties"]["count"].update(maximum=10), True),
        (lambda _, models: models["Ask"]["properties"]["count"].update(maximum=10**6), False),
        (lambda _, models: models["Person"]["properties"].update(age={"type": "integer"}), False),
        (
            lambda _, models: models["NewCampaign"]["properties"]["policy"]["enum"].append("x"),
            False,
        ),
    ],
)
def test_breaking_changes_are_told_from_additions(change, is_break):
    old = json.loads(OPENAPI.read_text())
    new = copy.deepcopy(old)
    change(new["paths"], new["components"]["schemas"])
    assert bool(breaks(old, new)) == is_break
