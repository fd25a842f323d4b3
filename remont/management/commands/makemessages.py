from django.core.management.commands import makemessages


class Command(makemessages.Command):
    """Django's own, which also gathers the sentences of `core.kept.kept`."""

    xgettext_options = [*makemessages.Command.xgettext_options, "--keyword=kept"]
