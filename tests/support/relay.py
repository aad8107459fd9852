"""A TCP relay on loopback, between the service and PostgreSQL, that counts round trips."""

import socket
import threading
import time
from contextlib import suppress

from sqlalchemy import make_url


class Relay:
    """A round trip begins each time that a client speaks after the server has."""

    def __init__(self, database_url, delay_seconds=0.0):
        self._target, self._delay_seconds = make_url(database_url), delay_seconds
        self._sockets, self._threads = [], []
        self.round_trips = 0
        self.lose_answer_to = None
        """Bytes. The next request that holds them reaches the server, but its answer is lost."""

    def __enter__(self):
        self._listener = socket.create_server(("127.0.0.1", 0))
        url = self._target.set(host="127.0.0.1", port=self._listener.getsockname()[1])
        url = url.update_query_dict({"sslmode": "disable"})
        self.url = url.render_as_string(hide_password=False)
        self._closing = False
        self._acceptor = threading.Thread(target=self._accept)
        self._acceptor.start()
        return self

    def __exit__(self, *_):
        self._closing = True
        socket.create_connection(self._listener.getsockname()).close()
        self._acceptor.join()
        self.cut()
        for thread in self._threads:
            thread.join()
        for each in (self._listener, *self._sockets):
            each.close()

    def cut(self):
        """Breaks every connection made so far."""
        _shut(*self._sockets)

    def _accept(self):
        while True:
            client, _ = self._listener.accept()
            self._sockets.append(client)
            if self._closing:
                return
            server = socket.create_connection((self._target.host, self._target.port or 5432))
            self._sockets.append(server)
            for each in (client, server):
                each.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            answered, doomed = threading.Event(), threading.Event()
            answered.set()
            for pump in (self._requests, self._answers):
                thread = threading.Thread(target=pump, args=(client, server, answered, doomed))
                self._threads.append(thread)
                thread.start()

    def _requests(self, client, server, answered, doomed):
        with suppress(OSError):
            while data := client.recv(1 << 20):
                if answered.is_set():
                    answered.clear()
                    self.round_trips += 1
                    time.sleep(self._delay_seconds)
                if self.lose_answer_to and self.lose_answer_to in data:
                    self.lose_answer_to = None
                    doomed.set()
                server.sendall(data)
        _shut(client, server)

    def _answers(self, client, server, answered, doomed):
        with suppress(OSError):
            while (data := server.recv(1 << 20)) and not doomed.is_set():
                answered.set()
                client.sendall(data)
        _shut(client, server)


def _shut(*sockets):
    for each in sockets:
        with suppress(OSError):
            each.shutdown(socket.SHUT_RDWR)
