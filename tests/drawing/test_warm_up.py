import numpy as np

import hotruss
from hotruss_dashboard import drawing
from hotruss_dashboard.drawing import forces, multilevel, strokes, weights
from tests.samples import random_graph


def signatures():
    kernels = [value for module in (forces, multilevel, strokes, weights) for value in vars(module).values()]
    return [len(kernel.signatures) for kernel in kernels if hasattr(kernel, "py_func")]


def test_nothing_compiles_after_warming_up():
    drawing.warm_up()
    graph = random_graph(2, 200)
    numbers = hotruss.truss_numbers(graph, 2)
    positions = drawing.force_layout(graph.n_nodes, graph.edges, edge_levels=numbers)
    positions.flags.writeable = numbers.flags.writeable = False  # as stored results are
    levels = hotruss.node_truss_numbers(graph, numbers)
    picture = drawing.Picture(positions, graph.edges, numbers, levels, drawing.LevelScale(numbers))
    colors = drawing.categorize(np.arange(graph.n_nodes) % 3).rgb()
    picture.render(numbers.max(), size=(50, 40), pixel_ratio=2, node_colors=colors, marked=numbers > 5)
    drawing.outline(positions, graph.edges, padding=10)
    drawing.subgraph_layout(graph.edges, np.arange(6), start=positions)
    assert max(signatures()) == 1
