"""After an erasure, SQLite's files are searched byte by byte for the person's name."""

import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from sqlalchemy import select

from onehop.storage.backup import back_up
from onehop.storage.database import Database
from onehop.storage.sqlite import old_copies
from onehop.storage.tables import campaigns
from tests.support.campaigns import Driver
from tests.support.databases import dump, sql
from tests.support.servers import ServerProcess, open_service, serving, wait_for

NAME = "Quillon Vandermeer"
READER = """
import sqlite3, sys
connection = sqlite3.connect(sys.argv[1], isolation_level=None)
connection.execute("BEGIN")
print(connection.execute("SELECT count(*) FROM sqlite_master").fetchall(), flush=True)
input()
print(connection.execute("COMMIT"), flush=True)
sys.stdin.read()
"""


def holds_name(url):
    """Another process reads the files: closing one here would release this process's locks."""
    path = Path(url.removeprefix("sqlite:///"))
    search = ["grep", "--quiet", "--recursive", "--text", NAME, path.parent]
    return subprocess.run(search).returncode == 0


@contextmanager
def outside_reader(url):
    """Yields a way to end its transaction. It stays connected, so that it does no tidying."""

    def finish():
        print(file=reader.stdin, flush=True)
        assert reader.stdout.readline()

    command = [sys.executable, "-c", READER, url.removeprefix("sqlite:///")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, text=True, **pipes) as reader:
        assert reader.stdout.readline()
        yield finish


def campaign_with_name(client):
    campaign = Driver(client)
    campaign.report([{"name": NAME, "phones": ["+14155550123"]}], person="a")
    return campaign, campaign.find(NAME).id


def test_with_no_reader_the_name_is_gone_when_the_erasure_answers(sqlite_url):
    with serving(sqlite_url) as server, server.client() as client:
        campaign, person = campaign_with_name(client)
        assert holds_name(sqlite_url)
        campaign.erase(person)
        assert not holds_name(sqlite_url)


@pytest.mark.parametrize("whole_campaign", [False, True])
def test_a_reader_delays_only_the_tidying(sqlite_url, whole_campaign):
    with serving(sqlite_url) as server, server.client(retries=0, timeout=15) as client:
        campaign, person = campaign_with_name(client)
        with server.service.database.reading() as reader:
            before = reader.rows(select(campaigns))
            campaign.delete_campaign() if whole_campaign else campaign.erase(person)
            assert Driver(client).report(["b"], person="a").covered == 2
            assert reader.rows(select(campaigns)) == before
            assert holds_name(sqlite_url)
        wait_for(lambda: not holds_name(sqlite_url))


def test_another_process_finishes_what_a_killed_one_put_off(sqlite_url):
    with (
        closing(open_service(sqlite_url)),
        ServerProcess(sqlite_url) as server,
        server.ready().client(retries=0) as client,
    ):
        campaign, person = campaign_with_name(client)
        with outside_reader(sqlite_url) as finish:
            campaign.erase(person)
            server.kill()
            assert holds_name(sqlite_url)
            finish()
            wait_for(lambda: not holds_name(sqlite_url))


def test_a_restart_finishes_what_was_never_begun(sqlite_url):
    """As when a process is killed between the commit and `drop_old_copies`."""
    open_service(sqlite_url).close()
    sql(sqlite_url, f"CREATE TABLE names AS SELECT '{NAME}' AS name")
    with outside_reader(sqlite_url) as finish:
        sql(sqlite_url, "PRAGMA secure_delete = ON", "DELETE FROM names")
        finish()
        assert holds_name(sqlite_url)
        with closing(open_service(sqlite_url)):
            wait_for(lambda: not holds_name(sqlite_url))


@pytest.fixture
def with_stray_copy(sqlite_url):
    """A database with the name in a page's unused space, as when SQLite has moved a row."""
    with closing(open_service(sqlite_url)) as service:
        sql(
            sqlite_url,
            "PRAGMA secure_delete = OFF",
            f"CREATE TABLE names AS SELECT 'Kept' AS name UNION ALL SELECT 'Ms {NAME}'",
            "DELETE FROM names WHERE name != 'Kept'",
        )
        yield service.database


def test_a_quiet_file_is_rewritten_without_its_stray_copies(
    sqlite_url, with_stray_copy, monkeypatch
):
    monkeypatch.setattr(old_copies, "_QUIET_SECONDS", 3600)
    before = dump(sqlite_url)
    with_stray_copy.drop_old_copies()
    assert holds_name(sqlite_url)
    monkeypatch.setattr(old_copies, "_QUIET_SECONDS", 0)
    wait_for(lambda: not holds_name(sqlite_url))
    assert dump(sqlite_url) == before
    assert sql(sqlite_url, "PRAGMA user_version") == [(2,)]  # so it is not done again


def test_a_long_write_elsewhere_delays_only_the_tidying(sqlite_url, with_stray_copy, monkeypatch):
    monkeypatch.setattr(old_copies, "_MARK_WAIT_SECONDS", 0)
    monkeypatch.setattr(old_copies, "_QUIET_SECONDS", 0)
    with closing(Database(sqlite_url)) as other, other.writing():
        with_stray_copy.drop_old_copies()
    wait_for(lambda: not holds_name(sqlite_url))


def test_a_rewrite_that_fails_is_logged_and_not_tried_again_at_once(
    sqlite_url, with_stray_copy, monkeypatch, caplog
):
    def connect_without_vacuum(*arguments, **options):
        rounds.append(connection := connect(*arguments, **options))
        connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)  # VACUUM attaches its copy
        return connection

    rounds, connect = [], sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", connect_without_vacuum)
    monkeypatch.setattr(old_copies, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(old_copies, "_RETRY_SECONDS", 0.01)
    with_stray_copy.drop_old_copies()
    wait_for(lambda: len(rounds) > 20)
    assert caplog.text.count("could not rewrite the database") == 1


def test_a_backup_has_no_stray_copies(sqlite_url, with_stray_copy, tmp_path):
    back_up(with_stray_copy, tmp_path / "copy.db")
    assert holds_name(sqlite_url)
    assert not holds_name(f"sqlite:///{tmp_path}/copy.db")
    assert dump(f"sqlite:///{tmp_path}/copy.db") == dump(sqlite_url)
