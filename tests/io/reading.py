"""Short ways to read a text and to compare what comes out."""

import io

import pytest

import hotruss


def read(content, name="", **options):
    data = content.encode() if isinstance(content, str) else content
    return hotruss.read_graph(io.BytesIO(data), filename=name or None, **options)


def refusal(content, name="", **options):
    with pytest.raises(hotruss.ReadError) as caught:
        read(content, name, **options)
    return str(caught.value)


def edges(graph):
    return {frozenset(map(str, pair)) for pair in graph.labels[graph.edges].tolist()}


def pairs(text):
    """``"a-b b-c"`` as a set of edges. An underscore stands for a space."""
    return {frozenset(pair.replace("_", " ").split("-")) for pair in text.split()}


def notes(graph):
    return " ".join(graph.report.sentences())


def attribute(graph, name):
    return dict(zip(graph.labels.tolist(), graph.node_attributes[name].tolist(), strict=True))
