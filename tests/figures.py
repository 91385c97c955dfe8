"""Stages for tests, and a reader of what an exported SVG shows."""

import re
from xml.etree import ElementTree

import numpy as np

import hotruss
from hotruss_dashboard import drawing
from hotruss_dashboard.scenes.data.layers import Layer
from hotruss_dashboard.scenes.staging.stage import Stage

PIXELS_IN_A_POINT = 4 / 3


def layers_of(graph, tau, h=None):
    return [
        Layer.of(graph, "truss", tau, hotruss.truss_numbers(graph, tau)),
        Layer.of(graph, "core", h or tau, hotruss.core_numbers(graph, h or tau)),
    ]


def stage_of(graph, tau=2, h=None, **options):
    return Stage.build(layers_of(graph, tau, h), drawing.force_layout(graph.n_nodes, graph.edges), **options)


class Svg:
    """A figure, or one of its panes. Places are in pixels, from the pane's top left."""

    def __init__(self, data, pane=None):
        self.document = ElementTree.fromstring(data) if pane is None else data
        self.root = self.document if pane is None else pane

    def groups(self, kind):
        return [g for g in self.root.findall(".//{*}g[@id]") if re.fullmatch(rf"({kind})-\d+", g.get("id"))]

    def panes(self):
        return [Svg(self.document, group) for group in self.groups("truss|core")]

    def words(self, kind=None):
        parents = self.groups(kind) if kind else [self.root]
        return [text.text for parent in parents for text in parent.findall(".//{*}text")]

    def shapes(self, kind):
        """The style and the points of each shape of a kind."""
        origin, found = _points(self.root.find(".//{*}path")).min(axis=0), []
        defined = {f"#{path.get('id')}": path for path in self.document.findall(".//{*}defs/{*}path")}
        for group in self.groups(kind):
            for shape in [*group.findall("{*}path"), *group.findall(".//{*}use")]:
                path = defined.get(shape.get("{http://www.w3.org/1999/xlink}href"), shape)
                style = dict(re.findall(r"([\w-]+): ([^;]+)", shape.get("style", "")))
                shift = [float(shape.get(axis, 0)) for axis in "xy"]
                found.append((style, (_points(path) + shift - origin) * PIXELS_IN_A_POINT))
        return [(style, points) for style, points in found if len(points)]


def _points(path):
    return np.array(re.findall(r"-?[\d.]+", path.get("d", "")), float).reshape(-1, 2)
