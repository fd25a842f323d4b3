"""What an installation takes from its environment variables and its data folder."""

import os
import secrets
from email.utils import parseaddr
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock
from platformdirs import user_data_path


def data_dir() -> Path:
    chosen = os.environ.get("REMONT_DATA_DIR")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("remont", appauthor=False)


def make_data_dir() -> Path:
    folder = data_dir()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"The data folder {folder} cannot be created ({error.strerror}). Set REMONT_DATA_DIR to another."
        ) from error
    if not os.access(folder, os.W_OK | os.X_OK):
        raise ImproperlyConfigured(f"The data folder {folder} cannot be written to. Set REMONT_DATA_DIR to another.")
    return folder


def flag(name: str) -> bool:
    return os.environ.get(name, "").lower() in {"1", "yes", "true", "on"}


def words(name: str) -> list[str]:
    return os.environ.get(name, "").replace(",", " ").split()


def whole_number(name: str, default: int) -> int:
    given = os.environ.get(name) or str(default)
    if not (given.isdecimal() and 0 < int(given) <= 10**9):
        raise ImproperlyConfigured(f"{name} must be a whole number from 1 to 1000000000.")
    return int(given)


def secret_key(folder: Path) -> str:
    """REMONT_SECRET_KEY, or else a key made on first use and kept in the data folder."""
    if key := os.environ.get("REMONT_SECRET_KEY"):
        return key
    path = folder / "secret-key"
    # Processes that start together must end up with the same key.
    with FileLock(folder / "secret-key.lock"):
        if not path.exists() or not path.read_text().strip():
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(50))
        return path.read_text().strip()


def redis_url() -> str:
    """Checked here, because Celery takes any text without a scheme for the name of a RabbitMQ host."""
    url = os.environ.get("REDIS_URL", "")
    try:
        parts = urlsplit(url)
        usable = parts.scheme in {"redis", "rediss", "redis+socket"} and parts.port != 0
    except ValueError:
        usable = False
    if url and not usable:
        raise ImproperlyConfigured("REDIS_URL must look like redis://HOST:PORT/NUMBER.")
    return url


class Mail(NamedTuple):
    host: str
    port: int
    security: str
    user: str
    password: str
    sender: str


def mail() -> Mail:
    host, port, security, user, password = (
        os.environ.get(f"REMONT_SMTP_{name}", "") for name in ("HOST", "PORT", "SECURITY", "USER", "PASSWORD")
    )
    usual_ports = {"starttls": 587, "tls": 465, "none": 25}
    security, sender = security.lower() or "starttls", os.environ.get("REMONT_MAIL_FROM", "")
    if security not in usual_ports:
        raise ImproperlyConfigured("REMONT_SMTP_SECURITY must be starttls, tls or none.")
    if port and not (port.isdecimal() and 0 < int(port) <= 65535):
        raise ImproperlyConfigured("REMONT_SMTP_PORT must be a number from 1 to 65535.")
    if host and "@" not in parseaddr(sender)[1]:
        raise ImproperlyConfigured("With REMONT_SMTP_HOST, REMONT_MAIL_FROM must be the sender's e-mail address.")
    return Mail(host, int(port or usual_ports[security]), security, user, password, sender)


def public_url() -> str:
    url = os.environ.get("REMONT_PUBLIC_URL", "").rstrip("/")
    if url and not url.startswith(("http://", "https://")):
        raise ImproperlyConfigured("REMONT_PUBLIC_URL must look like https://remont.example.com.")
    return url


def database(folder: Path) -> dict[str, Any]:
    if url := os.environ.get("DATABASE_URL"):
        return _postgresql(url)
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": folder / "remont.sqlite3",
        # IMMEDIATE takes the write lock at BEGIN, so that a second writer waits instead of failing halfway.
        "OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 120, "init_command": "PRAGMA journal_mode=WAL"},
    }


def _postgresql(url: str) -> dict[str, Any]:
    try:
        config = dict(dj_database_url.parse(url, conn_max_age=60, conn_health_checks=True))
    except ValueError:
        config = {}
    if config.get("ENGINE") != "django.db.backends.postgresql":
        raise ImproperlyConfigured("DATABASE_URL must look like postgres://USER:PASSWORD@HOST:PORT/NAME.")
    options: Any = config.get("OPTIONS") or {}
    return {**config, "OPTIONS": {"connect_timeout": 10, **options}}
