from argparse import ArgumentParser
from typing import Any

from core.management.base import RemontCommand
from remont.server import Server, port_number


class Command(RemontCommand):
    help = "Serve this installation. Without REDIS_URL, a Celery worker runs inside it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=port_number, default=8000)

    def handle(self, *, host: str, port: int, **options: Any) -> None:
        server = Server(host, port)
        self.stdout.write(f"Remont is serving at {server.address}")
        server.run()
