"""How hard each edge pulls: hard inside a dense group, and weakly on a bridge between two."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

import hotruss

from .all_pairs import MOST_NODES
from .compilation import Array, kernel

#: What is left of the pull of an edge that is peeled long before one of its ends.
LOOSE = 0.15
#: *Ties* are invisible edges that hold a component together. The nodes share MOST_TIES, each within TIES.
MOST_TIES = 30_000
TIES = (4, 16)
#: Together they pull with a share of its edges' strength, which fades in components of over TIE_REACH nodes.
TIE_PULL, LEAST_TIE_PULL = 0.33, 0.04
TIE_REACH = 80


def edge_weights(n_nodes: int, edges: Array, edge_levels: Array | None) -> Array:
    degrees = np.bincount(edges.ravel(), minlength=n_nodes)
    overlap = (_triangles(edges, degrees) + 1) / np.sqrt(np.multiply(*degrees[edges.T]))
    weights = overlap**0.7
    if edge_levels is not None:
        # A node stays nearest to the edges that hold it in its innermost truss.
        node_levels = np.zeros(n_nodes, dtype=edge_levels.dtype)
        np.maximum.at(node_levels, edges.ravel(), np.repeat(edge_levels, 2))
        weights *= LOOSE + (1 - LOOSE) * (edge_levels / node_levels[edges].max(axis=1)) ** 12
    # Without this, a clique would shrink to a dot and a tree would take all the room.
    return weights / np.multiply(*strengths(n_nodes, edges, weights)[edges.T]) ** 0.35


def ties(tree: hotruss.Hierarchy, weights: Array) -> tuple[Array, Array]:
    """Unseen edges, and their weights, from each node to a sample of its innermost truss component."""
    # Components are numbered depth first, so each one's nodes are a run of this order.
    order = np.argsort(tree.node_component, kind="stable")
    homes = tree.node_component[order]
    nodes, own = order[homes >= 0], homes[homes >= 0]
    first, sizes = np.searchsorted(homes, own)[:, None], tree.n_nodes[own][:, None]
    count = int(np.clip(MOST_TIES // len(nodes), *TIES))
    spread = (np.arange(count) + np.random.default_rng(0).random((len(nodes), count))) / count
    pairs = np.column_stack([np.repeat(nodes, count), order[first + (spread * sizes).astype(int)].ravel()])
    # A strong tie across a large component would undo the finer structure inside it.
    share = TIE_PULL / (1 + (tree.n_nodes[own] / TIE_REACH) ** 2)
    if _is_small_world(tree.graph):
        share = np.maximum(share, LEAST_TIE_PULL)
    pull = share * strengths(len(order), tree.graph.edges, weights)[nodes]
    proper = pairs[:, 0] != pairs[:, 1]
    return pairs[proper], np.repeat(pull / count, count)[proper]


def strengths(n_nodes: int, edges: Array, weights: Array) -> Array:
    return np.bincount(edges.ravel(), np.repeat(weights, 2), minlength=n_nodes)


def adjacency(n_nodes: int, edges: Array, weights: Array) -> sparse.csr_array:
    return sparse.csr_array((np.repeat(weights, 2), (edges.ravel(), edges[:, ::-1].ravel())), (n_nodes,) * 2)


def _is_small_world(graph: hotruss.Graph) -> bool:
    """Whether the largest hub reaches most nodes in few hops. Long ties would crumple a mesh."""
    links = adjacency(graph.n_nodes, graph.edges, np.ones(graph.n_edges))
    hops = dijkstra(links, indices=links.sum(axis=1).argmax(), unweighted=True)
    return bool(hops[np.isfinite(hops)].mean() < np.log(graph.n_nodes))


def _triangles(edges: Array, degrees: Array) -> Array:
    if len(degrees) <= MOST_NODES:
        links = adjacency(len(degrees), edges, np.ones(len(edges))).toarray()
        return (links @ links)[edges[:, 0], edges[:, 1]]
    # Each edge is listed at its end of higher degree, so that a hub's neighbours are marked only once.
    hub_first = np.where((degrees[edges[:, 0]] < degrees[edges[:, 1]])[:, None], edges[:, ::-1], edges)
    order = np.argsort(hub_first[:, 0], kind="stable")
    rows = adjacency(len(degrees), edges, np.ones(len(edges), dtype=bool))
    triangles = np.zeros(len(edges))
    offsets, neighbors = rows.indptr.astype(np.int64), rows.indices.astype(np.int32)
    hub_first = np.ascontiguousarray(hub_first, dtype=np.int32)
    _count_triangles(offsets, neighbors, hub_first, order, np.full(len(degrees), -1), triangles)
    return triangles


@kernel
def _count_triangles(
    offsets: Array, neighbors: Array, edges: Array, order: Array, marks: Array, triangles: Array
) -> None:
    marked = -1
    for edge in order:
        u, v = edges[edge, 0], edges[edge, 1]
        if u != marked:
            marked = u
            for slot in range(offsets[u], offsets[u + 1]):
                marks[neighbors[slot]] = u
        count = 0
        for slot in range(offsets[v], offsets[v + 1]):
            count += marks[neighbors[slot]] == u
        triangles[edge] = count
