"""Remont as pip installs it, run far from the checkout."""

import shutil

import pytest

from tests.support.installing import install
from tests.support.processes import CHECKOUT, free_port


@pytest.fixture
def git_url():
    if not (CHECKOUT / ".git").exists() or not shutil.which("git"):
        pytest.skip("needs git and a git checkout")
    return f"git+{CHECKOUT.as_uri()}"


def test_an_install_from_git_has_its_pages_files_and_translations(git_url, embedded):
    install(git_url, embedded)
    server = embedded.serve()
    assert "Prijavi kvar" in server.request("GET", "/crew/", headers={"Accept-Language": "hr"})[1].decode()
    assert server.request("GET", "/static/crew/app.js")[0] == 200


def test_the_demo_leaves_real_data_alone(embedded):
    def real_files():
        return {path.name: path.read_bytes() for path in embedded.data_dir.iterdir() if path.is_file()}

    before = real_files()
    embedded.env["DATABASE_URL"] = f"postgres://remont@127.0.0.1:{free_port()}/real"
    embedded.env["REDIS_URL"] = f"redis://127.0.0.1:{free_port()}/0"
    server = embedded.serve("demo")
    assert server.request("GET", "/api/v1/sites/", headers={"Authorization": f"Token {embedded.token}"})[0] == 401
    assert server.process.stop() == 0
    assert "broker" not in server.process.output
    assert (embedded.data_dir / "demo/remont.sqlite3").exists()
    assert real_files() == before
