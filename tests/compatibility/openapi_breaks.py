"""What a program written against one OpenAPI description would trip over in another."""

_LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems"]
_UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"]
_ROLES = [None, "app", "organiser", "admin"]


def breaks(old, new):
    found = []
    for path, methods in old["paths"].items():
        for method, was in methods.items():
            now = new["paths"].get(path, {}).get(method)
            faults = _operation(_inlined(was, old), _inlined(now, new)) if now else ["it is gone"]
            found += [f"{method.upper()} {path}: {fault}" for fault in faults]
    return found


def _inlined(node, description):
    if isinstance(node, list):
        return [_inlined(each, description) for each in node]
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        _, _, kind, name = node["$ref"].split("/")
        return _inlined(description["components"][kind][name], description)
    return {key: _inlined(value, description) for key, value in node.items()}


def _operation(old, new):
    if _ROLES.index(new.get("x-least-role")) > _ROLES.index(old.get("x-least-role")):
        yield "it needs a stronger key"
    yield from _schema("parameters", _parameters(old), _parameters(new), is_request=True)
    old_body, new_body = old.get("requestBody", {}), new.get("requestBody", {})
    if new_body.get("required") and not old_body.get("required"):
        yield "the body is now required"
    yield from _content("body", old_body, new_body, is_request=True)
    for status, answer in old["responses"].items():
        if status in new["responses"]:
            yield from _content(status, answer, new["responses"][status], is_request=False)
        else:
            yield f"{status} is gone"


def _parameters(operation):
    listed = operation.get("parameters", [])
    return {
        "properties": {each["name"]: each["schema"] for each in listed},
        "required": [each["name"] for each in listed if each.get("required")],
    }


def _content(place, old, new, is_request):
    for media_type, was in old.get("content", {}).items():
        if (now := new.get("content", {}).get(media_type)) is None:
            yield f"{place} is no longer {media_type}"
        else:
            yield from _schema(place, was.get("schema", {}), now.get("schema", {}), is_request)


def _forms(schema):
    if not (choices := schema.get("anyOf") or schema.get("oneOf")):
        return {schema.get("type"): schema}
    return {kind: form for choice in choices for kind, form in _forms(choice).items()}


def _schema(place, old, new, is_request):
    """A request may only come to accept more, and an answer only to promise more."""
    old_forms, new_forms = _forms(old), _forms(new)
    narrow, wide = (old_forms, new_forms) if is_request else (new_forms, old_forms)
    if narrow.keys() - wide.keys() or (is_request and old.get("default") != new.get("default")):
        yield f"{place} has another type or default"
    for kind in old_forms.keys() & new_forms.keys():
        was, now = old_forms[kind], new_forms[kind]
        if not _fits(narrow[kind], wide[kind]) and not _is_echoed(place, was, now):
            yield f"{place} has other limits, values or required fields"
        if "items" in was:
            yield from _schema(f"{place}[]", was["items"], now.get("items", {}), is_request)
        for name, field in was.get("properties", {}).items():
            if name in now.get("properties", {}):
                yield from _schema(f"{place}.{name}", field, now["properties"][name], is_request)
            else:
                yield f"{place}.{name} is gone"


def _is_echoed(place, was, now):
    """An answer that repeats the request has a new value only for a caller who sent it."""
    return place.endswith("200.outcome") and set(was["enum"]) <= set(now["enum"])


def _fits(narrow, wide):
    """Whether everything that `narrow` allows at this level, `wide` allows too."""
    return (
        all(narrow.get(key, -1e99) >= wide[key] for key in _LOWER_BOUNDS if key in wide)
        and all(narrow.get(key, 1e99) <= wide[key] for key in _UPPER_BOUNDS if key in wide)
        and all(narrow.get(key) == wide[key] for key in ("pattern", "format") if key in wide)
        and ("enum" not in wide or set(narrow.get("enum", [None])) <= set(wide["enum"]))
        and set(wide.get("required", [])) <= set(narrow.get("required", []))
    )
