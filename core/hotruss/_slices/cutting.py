"""The slices of a graph: a filter for each value or window of an attribute of its edges."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from .._common.words import counted
from .._errors import HotrussError
from .._filters import Attribute, Filter, filter_attributes, filter_graph, filter_masks
from .._filters.attributes import spelled_number
from .._filters.dates import DAY
from .._filters.parsing import as_filter, find
from .._graph import Graph, checked_graph
from .._types import Array
from .widths import ONE_DAY, read_width
from .windows import MOST_SLICES, Cut, Windows, windows_of

#: With no more values than this, each is a slice. Whole numbers, such as years, may be more.
_FEW, _FEW_WHOLE = 12, 40


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Slices(Mapping[str, Graph]):
    """What `slice_graph` gives: a mapping from each slice's label to its graph, which is made on request.

    Attributes
    ----------
    graph : Graph
        The graph that was cut.
    by : str
        The attribute's name.
    width : str or None
        The width of the windows, as `slice_graph` takes it, or None where each value is a slice.
    where : tuple of Filter
        The filters that hold in every slice.
    filters : mapping of str to Filter
        For each label, the filter that makes the slice.
    rows : mapping of str to int
        For each label, how many rows pass the filters on rows.
    notes : tuple of str
        Sentences on what was assumed or left out.

    Examples
    --------
    >>> import hotruss
    >>> log = hotruss.Graph.from_edges([("a", "b", {"year": 2023}), ("b", "c", {"year": 2024})])
    >>> slices = hotruss.slice_graph(log, "year")
    >>> list(slices), slices["year 2024"].n_edges
    (['year 2023', 'year 2024'], 1)
    """

    graph: Graph
    by: str
    width: str | None
    where: tuple[Filter, ...]
    filters: Mapping[str, Filter]
    rows: Mapping[str, int]
    notes: tuple[str, ...]

    def __getitem__(self, label: str) -> Graph:
        return filter_graph(self.graph, *self.where, self.filters[label])

    def __contains__(self, label: object) -> bool:
        return label in self.filters

    def __iter__(self) -> Iterator[str]:
        return iter(self.filters)

    def __len__(self) -> int:
        return len(self.filters)

    def __repr__(self) -> str:
        return f"<{counted(len(self), 'slice')} by {self.by!r}>"


def slice_graph(
    graph: Graph, by: str, *, width: float | str | None = None, where: Iterable[str | Filter] = ()
) -> Slices:
    """Cut a graph by an attribute of its edges: by its values, or by windows of a number or a date.

    Text is cut by its values, in order of appearance, and so are a few numbers or days, in rising order.
    Other numbers and dates get windows of a round width. A window without rows is left out.

    Parameters
    ----------
    graph : Graph
    by : str
        The attribute's name.
    width : number or str, optional
        The windows' width: a number, or a duration such as ``"6h"``, ``"day"`` or ``"3 months"``. With a
        duration, numbers count as seconds.
    where : iterable of str or Filter
        Further filters. They hold within each slice, so ``"multiplicity>=10"`` counts that slice's rows.

    Returns
    -------
    Slices
        Each has all the nodes that pass ``where``, in the graph's order.

    Raises
    ------
    HotrussError
        If the edges lack the attribute, the width does not suit it, or there would be no slice or over 500.

    Examples
    --------
    >>> log = Graph(["a", "b", "c"], [(0, 1), (1, 2), (0, 1)], edge_attributes={"year": [1994, 1999, 2001]})
    >>> {label: part.n_edges for label, part in slice_graph(log, "year", width=10).items()}
    {'year 1990 to 1999': 2, 'year 2000 to 2009': 1}
    """
    graph = checked_graph(graph)
    attributes = filter_attributes(graph)
    attribute = _attribute(by, attributes)
    conditions = tuple(
        as_filter(given, attributes) for given in ([where] if isinstance(where, str | Filter) else where)
    )
    on_rows = [each for each in conditions if each.item == "edge" and each.name in graph.rows.attributes]
    passed = filter_masks(graph, *on_rows, Filter("edge", attribute.name, "not", ("",)))
    if not passed.rows.any():
        raise HotrussError(
            f"No row{' that passes the filters' * bool(on_rows)} has a value of {attribute.name!r}. "
            f"Choose another attribute{', or other filters' * bool(on_rows)}."
        )
    found = _cut(attribute, passed.rows, width)
    outside = int(filter_masks(graph, *on_rows).rows.sum()) - sum(cut.rows for cut in found.cuts)
    doubts = filter_masks(graph, *conditions).notes
    gaps = f"No slice has the {counted(outside, 'row')} without a value of {attribute.name!r}."
    totals = [each.name for each in conditions if each.item == "edge" and each not in on_rows]
    own_rows = [f"{name!r} is taken over each slice's own rows." for name in totals]
    return Slices(
        graph=graph,
        by=attribute.name,
        width=found.width or None,
        where=conditions,
        filters={cut.label: cut.filter for cut in found.cuts},
        rows={cut.label: cut.rows for cut in found.cuts},
        notes=tuple(
            dict.fromkeys(
                filter(None, [*own_rows, found.note, *passed.notes, *doubts, gaps if outside else ""])
            )
        ),
    )


def _attribute(name: str, attributes: list[Attribute]) -> Attribute:
    own = [each for each in attributes if each.item == "edge" and not each.total]
    if not own:
        raise HotrussError("The edges have no attribute to slice by. Give a file with a further column.")
    return find(str(name), own)


def _cut(attribute: Attribute, rows: Array, width: object) -> Windows:
    if attribute._scale is None:
        if width is not None:
            raise HotrussError(f"{attribute.name!r} holds neither numbers nor dates. Leave the width out.")
        return Windows(_by_text(attribute, rows), "")
    numbers = attribute._scale.numbers[rows]
    numbers = numbers[np.isfinite(numbers)]
    if not len(numbers):
        raise HotrussError(f"{attribute.name!r} has no finite value. Choose another attribute.")
    if width is not None:
        return windows_of(attribute, numbers, read_width(width))
    few = _few_values(numbers, _FEW if attribute.kind == "date" or np.any(numbers % 1) else _FEW_WHOLE)
    if attribute.kind == "date":
        are_few_days = few and attribute._notation and attribute._notation.day and not np.any(numbers % DAY)
        return windows_of(attribute, numbers, ONE_DAY if are_few_days else None)
    if not few:
        return windows_of(attribute, numbers, None)
    name = attribute.name
    return Windows(
        [Cut(f"{name} {text}", Filter("edge", name, "range", (text, text)), few[text]) for text in few], ""
    )


def _few_values(numbers: Array, most: int) -> dict[str, int]:
    """How often each number occurs, or nothing if they are more. The start of a column mostly shows that."""
    if len(np.unique(numbers[:10_000])) > most:
        return {}
    distinct, counts = np.unique(numbers, return_counts=True)
    if len(distinct) > most:
        return {}
    return dict(zip(map(spelled_number, distinct), counts.tolist(), strict=True))


def _by_text(attribute: Attribute, rows: Array) -> list[Cut]:
    codes, texts = attribute._categories
    counts = np.bincount(codes[rows], minlength=len(texts))
    if (found := np.count_nonzero(counts)) > MOST_SLICES:
        raise HotrussError(
            f"{attribute.name!r} has {found:,} values, and there can be {MOST_SLICES} slices. "
            "Keep some of them with a filter, or choose another attribute."
        )
    prefix = f"{attribute.name} " if attribute.values.dtype == bool else ""
    return [
        Cut(prefix + text, Filter("edge", attribute.name, "only", (text,)), count)
        for text, count in zip(texts, counts.tolist(), strict=True)
        if count
    ]
