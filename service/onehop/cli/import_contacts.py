"""`onehop import`"""

from pathlib import Path
from typing import Annotated

import typer

from onehop.client import ApiError, Client
from onehop.errors import OnehopError
from onehop.models import FileReading, Report, Skipped
from onehop.models.base import MAX_UPLOAD_BYTES

Headers = Annotated[list[str] | None, typer.Option(help="A column's header. Can be repeated.")]


def command(
    file: Annotated[Path, typer.Argument(help="vCard, CSV, xlsx or JSON.")],
    campaign: Annotated[str, typer.Option(help="The campaign's id.")],
    key: Annotated[
        str, typer.Option(envvar=["ONEHOP_KEY", "ONEHOP_ADMIN_KEY"], help="A key for the campaign.")
    ],
    person: Annotated[str | None, typer.Option(help="The ref of whoever reports.")] = None,
    person_id: Annotated[str | None, typer.Option(help="Or their id.")] = None,
    recommendation_id: Annotated[str | None, typer.Option(help="Or their recommendation.")] = None,
    url: Annotated[
        str, typer.Option(envvar="ONEHOP_URL", help="Where the service runs.")
    ] = "http://127.0.0.1:8000",
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Count, and store nothing.")] = False,
    region: Annotated[str | None, typer.Option(help="For phone numbers, such as DE.")] = None,
    encoding: Annotated[str | None, typer.Option(help="If it is guessed wrongly.")] = None,
    ref_column: Annotated[str | None, typer.Option(help="The column of your own ids.")] = None,
    name_column: Headers = None,
    phone_column: Headers = None,
    email_column: Headers = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the API's answer.")] = False,
) -> None:
    """Report one person's address book file to a live service."""
    if [person, person_id, recommendation_id].count(None) != 2:
        raise OnehopError("say whose file it is: --person, --person-id or --recommendation-id")
    with Client(url, key) as client:
        try:
            report = client.upload_report(
                campaign,
                _read(file),
                person=person,
                person_id=person_id,
                recommendation_id=recommendation_id,
                dry_run=dry_run,
                region=region,
                encoding=encoding,
                ref_column=ref_column,
                name_column=name_column or (),
                phone_column=phone_column or (),
                email_column=email_column or (),
            )
        except ApiError as error:
            _print_skipped(error.problem.skipped)
            raise
    if as_json:
        print(report.model_dump_json())
    else:
        _print_summary(report)


def _read(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            content = stream.read(MAX_UPLOAD_BYTES + 1)
    except OSError as error:
        raise OnehopError(f"cannot read {file}: {error.strerror}") from None
    if len(content) > MAX_UPLOAD_BYTES:
        raise OnehopError(f"{file} is larger than {MAX_UPLOAD_BYTES // 2**20} MiB")
    return content


def _print_skipped(skipped: list[Skipped]) -> None:
    for entry in skipped:
        typer.echo(f"Skipped entry {entry.index + 1}: {entry.reason}", err=True)


def _print_reading(file: FileReading) -> None:
    print(f"Read as     {file.format}")
    if file.columns_used:
        used = (f"{header!r} as {kind}" for header, kind in file.columns_used.items())
        print(f"Columns     {', '.join(used)}")
    if file.columns_left:
        print(f"Not read    {', '.join(map(repr, file.columns_left))}")
    for note in file.notes:
        print(f"Note        {note}")


def _print_summary(report: Report) -> None:
    _print_skipped(report.skipped)
    for value in report.dropped:
        typer.echo(f"Left out of entry {value.index + 1}: {value.reason}", err=True)
    if report.file:
        _print_reading(report.file)
    print(f"Contacts    {report.person.degree:,}")
    print(f"New people  {report.new_people:,}")
    print(f"Businesses  {report.businesses:,}")
    print(f"Skipped     {len(report.skipped):,}")
    print(f"Covered     {report.covered:,}")
    if report.dry_run:
        print("This was a dry run: nothing was stored.")
    elif report.id:
        print(f"Report      {report.id}")
