"""Seeded random graphs of the two kinds in the paper's scalability experiment."""

import math
from numbers import Real

import numpy as np

from ._errors import HotrussError, whole_number
from ._graph import Graph
from ._types import Array

__all__ = ["geometric", "power_law"]

_PAIRING_ROUNDS = 8


def geometric(n: int, *, mean_degree: float = 10, seed: int = 0) -> Graph:
    """Scatter points on the unit square, and join those that lie close together.

    Parameters
    ----------
    n : int
        The number of nodes, from 2.
    mean_degree : float, default 10
        From 1 to n − 1. The radius is the one that gives it on average, the square's border allowed for.
    seed : int, default 0
        The same seed gives the same graph. From 0.

    Returns
    -------
    Graph
        Its nodes are numbered strip by strip, and carry their positions as the attributes ``x`` and ``y``.

    Raises
    ------
    HotrussError
        If an argument is out of its range.

    Examples
    --------
    >>> import hotruss
    >>> graph = hotruss.generators.geometric(2000)
    >>> round(2 * graph.n_edges / graph.n_nodes)
    10
    """
    from scipy.spatial import KDTree

    rng = _checked_generator(n, mean_degree, seed)
    radius = _radius(mean_degree / (n - 1))
    points = rng.random((n, 2))
    points = points[np.argsort(points[:, 1] // radius + points[:, 0], kind="stable")]
    pairs = KDTree(points, balanced_tree=False).query_pairs(radius, output_type="ndarray")
    return Graph(
        np.arange(n),
        _edges(np.sort(_keys(pairs[:, 0], pairs[:, 1]))),
        node_attributes={"x": points[:, 0].copy(), "y": points[:, 1].copy()},
        name=f"Random geometric graph, {n:,} nodes",
    )


def power_law(
    n: int,
    *,
    mean_degree: float = 10,
    max_degree: int | None = None,
    exponent: float = 2,
    mixing: float = 0.1,
    seed: int = 0,
) -> Graph:
    """Make a graph with communities, whose degrees and community sizes both follow power laws.

    The recipe is that of Lancichinetti, Fortunato and Radicchi (2008). Community sizes s have density 1/s.

    Parameters
    ----------
    n : int
        The number of nodes, from 2.
    mean_degree : float, default 10
        From 1 to n − 1.
    max_degree : int, optional
        At least the mean. By default ten times the mean, and never above n − 1.
    exponent : float, default 2
        Degrees d have density d^−exponent. From 1 to 10.
    mixing : float, default 0.1
        About this fraction of each node's edges leave its community. From 0 to 1.
    seed : int, default 0
        The same seed gives the same graph. From 0.

    Returns
    -------
    Graph
        Its nodes carry the attribute ``community``.

    Raises
    ------
    HotrussError
        If an argument is out of its range, or no such power law has so low a mean.

    Examples
    --------
    >>> import hotruss
    >>> graph = hotruss.generators.power_law(2000)
    >>> round(2 * graph.n_edges / graph.n_nodes)
    10
    """
    rng = _checked_generator(n, mean_degree, seed)
    _check_range("exponent", exponent, 1, 10)
    _check_range("mixing", mixing, 0, 1)
    if max_degree is None:
        max_degree = math.ceil(10 * mean_degree)
    max_degree = min(whole_number("max_degree", max_degree, math.ceil(mean_degree)), n - 1)

    degrees = _degrees(rng, n, mean_degree, max_degree, exponent)
    inner = _round_at_random(rng, degrees * (1 - mixing))
    sizes = _community_sizes(rng, n, least=math.ceil(2 * mean_degree), most=min(5 * max_degree, n // 5))
    seated = _seat(rng, inner, sizes)
    degrees, inner = degrees[seated], inner[seated]
    community = np.repeat(np.arange(len(sizes)), sizes)

    nodes = np.arange(n)
    keys, unpaired = _pair(rng, np.repeat(nodes, inner), community, np.empty(0, np.int64))
    outer = np.concatenate([np.repeat(nodes, degrees - inner), unpaired])
    keys, _ = _pair(rng, outer, np.zeros_like(community), keys)
    return Graph(
        nodes, _edges(keys), node_attributes={"community": community}, name=f"Power-law graph, {n:,} nodes"
    )


def _checked_generator(n: int, mean_degree: float, seed: int) -> np.random.Generator:
    _check_range("n", whole_number("n", n, 2), 2, 2**31 - 1)
    _check_range("mean_degree", mean_degree, 1, n - 1)
    return np.random.default_rng(whole_number("seed", seed, 0))


def _check_range(name: str, value: object, least: int, most: int) -> None:
    if not isinstance(value, Real) or not least <= float(value) <= most:
        raise HotrussError(f"{name} is {value!r}. Give a number from {least:,} to {most:,}.")


def _radius(chance: float) -> float:
    """The distance within which two random points of the unit square lie with this chance."""
    from scipy.optimize import brentq

    def excess(r: float) -> float:
        return math.pi * r**2 - 8 / 3 * r**3 + r**4 / 2 - chance

    # The formula holds up to the side of the square, which already joins 97.5% of the pairs.
    return brentq(excess, 0, 1) if excess(1) > 0 else math.sqrt(2)


def _power_law_quantiles(fractions: Array, least: float, most: float, exponent: float) -> Array:
    if exponent == 1:
        return least * (most / least) ** fractions
    power = 1 - exponent
    return (least**power + fractions * (most**power - least**power)) ** (1 / power)


def _degrees(rng: np.random.Generator, n: int, mean: float, most: int, exponent: float) -> Array:
    """Evenly spaced quantiles of the law, not draws from it, so that small graphs meet the mean too."""
    from scipy.optimize import brentq

    def quantiles(count: int, least: float) -> Array:
        return _power_law_quantiles((np.arange(count) + 0.5) / count, least, most, exponent)

    def excess(least: float) -> float:
        return float(quantiles(min(n, 100_000), least).mean()) - mean

    if excess(1e-9) > 0:
        raise HotrussError(f"No such power law has a mean as low as {mean}. Lower max_degree.")
    least = brentq(excess, 1e-9, most) if excess(most) > 0 else most
    return _round_at_random(rng, quantiles(n, least))


def _round_at_random(rng: np.random.Generator, values: Array) -> Array:
    return (values + rng.random(len(values))).astype(np.int64)


def _community_sizes(rng: np.random.Generator, n: int, least: int, most: int) -> Array:
    """Sizes that add up to ``n``. The last community takes what is left over."""
    draws = _power_law_quantiles(rng.random(n // least + 1), least, max(most, least), 1)
    ends = np.cumsum(draws.round().astype(np.int64))
    return np.diff(ends[ends <= n - least], prepend=0, append=n)


def _seat(rng: np.random.Generator, inner: Array, sizes: Array) -> Array:
    """The node that takes each seat, at random among communities with room for its ``inner`` edges.

    Nodes choose in bands of falling degree. Where the roomy seats run out they take the next largest.
    """
    room = np.repeat(sizes, sizes)
    seated = np.empty(len(inner), np.int64)
    free = np.argsort(-room, kind="stable")
    band_of = np.log2(inner + 1).astype(np.int64)
    for band in range(band_of.max(), -1, -1):
        nodes = np.flatnonzero(band_of == band)
        roomy = np.count_nonzero(room[free] > 3 * inner[nodes].max(initial=0))
        chosen = rng.permutation(max(int(roomy), len(nodes)))[: len(nodes)]
        seated[free[chosen]] = nodes
        free = np.delete(free, chosen)
    return seated


def _pair(rng: np.random.Generator, stubs: Array, group: Array, keys: Array) -> tuple[Array, Array]:
    """Join half-edges at random within each group, and try again with those that made a loop or a repeat.

    Returns the sorted ``keys`` with the new edges among them, and the stubs that found no partner.
    """
    for _ in range(_PAIRING_ROUNDS):
        stubs = stubs[np.argsort(group[stubs] + rng.random(len(stubs)))]
        odd_one, u, v = stubs[len(stubs) // 2 * 2 :], stubs[:-1:2], stubs[1::2]
        proper = (u != v) & (group[u] == group[v])
        new = np.sort(_keys(u[proper], v[proper]))
        places = np.searchsorted(keys, new)
        fresh = (np.diff(new, prepend=-1) != 0) & (np.append(keys, -1)[places] != new)
        keys = np.insert(keys, places[fresh], new[fresh])
        stubs = np.concatenate([odd_one, u[~proper], v[~proper], _edges(new[~fresh]).ravel()])
    return keys, stubs


def _keys(u: Array, v: Array) -> Array:
    """One integer for each edge, the same in both directions."""
    return np.minimum(u, v).astype(np.int64) << 32 | np.maximum(u, v)


def _edges(keys: Array) -> Array:
    return np.column_stack([(keys >> 32).astype(np.int32), (keys & 0xFFFFFFFF).astype(np.int32)])
