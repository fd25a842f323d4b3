"""Tests never touch a real installation. REMONT_TEST_DATABASE=postgresql runs them on REMONT_TEST_POSTGRES_URL."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="remont-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
for _name in [name for name in os.environ if name.startswith("REMONT_") and not name.startswith("REMONT_TEST_")]:
    del os.environ[_name]
os.environ["REMONT_DATA_DIR"] = _folder
os.environ.pop("REDIS_URL", None)
os.environ.pop("DATABASE_URL", None)
if os.environ.get("REMONT_TEST_DATABASE") == "postgresql":
    os.environ["DATABASE_URL"] = os.environ["REMONT_TEST_POSTGRES_URL"]

from remont.settings import *  # noqa: E402, F403
from remont.settings import DATABASES  # noqa: E402

if "DATABASE_URL" not in os.environ:
    # A file, so that threads meet the same locks as in an installation.
    DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/test.sqlite3"}
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise every test client scans all static files first.
