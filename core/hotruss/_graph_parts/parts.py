"""What readers and constructors hand over to make a graph. They know nothing else of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .._common.words import counted

#: Exports key nodes by label, and put the file's id in the attribute of this name.
ORIGINAL_ID = "original_id"
DIRECTION_NOTE = "Direction was ignored."


@dataclass(frozen=True, kw_only=True)
class ReadReport:
    """Where a graph came from, and all that was dropped or assumed on the way. It is ``Graph.report``.

    Attributes
    ----------
    format : str
        The format that was read, or empty for a graph that was made in Python.
    columns : tuple of str
        The names of a table's source and target columns.
    self_loops, duplicates : int
        How many loops and repeated edges were dropped.
    bad_rows, below_threshold : int
        How many rows could not be read, and how many were under ``min_weight``.
    notes : tuple of str
        Sentences for the user.
    weight : str
        The attribute that was taken for the weight.
    directed : bool or None
        Whether the rows have a direction. None where the source does not say.
    lost_rows : int
        The repeats that ``Graph.rows`` lacks, because a release that kept only first rows stored the graph.

    Examples
    --------
    >>> import hotruss
    >>> report = hotruss.Graph.from_edges([(1, 2), (2, 1), (2, 2)]).report
    >>> report.self_loops, report.duplicates
    (1, 1)
    """

    format: str = ""
    columns: tuple[str, ...] = ()
    self_loops: int = 0
    duplicates: int = 0
    bad_rows: int = 0
    below_threshold: int = 0
    notes: tuple[str, ...] = ()
    weight: str = ""
    directed: bool | None = None
    lost_rows: int = 0

    def sentences(self) -> tuple[str, ...]:
        """All that was dropped, ignored or assumed, in words.

        Returns
        -------
        tuple of str
            One sentence on loops and repeats, if there were any, and then the ``notes``.

        Examples
        --------
        >>> import hotruss
        >>> hotruss.Graph.from_edges([(1, 2), (2, 1), (2, 2)]).report.sentences()
        ('Dropped 1 self-loop and 1 repeated edge.',)
        """
        counts = [(self.self_loops, "self-loop"), (self.duplicates, "repeated edge")]
        dropped = " and ".join(counted(count, noun) for count, noun in counts if count)
        return (f"Dropped {dropped}.", *self.notes) if dropped else tuple(self.notes)


@dataclass(frozen=True, kw_only=True)
class Parts:
    """The arguments of ``Graph``, not yet checked, with loops and repeats still in."""

    labels: Any
    edges: Any
    node_attributes: Mapping[str, Any] = field(default_factory=dict)
    edge_attributes: Mapping[str, Any] = field(default_factory=dict)
    ids: Any = None
    positions: Any = None
    name: str = ""
    report: ReadReport = field(default_factory=ReadReport)
    #: Joins the report only if an edge turns out to be repeated.
    note_on_repeats: str = ""
