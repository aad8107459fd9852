import json
import re
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from onehop.cli.main import COMMANDS, build_app
from onehop.errors import OnehopError
from tests.support.campaigns import Driver, email, refused
from tests.support.databases import sql
from tests.support.servers import ADMIN_KEY, ServerProcess, onehop, serving, wait_for


def run(*arguments, database_url=None):
    variables = {"ONEHOP_DATABASE_URL": database_url, "ONEHOP_KEY": ADMIN_KEY}
    app, words = build_app([arguments[0]]), list(map(str, arguments))
    return CliRunner().invoke(app, words, env=variables, catch_exceptions=False)


def test_help_names_every_command_and_imports_none():
    line = [sys.executable, "-X", "importtime", "-m", "onehop", "--help"]
    done = subprocess.run(line, capture_output=True, text=True, check=True)
    assert set(COMMANDS) <= set(done.stdout.split())
    assert {"typer", "numpy", "pydantic", "sqlalchemy"} & set(done.stderr.split()) == {"typer"}


@pytest.mark.parametrize("words", [[], ["import"], ["keys", "list"]])
def test_help_shows_no_value_after_a_flag(words):
    shown = onehop(*words, "--help").stdout
    assert ("--help" in shown, "bool" in shown) == (True, False)


def test_an_error_is_one_line(tmp_path):
    done = onehop("verify", cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert done.stderr.startswith(f"error: there is no database at {tmp_path / 'onehop.db'};")


@pytest.mark.parametrize(
    "line",
    [
        "verify",
        "backup copy.db",
        "keys list",
        "keys revoke k",
        "keys create --role app --campaign c",
    ],
)
def test_the_wrong_folder_gets_no_database(tmp_path, monkeypatch, line):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(OnehopError, match=r"there is no database .* run this in its folder"):
        run(*line.split())
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("line", ["migrate", "keys create --role admin"])
def test_a_command_that_makes_the_database_says_so(tmp_path, monkeypatch, line):
    monkeypatch.chdir(tmp_path)
    first, second = run(*line.split()), run(*line.split())
    assert f"Made a new, empty database at {tmp_path / 'onehop.db'}." in first.stderr
    assert "empty database" not in first.stdout + second.stderr


def test_migrate_can_be_repeated(database_url):
    for _ in range(2):
        assert "up to date" in run("migrate", database_url=database_url).stdout


def test_keys_are_made_listed_and_revoked(server, client):
    campaign, here = Driver(client), {"database_url": server.database_url}
    with pytest.raises(OnehopError, match="needs a campaign"):
        run("keys", "create", "--role", "app", **here)
    made = run("keys", "create", "--role", "app", "--campaign", campaign.id, **here)
    listing = run("keys", "list", **here).stdout
    assert made.stdout.strip() not in listing
    with server.client(made.stdout) as app:
        app.campaign(campaign.id)
        run("keys", "revoke", re.search(rf"(\w+) +app +{campaign.id}", listing)[1], **here)
        with refused(401, "unauthorized"):
            app.campaign(campaign.id)


def test_import_reports_a_file(server, client, tmp_path):
    campaign, file = Driver(client), tmp_path / "contacts.csv"
    file.write_text("name,phone,email,age\nSample,202-555-0143,x@,40\nNobody,911,,\n")
    words = ("import", file, "--url", server.url, "--campaign", campaign.id, "--person", "a")
    dry = run(*words, "--dry-run")
    assert ("Skipped entry 2" in dry.stderr, "nothing was stored" in dry.stdout) == (True, True)
    assert "Left out of entry 1" in dry.stderr
    assert re.search("Read as +CSV\nColumns .*'phone' as phone.*\nNot read +'age'", dry.stdout)
    assert campaign.counts("recruited") == (0,)
    assert json.loads(run(*words, "--json").stdout)["covered"] == 2


def test_replay_prints_json_alone(server):
    done = run("replay", "lattice2d", "--url", server.url, "--budget", 5, "--json")
    result = json.loads(done.stdout)
    assert result["recruited"] == len(result["order"]) == len(result["cover"]) == 5
    assert result["covered"] == result["cover"][-1]


def test_backup_never_overwrites(sqlite_url, tmp_path):
    run("migrate", database_url=sqlite_url)
    run("backup", tmp_path / "copy.db", database_url=sqlite_url)
    with pytest.raises(OnehopError, match="exists already"):
        run("backup", tmp_path / "copy.db", database_url=sqlite_url)


@pytest.mark.parametrize(
    ("damage", "finding"),
    [
        ("DELETE FROM ties WHERE contact_id = (SELECT max(contact_id) FROM ties)", "wrong degree"),
        ("UPDATE people SET observed_degree = 9 WHERE ref = 'b'", "observed degree"),
        ("UPDATE campaigns SET covered = 99", "covered is stored as 99"),
        ("UPDATE holds SET outcome = 'released'", "state and hold disagree"),
        ("DELETE FROM journal WHERE version = 2", "recommender"),
        ("DELETE FROM people WHERE ref IS NULL", "do not exist"),
    ],
)
def test_verify_finds_damage(sqlite_url, damage, finding):
    with serving(sqlite_url) as server, server.client() as client:
        campaign = Driver(client)
        campaign.report(["b", email("c@example.org")], person="a")
        campaign.ask()
    assert run("verify", database_url=sqlite_url).stdout == f"{campaign.id}: ok\n"
    sql(sqlite_url, damage)
    damaged = run("verify", campaign.id, database_url=sqlite_url)
    assert (damaged.exit_code, finding in damaged.stdout) == (1, True)


def test_the_demo_plays_a_campaign_and_keeps_serving():
    with ServerProcess(None, "--budget", "5", "--pause", "0", command="demo") as demo:
        wait_for(lambda: "5 recruits cover" in demo.ready().output)
        with demo.client() as client:
            assert client.campaigns().items[0].recruited == 5
        assert demo.stop() == 0
