"""Every public function that takes a graph refuses anything else by name. They are found by signature."""

import inspect
import io

import networkx as nx
import pytest

import hotruss

#: Valid values for the other required parameters, so that only the graph is wrong.
OTHERS = {
    **dict.fromkeys(("tau", "h", "r"), 1),
    "algorithm": "hotd",
    "by": "weight",
    "edge": 0,
    "file": io.BytesIO(),
    "filters": [],
    "nodes": [0],
    "numbers": [2],
}
FUNCTIONS = {
    name: function
    for module in (hotruss, hotruss.paper)
    for name in module.__all__
    if inspect.isfunction(function := getattr(module, name))
    and "graph" in inspect.signature(function).parameters
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_names_the_way_to_make_a_graph(name):
    others = [
        OTHERS[parameter.name]
        for parameter in list(inspect.signature(FUNCTIONS[name]).parameters.values())[1:]
        if parameter.default is parameter.empty and parameter.kind is parameter.POSITIONAL_OR_KEYWORD
    ]
    for wrong in (nx.path_graph(2), "karate", None):
        with pytest.raises(hotruss.HotrussError, match=f"not a .*{type(wrong).__name__}.*from_networkx"):
            FUNCTIONS[name](wrong, *others)


def test_joining_and_comparing_slices_name_what_they_need():
    with pytest.raises(hotruss.HotrussError, match="from_networkx"):
        hotruss.join_graphs([nx.path_graph(2), nx.path_graph(3)])
    with pytest.raises(hotruss.HotrussError, match="two graphs"):
        hotruss.join_graphs(hotruss.Graph.from_edges([(0, 1)]))
    with pytest.raises(hotruss.HotrussError, match="slice_graph"):
        hotruss.compare_slices(nx.path_graph(2), 1)
