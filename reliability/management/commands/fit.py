import json
from argparse import ArgumentParser
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from core.files.reader import content_of
from core.management.base import DECIMAL_MARKS, RemontCommand, add_file_options
from reliability.life_tables import read_lives
from reliability.serializers.analyses import AnalysisSerializer
from reliability.stats.analysis import SERVICE_RELIABILITY, analyse
from reliability.stats.methods import METHODS, fit_by
from reliability.stats.weibull import pattern

ANALYSIS_SHOWN = ("b10", "service_life", "mean_life", "goodness", "methods", "laws")


class Command(RemontCommand):
    help = "Fit a Weibull law to a file of `time,status[,count][,entry]` or `lower,upper,count`, and print JSON."
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--method", choices=METHODS, default="mle")
        parser.add_argument("--reliability", type=float, default=SERVICE_RELIABILITY, help="for the service life")
        add_file_options(parser)

    def handle(
        self, *, file: str, method: str, encoding: str, decimal: str, reliability: float, **options: Any
    ) -> None:
        if not 0 < reliability < 1:
            raise CommandError("--reliability must be between 0 and 1.")
        mark = DECIMAL_MARKS.get(decimal, "")
        data = read_lives(content_of(Path(file)), encoding=encoding, decimal_mark=mark, sheet=options["sheet"])
        try:
            fit = fit_by(method, data)
        except ValueError as error:
            raise CommandError(error) from error
        found = {"method": method, **asdict(fit), "pattern": pattern(fit)}
        if method == "mle":
            analysis = dict(AnalysisSerializer(analyse(data, reliability=reliability)).data)
            found |= {name: analysis[name] for name in ANALYSIS_SHOWN}
        self.stdout.write(json.dumps(found, indent=1))
