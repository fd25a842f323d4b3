"""Remont as pip installs it, run far from the checkout."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.processes import CHECKOUT, free_port

PACKAGES = ["remont", "crew", "reports", "inventory", "planning", "reliability", "maintenance", "core"]


@pytest.fixture
def wheel(tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, CHECKOUT], check=True)
    [built] = tmp_path.glob("*.whl")
    return built


@pytest.fixture
def git_url():
    if not (CHECKOUT / ".git").exists() or not shutil.which("git"):
        pytest.skip("needs git and a git checkout")
    return f"git+{CHECKOUT.as_uri()}"


def install(source, installation):
    """Install into a new environment, which borrows only the dependencies from this one."""
    home = installation.folder / "venv"
    venv.create(home, symlinks=True)
    pip = [sys.executable, "-m", "pip", "--python", home / "bin/python"]
    subprocess.run([*pip, "install", "--no-deps", source], check=True)
    [packages] = home.glob("lib/python*/site-packages")
    # A folder named in a .pth file has its own .pth files ignored, so the editable checkout stays out of sight.
    (packages / "borrowed.pth").write_text(f"{sysconfig.get_path('purelib')}\n{sysconfig.get_path('platlib')}\n")
    installation.use_programs_in(home / "bin")

    assert Path(shutil.which("remont", path=installation.env["PATH"])).is_relative_to(home)
    found = installation.run(
        "python", "-c", "; ".join(f"import {name}; print({name}.__path__[0])" for name in PACKAGES)
    )
    assert found.stdout.splitlines() == [str(packages / name) for name in PACKAGES], found.stderr


def test_an_install_from_git_has_its_pages_files_and_translations(git_url, embedded):
    install(git_url, embedded)
    server = embedded.serve()
    assert "Prijavi kvar" in server.request("GET", "/crew/", headers={"Accept-Language": "hr"})[1].decode()
    assert server.request("GET", "/static/crew/app.js")[0] == 200


def test_an_install_serves_the_demo_with_styles_and_charts(wheel, browser, empty):
    install(wheel, empty)
    server = empty.serve("demo")
    password = server.process.wait_for_output(r"\n +office +(\S+)")[1]
    tab = browser.log_in(server, "office", password)
    expect(tab.page.locator("body")).to_have_css("margin", "0px")  # Bootstrap's
    expect(tab.page.get_by_role("banner")).to_have_css("color", "rgb(255, 255, 255)")  # Remont's own
    tab.menu("Part reliability")
    tab.main.locator("tbody a[href^='/parts/']").first.click()
    assert any(tab.chart().values())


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
