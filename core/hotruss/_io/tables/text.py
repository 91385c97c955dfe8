"""The grid of a text file."""

import io
from collections.abc import Iterator
from itertools import islice

from ..._errors import ReadError
from ..._threads import mapped
from ..options import WHITESPACE
from ..source import Source
from .dialect import sniff
from .grid import SAMPLE_ROWS, Grid, Numbers, Row, Wanted, trimmed
from .integers import parse_block

_PREFERRED = {"csv": ",", "tsv": "\t"}
_SAMPLE_BYTES = 2**22
_MOST_CELLS = 2**20
#: How many blocks a thread parses at once. With fewer, the threads spend their time on taking turns.
_RUN = 4


def _checked(block: bytes) -> bytes:
    """A cell takes many times its bytes in memory. Only a block with a very long line can have this many."""
    if len(block) > _MOST_CELLS and len(block) - len(block.translate(None, b',;|\t "')) > _MOST_CELLS:
        raise ReadError("It has a row of over a million cells. Save it with one edge or node a line.")
    return block


class TextGrid(Grid):
    separator: str

    def __init__(self, source: Source, separator: str | None = None, format: str | None = None) -> None:
        self._source = source
        lines, self.sample_is_whole = self._first_lines()
        if (
            separator is None
            and (mark := _PREFERRED.get(format or ""))
            and any(mark in line for line in lines)
        ):
            separator = mark if mark == "\t" or not any(";" in line for line in lines) else None
        self.dialect = sniff(lines, separator, _PREFERRED.get(source.extension), source.context)
        self.separator = self.dialect.separator
        self.format = {WHITESPACE: "edgelist", "\t": "tsv"}.get(self.separator, "csv")
        self.sample = list(trimmed(self.dialect.rows(lines, 1, last=self.sample_is_whole)[0]))
        self.comments = [
            (number, line.strip(" \r\n"))
            for number, line in enumerate(lines[: (self.sample[0][0] if self.sample else 0) + 100], 1)
            if self.dialect.is_comment(line)
        ]

    def _first_lines(self) -> tuple[list[str], bool]:
        """Enough lines for a sample, however many comments come first, and whether they are all."""
        lines: list[str] = []
        size = rows = 0
        for block in map(_checked, self._source.blocks(report=False)):
            if size > _SAMPLE_BYTES and rows > 2:
                return lines, False
            size += len(block)
            remaining = io.StringIO(block.decode(), newline="")
            while some := list(islice(remaining, 100)):
                if rows >= SAMPLE_ROWS or len(lines) > 50 * SAMPLE_ROWS:
                    return lines, False
                lines += some
                rows += sum(bool(line.strip()) and not line.startswith(("# ", "% ")) for line in some)
        return lines, True

    @property
    def _has_bare_names(self) -> bool:
        """Whether a name without quotes is just what stands between two separators."""
        return not (self.dialect.quotes_text or self.dialect.wrapped or self.dialect.has_tuples)

    def batches(self, first_line: int, wanted: Wanted | None = None) -> Iterator[list[Row] | Numbers]:
        if wanted and wanted.has_names and not self._has_bare_names:
            wanted = None
        context = self._source.context
        line = 1
        unfinished: list[str] = []

        def is_plain() -> bool:
            """The first row could be one of units, and names do not show that."""
            return not unfinished and line >= first_line + bool(wanted and wanted.has_names)

        for run, whole in self._parsed_runs(wanted):
            if whole and is_plain():
                yield whole[0]
                line += whole[1]
                continue
            for block in run:
                if line < first_line:
                    skipped = block.splitlines(keepends=True)[: first_line - line]
                    block, line = block[sum(map(len, skipped)) :], line + len(skipped)
                if wanted and block and is_plain() and (parsed := parse_block(block, self.separator, wanted)):
                    yield parsed[0]
                    line += parsed[1]
                elif block:
                    lines = unfinished + io.StringIO(block.decode(), newline="").readlines()
                    rows, unfinished = self.dialect.rows(lines, line, context, last=False)
                    yield rows
                    line += len(lines) - len(unfinished)
        yield self.dialect.rows(unfinished, line, context)[0]

    def _parsed_runs(self, wanted: Wanted | None) -> Iterator[tuple[list[bytes], tuple[Numbers, int] | None]]:
        """Runs of blocks, each with its rows and the number of its lines if all of those are regular."""

        def parsed(run: list[bytes]) -> tuple[list[bytes], tuple[Numbers, int] | None]:
            return run, wanted and parse_block(b"".join(run), self.separator, wanted)

        blocks = map(_checked, self._source.blocks())
        yield list(islice(blocks, 1)), None  # it has the header
        yield from mapped(parsed, iter(lambda: list(islice(blocks, _RUN)), []), threaded=bool(wanted))
