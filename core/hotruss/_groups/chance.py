"""The test that keeps groups from being invented: would a random graph of these degrees hold one as tight?"""

from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, rel_entr

from .._types import Array

#: The evidence counts every set of a size as a separate try, though they overlap. So a little below zero is
#: still beyond chance, which matters in graphs of a few dozen nodes.
LEAST_EVIDENCE = -5.0
#: Evidence is counted in whole steps of this size, so that its sums do not depend on their order.
_STEP = 2.0**-16


class Verdict(NamedTuple):
    evidence: Array
    passes: Array


def beyond_chance(edges: Array, degree: Array, group: Array, peak: Array) -> Array:
    """Keep the groups that pass the test. Where one fails, or its peaks have more evidence, try those.

    So a clique in a random graph stays a clique, though it grew as far as it could.
    """
    count = int(group.max()) + 1
    in_peak = np.flatnonzero((peak >= 0) & (group >= 0))
    pairs, numbered = np.unique(peak[in_peak].astype(np.int64) * count + group[in_peak], return_inverse=True)
    part = np.full(len(group), -1, np.int32)
    part[in_peak] = numbered

    groups, parts = _judge(edges, degree, group), _judge(edges, degree, part)
    of_parts = np.bincount(pairs % count, np.maximum(parts.evidence, 0) * parts.passes, count)
    stays = groups.passes & ((of_parts == 0) | (groups.evidence >= of_parts))

    kept = np.full(len(group), -1)
    standing = in_peak[parts.passes[numbered]]
    kept[standing] = count + part[standing]
    staying = (group >= 0) & stays[group]
    kept[staying] = group[staying]
    # The steps that follow need numbers below the count of nodes.
    used = np.bincount(kept + 1) > 0
    used[0] = False
    return (np.cumsum(used) - 1)[kept + 1]


def _judge(edges: Array, degree: Array, group: Array) -> Verdict:
    """A set's evidence is −ln of the chance of its edges, less ln of the number of sets of its size.

    The chance is Chernoff's bound for the counts of edges inside it, across its border and outside it, when
    each end of an edge falls on a node in proportion to its degree.
    """
    n, m = np.count_nonzero(degree), len(edges)
    count = int(group.max()) + 1
    first, second = group[edges[:, 0]], group[edges[:, 1]]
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
    # A whole graph has just the edges that are expected of it. It is a group if most pairs are linked.
    dense_whole = (size == n) & (4 * inside > size * (size - 1))
    return Verdict(evidence, (above_expected | dense_whole) & (evidence > LEAST_EVIDENCE))
