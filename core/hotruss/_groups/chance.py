"""The test that keeps groups from being invented: would a random graph of these degrees hold one as tight?"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.special import gammaln, rel_entr

from .._types import Array

#: The evidence counts every set of a size as a separate try, though they overlap. So a little below zero is
#: still beyond chance, which matters in graphs of a few dozen nodes.
LEAST_EVIDENCE = -5.0
#: Two members of a group are linked more than this many times as often as a member and an outsider.
LEAST_CONTRAST = 2
#: Evidence is counted in whole steps of this size, so that its sums do not depend on their order.
_STEP = 2.0**-16
_TRIANGLE = 3


class Verdict(NamedTuple):
    evidence: Array
    passes: Array


def beyond_chance(edges: Array, numbers: Array, degree: Array, group: Array) -> Array:
    """Keep the groups that pass the test. Where one fails, or its plateaus have more evidence, try those.

    So a clique in a random graph stays a clique, though it grew as far as it could.
    """
    count = int(group.max()) + 1
    plateau = _plateaus(edges, numbers, group)
    on_plateau = np.flatnonzero(plateau >= 0)
    groups, plateaus = _judge(edges, degree, group), _judge(edges, degree, plateau)

    group_of = np.empty(len(plateaus.passes), np.int64)
    group_of[plateau[on_plateau]] = group[on_plateau]
    of_plateaus = np.bincount(group_of, np.maximum(plateaus.evidence, 0) * plateaus.passes, count)
    stays = groups.passes & ((of_plateaus == 0) | (groups.evidence >= of_plateaus))

    kept = np.full(len(group), -1)
    standing = on_plateau[plateaus.passes[plateau[on_plateau]]]
    kept[standing] = count + plateau[standing]
    staying = (group >= 0) & stays[group]
    kept[staying] = group[staying]
    # The steps that follow need numbers below the count of nodes.
    used = np.bincount(kept + 1) > 0
    used[0] = False
    return (np.cumsum(used) - 1)[kept + 1]


def _plateaus(edges: Array, numbers: Array, group: Array) -> Array:
    """The components of those edges inside a group that have the highest truss number at both their ends."""
    n = len(group)
    one, other = group.take(edges).T
    inside = np.flatnonzero((one == other) & (one >= 0) & (numbers > 2))
    first, second = edges.take(inside, axis=0).T
    numbers = numbers[inside]
    highest = np.zeros(n, np.int32)
    np.maximum.at(highest, first, numbers)
    np.maximum.at(highest, second, numbers)
    level = np.flatnonzero((highest.take(first) == numbers) & (highest.take(second) == numbers))
    links = sparse.coo_array((np.ones(len(level)), (first[level], second[level])), shape=(n, n))
    _, component = connected_components(links, directed=False)
    is_large = np.bincount(component) >= _TRIANGLE
    return np.where(is_large, np.cumsum(is_large) - 1, -1).astype(np.int32)[component]


def _judge(edges: Array, degree: Array, group: Array) -> Verdict:
    """A set's evidence is −ln of the chance of its edges, less ln of the number of sets of its size.

    The chance is Chernoff's bound for the counts of edges inside it, across its border and outside it, when
    each end of an edge falls on a node in proportion to its degree.
    """
    n, m = np.count_nonzero(degree), len(edges)
    count = int(group.max()) + 1
    first, second = group.take(edges).T
    size = np.bincount(group + 1, minlength=count + 1)[1:]
    volume = np.bincount(group + 1, degree, count + 1)[1:]
    inside = np.bincount(first[first == second] + 1, minlength=count + 1)[1:]
    across = volume - 2 * inside

    share = volume / (2 * m)
    surprise = (
        rel_entr(inside, m * share**2)
        + rel_entr(across, 2 * m * share * (1 - share))
        + rel_entr(m - inside - across, m * (1 - share) ** 2)
    )
    tries = gammaln(n + 1) - gammaln(size + 1) - gammaln(n - size + 1)
    evidence = np.round((surprise - tries) / _STEP) * _STEP

    above_expected = 4.0 * m * inside > volume**2
    # What lies outside a tight group has the same evidence as the group, but is no denser than its border.
    above_border = 2.0 * inside * (n - size) > LEAST_CONTRAST * across * (size - 1)
    # A whole graph has just the edges that are expected of it. It is a group if most pairs are linked.
    dense_whole = (size == n) & (4 * inside > size * (size - 1))
    return Verdict(evidence, ((above_expected & above_border) | dense_whole) & (evidence > LEAST_EVIDENCE))
