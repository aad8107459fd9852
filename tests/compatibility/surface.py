"""Everything that a program may rely on. Record additions: python -m tests.compatibility.surface"""

import inspect
import json
import sys
from contextlib import closing
from importlib import import_module
from pathlib import Path

import typer

from onehop.cli.main import COMMANDS, build_app
from onehop.server.app import create_app
from onehop.settings import Settings
from tests.compatibility.openapi_breaks import breaks
from tests.support.databases import empty_database
from tests.support.servers import open_service

OPENAPI = Path(__file__).parents[2] / "docs/openapi.json"
NAMES = Path(__file__).with_name("surface.txt")
PUBLIC_MODULES = [
    "onehop.client",
    "onehop.models",
    "onehop.simulation.graphs",
    "onehop.simulation.theory",
]


def current_openapi():
    with empty_database("sqlite") as url, closing(open_service(url)) as service:
        return json.loads(json.dumps(create_app(service).openapi()))


def current_names():
    """Settings, flags, and public Python names with their arguments."""
    names = {f"ONEHOP_{name.upper()}" for name in Settings.model_fields}
    names.update(_flags("onehop", typer.main.get_command(build_app(list(COMMANDS)))))
    for module in map(import_module, PUBLIC_MODULES):
        for name in module.__all__:
            names.update(_python(f"{module.__name__}.{name}", getattr(module, name)))
    return names


def _flags(words, command):
    for parameter in command.params:
        yield from (f"{words} {spelling}" for spelling in parameter.opts)
    for name, subcommand in getattr(command, "commands", {}).items():
        yield f"{words} {name}"
        yield from _flags(f"{words} {name}", subcommand)


def _python(name, thing):
    """A required argument that is added changes the first line, and so counts as a break."""
    if inspect.isfunction(thing):
        arguments = [a for a in inspect.signature(thing).parameters.values() if a.name != "self"]
        yield f"{name}({', '.join(a.name for a in arguments if a.default is a.empty)})"
        for place, argument in enumerate(arguments):
            if argument.default is not argument.empty:
                position = "" if argument.kind is argument.KEYWORD_ONLY else f" at {place}"
                yield f"{name}: {argument.name}{position}"
        return
    yield name
    # The async client is tested to match the other, and the OpenAPI file has the models' fields.
    if inspect.isclass(thing) and not name.startswith(("onehop.models", "onehop.client.Async")):
        for member, value in vars(thing).items():
            if not member.startswith("_") or member == "__init__":
                yield from _python(f"{name}.{member}", value)


def record():
    openapi, names = current_openapi(), current_names()
    broken = breaks(json.loads(OPENAPI.read_text()), openapi)
    broken += [f"{name} is gone" for name in set(NAMES.read_text().splitlines()) - names]
    if broken:
        sys.exit("\n".join(["Nothing was recorded, as this would break programs:", *broken]))
    OPENAPI.write_text(json.dumps(openapi, indent=1) + "\n")
    NAMES.write_text("".join(f"{name}\n" for name in sorted(names)))


if __name__ == "__main__":
    record()
