"""The `onehop` program."""

import sys
from importlib import import_module
from typing import Annotated

import typer

from onehop.errors import OnehopError

# Each command's module and summary. A module's `command` is a function, or a Typer app for a group.
COMMANDS = {
    "demo": ("demo", "Try onehop on a sample campaign."),
    "serve": ("serve", "Serve the API and the pages."),
    "keys": ("keys", "Make, list and revoke keys."),
    "migrate": ("migrate", "Create or upgrade the database."),
    "import": ("import_contacts", "Send someone's address book to a service."),
    "backup": ("backup", "Copy a SQLite database."),
    "verify": ("verify", "Check that campaigns' stored counts are right."),
    "replay": ("replay", "Play a graph against a live service."),
    "evaluate": ("evaluate", "Compare policies on a graph."),
    "predict": ("predict", "Work out the paper's formulas for a graph."),
    "fit-prior": ("fit_prior", "Fit the adaptive policy's prior."),
}


def _show_version(asked: bool) -> None:
    if asked:
        print(import_module("importlib.metadata").version("onehop"))
        raise typer.Exit


def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and stop.")
    ] = False,
) -> None:
    """Says whom to recruit next, so that a few recruits cover the most people."""


def build_app(loaded: list[str]) -> typer.Typer:
    """Only the `loaded` commands can run. The rest are just listed, as importing takes seconds."""
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        # Rich's help takes twice as long, and puts `<bool>` after a flag as if it took a value.
        rich_markup_mode=None,
        # Pretty tracebacks can print local variables, which hold keys and contacts.
        pretty_exceptions_enable=False,
    )
    app.callback()(_options)
    for name, (module, summary) in COMMANDS.items():
        command = import_module(f"onehop.cli.{module}").command if name in loaded else lambda: None
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name, short_help=summary)
        else:
            app.command(name, short_help=summary)(command)
    return app


def main() -> None:
    asked = [word for word in sys.argv[1:] if word in COMMANDS][:1]
    try:
        build_app(asked)(prog_name="onehop")
    except OnehopError as error:
        sys.exit(f"error: {error}")
