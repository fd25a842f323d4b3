"""The digest as an e-mail, in the active language."""

from collections.abc import Iterator

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.validators import validate_email
from django.urls import reverse
from django.utils.translation import gettext as _

from core.models import User
from core.text import exact, rough
from reports import monthly, wording
from reports.lines import Line, lines_of
from reports.periods import Period
from reports.selectors.attention import Attention
from reports.selectors.availability import Availability
from reports.selectors.books import Books
from reports.selectors.scope import Scope


def digest_message(scope: Scope, period: Period) -> EmailMessage:
    """Plain text. The only header that a user wrote is the address, and it must be exactly one."""
    user = scope.user
    validate_email(user.email)
    subject = _("Remont digest, %(period)s") % {"period": period.title(scope.today)}
    body = "\n\n".join(_paragraphs(scope, period)) + "\n"
    message = EmailMessage(subject, body, to=[user.email], headers={"Auto-Submitted": "auto-generated"})
    if user.digest == User.Digest.MONTHLY:
        content = monthly.report_pdf(scope, period.start)
        message.attach(monthly.file_name(scope, period.start), content, "application/pdf")
    return message


def _paragraphs(scope: Scope, period: Period) -> Iterator[str]:
    books = Books(scope)
    whole, concerns = Availability(books, period).whole, Attention(books)
    yield _one_line(f"{scope.title} · {period.title(scope.today)}")
    if scope.simulated:
        yield _("These figures include simulated histories.")
    hours = {"planned": exact(whole.sums.planned_stop_hours, 1), "failed": exact(whole.sums.failure_stop_hours, 1)}
    stops = _("Failures: %(failures)s. Failure stops: %(failed)s h. Planned stops: %(planned)s h.")
    figures = [wording.on_availability(whole), stops % (hours | {"failures": exact(whole.sums.failures)})]
    yield "\n".join([*figures, wording.on_costs(whole.sums), *_link(scope.url("dashboard", period))])
    yield _("Needs attention") if concerns else _("Nothing needs attention.")
    shown = concerns.foremost(dearest=6)
    for number, line in enumerate(lines_of(shown, scope), start=1):
        yield f"{number}. " + "\n   ".join(_told(line))
    if len(concerns) > len(shown):
        yield "\n".join([wording.on_the_rest(len(concerns) - len(shown)), *_link(reverse("attention"))])
    yield _("You asked for this digest in Remont, and can turn it off there.")


def _told(line: Line) -> list[str]:
    subject = wording.marked(line.subject, line.site.simulated)
    stake = _("No known cost") if line.stake is None else _("At stake") + f": {rough(line.stake)}"
    return [_one_line(f"{line.kind.label}: {subject}"), line.what, f"{stake}. {line.reckoning}", *_link(line.url)]


def _one_line(said: str) -> str:
    return " ".join(said.split())


def _link(path: str) -> list[str]:
    return [settings.PUBLIC_URL + path] if settings.PUBLIC_URL else []
