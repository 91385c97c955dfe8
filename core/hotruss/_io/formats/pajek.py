"""Pajek networks and projects."""

import re
from collections.abc import Iterator
from itertools import groupby, takewhile
from typing import Any

import numpy as np

from ..._errors import ReadError
from ..context import Context, quoted
from ..draft import Draft, is_edge, whole
from ..source import Source
from ..values import is_number, to_number, typed_values, without_entities
from .numbered import Numbered
from .records import Attributes, with_types

_CELL = re.compile(r'"(.*?)"(?!\S)|"(.*)|(\S+)')
_HEADING = re.compile(r"\*\s*([A-Za-z]+)\s*(.*)")
_RELATION = re.compile(r":\s*(\d+)(.*)")
_TIMES = re.compile(r"\[\d[\d,*-]*\]?$")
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
            network.read_links(line, section, rest, lines)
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


def _parameters(cells: list[str]) -> dict[str, Any]:
    """Pairs such as ``c Blue``, which is also how networkx and igraph write attributes."""
    pairs = zip(cells[::2], cells[1::2], strict=False)
    return {key: without_entities(value) for key, value in pairs if key[:1].isalpha()}


class _Network:
    def __init__(self, line: int, counts: str, context: Context) -> None:
        numbers = [whole(cell) for cell in counts.split()[:2]] or [None]
        if numbers[0] is None:
            raise ReadError(f"Line {line} does not give the number of vertices. Write it as '*Vertices n'.")
        self.context = context
        self.edges = Numbered(numbers[0], context)
        #: In a two-mode network, how many vertices the first mode has.
        self.first_mode = numbers[-1] if len(numbers) == 2 and 0 < (numbers[1] or 0) < numbers[0] else None
        #: For each vertex that has a line: its place from 1, or from 0 where the file starts there.
        self.places: dict[int, int] = {}
        #: Whether the vertices have other numbers than 1 to n, as where networkx writes a user's ids.
        self.has_gaps = False
        self.numbers: dict[str, int] = {}
        self.on_nodes, self.on_edges = Attributes("node", context), Attributes("edge", context)
        self.positions: dict[int, tuple[float, float]] = {}
        #: Of the current section of links, in a network that has several.
        self.relation: str | None = None
        self.has_links = self.directed = False

    def read_vertices(self, lines: _Lines) -> None:
        count, rows = self.edges.count, list(lines)
        numbers = [whole("".join(text.split(None, 1)[:1]).strip('"')) for _, text in rows]
        given = {number: None for number in numbers if number is not None and number < 2**63}
        if not self.places and not self.has_links and 0 < len(given) <= count:
            self.has_gaps = max(given) > count or (len(given) == count == max(given) and 0 in given)
            self.places = {number: place for place, number in enumerate(given, 1) if self.has_gaps}
        for (line, text), number in zip(rows, numbers, strict=True):
            if number is None or not (number in self.places if self.has_gaps else number <= count):
                self.context.skip(line, f"of vertices not numbered within the declared {count:,}")
                continue
            place = self.places.setdefault(number, number)
            self.edges.from_zero |= place == 0
            if len(cells := _cells(text)) > 1:
                self._describe(place, cells[1:], '"' in text)

    def _describe(self, place: int, cells: list[str], is_quoted: bool) -> None:
        """From a label, then coordinates, a shape, parameters and times in brackets, each optional."""
        self.numbers[cells[0]] = place
        coordinates = list(takewhile(is_number, cells[1:]))
        if len(coordinates) > 1:
            self.positions[place] = to_number(coordinates[0]), to_number(coordinates[1])
        rest = list(takewhile(lambda cell: not _TIMES.match(cell), cells[1 + len(coordinates) :]))
        # After a bare label, further words may be the rest of it.
        values = _parameters(rest[len(rest) % 2 :]) if is_quoted or coordinates else {}
        self.on_nodes.add(place, values | {"label": without_entities(cells[0]).strip() or None})

    def _place(self, cell: str) -> int | str:
        """An end of a link, by number or by label. What is neither is left for ``Numbered`` to report."""
        if not self.has_gaps and cell.isdigit():
            return cell
        if (number := whole(cell)) is None:
            return self.numbers.get(cell, cell)
        if number not in self.places and len(self.places) < self.edges.count and number < 2**63:
            self.places[number] = len(self.places) + 1
        return self.places.get(number, -1)

    def read_links(self, line: int, section: str, title: str, lines: _Lines) -> None:
        self.has_links = True
        relation = _RELATION.fullmatch(title)
        self.relation = relation and (relation[2].strip('" ') or relation[1])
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
        relation = self.relation
        if cells and cells[0].endswith(":"):
            relation, cells = cells[0][:-1], cells[1:]
        if is_list:
            ends = [self._place(cell if cell in self.numbers else cell.removeprefix("-")) for cell in cells]
            for end in ends[1:]:
                self._add(line, ends[0], end, None, {"relation": relation} if relation else None)
        elif len(cells) < 2:
            self.context.skip(line, "without two node numbers")
        else:
            weight = cells[2] if len(cells) > 2 and is_number(cells[2]) else None
            rest = cells[2 if weight is None else 3 :]
            values = {"relation": relation} | _parameters(rest) if rest or relation else None
            self._add(line, self._place(cells[0]), self._place(cells[1]), weight, values)

    def _add(self, line: int, u: int | str, v: int | str, weight: Any, values: dict[str, Any] | None) -> None:
        if self.edges.add(line, u, v, weight) and values:
            self.on_edges.add(len(self.edges) - 1, values)

    def _read_matrix(self, heading: int, lines: _Lines) -> None:
        if self.has_gaps and len(self.places) < self.edges.count:
            raise ReadError(
                f"The matrix on line {heading} has rows for vertices that are not listed. List them all."
            )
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
        relation = {"relation": self.relation} if self.relation else None
        symmetric = all(cells.get((v, u), (0, 0))[1] == value for (u, v), (_, value) in cells.items())
        self.directed |= not symmetric and not offset
        for (u, v), (line, value) in cells.items():
            if u <= v or not symmetric:
                self._add(line, u, v, None if value == 1 else value, relation)

    def draft(self) -> Draft:
        named = self.places.values() if self.places else None
        if self.has_gaps:  # the other vertices have no number to go by
            self.edges.count = len(self.places)
        draft = self.edges.draft("pajek", directed=self.directed, named=named)
        draft.attributes = with_types(self.on_nodes.columns(draft.ids))
        draft.edge_attributes = with_types(self.on_edges.columns(np.arange(len(draft.pairs))))
        if len(set(self.positions.values())) > 1:  # networkx puts every vertex at 0, 0
            draft.positions = np.array(
                [self.positions.get(id, (np.nan, np.nan)) for id in draft.ids.tolist()]
            )
        if self.first_mode:
            draft.attributes["mode"] = 1 + (draft.ids >= self.first_mode + (0 not in draft.ids[:1]))
        if self.has_gaps:
            draft.ids = np.array(list(self.places))
        if self.numbers and (unlisted := len(draft.ids) - len(self.places)) > 0:
            self.context.note(
                f"The file declares {len(draft.ids):,} vertices and lists {len(self.places):,}. "
                f"The other {unlisted:,} go by their numbers."
            )
        if not self.has_links:
            self.context.note("The file has no section of edges or arcs. It may be cut short.")
        return draft
