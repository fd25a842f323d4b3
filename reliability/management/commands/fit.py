import json
from argparse import ArgumentParser
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from core.management.base import DECIMAL_MARKS, RemontCommand, add_file_options
from reliability.imports import read_lives
from reliability.stats.methods import METHODS, fit_by
from reliability.stats.weibull import pattern


class Command(RemontCommand):
    help = "Fit a Weibull law to a file of `time,status[,count][,entry]` or `lower,upper,count`, and print JSON."
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--method", choices=METHODS, default="mle")
        add_file_options(parser)

    def handle(self, *, file: str, method: str, encoding: str, decimal: str, **options: Any) -> None:
        data = read_lives(Path(file), encoding=encoding, decimal_mark=DECIMAL_MARKS.get(decimal, ""))
        try:
            fit = fit_by(method, data)
        except ValueError as error:
            raise CommandError(error) from error
        self.stdout.write(json.dumps({"method": method, **asdict(fit), "pattern": pattern(fit)}, indent=1))
