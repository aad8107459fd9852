"""The paper's graphs from the Stanford Network Analysis Project, downloaded once."""

import os
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
import pooch

from onehop.simulation.graphs.graph import Graph, GraphError
from onehop.simulation.graphs.text import MAX_BYTES

SNAP_URL = "https://snap.stanford.edu/data"
SNAP_FILES = {
    "cit-HepTh": "cit-HepTh.txt.gz",
    "com-amazon": "bigdata/communities/com-amazon.ungraph.txt.gz",
    "com-youtube": "bigdata/communities/com-youtube.ungraph.txt.gz",
    "email-Enron": "email-Enron.txt.gz",
    "email-EuAll": "email-EuAll.txt.gz",
    "p2p-Gnutella31": "p2p-Gnutella31.txt.gz",
    "soc-Epinions1": "soc-Epinions1.txt.gz",
    "soc-Slashdot0902": "soc-Slashdot0902.txt.gz",
    "wiki-Talk": "wiki-Talk.txt.gz",
}


def snap_graph(name: str, read: Callable[[Path], Graph]) -> Graph:
    known = {known.lower(): known for known in SNAP_FILES}.get(name.lower())
    if known is None:
        raise GraphError(f"snap:{name} is unknown; choose from {', '.join(SNAP_FILES)}")
    cache = Path(os.environ.get("ONEHOP_CACHE_DIR") or pooch.os_cache("onehop"))
    kept = cache / f"{known}.txt.gz"
    if kept.exists():
        return read(kept)
    url = f"{(os.environ.get('ONEHOP_SNAP_URL') or SNAP_URL).rstrip('/')}/{SNAP_FILES[known]}"
    try:
        cache.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=cache) as scratch:
            fetched = Path(scratch) / kept.name
            _download(url, fetched)
            # Only what reads as a graph is kept, so a bad download cannot spoil the cache.
            graph = read(fetched)
            fetched.replace(kept)
    except (httpx.HTTPError, httpx.InvalidURL, OSError, GraphError) as error:
        raise GraphError(
            f"cannot fetch {url}: {error.__cause__ or error}. "
            f"Try again, or fetch it yourself and save it as {kept}"
        ) from error
    return graph


def _download(url: str, path: Path) -> None:
    with httpx.stream("GET", url, follow_redirects=True, timeout=60) as answer:
        if not answer.is_success:
            raise GraphError(f"the server answered {answer.status_code}")
        with path.open("wb") as file:
            for block in answer.iter_bytes():
                file.write(block)
                if file.tell() > MAX_BYTES:
                    raise GraphError(f"it is larger than the limit of {MAX_BYTES:,} bytes")
