from argparse import ArgumentParser

from django.core.management.commands import makemessages


class Command(makemessages.Command):
    """Django's own, which also gathers the sentences of `core.kept.kept`."""

    xgettext_options = [*makemessages.Command.xgettext_options, "--keyword=kept"]

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)  # type: ignore[arg-type]
        # With no line numbers, a catalogue changes only when its messages do.
        parser.set_defaults(no_location=True, no_obsolete=True, no_wrap=True, ignore_patterns=["tests", "build"])
