"""Digests, through a real SMTP server on this machine."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller
from django.core.exceptions import ImproperlyConfigured
from django.db import connection

from core.models import User
from core.recompute.queue import drain
from remont import environment
from remont.celery import app
from reports.tasks import send_digests
from tests.support.processes import free_port
from tests.support.reports import pdf_text


class Mailbox:
    def __init__(self):
        self.refused, self._letters = set(), []

    async def handle_DATA(self, server, session, envelope):
        if self.refused & set(envelope.rcpt_tos):
            return "451 Try again later"
        self._letters.append((envelope.rcpt_tos, message_from_bytes(envelope.content, policy=policy.default)))
        return "250 OK"

    def collect(self):
        """What has come since the last time, by its one recipient."""
        letters, self._letters = self._letters, []
        found = {to: letter for [to], letter in letters}
        assert len(found) == len(letters)
        return found


@pytest.fixture
def mailbox(settings):
    server = Controller(Mailbox(), hostname="127.0.0.1", port=free_port(), server_hostname="localhost")
    server.start()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = server.hostname, server.port, False
    settings.DEFAULT_FROM_EMAIL, settings.PUBLIC_URL = "remont@example.com", "https://remont.example.com"
    yield server.handler
    server.stop()


def subscribe(fleet, role, *sites, digest="daily", **more):
    user = fleet.user(role, *sites)
    User.objects.filter(pk=user.pk).update(**{"digest": digest, "email": f"{role}@example.com"} | more)


def text_of(letter):
    return letter.get_body().get_content()


def test_each_reader_gets_their_own_sites_in_their_own_spelling(june, mailbox):
    june.patch("sites", june.one("sites", site="A"), name="Alfa\nBcc: other@example.com")
    card = june.card("2025-05-31T12:00", still_down=True)
    june.card("2025-05-20", site="B", still_down=True)
    drain()
    subscribe(june, "chief", "A", digest="monthly", language="ro")
    subscribe(june, "manager")
    subscribe(june, "office", is_active=False)
    subscribe(june, "crew", "A", digest="")
    send_digests()
    letters = mailbox.collect()
    assert letters.keys() == {"chief@example.com", "manager@example.com"}
    chief, manager = letters["chief@example.com"], letters["manager@example.com"]
    [report] = chief.iter_attachments()
    for said in (text_of(chief), pdf_text(report.get_content())):
        assert ("98,4" in said, "A P1" in said, "B P1" in said, "Bravo" in said) == (True, True, False, False)
    assert ("01.05.2025" in chief["Subject"], "other@" in str(chief.items())) == (True, False)
    assert (manager["Subject"], list(manager.iter_attachments())) == ("Remont digest, 14 Jun 2025", [])
    assert "Down now: B P1" in text_of(manager)
    assert f"https://remont.example.com/failures/{card['id']}/" in text_of(manager)


def test_a_digest_comes_once_a_period_in_the_morning_of_its_site(june, mailbox, time_machine):
    june.load("sites", "code,timezone\nA,Asia/Singapore")
    for role, digest in (("chief", "daily"), ("office", "weekly"), ("manager", "monthly")):
        subscribe(june, role, "A", digest=digest)
    # 16 June is a Monday, and 22:00 UTC is 06:00 in Singapore.
    expected = {"15T12:00": "cmo", "15T21:59": "", "15T22:00": "co", "15T22:01": "", "29T22:00": "co", "30T22:00": "cm"}
    for moment, initials in expected.items():
        time_machine.move_to(f"2025-06-{moment}Z", tick=False)
        send_digests()
        assert "".join(sorted(to[0] for to in mailbox.collect())) == initials, moment


def test_a_failed_send_is_tried_again_and_holds_up_nobody(june, mailbox, time_machine):
    subscribe(june, "office", email="one@example.com\nBcc: two@example.com")
    subscribe(june, "chief", "A")
    subscribe(june, "manager")
    mailbox.refused = {"chief@example.com"}
    send_digests()
    assert mailbox.collect().keys() == {"manager@example.com"}
    mailbox.refused = set()
    for minutes, sent in ((1, set()), (1, {"chief@example.com"}), (60, set())):
        time_machine.shift(timedelta(minutes=minutes))
        send_digests()
        assert mailbox.collect().keys() == sent


@pytest.mark.django_db(transaction=True, serialized_rollback=True)
def test_several_workers_send_it_once(fleet, mailbox):
    subscribe(fleet, "manager")
    subscribe(fleet, "chief", "A")

    def work(_):
        try:
            send_digests()
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as workers:
        list(workers.map(work, range(4)))
    assert len(mailbox.collect()) == 2


def test_nothing_is_sent_without_a_server(june, mailoutbox):
    subscribe(june, "manager")
    send_digests()
    assert mailoutbox == []


def test_beat_names_only_tasks_that_a_worker_loads():
    scheduled = {entry["task"] for entry in app.conf.beat_schedule.values()}
    assert send_digests.name in scheduled <= app.tasks.keys()
    assert {name.rpartition(".")[0] for name in scheduled} <= set(app.conf.include)


@pytest.mark.parametrize("wrong", [{"SMTP_PORT": "x"}, {"SMTP_SECURITY": "maybe"}, {"MAIL_FROM": ""}])
def test_a_wrong_mail_setting_is_named(monkeypatch, wrong):
    monkeypatch.setenv("REMONT_SMTP_HOST", "localhost")
    monkeypatch.setenv("REMONT_MAIL_FROM", "Remont <remont@example.com>")
    assert environment.mail()[:3] == ("localhost", 587, "starttls")
    [(name, value)] = wrong.items()
    monkeypatch.setenv(f"REMONT_{name}", value)
    with pytest.raises(ImproperlyConfigured, match=name):
        environment.mail()
