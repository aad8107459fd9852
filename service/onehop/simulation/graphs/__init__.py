"""Graphs to play campaigns on: read from files, downloaded or generated."""

from onehop.simulation.graphs.graph import Graph, GraphError
from onehop.simulation.graphs.labels import read_target
from onehop.simulation.graphs.rewiring import rewire
from onehop.simulation.graphs.sources import load_graph

__all__ = ["Graph", "GraphError", "load_graph", "read_target", "rewire"]
