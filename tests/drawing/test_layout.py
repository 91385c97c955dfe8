import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

import hotruss
from hotruss_dashboard import drawing
from hotruss_dashboard.drawing import all_pairs, forces, layout
from hotruss_dashboard.drawing.outlines import outline
from tests.samples import random_graph, shared_file

SHAPES = {
    "empty": nx.empty_graph(0),
    "one node": nx.empty_graph(1),
    "edgeless": nx.empty_graph(40),
    "one edge": nx.path_graph(2),
    "path": nx.path_graph(80),
    "star": nx.star_graph(300),
    "clique": nx.complete_graph(50),
    "pairs": nx.disjoint_union_all([nx.path_graph(2)] * 100),
    "twins": nx.complete_bipartite_graph(2, 200),
}


def lay_out(graph, **options):
    levels = hotruss.truss_numbers(graph, 2)
    return drawing.force_layout(graph.n_nodes, graph.edges, edge_levels=levels, **options)


def assert_tidy(positions, n_nodes):
    assert positions.shape == (n_nodes, 2)
    assert ((positions >= 0) & (positions <= drawing.SIZE)).all()
    assert pdist(positions).min(initial=np.inf) >= drawing.node_size(n_nodes)


def contains(polygon, points):
    """By the winding number."""
    rays = (polygon @ [1, 1j])[None] - (points @ [1, 1j])[:, None]
    return abs(np.angle(np.roll(rays, 1, axis=1) / rays).sum(axis=1)) > np.pi


@pytest.mark.parametrize("case", [*SHAPES, *range(14)])
def test_nodes_lie_in_the_box_without_overlapping(case):
    graph = hotruss.Graph.from_networkx(SHAPES[case]) if case in SHAPES else random_graph(case, 120)
    positions = lay_out(graph)
    assert_tidy(positions, graph.n_nodes)
    levels = hotruss.core_numbers(graph, 2)
    for edge_levels in (None, hotruss.truss_numbers(graph, 1)):
        shells = drawing.shell_layout(positions, graph.edges, levels, edge_levels=edge_levels)
        assert_tidy(shells, graph.n_nodes)


def test_the_seed_decides_the_positions():
    graph = random_graph(2, 80)
    assert np.array_equal(lay_out(graph), lay_out(graph))
    assert not np.array_equal(lay_out(graph), lay_out(graph, seed=1))


def test_grouped_pushes_are_close_to_exact_ones():
    rng = np.random.default_rng(0)
    points = np.concatenate([rng.normal(size=(700, 2)), rng.normal(5, 0.3, size=(300, 2))])
    charges = rng.uniform(1, 3, 1000)
    offsets = points[:, None] - points[None]
    strengths = np.outer(charges, charges) / ((offsets**2).sum(axis=2) + forces.SOFTENING)
    exact = (strengths[..., None] * offsets).sum(axis=1)

    grouped = np.zeros((1000, 3))
    tree = forces.Simulation(
        points, charges, components := np.array([0, 1000]), np.empty((0, 2)), np.empty(0)
    )._tree
    tree.bodies[:] = *points.T, charges
    forces._push(tree, components, grouped)
    assert np.linalg.norm(grouped[:, :2] - exact) < 0.03 * np.linalg.norm(exact)


def test_all_pairs_take_the_steps_of_the_kernels():
    """Within one leaf the kernels are exact too."""
    rng, components = np.random.default_rng(0), np.array([0, 20, 31, 32])
    edges = np.concatenate([rng.integers(0, 20, (60, 2)), rng.integers(20, 31, (20, 2))])
    edges = edges[edges[:, 0] != edges[:, 1]]
    start, rest = rng.normal(size=(32, 2)), (rng.uniform(1, 3, 32), components, edges, rng.random(len(edges)))
    simulations = [kind(start.copy(), *rest) for kind in (forces.Simulation, all_pairs.AllPairs)]
    for simulation in simulations * 5:
        simulation.step(0.5)
    assert simulations[1].positions == pytest.approx(simulations[0].positions, abs=1e-5)
    assert simulations[1].positions != pytest.approx(start, abs=0.1)


