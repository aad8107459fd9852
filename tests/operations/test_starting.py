from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic import command

from onehop.campaigns.access.keys import authenticate, ensure_admin_key
from onehop.campaigns.errors import Unauthorized
from onehop.campaigns.service import Service
from onehop.errors import OnehopError
from onehop.settings import Settings, load_settings, misspelt_settings
from onehop.storage.migrate import alembic_config
from tests.support.databases import dump, sql
from tests.support.servers import ADMIN_KEY, free_port, open_service, serving


def test_replicas_can_start_together_on_an_empty_database(database_url):
    def start(_):
        with closing(Service(Settings(database_url=database_url, admin_key=None))) as service:
            return ensure_admin_key(service), service.hasher.check

    with ThreadPoolExecutor(4) as pool:
        keys, hash_keys = zip(*pool.map(start, range(4)), strict=True)
    assert (sum(key is not None for key in keys), len(set(hash_keys))) == (1, 1)


def test_the_migrations_make_the_schema_that_the_code_uses(database_url):
    with closing(open_service(database_url)) as service, service.database.engine.connect() as open_:
        config = alembic_config()
        config.attributes["connection"] = open_
        command.check(config)


def test_a_newer_schema_is_refused_with_advice(database_url):
    open_service(database_url).close()
    sql(database_url, "UPDATE alembic_version SET version_num = '9999'")
    before = dump(database_url)
    with pytest.raises(OnehopError, match="Upgrade onehop"):
        open_service(database_url)
    assert dump(database_url) == before


def test_the_hash_key_can_move_out_of_the_database_but_not_change(sqlite_url):
    open_service(sqlite_url).close()
    ((key,),) = sql(sqlite_url, "SELECT hash_key FROM installation")
    open_service(sqlite_url, hash_key=key).close()
    assert key not in repr(dump(sqlite_url))
    for wrong in (None, "another"):
        with pytest.raises(OnehopError, match="ONEHOP_HASH_KEY"):
            open_service(sqlite_url, hash_key=wrong)


def test_a_new_admin_key_in_the_environment_replaces_the_old(sqlite_url):
    open_service(sqlite_url).close()
    with closing(Service(Settings(database_url=sqlite_url, admin_key="new"))) as service:
        ensure_admin_key(service)
        assert authenticate(service, "new").role == "admin"
        with pytest.raises(Unauthorized):
            authenticate(service, ADMIN_KEY)


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://onehop:hunter%402@127.0.0.1:{port}/onehop",
        "mysql://onehop:hunter2@127.0.0.1:{port}/onehop",
        "hunter2",
        "sqlite://",
        "sqlite:///{folder}/missing/onehop.db",
        "sqlite:///{folder}/notes.txt",
    ],
)
def test_an_unusable_url_is_explained_without_its_password(url, tmp_path):
    (tmp_path / "notes.txt").write_text("not a database " * 20)
    with pytest.raises(OnehopError) as caught:
        open_service(url.format(port=free_port(), folder=tmp_path))
    assert "hunter" not in str(caught.value)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("ONEHOP_CONNECTIONS", "many"),
        ("ONEHOP_TRUSTED_PROXIES", "10.0.0.1/8"),
        ("ONEHOP_TRUSTED_PROXIES", "10.0.0.1 10.0.0.2"),
        ("ONEHOP_TRUSTED_PROXIES", "10.0.0.*"),
        ("ONEHOP_TRUSTED_PROXIES", "127.0.0.1, *"),
        ("ONEHOP_TRUSTED_PROXIES", "localhost"),
        ("ONEHOP_WEBHOOK_PROXY", "proxy.example:3128"),
        ("ONEHOP_WEBHOOK_PROXY", "socks5://proxy.example"),
        ("ONEHOP_PUBLIC_URL", "example.org"),
        ("ONEHOP_PUBLIC_URL", "https://example.org?a=b"),
        ("ONEHOP_PUBLIC_URL", "https://example.org/a/../b"),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(OnehopError, match=name):
        load_settings()


def test_a_misspelt_setting_is_noticed(monkeypatch):
    for name in ("TRUSTED_PROXY", "CONNECTIONS", "URL", "KEY", "PORT"):
        monkeypatch.setenv(f"ONEHOP_{name}", "1")
    assert misspelt_settings() == {"ONEHOP_TRUSTED_PROXY": "ONEHOP_TRUSTED_PROXIES"}


@pytest.mark.parametrize(
    ("listed", "is_trusted"), [("::1, 127.0.0.0/8,", True), (" * ", True), ("::1", False)]
)
def test_only_a_trusted_proxy_is_believed(sqlite_url, listed, is_trusted):
    with serving(sqlite_url, trusted_proxies=listed) as server, server.http() as http:
        cookie = http.get("/sign-in", headers={"X-Forwarded-Proto": "https"}).headers["Set-Cookie"]
    assert ("Secure" in cookie) == is_trusted
