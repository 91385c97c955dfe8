"""Which components are just one ball, and who is at the centre.

A ball of radius ⌊hops/2⌋, round a node for even hops and round an edge for odd, has no two nodes more than
``hops`` apart. So it is a truss, and a core, however little its nodes have to do with one another.
"""

import numpy as np

from .._types import Array


def find_centers(edges: Array, component_of: Array, sizes: Array, hops: int) -> dict[int, Array]:
    """For each component that has one, the node or edge from which all of it lies within ⌊hops/2⌋.

    ``edges`` are those of disjoint components, ``component_of`` gives each node's component, and ``sizes``
    each component's nodes. All components try their likeliest centre at once. A node that the try misses
    rules out every centre that is as far from it, so that few tries are needed.
    """
    is_end = np.bincount(edges.ravel()) > 0
    nodes, ends = np.flatnonzero(is_end).astype(edges.dtype), (np.cumsum(is_end) - 1).take(edges)
    component_of, n = component_of[nodes], len(nodes)
    radius = min(hops // 2, n)

    def spread(reach: Array) -> Array:
        """From a mask, the nodes near it. From ones, a bound on the size of each node's ball."""
        for _ in range(radius):
            gained = np.bincount(ends.ravel(), reach[ends[:, ::-1]].ravel(), n)
            before, reach = reach, np.minimum(reach + gained, n).astype(reach.dtype)
            if np.array_equal(before, reach):
                break
        return reach

    def near(starts: Array) -> Array:
        return spread(np.bincount(starts.ravel(), minlength=n) > 0)

    def first_of_each_component(rows: Array) -> Array:
        return rows[np.unique(component_of[rows[:, 0]], return_index=True)[1]]

    degrees = np.bincount(ends.ravel(), minlength=n)
    centers = ends if hops % 2 else np.arange(n).reshape(-1, 1)
    centers = centers[spread(np.ones(n))[centers].sum(axis=1) >= sizes[component_of[centers[:, 0]]]]
    centers = centers[np.argsort(-degrees[centers].sum(axis=1), kind="stable")]
    found = {}
    while len(centers):
        tried = first_of_each_component(centers)
        missed = np.flatnonzero(~near(tried))
        missed = first_of_each_component(missed[np.argsort(degrees[missed], kind="stable"), None])
        for center in tried[~np.isin(component_of[tried[:, 0]], component_of[missed])]:
            found[int(component_of[center[0]])] = nodes[center[np.argsort(-degrees[center], kind="stable")]]
        centers = centers[near(missed)[centers].any(axis=1)]
    return found
