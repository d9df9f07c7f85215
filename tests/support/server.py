"""An HTTP server on loopback, whose answers the tests write."""

import threading
import zlib
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Server(ThreadingHTTPServer):
    """`routes` maps a path to a document, to a function of the request, or to a list of those to use in turn."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Request)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.routes = {}
        self.log = []  # the path and the status of each answer
        self.is_closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=[0.005], daemon=True).start()

    def server_bind(self):
        self.socket.bind(self.server_address)  # HTTPServer would look up its own name
        self.server_port = self.socket.getsockname()[1]

    def server_close(self):
        self.is_closing.set()
        self.shutdown()
        super().server_close()


class _Request(BaseHTTPRequestHandler):
    def do_GET(self):
        route = self.server.routes.get(self.path, status(404))
        if isinstance(route, list):
            route = route.pop(0) if len(route) > 1 else route[0]
        with suppress(ConnectionError):
            (route if callable(route) else document(route))(self)

    def answer(self, code, body=b"", **headers):
        self.server.log.append((self.path, code))
        self.send_response(code)
        for name, value in ({"Content_Length": len(body)} | headers).items():
            self.send_header(name.replace("_", "-"), value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


def status(code, body=b"", **headers):
    return lambda request: request.answer(code, body, **headers)


def document(content, **headers):
    body = content.encode() if isinstance(content, str) else content
    tag = f'"{zlib.crc32(body)}"'

    def answer(request):
        if request.headers["If-None-Match"] == tag:
            request.answer(304)
        else:
            request.answer(200, body, ETag=tag, **headers)

    return answer


def stall(request):
    """Send the start of a document, and no more."""
    request.answer(200, b"Ontology(" + b" " * 100_000, Content_Length=1_000_000)
    request.server.is_closing.wait(30)
