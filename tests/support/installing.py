"""Remont as pip installs it, far from the checkout."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

from tests.support.processes import CHECKOUT

PACKAGES = ["remont", "crew", "reports", "inventory", "planning", "reliability", "maintenance", "core"]


def build_wheel(folder):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--outdir", folder, CHECKOUT], check=True)
    [built] = folder.glob("*.whl")
    return built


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
