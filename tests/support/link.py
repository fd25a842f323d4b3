"""A ship's link to the server, which a test can cut, and which counts what crosses it."""

import threading
from contextlib import suppress
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit


class Link:
    """Open `url` in place of the server's own."""

    def __init__(self, server):
        self.is_cut = False
        self.replies_to_lose = 0  # of those to a POST, which the server has handled all the same
        self.bytes_down = 0
        link = self

        class Forward(BaseHTTPRequestHandler):
            def do_GET(self):
                body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                if not link.is_cut:
                    with suppress(ConnectionError):
                        link._forward(self, urlsplit(server.url).netloc, body)

            do_POST = do_GET

        self._proxy = ThreadingHTTPServer(("127.0.0.1", 0), Forward)
        self.url = f"http://127.0.0.1:{self._proxy.server_port}"
        threading.Thread(target=self._proxy.serve_forever, daemon=True).start()

    def _forward(self, asked, host, body):
        connection = HTTPConnection(host)
        connection.request(asked.command, asked.path, body, dict(asked.headers))
        reply = connection.getresponse()
        content = reply.read()
        connection.close()
        if asked.command == "POST" and self.replies_to_lose:
            self.replies_to_lose -= 1
            return
        headers = "".join(f"{name}: {value}\r\n" for name, value in reply.getheaders() if name != "Transfer-Encoding")
        sent = f"HTTP/1.0 {reply.status} {reply.reason}\r\n{headers}\r\n".encode() + content
        self.bytes_down += len(sent)
        asked.wfile.write(sent)

    def close(self):
        self._proxy.shutdown()
        self._proxy.server_close()
