"""GraphML and GEXF, parsed by defusedxml.

networkx's readers expand entities, have no limits, refuse a whole file for one odd attribute, and
pass over nested graphs in silence.
"""

import re
from collections.abc import Hashable
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from onehop.simulation.graphs.formats.parsed import named_ties, refuse_too_large
from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.reading import Ties, shown

MAX_TAGS = 2_000_000
MAX_TAG_BYTES = 2**20

_FORMS = {"graphml": "GraphML", "gexf": "GEXF"}
_LONG_TAG = re.compile(rb"<[^<]{%d}" % MAX_TAG_BYTES)


def read(text: bytes) -> Ties:
    found = _parse(text)
    # Edges may name nodes that were never declared.
    labels: dict[Hashable, object] = {end: None for edge in found.edges for end in edge}
    labels.update(found.labels.items())
    edges = found.edges + [(b, a) for a, b in found.mutual if found.directed]
    ties = named_ties(found.form, labels, edges, found.directed)
    if found.graphs > 1:
        ties.notes.append(f"Only the first of its {found.graphs:,} graphs was read.")
    return ties


def _parse(text: bytes) -> "_Collector":
    edges = text.count(b"<edge ") + text.count(b"<node ")
    refuse_too_large("XML", len(text), edges)
    if text.count(b"<") > 2 * MAX_TAGS or _LONG_TAG.search(text):
        raise GraphError(
            f"this XML is past the limit of {MAX_TAGS:,} elements, or of {MAX_TAG_BYTES:,} bytes "
            "in one; save it as an edge list"
        )
    # Even with no entities, a DTD's default attributes can multiply a file's size.
    if re.search(rb"<!(ENTITY|ATTLIST)", text):
        raise GraphError("this XML declares entities or attributes, which are never expanded")
    collector = _Collector()
    # The text is UTF-8 by now, whatever it declares.
    parser = DefusedXMLParser(target=collector, encoding="utf-8")
    try:
        parser.feed(text[text.index(b"<") : text.rfind(b">") + 1])
        parser.close()
    except (ParseError, DefusedXmlException) as error:
        raise GraphError(f"this XML is malformed or cut off: {str(error)[:120]}") from error
    return collector


class _Collector:
    """The parser's target, which keeps only ids, labels and edges."""

    def __init__(self) -> None:
        self.form = ""
        self.graphs = 0
        self.directed = False
        self.edges: list[tuple[str, str]] = []
        self.mutual: list[tuple[str, str]] = []
        self.labels: dict[str, str] = {}
        self._open: list[tuple[str, dict[str, str]]] = []
        self._label_keys: set[str] = set()
        self._labelled: str | None = None
        self._elements = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition("}")[2]
        parent = self._open[-1][0] if self._open else None
        self._open.append((name, attributes))
        self._elements += name in ("node", "edge")
        refuse_too_large("XML", 0, self._elements, len(self._open))
        if parent is None:
            self._begin(name)
        elif name == "key" and attributes.get("attr.name", "").lower() in ("label", "name"):
            self._label_keys.add(attributes.get("id", ""))
        elif name == "graph" and len(self._open) == 2:
            self.graphs += 1
        elif self.graphs == 1 and parent in ("graph", "nodes", "edges"):
            self._add(name, attributes)
        elif name == "NodeLabel" or (name == "data" and attributes.get("key") in self._label_keys):
            kind, owner = next(o for o in reversed(self._open) if o[0] in (*_FORMS, "node", "edge"))
            if kind == "node" and not self.labels.get(owner.get("id", "")):
                self._labelled = owner.get("id")

    def data(self, text: str) -> None:
        if self._labelled is not None:
            self.labels[self._labelled] = (self.labels.get(self._labelled, "") + text)[:1000]

    def end(self, _: str) -> None:
        self._open.pop()
        self._labelled = None

    def _begin(self, name: str) -> None:
        if name not in _FORMS:
            raise GraphError(f"this is XML or a web page, of {shown(name)}; not GraphML or GEXF")
        self.form = _FORMS[name]

    def _add(self, name: str, attributes: dict[str, str]) -> None:
        try:
            if name == "hyperedge":
                raise GraphError("this GraphML has hyperedges, which join more than two nodes")
            if name == "node":
                self.labels[attributes["id"]] = attributes.get("label", "")
            elif name == "edge":
                source, target = attributes["source"], attributes["target"]
                self.edges.append((source, target))
                if self._is_one_way(attributes):
                    self.directed = True
                else:
                    self.mutual.append((source, target))
        except KeyError as error:
            raise GraphError(f"a <{name}> in this {self.form} has no {error.args[0]}") from None

    def _is_one_way(self, edge: dict[str, str]) -> bool:
        graph = next((found for name, found in reversed(self._open) if name == "graph"), {})
        usual = graph.get("edgedefault") or graph.get("defaultedgetype")
        return edge.get("directed", edge.get("type", usual)) in ("true", "1", "directed")
