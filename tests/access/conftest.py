import pytest

from core.api.throttling import RequestsAMinute, Tally


@pytest.fixture(autouse=True)
def fresh_start(monkeypatch, settings, tmp_path):
    monkeypatch.setattr(RequestsAMinute, "tally", Tally())
    settings.MEDIA_ROOT = tmp_path / "uploads"
