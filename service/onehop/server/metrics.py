"""Prometheus metrics. No label names a campaign, a key or a person."""

import os
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from prometheus_client import (
    CollectorRegistry,
    Counter,
    Histogram,
    Metric,
    ProcessCollector,
    generate_latest,
    multiprocess,
)
from prometheus_client.registry import Collector

SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"
_SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30)


class Metrics:
    def __init__(self) -> None:
        self._registry = CollectorRegistry()
        ProcessCollector(registry=self._registry)
        if folder := os.environ.get(SHARED_FOLDER):
            Path(folder, f"{os.getpid()}.worker").touch()
        self.requests = Histogram(
            "onehop_request_seconds",
            "How long requests took",
            ["method", "route", "status"],
            buckets=_SECONDS,
            registry=self._registry,
        )
        self.webhook_attempts = Counter(
            "onehop_webhook_attempts",
            "Attempts to deliver a webhook",
            ["result"],
            registry=self._registry,
        )

    def render(self) -> bytes:
        if not (folder := os.environ.get(SHARED_FOLDER)):
            return generate_latest(self._registry)
        all_workers = CollectorRegistry()
        multiprocess.MultiProcessCollector(all_workers)  # type: ignore[no-untyped-call]
        all_workers.register(_EachWorker(Path(folder)))
        return generate_latest(all_workers)


class _EachWorker(Collector):
    """The `process_*` metrics of every worker, which the library's multiprocess mode leaves out."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def collect(self) -> Iterable[Metric]:
        families: dict[str, Metric] = {}
        for pid in sorted(file.stem for file in self._folder.glob("*.worker")):
            # A worker that has died gives nothing.
            for own in ProcessCollector(pid=partial(str, pid), registry=None).collect():
                joint = families.setdefault(own.name, Metric(own.name, own.documentation, own.type))
                joint.samples += [sample._replace(labels={"pid": pid}) for sample in own.samples]
        return families.values()
