"""The built-in web server."""

import signal
import sys
from argparse import ArgumentTypeError
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from waitress.server import create_server

from core.recompute.embedded import start_worker_threads
from remont import environment


def port_number(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


class Server:
    """Takes its port at once, so that a busy one is reported before any slow work."""

    def __init__(self, host: str, port: int) -> None:
        if host not in settings.ALLOWED_HOSTS and not environment.words("REMONT_ALLOWED_HOSTS"):
            # Whoever opens the server to a network without naming it expects any of its names to work.
            settings.ALLOWED_HOSTS = ["*"]
        # Behind a TLS proxy, Django needs the X-Forwarded-Proto header that waitress would drop.
        options: dict[str, Any] = {"threads": 8, "clear_untrusted_proxy_headers": not settings.BEHIND_PROXY}
        try:
            self._server: Any = create_server(get_wsgi_application(), host=host, port=port, **options)
        except (OSError, ValueError) as error:
            raise CommandError(
                f"Cannot listen on {host} port {port}: {error}. Try another --port or --host."
            ) from error
        name = f"[{host}]" if ":" in host else host
        self.address = f"http://{name}:{getattr(self._server, 'effective_port', port)}/"

    def run(self) -> None:
        if not settings.REDIS_URL:
            start_worker_threads()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        sys.stdout.flush()
        self._server.run()
