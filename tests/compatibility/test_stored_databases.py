"""A database written by a release opens, whole, in every later one."""

import json
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from sqlalchemy import MetaData, create_engine

from onehop.campaigns.verification import verify
from onehop.errors import OnehopError
from onehop.storage.database import Database
from onehop.storage.migrate import alembic_config
from tests.compatibility.stored import FOLDER, all_revisions, migration_checksum
from tests.support.campaigns import email, phone
from tests.support.databases import connect, dump, empty_database, sql
from tests.support.servers import open_service, serving

REVISIONS = sorted(file.stem for file in FOLDER.glob("*.sql"))


def facts_of(revision):
    return json.loads((FOLDER / f"{revision}.json").read_text())


def restore(revision, url):
    """PostgreSQL gets the schema of that time from the migrations, and the same rows."""
    if url.startswith("sqlite"):
        with connect(url) as connection:
            connection.executescript((FOLDER / f"{revision}.sql").read_text())
        return
    with empty_database("sqlite") as source_url, closing(Database(url)) as database:
        restore(revision, source_url)
        source, config, schema = create_engine(source_url), alembic_config(), MetaData()
        with source.connect() as reading, database.engine.connect() as writing:
            config.attributes["connection"] = writing
            command.upgrade(config, revision)
            schema.reflect(writing, only=lambda name, _: name != "alembic_version")
            for table in schema.sorted_tables:
                for row in reading.execute(table.select()).mappings():
                    writing.execute(table.insert().values(row))
        source.dispose()
    sql(url, "SELECT setval('campaigns_id_seq', max(id)) FROM campaigns")


def includes(now, then):
    """Whether an answer says all that it used to. It may have gained fields."""
    if isinstance(then, dict):
        return all(includes(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(includes, now, then))
    return now == then


@pytest.mark.parametrize("revision", REVISIONS)
def test_a_released_migration_is_never_edited(revision):
    facts = facts_of(revision)
    checksums = {revision: facts["migration"], **facts.get("earlier", {})}
    assert {each: migration_checksum(each) for each in checksums} == checksums


def test_the_newest_schema_has_a_stored_database():
    assert all_revisions()[-1] in REVISIONS, "store it with: python -m tests.compatibility.stored"


@pytest.mark.parametrize("revision", REVISIONS)
def test_a_stored_database_is_upgraded_and_resumed(database_url, revision):
    facts = facts_of(revision)
    campaign_id = facts["campaign_id"]
    restore(revision, database_url)
    with serving(database_url) as server, server.http() as http, server.client() as admin:
        for tail, then in facts["answers"].items():
            assert includes(http.get(f"/v1/campaigns/{campaign_id}{tail}").json(), then), tail
        for path, then in facts.get("other_answers", {}).items():
            assert includes(http.get(path).json(), then), path
        if page := facts.get("recruit_page"):
            assert "Ann Ash" in http.get(page).text
        retried = admin.recommend(campaign_id, holder="desk", idempotency_key="stored")
        assert retried.items[0].id == facts["open"]
        with server.client(facts["app_key"]) as app:
            known_or_out = ["a", phone("2025550199"), email("Erased@example.org")]
            report = app.report(
                campaign_id, ["later", *known_or_out], recommendation_id=facts["open"]
            )
            assert report.new_people == 1
            assert app.campaign(campaign_id).opted_out == 2
            assert app.recommend(campaign_id).items
        assert admin.create_campaign("New", 1).id
        for campaign in admin.campaigns().items:
            assert verify(server.context, campaign.id) == []


@pytest.mark.parametrize("wrong", [None, "another"])
def test_the_wrong_hash_key_is_refused_before_an_upgrade(database_url, wrong):
    def contents():
        if database_url.startswith("sqlite"):
            return Path(database_url.removeprefix("sqlite:///")).read_bytes()
        return dump(database_url)

    restore(REVISIONS[0], database_url)
    if database_url.startswith("sqlite"):
        sql(database_url, "PRAGMA journal_mode = WAL")  # as every release leaves its file
    ((key,),) = sql(database_url, "SELECT hash_key FROM installation")
    sql(database_url, "UPDATE installation SET hash_key = NULL")
    before = contents()
    with pytest.raises(OnehopError, match="ONEHOP_HASH_KEY"):
        open_service(database_url, hash_key=wrong)
    assert contents() == before
    with closing(open_service(database_url, hash_key=key)) as service:
        assert service.revision == all_revisions()[-1]
