"""A server on loopback that takes webhooks."""

import socket
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from select import select


class Handler(BaseHTTPRequestHandler):
    """A receiver, and a proxy too. Every tunnel leads to the port in `tunnel_to`, on loopback."""

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.received.append((body, dict(self.headers)))
        self.server.targets.append(self.path)
        self.send_response(self.server.status)
        for name, value in {"Location": "/elsewhere", **self.server.headers}.items():
            self.send_header(name, value)
        self.end_headers()

    def do_CONNECT(self):
        self.server.targets.append((self.path, self.headers["Proxy-Authorization"]))
        with socket.create_connection(("127.0.0.1", self.server.tunnel_to)) as far:
            self.send_response(200)
            self.end_headers()
            other = {far: self.connection, self.connection: far}
            with suppress(OSError):
                while data := (ready := select(list(other), [], [])[0][0]).recv(65536):
                    other[ready].sendall(data)

    def log_message(self, *_):
        pass


@contextmanager
def receiving(tls=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.received, server.targets, server.status, server.headers = [], [], 204, {}
        server.url = f"http://127.0.0.1:{server.server_port}/hook"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.02,)).start()
        try:
            yield server
        finally:
            server.shutdown()
