"""An attribute as filters see it: as numbers, as dates, or as text."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cached_property, partial
from numbers import Real
from operator import getitem
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from .._errors import HotrussError
from .._graph import Graph, checked_graph
from .._graph_parts.arrays import is_missing, objects
from .._graph_parts.rows import edge_total
from .._graph_parts.texts import BytesColumn, CodedColumn, PackedColumn
from .._types import Array
from .dates import NO_DATE, Notation, read_dates

Number = int | float

_NO_DATES = frozenset({"", "-", "?", "na", "n/a", "nan", "nat", "null", "none"})
_PROBED = 1000


class _Scale(NamedTuple):
    numbers: Array
    present: Array
    notation: Notation | None = None


class Attribute:
    """Something that a graph can be filtered by. `filter_attributes` lists them.

    Attributes
    ----------
    item : str
        ``"edge"`` or ``"node"``.
    name : str
    total : str
        For one of ``Graph.edge_totals``, which: ``"multiplicity"``, ``"weight_sum"`` or ``"mutual"``. It has
        a value for each edge. Empty for the graph's own attributes, which have one for each row or node.

    Examples
    --------
    >>> import hotruss
    >>> weight = hotruss.filter_attributes(hotruss.Graph.from_edges([("a", "b", 5), ("b", "c", 1)]))[0]
    >>> weight.item, weight.name, weight.kind, weight.numbers.tolist()
    ('edge', 'weight', 'number', [5, 1])
    """

    def __init__(self, item: str, name: str, values: Callable[[], Any], total: str = "") -> None:
        self.item, self.name, self.total = item, name, total
        self._get_values = values

    @cached_property
    def values(self) -> Array:
        """The values as the graph holds them, gaps included."""
        return np.asarray(self._column)

    @cached_property
    def _column(self) -> Array | PackedColumn:
        return self._get_values()

    @property
    def kind(self) -> str:
        """``"number"``, ``"date"`` for dates and times, or ``"text"`` for anything else."""
        if self._scale is None:
            return "text"
        return "date" if self._scale.notation else "number"

    @property
    def numbers(self) -> Array:
        """The values without their gaps, dates as microseconds since 1970. Empty for text."""
        return np.empty(0) if self._scale is None else self._scale.numbers[self._scale.present]

    @property
    def note(self) -> str:
        """What was assumed in reading dates, as a sentence. Mostly empty."""
        remark = self._notation.remark if self._notation else ""
        return remark and f"{self.name!r} {remark}"

    def counts(self) -> dict[str, int]:
        """How often each value occurs.

        Returns
        -------
        dict of str to int
            By the value as filters spell it, in order of appearance. A gap is ``""``.

        Examples
        --------
        >>> import hotruss
        >>> graph = hotruss.Graph.from_edges([("a", "b", 5), ("b", "c", 1), ("c", "d", 5)])
        >>> hotruss.filter_attributes(graph)[0].counts()
        {'5': 2, '1': 1}
        """
        codes, texts = self._categories
        return dict(zip(texts.tolist(), np.bincount(codes, minlength=len(texts)).tolist(), strict=True))

    def spell(self, number: Number, *, with_clock: bool = False) -> str:
        """One of ``numbers`` as text, in the attribute's own notation.

        Parameters
        ----------
        number : int or float
            For dates, microseconds since 1970.
        with_clock : bool, default False
            Write the time of day even at midnight.

        Returns
        -------
        str

        Examples
        --------
        >>> import hotruss
        >>> day = hotruss.filter_attributes(hotruss.Graph.from_edges([(1, 2, {"day": "2024-03-01"})]))[0]
        >>> day.spell(day.numbers[0])
        '2024-03-01'
        """
        if self._notation:
            return self._notation.spell(int(number), with_clock=with_clock)
        return spelled_number(number)

    def span(self, text: str) -> tuple[Number, Number]:
        """The range of ``numbers`` that a text stands for. A day stands for all its times.

        Parameters
        ----------
        text : str
            A number or a date, as a filter would give it.

        Returns
        -------
        least, most : int or float
            Both are within the range. For a number they are equal.

        Raises
        ------
        HotrussError
            If the text is not a number or a date, as the attribute's values are.

        Examples
        --------
        >>> import hotruss
        >>> day = hotruss.filter_attributes(hotruss.Graph.from_edges([(1, 2, {"day": "2024-03-01"})]))[0]
        >>> day.span("1970-01-01")
        (0, 86399999999)
        """
        if span := self._span(text):
            return span
        if self._notation:
            example = self.spell(self.numbers[0]) if len(self.numbers) else "2024-12-31"
            raise HotrussError(
                f"{self.name}: {text!r:.60} is not a date or time. Give one such as {example}."
            )
        raise HotrussError(f"{self.name}: {text!r:.60} is not allowed. Give a number.")

    def _span(self, text: str) -> tuple[Number, Number] | None:
        if self._notation:
            return self._notation.period(text)
        number = read_number(text)
        return None if number is None else (number, number)

    def _between(self, least: Number | None, most: Number | None, *, strictly: tuple[bool, bool]) -> Array:
        """The mask of the values within two bounds. ``strictly`` leaves out the bounds themselves."""
        assert self._scale is not None
        numbers, passing = self._scale.numbers, self._scale.present.copy()
        with np.errstate(over="ignore"):  # a bound may be past the range of a narrow float
            if least is not None:
                passing &= numbers > least if strictly[0] else numbers >= least
            if most is not None:
                passing &= numbers < most if strictly[1] else numbers <= most
        return passing

    def _among(self, texts: Iterable[str]) -> Array:
        """The mask of the values that the texts name."""
        if self._scale is None:
            codes, spelled = self._categories
            wanted = set(texts)
            return np.fromiter(map(wanted.__contains__, spelled), bool, len(spelled))[codes]
        passing = np.zeros(len(self._column), bool)
        for text in texts:
            if not text:
                passing |= ~self._scale.present
            elif text in ("inf", "-inf"):
                passing |= self._scale.numbers == float(text)
            elif span := self._span(text):
                # Fractions are spelled to 15 digits, and must be found by that spelling.
                slack = abs(span[0]) * 5e-15 if span[0] % 1 else 0
                passing |= self._between(span[0] - slack, span[1] + slack, strictly=(False, False))
        return passing

    @property
    def _notation(self) -> Notation | None:
        return self._scale.notation if self._scale else None

    @cached_property
    def _scale(self) -> _Scale | None:
        if self._column.dtype == object:
            first = next((value for value in self._column if not is_missing(value)), None)
            is_number = isinstance(first, Real) and not isinstance(first, bool)
            return _large_numbers(self.values) if is_number else self._dates()
        values = self.values
        if values.dtype.kind in "iuf":
            return _Scale(values, ~np.isnan(values))
        if values.dtype.kind == "M":
            moments = values.astype("M8[us]").view(np.int64)
            return _Scale(moments, moments != NO_DATE, Notation())
        return None

    def _dates(self) -> _Scale | None:
        """The first values are asked first, since most text is plainly not dates."""
        probed = [
            text for text in map(spelled_value, self._column[:_PROBED]) if text.lower() not in _NO_DATES
        ]
        if probed and read_dates(probed) is None:
            return None
        are_distinct = (
            2 * len(set(probed)) > _PROBED
        )  # as in a log, where looking for equal ones would not pay
        if are_distinct and (scale := _dates_one_by_one(self._column)):
            return scale
        codes, texts = self._categories
        present = np.fromiter((len(text) > 4 or text.lower() not in _NO_DATES for text in texts), bool)
        if (read := read_dates(texts[present])) is None:
            return None
        moments = np.full(len(texts), NO_DATE)
        moments[present] = read[0]
        return _Scale(moments[codes], present[codes], read[1])

    @cached_property
    def _categories(self) -> tuple[Array, Array]:
        """A code for each value, and the text of each code."""
        import pandas as pd

        if not isinstance(self._column, CodedColumn):
            return _categories_of(self.values)
        places, used = pd.factorize(self._column.items)
        codes, texts = _categories_of(self._column.values[used])
        return codes.take(places), texts

    def __repr__(self) -> str:
        return f"<Attribute {self.name!r} of the {self.item}s>"


def _categories_of(values: Array) -> tuple[Array, Array]:
    import pandas as pd

    with suppress(TypeError):  # a list, say, has no hash
        codes, distinct = pd.factorize(values)
        are_texts = set(map(type, distinct)) <= {str}
        if are_texts or values.dtype != object:
            texts = distinct.astype(object) if are_texts else objects(map(spelled_value, distinct))
            return _with_gaps(codes.astype(np.int32), texts)
    # Python holds 1 and True equal, and filters do not.
    return pd.factorize(objects(map(spelled_value, values)))


def _with_gaps(codes: Array, texts: Array) -> tuple[Array, Array]:
    """Give the gaps, whose code is -1, that of the empty text."""
    if codes.min(initial=0) < 0:
        texts = texts if np.any(texts == "") else np.append(texts, objects([""]))
        codes[codes < 0] = np.flatnonzero(texts == "")[0]
    return codes, texts


def _dates_one_by_one(values: Array | PackedColumn) -> _Scale | None:
    """For a column that holds only the texts of dates, and None."""
    import pandas as pd

    if isinstance(values, BytesColumn):
        present = values.present
    elif pd.api.types.infer_dtype(values := np.asarray(values), skipna=False) == "string":
        present = np.ones(len(values), bool)
    elif set(map(type, values.tolist())) <= {str, type(None)}:
        present = values.astype(bool)
    else:
        return None
    if present.all():
        read = read_dates(values)
        return read and _Scale(read[0], present, read[1])
    if (read := read_dates(values[present])) is None:
        return None
    moments = np.full(len(values), NO_DATE)
    moments[present] = read[0]
    return _Scale(moments, present, read[1])


def _large_numbers(values: Array) -> _Scale | None:
    """Integers that have gaps and are too large for a float are held as objects."""
    present = ~np.fromiter(map(is_missing, values), bool, len(values))
    if set(map(type, values[present])) != {int}:
        return None
    with suppress(OverflowError):
        return _Scale(np.where(present, values, 0).astype(np.int64), present)
    return None


def read_number(text: str) -> Number | None:
    """A finite number, exact if it is whole."""
    with suppress(ValueError):
        if math.isfinite(number := float(text)):
            with suppress(ValueError):
                return int(text)
            return number
    return None


def spelled_number(number: Any) -> str:
    """The shortest text that reads back as the number."""
    return str(number).removesuffix(".0")


def spelled_value(value: Any) -> str:
    """Whole numbers become floats in a column with gaps, and are spelled the same there."""
    if type(value) is str:
        return value
    if is_missing(value):
        return ""
    if isinstance(value, float | np.floating):
        return spelled_number(value) if value.is_integer() else f"{value:.15g}"
    return str(value)


# Reading a long column as dates or categories is worth doing once. These hold no reference to their graph.
_OWN: WeakKeyDictionary[Graph, list[Attribute]] = WeakKeyDictionary()


def filter_attributes(graph: Graph) -> list[Attribute]:
    """All that a graph can be filtered by: the attributes of its rows, their totals, and those of its nodes.

    Parameters
    ----------
    graph : Graph

    Returns
    -------
    list of Attribute

    Raises
    ------
    HotrussError
        If ``graph`` is no `Graph`.

    Examples
    --------
    >>> graph = Graph.from_edges([("a", "b", {"sent": "31.12.2024"}), ("b", "a", {"sent": "2.1.2025"})])
    >>> [(attribute.name, attribute.kind) for attribute in filter_attributes(graph)]
    [('sent', 'date'), ('multiplicity', 'number'), ('mutual', 'text')]
    """
    graph = checked_graph(graph)
    if graph not in _OWN:
        columns: dict[str, Mapping[str, Any]] = {"edge": graph.rows._columns, "node": graph.node_attributes}
        _OWN[graph] = [
            Attribute(item, name, partial(getitem, columns[item], name))
            for item in columns
            for name in columns[item]
        ]
    own, of_rows = _OWN[graph], len(graph.edge_attributes)
    return [*own[:of_rows], *totals_over(graph), *own[of_rows:]]


def totals_over(graph: Graph, passing: Array | slice = slice(None)) -> list[Attribute]:
    """The totals over the rows that are ``passing``. Each is computed only if it is used."""
    return [
        Attribute("edge", name, partial(edge_total, total, graph.rows, graph._weight, passing), total)
        for total, name in graph._total_names.items()
    ]


def named(attributes: list[Attribute], name: str, item: str = "") -> Attribute:
    """The attribute of this name, and of this item if one is given. Case counts only where it decides."""
    of_item = [each for each in attributes if item in ("", each.item)]
    found = [each for each in of_item if each.name == name]
    found = found or [each for each in of_item if each.name.casefold() == name.casefold()]
    if len(found) == 1:
        return found[0]
    if len({each.item for each in found}) > 1:
        raise HotrussError(f"Both edges and nodes have {name!r}. Write edge.{name} or node.{name}.")
    who = f"The {item}s have" if item else "The graph has"
    raise HotrussError(f"{who} no attribute {name!r:.60}. {names_in_words(attributes)}")


def names_in_words(attributes: list[Attribute]) -> str:
    edges, nodes = (
        ", ".join(repr(each.name) for each in attributes if each.item == item) for item in ("edge", "node")
    )
    return f"Choose among the edges' {edges}" + (f", and the nodes' {nodes}." if nodes else ".")
