"""Reading the rows of an edge table."""

import math
import re

import numpy as np

from ..._errors import ReadError
from ..._types import Array
from ..columns import words
from ..context import Context, quoted
from ..draft import Draft
from ..spellings import merge_spellings
from ..threshold import NO_WEIGHT
from ..values import TOTAL, UNIT, decimal_mark, is_number, to_number
from . import declarations, doubts
from .attributes import Attributes
from .ends import Ends
from .grid import BLANKS, GAPS, Numbers, Row, Wanted, column, filled_width
from .header import Table
from .integers import LONGEST_CELL
from .layout import CYTOSCAPE_EDGE, Layout, find_layout
from .melted import drop_empty_cells
from .remarks import remark_on
from .scores import add_scores, score_column
from .sides import split_sides


def read_edges(table: Table, context: Context) -> Draft:
    layout = find_layout(table, context)
    ends = layout.source, layout.target
    context.found |= {
        "source": layout.source + 1,
        "target": layout.target + 1,
        "weight": None if layout.weight is None else layout.weight + 1,
    }
    doubts.refuse_cells(table, ends, context)
    rows = _EdgeRows(table, layout, context)
    for batch in table.grid.batches(table.first_line, rows.wanted()):
        rows.add(batch)
    draft = rows.draft()
    if context.bad_rows > 2 * len(draft.pairs) or not (len(draft.ids) or table.names):
        raise ReadError(
            f"Most of its rows are not edges. {' '.join(context.notes()[:1])} "
            "Set the separator or the format, or choose the source and target columns."
        )
    merge_spellings(draft, context)
    add_scores(draft, context)
    declarations.apply(draft, table, context)
    if "side" not in draft.attributes and context.options.two_mode:
        split_sides(
            draft, (draft.columns[0], draft.columns[1]) if table.names else ("left", "right"), context
        )
    if not drop_empty_cells(draft, context) and draft.format != "konect":
        doubts.refuse_absurd(table, ends, draft.pairs, context)
    remark_on(draft, table, layout, context)
    return draft


def _gaps(table: Table, layout: Layout) -> frozenset[str]:
    """MITAB and BioGRID mark a missing interactor with a hyphen, and MITAB may come without its header."""
    ends = (layout.source, layout.target)
    named = "interactor" in words(table.title(layout.source))
    qualified = all(":" in cell or cell == "-" for end in ends for cell in column(table.body[:200], end))
    return GAPS | {"-"} if named or qualified else GAPS


