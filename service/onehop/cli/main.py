"""The `onehop` program."""

import sys
from importlib import import_module
from importlib.metadata import version
from typing import Annotated

import typer

from onehop.errors import OnehopError

# Each module has a `command`: a function, or a Typer app for a group of subcommands.
COMMANDS = {
    "serve": "serve",
    "demo": "demo",
    "keys": "keys",
    "migrate": "migrate",
    "import": "import_contacts",
    "backup": "backup",
    "verify": "verify",
    "replay": "replay",
    "evaluate": "evaluate",
    "predict": "predict",
    "fit-prior": "fit_prior",
}


def _show_version(asked: bool) -> None:
    if asked:
        print(version("onehop"))
        raise typer.Exit


def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and stop.")
    ] = False,
) -> None:
    """Says whom to recruit next, so that a few recruits cover the most people."""


def build_app(names: list[str]) -> typer.Typer:
    # Plain tracebacks: the pretty ones can print local variables, which hold keys and contacts.
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback()(_options)
    for name in names:
        command = import_module(f"onehop.cli.{COMMANDS[name]}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    return app


def main() -> None:
    # Importing only the command that was asked for keeps start-up short.
    asked = [name for name in sys.argv[1:2] if name in COMMANDS]
    try:
        build_app(asked or list(COMMANDS))(prog_name="onehop")
    except OnehopError as error:
        sys.exit(f"error: {error}")