def test_planted_groups_stay_together():
    network = nx.planted_partition_graph(12, 50, 0.25, 0.004, seed=1)
    distances = cdist(*[lay_out(hotruss.Graph.from_networkx(network))] * 2)
    nearest = np.argsort(distances)[:, 1:6]
    assert np.mean(nearest // 50 == np.arange(600)[:, None] // 50) > 0.97


def test_a_mesh_keeps_its_shape():
    network = nx.random_geometric_graph(1500, 0.048, seed=0)
    network = network.subgraph(max(nx.connected_components(network), key=len))
    true = np.array([place for _, place in network.nodes(data="pos")])
    assert np.corrcoef(pdist(true), pdist(lay_out(hotruss.Graph.from_networkx(network))))[0, 1] > 0.85


@pytest.mark.parametrize("seed", range(8))
def test_a_small_ring_is_not_twisted(seed):
    points = (lay_out(hotruss.Graph.from_networkx(nx.cycle_graph(8)), seed=seed) - drawing.SIZE / 2) @ [1, 1j]
    assert abs(np.sign(np.angle(np.roll(points, 1) / points)).sum()) == 8


@pytest.mark.parametrize(("scores", "tried", "kept"), [([3, 1, 2, 1], 4, 1), ([3, 0, 0, 1], 2, 1)])
def test_the_clearest_attempt_is_kept_and_a_flawless_one_is_the_last(monkeypatch, scores, tried, kept):
    monkeypatch.setattr(layout, "_confusion", lambda attempt, _tree: scores[attempt])
    attempts = iter(range(4))
    assert layout._clearest(attempts, None) == kept
    assert len(list(attempts)) == 4 - tried


def test_disconnected_components_do_not_overlap():
    network = nx.disjoint_union_all([nx.wheel_graph(size) for size in (60, 25, 9, 9, 5, 4, 4, 4)])
    positions = lay_out(hotruss.Graph.from_networkx(network))
    for component in map(list, nx.connected_components(network)):
        low, high = positions[component].min(axis=0), positions[component].max(axis=0)
        assert ((positions >= low) & (positions <= high)).all(axis=1).sum() == len(component)


@pytest.mark.parametrize("seed", range(4))
def test_the_two_trusses_of_political_books_lie_apart(seed):
    graph = hotruss.read_graph(shared_file("graphs/polbooks.gml"))
    tree, positions = hotruss.truss_hierarchy(graph, 2), lay_out(graph, seed=seed)
    first, second = tree.at(23)
    one, other = (
        outline_of(positions, graph.edges[tree.edges(component)], 23) for component in (first, second)
    )
    assert (len(one.rings), len(other.rings)) == (1, 1) and not one.crosses(other)
    assert one.holds(positions[tree.nodes(first)]).all()


def outline_of(positions, edges, padding):
    return outline(positions[np.unique(edges)], positions[edges], positions[:0], padding=padding)


def test_progress_rises_to_one_and_can_cancel():
    graph, fractions = random_graph(3, 100), []
    lay_out(graph, progress=fractions.append)
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == (0, 1)
    with pytest.raises(ZeroDivisionError):
        lay_out(graph, progress=lambda fraction: 1 / (fraction < 0.5))


def test_shells_put_higher_levels_further_in():
    graph = hotruss.Graph.from_networkx(nx.les_miserables_graph())
    levels = hotruss.core_numbers(graph, 1)
    positions = drawing.shell_layout(lay_out(graph), graph.edges, levels)
    radii = np.hypot(*(positions - drawing.SIZE / 2).T)
    means = [radii[levels == level].mean() for level in np.unique(levels)]
    assert (np.diff(means) < 5).all()
    assert means[-1] < means[0] / 3


def test_large_components_get_shells_of_their_own():
    graph = hotruss.Graph.from_networkx(nx.ring_of_cliques(4, 20))
    numbers = hotruss.truss_numbers(graph, 1)
    levels = hotruss.node_truss_numbers(graph, numbers)
    cliques = drawing.shell_layout(lay_out(graph), graph.edges, levels, edge_levels=numbers).reshape(4, 20, 2)
    nearest_middle = cdist(cliques.reshape(-1, 2), cliques.mean(axis=1)).argmin(axis=1)
    assert nearest_middle.tolist() == np.repeat(range(4), 20).tolist()


def test_a_subgraph_fills_the_box_and_keeps_its_bearings():
    graph = hotruss.Graph.from_networkx(nx.grid_2d_graph(16, 8))
    whole, nodes = lay_out(graph), np.arange(96)[::-1]
    part = drawing.subgraph_layout(graph.edges, nodes, start=whole)
    assert_tidy(part, 96)
    assert np.ptp(part, axis=0).max() > 0.95 * drawing.SIZE
    assert all(np.corrcoef(part[:, axis], whole[nodes, axis])[0, 1] > 0 for axis in range(2))


@pytest.mark.parametrize("seed", range(10))
def test_an_outline_holds_its_component_at_a_distance(seed):
    graph = random_graph(seed, 60)
    tree, positions = hotruss.truss_hierarchy(graph, 2), lay_out(graph)
    for component in range(len(tree)):
        edges = graph.edges[tree.edges(component)]
        polygon = max(outline_of(positions, edges, 20).rings, key=len)
        inside = np.concatenate([positions[tree.nodes(component)], positions[edges].mean(axis=1)])
        assert contains(polygon, inside).all()
        assert cdist(polygon, inside).min() > 12


def test_an_outline_follows_a_bay():
    corner = np.array([[0, 0], [0, 900], [900, 900]])
    polygon = outline_of(corner, np.array([[0, 1], [1, 2]]), 20).rings[0]
    assert contains(polygon, np.array([[10, 450], [400, 500]])).tolist() == [True, False]


def test_there_is_no_outline_among_strangers_and_none_that_is_mostly_neck():
    rng, no_links = np.random.default_rng(0), np.empty((0, 2, 2))
    crowd, strangers = rng.normal(500, 40, (200, 2)), rng.normal(500, 40, (600, 2))
    assert outline(crowd, no_links, strangers[:0], padding=15)
    assert outline(crowd, no_links, strangers, padding=15) is None
    few = rng.normal(0, 5, (4, 2))
    assert outline(np.concatenate([few, few + 60]), no_links, few[:0], padding=15)
    assert outline(np.concatenate([few, few + 600]), no_links, few[:0], padding=15) is None
