import gzip
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from onehop.simulation.graphs import GraphError, load_graph

FILE = gzip.compress(b"# Nodes: 3 Edges: 2\n0\t1\n1\t2\n")


class Mirror(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        status, body, length = self.server.answer
        self.send_response(status)
        self.send_header("Content-Length", str(length))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.asked, server.answer = [], (200, FILE, len(FILE))
        monkeypatch.setenv("ONEHOP_SNAP_URL", f"http://127.0.0.1:{server.server_port}/data/")
        monkeypatch.setenv("ONEHOP_CACHE_DIR", str(tmp_path / "cache"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def test_a_graph_is_downloaded_once(mirror):
    assert load_graph("snap:email-Enron").edges == load_graph("snap:EMAIL-enron").edges == 2
    assert mirror.asked == ["/data/email-Enron.txt.gz"]


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((404, b"", 0), "answered 404"),
        ((200, FILE[:20], len(FILE)), "complete message body"),
        ((200, FILE[:20], 20), "cut off"),
        ((200, b"<html>Sign in</html>", 20), "web page"),
    ],
)
def test_a_failed_download_is_explained_and_not_kept(mirror, tmp_path, answer, cause):
    good, mirror.answer = mirror.answer, answer
    with pytest.raises(GraphError, match=f"{cause}.*save it as"):
        load_graph("snap:wiki-Talk")
    assert not list((tmp_path / "cache").iterdir())
    mirror.answer = good
    assert load_graph("snap:wiki-Talk").edges == 2


def test_an_unknown_name_lists_the_known_ones(mirror):
    with pytest.raises(GraphError, match="email-Enron"):
        load_graph("snap:../enron")
    assert not mirror.asked
