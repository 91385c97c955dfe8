"""The rule of docs/groups.md in plain Python, written for clarity and with no shortcut."""

import math
from collections import Counter
from fractions import Fraction

import networkx as nx

from tests import naive


def find_groups(graph, tau, min_size, numbers):
    """The groups, as a set of (members, inner members) in node indices."""
    network = nx.empty_graph(graph.n_nodes)
    for (u, v), number in zip(graph.edges.tolist(), numbers.tolist(), strict=True):
        network.add_edge(u, v, truss=number, weight=number - 1)
    peaks = find_peaks(network, tau, 4 if min_size >= 4 else 3)
    group = {node: peak for peak in peaks for node in peak}
    group = settle(network, grow(network, group, 0))
    group = settle(network, merge(network, group))
    group = grow(network, beyond_chance(network, group), Fraction(1, 2))
    in_peaks = set().union(*peaks)
    return {
        (members, inner(network.subgraph(members), members & in_peaks))
        for members in sets_of(group)
        if len(members) >= min_size and members & in_peaks
    }


def sets_of(group):
    return [frozenset(node for node in group if group[node] == name) for name in set(group.values())]


def find_peaks(network, tau, fewest):
    ball = {node: len(ball) for node, ball in naive.balls(network, min(tau, 2)).items()}
    level = {
        (u, v): Fraction((number - 2) ** 2, ball[u] * ball[v])
        for u, v, number in network.edges(data="truss")
        if number > 2
    }
    components = {
        frozenset(nodes)
        for least in set(level.values())
        for nodes in nx.connected_components(nx.Graph(edge for edge in level if level[edge] >= least))
        if len(nodes) >= fewest
    }
    return [nodes for nodes in components if not any(other < nodes for other in components)]


def votes(network, group, node):
    tally = Counter()
    for neighbor, edge in network[node].items():
        if neighbor in group:
            tally[group[neighbor]] += edge["weight"]
    return tally


def winner(scores, bar):
    top = [name for name in scores if scores[name] == max(scores.values()) > bar]
    return top[0] if len(top) == 1 else None


def grow(network, group, share):
    strength = network.degree(weight="weight")
    while True:
        free = [node for node in network if node not in group]
        choices = {node: winner(votes(network, group, node), share * strength[node]) for node in free}
        joining = {node: name for node, name in choices.items() if name is not None}
        if not joining:
            return group
        group = group | joining


def settle(network, group):
    strength = dict(network.degree(weight="weight"))
    total = sum(strength.values())
    for _ in range(5):
        moves = {}
        volume = Counter()
        for node, name in group.items():
            volume[name] += strength[node]
        for node in network:
            excess = {}
            for name, weight in votes(network, group, node).items():
                others = volume[name] - (strength[node] if group.get(node) == name else 0)
                excess[name] = weight - Fraction(strength[node] * others, total)
            if (name := winner(excess, 0)) is not None:
                moves[node] = name
        group = group | moves
    return group


def merge(network, group):
    total = nx.volume(network, network, "weight")
    groups = sets_of(group)
    while True:
        volume = {members: nx.volume(network, members, "weight") for members in groups}
        share = {members: {} for members in groups}
        for a in groups:
            for b in set(groups) - {a}:
                between, smaller = nx.cut_size(network, a, b, "weight"), min(volume[a], volume[b])
                if 10 * between > smaller and between * total > volume[a] * volume[b]:
                    share[a][b] = between / smaller
        pairs = nx.empty_graph(groups)
        for a in groups:
            for b, close in share[a].items():
                is_choice = volume[a] <= volume[b] and close == max(share[a].values())
                if is_choice and close >= 0.8 * max(share[b].values()):
                    pairs.add_edge(a, b)
        if not pairs.edges:
            return {node: members for members in groups for node in members}
        groups = [frozenset().union(*together) for together in nx.connected_components(pairs)]


def evidence(network, members):
    """None for a set that fails the test."""
    n, m = len(network) - nx.number_of_isolates(network), len(network.edges)
    inside, across = len(network.subgraph(members).edges), nx.cut_size(network, members)
    p = Fraction(nx.volume(network, members), 2 * m)
    cells = [(inside, p * p), (across, 2 * p * (1 - p)), (m - inside - across, (1 - p) ** 2)]
    surprise = sum(count * math.log(count / (m * chance)) for count, chance in cells if count)
    value = surprise - math.log(math.comb(n, len(members)))
    is_dense_whole = len(members) == n and 2 * inside > math.comb(n, 2)
    is_above_border = inside * len(members) * (n - len(members)) > 2 * across * math.comb(len(members), 2)
    return value if value > -5 and ((inside > m * p * p and is_above_border) or is_dense_whole) else None


def highest_numbers(own):
    return {node: max((number for *_, number in own.edges(node, "truss")), default=0) for node in own}


def plateaus(own):
    highest = highest_numbers(own)
    level = nx.Graph(
        (u, v) for u, v, number in own.edges(data="truss") if 2 < number == highest[u] == highest[v]
    )
    return [frozenset(nodes) for nodes in nx.connected_components(level) if len(nodes) >= 3]


def beyond_chance(network, group):
    kept = []
    for members in sets_of(group):
        whole = evidence(network, members)
        parts = {part: evidence(network, part) for part in plateaus(network.subgraph(members).copy())}
        parts = {part: value for part, value in parts.items() if value is not None}
        of_parts = sum(max(value, 0) for value in parts.values())
        kept += [members] if whole is not None and (of_parts == 0 or whole >= of_parts) else parts
    return {node: members for members in kept for node in members}


def inner(own, in_peaks):
    highest = highest_numbers(own)
    bar = max(3, min(highest[node] for node in in_peaks))
    return frozenset(in_peaks | {node for node in own if highest[node] >= bar})
