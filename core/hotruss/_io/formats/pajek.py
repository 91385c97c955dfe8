"""Pajek networks and projects."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from ..._errors import ReadError
from ..context import Context, quoted
from ..draft import Draft, Numbered, is_edge, whole
from ..source import Source
from ..values import is_number, to_number, typed_values

_CELL = re.compile(r'"(.*?)"(?!\S)|"(.*)|(\S+)')
_HEADING = re.compile(r"\*\s*([A-Za-z]+)\s*(.*)")
_Lines = Iterator[tuple[int, str]]


def read(source: Source) -> Draft:
    context = source.context
    network: _Network | None = None
    vectors: dict[str, list[str]] = {}
    owner = "network"  # whose *Vertices comes next
    more_networks = False
    for line, section, rest, lines in _sections(source):
        if section in ("network", "partition", "vector", "permutation", "cluster", "hierarchy"):
            owner = section
            more_networks |= section == "network" and network is not None
            title = rest.strip('"') or section
        elif section == "vertices" and owner in ("partition", "vector"):
            if not more_networks:
                vectors[re.sub(r"\.(clu|vec)$", "", title)] = [
                    cell for _, text in lines for cell in text.split()
                ]
        elif owner != "network" or more_networks:
            continue
        elif section == "vertices" and network and rest.split()[:1] != [str(network.edges.count)]:
            more_networks = True
        elif section == "vertices":
            network = network or _Network(line, rest, context)
            network.read_vertices(lines)
        elif network is None:
            raise ReadError(f"Line {line} starts *{section} before *Vertices. Put '*Vertices n' first.")
        else:
            network.read_links(line, section, lines)
    if network is None:
        raise ReadError("It has no '*Vertices' line of a network, so it is not Pajek. Set another format.")
    if more_networks:
        context.note("The file holds several networks, and only the first was read.")
    draft = network.draft()
    draft.attributes |= {
        name: typed_values(cells) for name, cells in vectors.items() if len(cells) == len(draft.ids)
    }
    return draft


def _sections(source: Source) -> Iterator[tuple[int, str, str, _Lines]]:
    """Each heading's line, name and remainder, with the lines under it."""
    heading = (0, "", "")

    def heading_of(numbered: tuple[int, str]) -> tuple[int, str, str]:
        nonlocal heading
        if numbered[1][0] == "*" and (match := _HEADING.match(numbered[1])):
            heading = (numbered[0], match[1].lower(), match[2])
        return heading

    stripped = ((line, text.strip(" \t\0\x1a\xa0")) for line, text in source.lines())
    content = (
        numbered for numbered in stripped if numbered[1] and not numbered[1].startswith(("%", "#", "/*"))
    )
    for (line, section, rest), lines in groupby(content, heading_of):
        if section:
            next(lines)
            yield line, section, rest, lines  # noqa: B031


def _cells(text: str) -> list[str]:
    return ["".join(groups) for groups in _CELL.findall(text)] if '"' in text else text.split()


class _Network:
    def __init__(self, line: int, counts: str, context: Context) -> None:
        numbers = [whole(cell) for cell in counts.split()[:2]] or [None]
        if numbers[0] is None:
            raise ReadError(f"Line {line} does not give the number of vertices. Write it as '*Vertices n'.")
        self.context = context
        self.edges = Numbered(numbers[0], context)
        #: In a two-mode network, how many vertices the first mode has.
        self.first_mode = numbers[-1] if len(numbers) == 2 and 0 < (numbers[1] or 0) < numbers[0] else None
        self.labels: dict[int, str] = {}
        self.numbers: dict[str, int] = {}
        self.has_links = self.directed = False

    def read_vertices(self, lines: _Lines) -> None:
        for line, text in lines:
            cells = _cells(text) or [""]
            number = whole(cells[0])
            if number is None or number > self.edges.count:
                self.context.skip(line, f"of vertices not numbered within the declared {self.edges.count:,}")
                continue
            self.edges.from_zero |= number == 0
            if len(cells) > 1:
                self.labels[number] = cells[1].strip()
                self.numbers[cells[1]] = number

    def read_links(self, line: int, section: str, lines: _Lines) -> None:
        self.has_links = True
        before = len(self.edges)
        if section == "matrix":
            self._read_matrix(line, lines)
        elif section in ("edges", "arcs", "edgeslist", "arcslist"):
            for number, text in lines:
                self._read_row(number, _cells(text), section.endswith("list"))
        elif next(lines, None):
            self.context.note(f"The section {quoted('*' + section)} on line {line} was ignored.")
        self.directed |= section.startswith("arcs") and len(self.edges) > before

    def _read_row(self, line: int, cells: list[str], is_list: bool) -> None:
        if cells and cells[0].endswith(":"):  # the relation that the row belongs to
            cells = cells[1:]
        ends: list[Any] = [
            cell if cell.isdigit() else self.numbers.get(cell, cell.removeprefix("-") if is_list else cell)
            for cell in (cells if is_list else cells[:2])
        ]
        if is_list:
            for end in ends[1:]:
                self.edges.add(line, ends[0], end)
        elif len(ends) < 2:
            self.context.skip(line, "without two node numbers")
        else:
            self.edges.add(
                line, ends[0], ends[1], cells[2] if len(cells) > 2 and is_number(cells[2]) else None
            )

    def _read_matrix(self, heading: int, lines: _Lines) -> None:
        count, offset = self.edges.count, self.first_mode or 0
        height, width = offset or count, count - offset
        first = 0 if self.edges.from_zero else 1
        cells: dict[tuple[int, int], tuple[int, float]] = {}
        place = 0
        for line, text in lines:
            for cell in text.split():
                if cell != "0" and not is_number(cell):
                    raise ReadError(f"Line {line} of the matrix holds {quoted(cell)}. Put a number there.")
                if cell != "0" and width and is_edge(value := to_number(cell)):
                    cells[place // width + first, place % width + offset + first] = line, value
                    self.context.check_edges(len(cells))
                place += 1
        if place != height * width:
            raise ReadError(
                f"The matrix on line {heading} has {place:,} cells, not {height:,} × {width:,}. "
                "Mend it, or download the file again if it is cut short."
            )
        symmetric = all(cells.get((v, u), (0, 0))[1] == value for (u, v), (_, value) in cells.items())
        self.directed |= not symmetric and not offset
        for (u, v), (line, value) in cells.items():
            if u <= v or not symmetric:
                self.edges.add(line, u, v, None if value == 1 else value)

    def draft(self) -> Draft:
        draft = self.edges.draft("pajek", directed=self.directed)
        if self.labels:
            draft.attributes["label"] = list(map(self.labels.get, draft.ids.tolist()))
        if self.first_mode:
            draft.attributes["mode"] = 1 + (draft.ids >= draft.ids[0] + self.first_mode)
        if not self.has_links:
            self.context.note("The file has no section of edges or arcs. It may be cut short.")
        return draft
