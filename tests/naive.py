"""The definitions, written as plainly as possible. Every engine is tested against these."""

import networkx as nx


def as_networkx(graph):
    """The graph on its node indices."""
    result = nx.empty_graph(graph.n_nodes)
    result.add_edges_from(graph.edges.tolist())
    return result


def balls(network, hops):
    return {v: set(nx.single_source_shortest_path_length(network, v, hops)) for v in network}


def truss_numbers(graph, tau):
    network = as_networkx(graph)
    numbers = {}
    k = 2
    while network.number_of_edges():
        ball = balls(network, tau)
        common = {(u, v): len(ball[u] & ball[v]) for u, v in network.edges}
        k = max(k, min(common.values()))
        for edge, count in common.items():
            if count <= k:
                numbers[frozenset(edge)] = k
                network.remove_edge(*edge)
    return [numbers[frozenset(edge)] for edge in graph.edges.tolist()]


def core_numbers(graph, h):
    network = as_networkx(graph)
    numbers = [0] * graph.n_nodes
    k = 0
    while network:
        others = {v: len(ball) - 1 for v, ball in balls(network, h).items()}
        k = max(k, min(others.values()))
        for v, count in others.items():
            if count <= k:
                numbers[v] = k
                network.remove_node(v)
    return numbers


def weaker_ends(graph, cores):
    """Core numbers as the engines hold them: on each edge, one more than its weaker end has."""
    return [min(cores[u], cores[v]) + 1 for u, v in graph.edges.tolist()]
