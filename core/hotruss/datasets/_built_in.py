"""The datasets that need no file."""

import random
from itertools import combinations

from .._graph import Graph
from ._catalog import Dataset


def build(dataset: Dataset) -> Graph:
    if dataset.group == "generated":
        from .. import generators

        generate = generators.geometric if dataset.name.startswith("geometric") else generators.power_law
        return generate(dataset.nodes)
    if dataset.name == "planted":
        return _planted()
    import networkx as nx

    return Graph.from_networkx(
        nx.karate_club_graph() if dataset.name == "karate" else nx.les_miserables_graph()
    )


def _planted(members: int = 26, hangers_on: int = 6, chance: float = 0.34, seed: int = 31) -> Graph:
    """Four random groups with a loose fringe, and four go-betweens who each know one member of three groups.

    A go-between reaches many nodes in two hops, so it stays in the highest core and holds that together. The
    two ends of its edges share few of those nodes, so the trusses drop it early and the groups come apart.
    """
    draw = random.Random(seed).random  # the one method whose sequence Python promises to keep
    groups = "ABCD"

    def any_member(group: str) -> str:
        return f"{group}{int(draw() * members) + 1}"

    pairs: list[tuple[str, str]] = []
    community: dict[str, str] = {}
    for group in groups:
        names = [f"{group}{number + 1}" for number in range(members + hangers_on)]
        community |= dict.fromkeys(names, f"Group {group}")
        pairs += [pair for pair in combinations(names[:members], 2) if draw() < chance]
        for number in range(members, len(names)):
            pairs += [(names[number], any_member(group)) for _ in range(1 + number % 3)]
    for known in combinations(groups, 3):
        name = f"Go-between {''.join(known)}"
        community[name] = "Go-between"
        pairs += [(name, any_member(group)) for group in known]

    index = {name: place for place, name in enumerate(community)}
    edges = [(index[u], index[v]) for u, v in dict.fromkeys(pairs)]
    return Graph(list(community), edges, node_attributes={"community": list(community.values())})
