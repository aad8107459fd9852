"""The client keeps up with the API's description."""

import inspect
import json
import re
from typing import get_args

import httpx
import pytest
from pydantic import TypeAdapter

from onehop import models
from onehop.api.routes import ROUTES
from onehop.client import AsyncClient, Client
from onehop.client._calls.campaigns import Clearable
from onehop.models.base import Answer
from onehop.models.campaigns import CLEARABLE_SETTINGS
from tests.compatibility.surface import current_openapi


def calls(cls):
    names = (name for name in vars(cls) if name[0] != "_" and name != "close")
    return {name: inspect.signature(getattr(cls, name)) for name in names}


class Unsent(Client):
    """Its methods return what they would send."""

    def _send(self, exchange):
        return exchange


@pytest.fixture(scope="module")
def sent():
    """By route: the request of a call with every argument, and the type of its answer."""
    found, special = {}, {"file": b"file", "clear": ()}
    with Unsent("http://127.0.0.1", "key") as client, httpx.Client() as http:
        for name, signature in calls(Client).items():
            given = {each: special.get(each, f"<{each}>") for each in signature.parameters}
            del given["self"]
            exchange = getattr(client, name)(**given)
            path = re.sub("%3C(.*?)%3E", "{}", exchange.path)
            found[exchange.method, path] = exchange.request(http), exchange.answer
    return found


@pytest.fixture(scope="module")
def description():
    return current_openapi()


@pytest.mark.parametrize(("method", "route"), ROUTES, ids=[route.name for _, route in ROUTES])
def test_a_route_has_a_method_with_all_of_its_fields(method, route, sent, description):
    request, answer = sent[method, re.sub("{.*?}", "{}", route.path)]
    operation = description["paths"][route.path][method.lower()]
    places = {each["name"]: each["in"] for each in operation.get("parameters", [])}
    assert set(request.url.params) == {name for name in places if places[name] == "query"}
    if "Idempotency-Key" in places:
        assert request.headers["Idempotency-Key"] == "<idempotency_key>"
    if body := route.body_field:
        annotation = body.field_info.annotation
        model = (*get_args(annotation), annotation)[0]
        assert set(json.loads(request.content)) == set(model.model_fields)
    if route.response_model:
        assert answer is route.response_model


def test_both_clients_have_the_same_calls():
    assert calls(Client) == calls(AsyncClient)


def test_every_setting_that_can_be_cleared_is_offered():
    assert set(get_args(Clearable)) == CLEARABLE_SETTINGS


def test_an_answer_may_have_a_value_that_the_description_does_not_list(description):
    choices = [
        (model, field)
        for name, schema in description["components"]["schemas"].items()
        if issubclass(model := getattr(models, name, object), Answer)
        for field, shape in schema["properties"].items()
        if '"enum":' in json.dumps(shape)
    ]
    assert {(models.Person, "state"), (models.Shortfall, "code")} < set(choices)
    for model, field in choices:
        adapter = TypeAdapter(model.model_fields[field].rebuild_annotation())
        assert adapter.dump_json(adapter.validate_json('"newer"')) == b'"newer"', (model, field)
