"""What the app's scripts say."""

from django.utils.translation import gettext as _

from crew.serializers import KINDS


def phrases() -> dict[str, str]:
    return {kind: str(label) for kind, label in KINDS.items()} | {
        "logOutOffline": _("With no connection, nobody can log in again on this device. Log out all the same?"),
        "tooLate": _("It was sent while you were changing it. Correct it on its own page."),
        "nothingKept": _("Log in once with a connection. After that, this page works without one."),
        "noSite": _("You have no site yet. Ask the office to give you one."),
        "mayNotReport": _("Your role may look, but not enter cards or readings."),
        "siteOffline": _("This device keeps one site. Changing to another needs a connection."),
        "serverTrouble": _("The server failed on this entry (error %(status)s). It will be sent again."),
        "stoppedButNot": _("The card gives the length of a stop. Choose “?” there, or press “Running again”."),
        "notStored": _("This device could not keep the entry: %(cause)s"),
        "unknownMachine": _("There is no machine “%(code)s” at your sites."),
        "waiting": _("Waiting to be sent"),
        "sent": _("Sent"),
        "refused": _("Refused"),
        "waitingCount": _("Waiting to be sent: %(count)s"),
        "refusedCount": _("Refused, and needing your attention: %(count)s"),
        "allSent": _("Everything is sent."),
        "cardSent": _("The card is sent."),
        "cardWaiting": _("The card is kept on this device, and goes as soon as there is a connection."),
        "cardRefused": _("The card was refused. It stays on this device until you correct it."),
        "since": _("since %(when)s"),
        "stillDown": _("still down"),
        "noPart": _("No part named"),
        "inStore": _("Spare in store: %(quantity)s %(unit)s"),
        "bin": _("bin %(bin)s"),
        "noSpare": _("No spare in store"),
        "asOf": _("As last heard from the server, %(when)s."),
        "last": _("Last: %(hours)s h, %(when)s"),
        "neverRead": _("Never read"),
        "belowLast": _("This is less than the last reading."),
        "tooMany": _("This is more hours than have passed since the last reading."),
        "noReadings": _("Enter at least one figure."),
        "notANumber": _("Write a number, with no mark between its thousands."),
        "notATime": _("Write the time as dd.mm.yyyy hh:mm."),
        "inFuture": _("This is in the future."),
        "beforeFailure": _("This is before the failure."),
        "restoredButDown": _("The card says when the machine was restored. Clear that, or press “Running again”."),
        "notAPicture": _("“%(name)s” cannot be read as a picture."),
        "removePhoto": _("Remove this photo"),
        "discard": _("Discard this entry for good?"),
        "due": _("due %(when)s"),
        "overdue": _("overdue since %(when)s"),
        "noCamera": _("The camera cannot be opened. Allow it in the browser, or choose the machine from the list."),
        "notALabel": _("This is not a machine's label."),
    }
