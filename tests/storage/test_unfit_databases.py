"""A database that onehop cannot use safely is refused at start-up, and left as it was."""

import secrets
import sqlite3
from contextlib import closing

import pytest

from onehop.campaigns.verification import verify
from onehop.storage.database import Database
from onehop.storage.errors import StorageError
from onehop.storage.migrate import migrate, require_current
from onehop.storage.postgresql import PostgreSQL
from tests.support.campaigns import Driver, card, refused
from tests.support.databases import dump, sql
from tests.support.servers import open_service, serving
from tests.web.recruits import NEXT, SEND
from tests.web.visitor import Visitor

ALEMBIC = "CREATE TABLE alembic_version (version_num VARCHAR(32) PRIMARY KEY)"


def with_encoding(postgres, name, encoding):
    sql(postgres.url, f"CREATE DATABASE {name} ENCODING {encoding} LOCALE 'C' TEMPLATE template0")
    return f"{postgres.url.removesuffix('postgres')}{name}"


def install_unchecked(url, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(PostgreSQL, "require_unicode", lambda *_, **__: None)
        open_service(url).close()


@pytest.mark.parametrize("encoding", ["LATIN1", "EUC_JP", "SQL_ASCII"])
def test_a_new_database_must_be_utf8(own_postgres, encoding):
    url = with_encoding(own_postgres, f"new_{encoding.lower()}", encoding)
    with pytest.raises(StorageError, match=f"encoding is {encoding}, and onehop needs UTF8"):
        open_service(url)
    assert dump(url) == {}


def test_an_installation_on_latin1_opens_and_is_told_how_to_move(own_postgres, monkeypatch, caplog):
    install_unchecked(url := with_encoding(own_postgres, "old_latin", "LATIN1"), monkeypatch)
    open_service(url).close()
    assert "pg_dump and pg_restore" in caplog.text


@pytest.fixture
def on_latin1(own_postgres, monkeypatch):
    url = with_encoding(own_postgres, f"latin_{secrets.token_hex(4)}", "LATIN1")
    install_unchecked(url, monkeypatch)
    with serving(url) as server, server.client() as client:
        yield url, server, Driver(client)


@pytest.mark.parametrize(
    "contacts",
    [
        ["b", "李"],
        [card("Zoë", "zoe@example.org"), card("李", "li@example.org")],
        [*(card("Zoë", f"{n}@example.org") for n in range(2000)), card("李", "li@example.org")],
    ],
    ids=["refs", "cards", "enough cards for COPY"],
)
def test_a_name_that_latin1_lacks_is_refused_with_the_cause(on_latin1, contacts, caplog):
    url, server, campaign = on_latin1
    offer, before = campaign.ask(), dump(url)
    with refused(422, "unstorable_text") as caught:
        campaign.report(contacts, recommendation_id=offer.id)
    assert "encoding" in caught.value.problem.detail
    assert "cannot hold a character" in caplog.text
    assert "李" not in caplog.text
    assert dump(url) == before
    campaign.report([card("Zoë", "zoe@example.org")], recommendation_id=offer.id)
    assert campaign.ask().person.name == "Zoë"
    assert verify(server.context, campaign.id) == []


def test_a_page_names_the_encoding_too(on_latin1):
    _, server, campaign = on_latin1
    link = campaign.invite(campaign.ask().id).url
    with Visitor(server.url) as recruit:
        choices = recruit.press(recruit.get(link), NEXT, "Name,Email\n李,li@example.org".encode())
        page = recruit.press(choices, SEND, consent="yes")
    assert page.status == 422
    assert "encoding cannot hold a character" in page.text


def test_an_installation_on_sql_ascii_keeps_working(own_postgres, monkeypatch):
    install_unchecked(url := with_encoding(own_postgres, "old_ascii", "SQL_ASCII"), monkeypatch)
    with serving(url) as server, server.client() as client:
        assert Driver(client, seeds=[{"ref": "a", "name": "李 Zoë"}]).ask().person.name == "李 Zoë"


@pytest.mark.parametrize(
    ("statements", "named"),
    [
        ([ALEMBIC], "alembic_version"),
        ([ALEMBIC, "INSERT INTO alembic_version VALUES ('0001')"], "alembic_version"),
        ([ALEMBIC, "INSERT INTO alembic_version VALUES ('1f0c'), ('9e2a')"], "alembic_version"),
        ([ALEMBIC, "CREATE TABLE installation (id INTEGER)"], "alembic_version, installation"),
        (["CREATE TABLE events (id INTEGER)"], "events"),
    ],
)
def test_another_programs_tables_are_noticed(database_url, statements, named):
    sql(database_url, *statements)
    before = dump(database_url)
    with closing(Database(database_url)) as database:
        for start in (migrate, require_current):
            with pytest.raises(StorageError, match=rf"another program's tables \({named}\)"):
                start(database)
    assert dump(database_url) == before


def test_a_file_whose_version_another_program_keeps_is_refused(sqlite_url):
    sql(sqlite_url, "CREATE TABLE songs (id INTEGER)", "PRAGMA user_version = 3")
    with pytest.raises(StorageError, match="user_version"):
        open_service(sqlite_url)
    assert set(dump(sqlite_url)) == {"songs"}


def test_tables_with_other_names_are_no_obstacle(database_url):
    sql(database_url, "CREATE TABLE spatial_ref_sys (id INTEGER)")
    open_service(database_url).close()
    assert {"spatial_ref_sys", "campaigns"} <= set(dump(database_url))


def test_an_old_sqlite_is_refused_before_a_file_is_made(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.34.1")
    with pytest.raises(StorageError, match=r"has SQLite 3\.34\.1, and onehop needs 3\.35"):
        open_service(f"sqlite:///{tmp_path}/onehop.db")
    assert not list(tmp_path.iterdir())


def test_sqlite_asks_macos_for_a_full_flush(sqlite_url):
    with closing(open_service(sqlite_url)) as service, service.database.engine.connect() as open_:
        assert open_.exec_driver_sql("PRAGMA fullfsync").scalar() == 1