class _EdgeRows:
    def __init__(self, table: Table, layout: Layout, context: Context) -> None:
        self.table, self.layout, self.context = table, layout, context
        self.ends = Ends(context, table.grid.name)
        # Scores are taken out of their cells later, once all their names are known.
        is_read = context.options.min_weight is not None and layout.weight != score_column(table)[0]
        self.weight = layout.weight if is_read else None
        self.weights: list[Array] = [np.empty(0)]
        self.attributes = Attributes(table, layout, context)
        self.labels: dict[str, str] = {}
        self.mark = self._decimal_mark()
        self.lead = sorted((layout.source, layout.target))
        sampled = [cell for end in self.lead for cell in column(table.body, end)]
        self.numeric = 3 * sum(map(is_number, sampled)) >= 2 * len(sampled) > 0
        self.header_ends = (
            [table.names[end] for end in (layout.source, layout.target)] if table.names else [None]
        )
        # Lines to look at closely: a row of units under the header, and a row of totals at the end.
        self.first_line = table.body[0][0] if table.body and table.names else 0

    def _decimal_mark(self) -> str:
        if self.weight is None:
            return "."
        cells = column(self.table.body, self.weight)
        if cells and not any(cell[0] == "{" or not math.isnan(to_number(cell)) for cell in cells):
            raise ReadError(
                f"{quoted(self.table.title(self.weight))} holds no numbers. Choose another weight column."
            )
        mark = decimal_mark(cells)
        if mark is None:
            mark = "," if self.table.grid.separator == ";" else "."
            meaning = "decimal commas" if mark == "," else "grouping thousands"
            self.context.note(f"Commas in weights such as 1,234 were read as {meaning}.")
        return mark

    def wanted(self) -> Wanted | None:
        layout, width = self.layout, self.table.width
        if layout.labels or self.mark != "." or (layout.weight or 0) >= width:
            return None
        wanted = Wanted(width, layout.source, layout.target, self.weight, others=self.attributes.places)
        if self.numeric:
            return wanted
        is_regular = all(
            len(cells) == width and max(map(len, cells)) <= LONGEST_CELL for _, cells in self.table.body
        )
        if not is_regular or layout.source == layout.target:
            return None
        return wanted._replace(has_names=True, heading=self.header_ends[0] or "")

    def add(self, batch: list[Row] | Numbers) -> None:
        if isinstance(batch, Numbers):
            add_ends = self.ends.add_cells if batch.pairs.dtype.kind == "S" else self.ends.add_integers
            add_ends(batch.pairs)
            self.attributes.add_arrays(batch.others, len(batch.pairs))
            if batch.weights is not None:
                self.weights.append(batch.weights)
            return
        source, target, _, labels = self.layout
        width, repeated_header, weight = self.table.width, self.header_ends[0], self.weight
        special = (self.first_line, next((line for line, cells in reversed(batch) if any(cells)), 0))
        names: list[str] = []
        weights: list[float] = []
        kept: list[list[str]] = []
        for line, cells in batch:
            u = v = ""
            if len(cells) == width and source != target and line not in special:
                u, v = cells[source].strip(BLANKS), cells[target].strip(BLANKS)
            if not u or not v or u == repeated_header:
                cells = self._tidied(cells)
                if (ends := self._odd_row(line, cells, line in special)) is None:
                    continue
                u, v = ends
            if weight is not None:
                value = self._weight(cells[weight] if weight < len(cells) else "")
                if math.isnan(value):
                    self.context.skip(line, NO_WEIGHT)
                weights.append(value)
            if labels and len(cells) > max(labels):
                self.labels.setdefault(u, cells[labels[0]].strip(BLANKS))
                self.labels.setdefault(v, cells[labels[1]].strip(BLANKS))
            names += u, v
            kept.append(cells)
        self.ends.add_names(names)
        self.attributes.add_rows(kept)
        self.weights.append(np.array(weights))

    def _tidied(self, cells: list[str]) -> list[str]:
        """Trim the cells. Among numbers, a row typed with another separator is plain all the same."""
        cells = [cell.strip(BLANKS) for cell in cells]
        if self.numeric and 0 < len(cells) < self.table.width and self.table.grid.separator:
            parts = re.split(r"\s*[,;]\s*|\s+", cells[0]) + cells[1:]
            if len(parts) <= self.table.width and all(map(is_number, parts)):
                return parts
        return cells

    def _weight(self, cell: str) -> float:
        if cell.startswith("{"):  # the attributes that networkx writes
            found = re.search(r"'weight': (?:np\.\w+\()?([^,})]+)", cell)
            return to_number(found[1]) if found else 1.0
        if not cell and self.weight is not None and self.weight >= self.table.width:
            return 1.0  # most rows give none
        return to_number(cell, self.mark)

    def _odd_row(self, line: int, cells: list[str], at_an_end: bool) -> tuple[str, str] | None:
        """The ends of a row that is not plainly an edge, or None once it is dealt with."""
        context, table, layout = self.context, self.table, self.layout
        filled = [cell for cell in cells if cell]
        if not filled:
            return None
        u, v = (cells[end] if end < len(cells) else "" for end in (layout.source, layout.target))
        if layout.source == layout.target:
            packed = CYTOSCAPE_EDGE.fullmatch(u)
            u, v = packed.groups() if packed else ("", "")
        sums = at_an_end and TOTAL.fullmatch(filled[0]) and all(map(is_number, filled[1:]))
        if [u, v] == self.header_ends and line != self.first_line:
            context.skip(line, "repeating the header")
        elif sums and line != self.first_line and (not v or table.width > 2 or not self.numeric):
            context.skip(line, "of totals")
        elif line == self.first_line and all(map(UNIT.fullmatch, filled)) and self._no_other_has(filled):
            context.skip(line, "of units or rules below the header")
        elif u and filled == [u] and len(cells) > layout.target and layout.source != layout.target:
            self.ends.add_node(u)
            context.tally("Took {rows} with an empty target for nodes without an edge", line)
        elif not u or not v:
            context.skip(line, "without both a source and a target")
        elif len(cells) != table.width and self.numeric and not (is_number(u) and is_number(v)):
            context.skip(line, "of text among the numbers")
        elif filled_width(cells) <= table.width or all(map(is_number, cells[self.lead[1] + 1 :])):
            return u, v
        elif table.names and not self.numeric:
            context.skip(line, "with more cells than the header, perhaps from a name that needs quotes")
        else:
            context.tally("Ignored the extra cells of {rows} longer than the rest", line)
            return u, v
        return None

    def _no_other_has(self, cells: list[str]) -> bool:
        others = [cell for end in self.lead for cell in column(self.table.body[1:], end)]
        return bool(others) and not any(map(UNIT.fullmatch, others)) and not set(cells) & set(others)

    def draft(self) -> Draft:
        table, layout = self.table, self.layout
        kept = self.ends.drop_gaps(_gaps(table, layout))
        ids, pairs = self.ends.finish()
        attributes, weight_name = self.attributes.finish()
        weights = None if self.weight is None else np.concatenate(self.weights)
        if kept is not None:
            attributes = {name: values[kept] for name, values in attributes.items()}
            weights = None if weights is None else weights[kept]
        plain = table.grid.format == "tsv" and (table.comment_line or not table.names) and ids.dtype != object
        draft = Draft(
            format="edgelist" if plain and table.width < 5 else table.grid.format,
            ids=ids,
            pairs=pairs,
            edge_attributes=attributes,
            weight_name=weight_name if weight_name in attributes or weights is not None else "",
            weights=weights,
            directed=None,
            columns=(table.title(layout.source), table.title(layout.target)),
        )
        if self.labels:
            names = {table.grid.name(id): table.grid.value(label) for id, label in self.labels.items()}
            draft.attributes["label"] = [names.get(str(id)) for id in ids.tolist()]
        return draft
