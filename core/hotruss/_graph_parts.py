"""What readers and constructors hand over to make a graph. They know nothing else of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

#: Exports key nodes by label, and put the file's id in the attribute of this name.
ORIGINAL_ID = "original_id"
DIRECTION_NOTE = "Direction was ignored."


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@dataclass(frozen=True, kw_only=True)
class ReadReport:
    """Where a graph came from, and all that was dropped or assumed on the way.

    ``columns`` names the source and target columns of a table. ``bad_rows`` counts the rows that could not be
    read, and ``below_threshold`` the rows under ``min_weight``. ``notes`` are sentences for the user.
    ``weight`` names the attribute that was taken for the weight. ``directed`` says whether the rows have a
    direction, and is None where the source does not say. ``lost_rows`` counts the repeats that are missing
    from ``Graph.rows``, because the graph was stored by a release that kept only first rows.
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
        """All that was dropped, ignored or assumed: loops and repeats, then the notes."""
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
