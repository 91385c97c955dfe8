"""What every step of one reading shares: options, limits, progress, and the notes for the report."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import IO, TYPE_CHECKING, Any

from .._common.words import counted
from .._errors import ReadError
from .._types import Progress
from .options import Options

if TYPE_CHECKING:
    from .tables.grid import Grid

_LINES_NAMED = 10


def quoted(text: object) -> str:
    """A user's text for a message: short, and with control characters made visible."""
    text = str(text)
    return repr(text if len(text) <= 50 else text[:49] + "…")


def listed(items: Iterable[object], most: int = 8) -> str:
    names = [quoted(item) for item in items]
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


@dataclass
class _Tally:
    count: int = 0
    lines: list[int] = field(default_factory=list)


class Context:
    def __init__(self, options: Options, progress: Progress | None = None) -> None:
        self.options = options
        #: Closes the files and temporary copies when the reading ends.
        self.cleanup = ExitStack()
        #: What was detected, by the names of the fields of ``FilePreview``.
        self.found: dict[str, Any] = {}
        #: A node table that came with the edges, as another sheet of their workbook.
        self.companion: Grid | None = None
        #: Or as another member of their archive: its name, and what unpacks it.
        self.node_member: tuple[str, Callable[[], IO[bytes]]] | None = None
        self.bad_rows = 0
        self._notes: list[str] = []
        self._tallies: dict[str, _Tally] = {}
        self._progress = progress
        self._done = 0.0
        self._stage = (0.0, 0.0)

    def for_node_table(self) -> Context:
        """A second file shares the limits and the means to cancel, but none of the choices."""
        return Context(Options(limits=self.options.limits), lambda _: self.advance())

    def note(self, sentence: str) -> None:
        if sentence not in self._notes:
            self._notes.append(sentence)

    def tally(self, template: str, line: int) -> None:
        """Count a line towards one note. ``{rows}`` in the template becomes "3 rows"."""
        tally = self._tallies.setdefault(template, _Tally())
        tally.count += 1
        if tally.count <= _LINES_NAMED:
            tally.lines.append(line)

    def skip(self, line: int, reason: str) -> None:
        self.bad_rows += 1
        self.tally(f"Skipped {{rows}} {reason}", line)

    def has_skipped(self, reason: str) -> bool:
        return f"Skipped {{rows}} {reason}" in self._tallies

    def compare_count(self, declared: int, edges: int) -> None:
        """Warn of a file with fewer edges than it declares. Many count each edge twice, which is no fault."""
        rows = edges + self.bad_rows
        if rows < declared != 2 * rows:
            self.note(f"The file declares {counted(declared, 'edge')} but has {rows:,}. It may be cut short.")

    def notes(self) -> tuple[str, ...]:
        tallied = []
        for template, tally in self._tallies.items():
            lines = ", ".join(map(str, tally.lines)) + (" and more" if tally.count > _LINES_NAMED else "")
            sentence = template.replace("{rows}", counted(tally.count, "row"))
            tallied.append(f"{sentence}: line{'s' * (tally.count > 1)} {lines}.")
        return (*tallied, *self._notes)

    def check(self, limit: str, amount: float, what: str) -> None:
        """Refuse an amount past a limit. ``what`` starts the sentence: "It has more nodes than"."""
        most = getattr(self.options.limits, limit)
        if amount > most:
            raise ReadError(
                f"{what} the limit of {most:,}{' bytes' if limit.endswith('bytes') else ''}. "
                f"If the file is sound and the machine is large enough, raise the read limit '{limit}'."
            )

    def check_nodes(self, count: int) -> None:
        self.check("nodes", count, f"It has {count:,} nodes, past")
        if count >= 2**31:
            raise ReadError(f"It has {count:,} nodes, and a graph holds under 2³¹. Give a part of it.")

    def check_edges(self, count: int) -> None:
        self.check("edges", count, "It has more edges than")

    def check_depth(self, depth: int) -> None:
        self.check("depth", depth, "It is nested deeper than")

    def stage(self, share: float) -> None:
        """Begin a step that takes this share of the work that is left."""
        self._stage = (self._done, (1 - self._done) * share)

    def advance(self, fraction: float = 0.0) -> None:
        """Report how much of the current step is done, which also lets the caller cancel."""
        start, length = self._stage
        self._done = min(1.0, max(self._done, start + length * min(fraction, 1.0)))
        if self._progress:
            self._progress(self._done)
