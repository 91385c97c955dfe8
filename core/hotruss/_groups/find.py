"""From a graph to its groups."""

from typing import Any

from .._errors import whole_number
from .._graph import Graph, checked_graph
from .._types import Progress
from .checks import check_tau_of, checked_truss_numbers
from .groups import Groups
from .ranking import numbered_by_size


def find_groups(
    graph: Graph, tau: int = 1, *, min_size: int = 5, numbers: Any = None, progress: Progress | None = None
) -> Groups:
    """Find the tight groups of a graph from its truss numbers, over all k at once.

    Groups start from the peaks of the truss hierarchy, with a hub's edges counting for less. Every node
    joins the group that it is most strongly tied to, and closely tied groups merge. A group is kept only if a
    random graph with the same degrees would hardly hold one as tight. This is an addition to the paper.

    A node may be in no group. Nothing is random, and the order of nodes and edges makes no difference.

    Parameters
    ----------
    graph : Graph
        The graph.
    tau : int, default 1
        How many hops away a common neighbour may be. 2 gives coarser groups, and needs no triangles.
    min_size : int, default 5
        The fewest nodes in a group. Smaller ones are left out.
    numbers : array of int, optional
        The result of `truss_numbers` at this τ, to save computing it again.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    Groups
        Its ``node_group`` counts the groups from 1 by falling size, and gives −1 to a node in none.

    Raises
    ------
    HotrussError
        If ``graph`` is not a `Graph`, ``tau`` or ``min_size`` is below 1, or ``numbers`` do not fit.

    Examples
    --------
    >>> bow = Graph.from_edges(zip("abccdef", "bcadefd"))
    >>> find_groups(bow, min_size=3).node_group.tolist()
    [1, 1, 1, 2, 2, 2]
    """
    from .rule import apply_rule  # only now, since it imports numba

    graph = checked_graph(graph)
    tau = whole_number("tau", tau)
    min_size = whole_number("min_size", min_size)
    if numbers is not None:
        numbers = checked_truss_numbers(graph, numbers)
        check_tau_of(graph, numbers, tau)
    found = apply_rule(graph, tau, min_size, numbers, progress)
    node_group = numbered_by_size(graph, found.group)
    return Groups(graph, tau, found.numbers, node_group, found.inner, min_size=min_size)
