"""Running one of the program's commands in this process."""

from typer.testing import CliRunner

from onehop.cli.main import build_app


def run_command(name, *arguments):
    """Its standard output. An OnehopError passes through."""
    line = [name, *map(str, arguments)]
    result = CliRunner().invoke(build_app([name]), line, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout
