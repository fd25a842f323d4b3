"""Things from outside the checkout. A test that lacks one is skipped with the reason; CI allows no skip."""

import os
from pathlib import Path

import pytest


def setting(name, what):
    value = os.environ.get(name)
    if not value:
        pytest.skip(f"needs {what}: set {name}")
    return value


def field_data(relative_path):
    return Path(setting("REMONT_TEST_FIELD_DATA", "the public field data")) / relative_path
