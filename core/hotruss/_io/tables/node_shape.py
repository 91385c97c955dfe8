"""Telling a table with a row for each node from one with a row for each edge."""

import re
from dataclasses import replace
from itertools import combinations

import numpy as np

from ..._graph_parts.arrays import repeated
from ..columns import id_names, is_attribute_name, known_ends, names_nodes, weight_name, words
from ..names import INTEGER
from ..values import is_number
from .doubts import absurdity, sampled_pairs
from .grid import column
from .header import Table
from .layout import cytoscape_column, holds_times
from .node_rows import node_rows

_NODE_FILE = re.compile(r"label|node|vertic|attribute|communit|member|class|group", re.IGNORECASE)
_ID_WORDS = frozenset(["id", "code", "nr", "no", "number", "key", "accession"])
_LABEL_WORDS = frozenset(["label", "name", "title"])
_MOST_COLUMNS = 30
#: In this many rows, the source of some edge would repeat.
_MANY_ROWS = 20


def is_node_table(table: Table, filename: str) -> bool:
    """Whether a table has one row for each node, rather than one for each edge."""
    if not table.body or known_ends(table.names) or cytoscape_column(table) is not None:
        return False
    table = _without_strays(table)
    if not table.body:
        return False
    if not table.names:
        return table.width > 1 and _numbers_its_rows(table, filename) and _counts_to_the_end(table)
    named = [place for place in range(min(table.width, _MOST_COLUMNS)) if table.names[place]]
    keys = [table.names.index(name) for name in id_names(table.names)]
    keys = [key for key in keys if len(set(column(table.body, key))) > 0.9 * len(table.body)]
    if not keys:
        return _describes_first_column(table, named) and not _has_ends(table, named[:1], named, named=True)
    unknown = [
        place
        for place in named
        if place != keys[0] and not is_attribute_name(table.names[place]) and not _is_weight(table, place)
    ]
    values = {place: set(column(table.body, place)) for place in [keys[0], *unknown]}
    # Ends of edges name the same nodes; so do the id and "parent" of a tree.
    if not any(values[a] & values[b] for a, b in combinations(values, 2)):
        return True
    labels = [place for place in named if _is_label(table, place)]
    if not labels and not _holds_text(table, keys[0]):
        return False
    return not _has_ends(table, [keys[0], *labels], unknown, named=bool(labels))


def _without_strays(table: Table) -> Table:
    body = list(node_rows(table, table.body, (), lambda line, reason: None))
    if len(body) > 1 and not body[-1][1][0] and all(map(is_number, filter(None, body[-1][1]))):
        body.pop()  # sums without a word before them
    return replace(table, body=body)


def _is_weight(table: Table, place: int) -> bool:
    return weight_name([table.names[place]]) is not None


def _is_unique(table: Table, place: int) -> bool:
    return len(set(column(table.body, place))) == len(table.body)


def _holds_text(table: Table, place: int) -> bool:
    cells = column(table.body[:200], place)
    return 2 * sum(map(is_number, cells)) < len(cells)


def _is_label(table: Table, place: int) -> bool:
    is_named = bool(_LABEL_WORDS.intersection(words(table.names[place])))
    return (
        is_named and _holds_text(table, place) and len(set(column(table.body, place))) > 0.9 * len(table.body)
    )


def _describes_first_column(table: Table, places: list[int]) -> bool:
    """Without a usual name for the id: whether the first column names each row, and the rest describe it."""
    if len(places) < 3 or len(table.body) < 3 or not _is_unique(table, places[0]):
        return False
    key, second = places[:2]
    names = [table.names[place] for place in places]
    texts = [place for place in places[1:] if _holds_text(table, place)]
    if second not in texts or holds_times(table, key) or "id" in words(names[1]):
        return False
    is_id = bool(_ID_WORDS.intersection(words(names[0])))
    is_attribute = is_attribute_name(names[1]) and "title" not in words(names[1])  # an author and a title
    if (is_attribute or is_id) and (_is_label(table, second) or is_attribute_name(names[1])):
        return is_id or len(texts) > 1 or len(table.body) >= _MANY_ROWS
    if len(texts) < 2 or (names_nodes(names[:2]) and not is_id):
        return False
    is_plain = len(table.body) >= _MANY_ROWS or (len(texts) > 2 and (is_id or names_nodes(names[:1])))
    if _is_unique(table, second):  # as edges, no two rows would touch
        return is_id or is_plain or (len(texts) > 2 and len(table.body) > 3)
    return is_plain and not names_nodes(names[1:3])


def _has_ends(table: Table, keys: list[int], others: list[int], *, named: bool) -> bool:
    """Whether two columns make a graph. Two attributes of ``named`` rows may well have values in common."""
    others = [place for place in others if place not in keys]
    texts = {place for place in keys + others if _holds_text(table, place)}
    values = {place: set(column(table.body, place)) for place in keys + others}
    for ends in combinations(values, 2):
        if not values[ends[0]] & values[ends[1]] or ends[1] in keys:
            continue
        pairs = sampled_pairs(table, ends)
        loops = pairs[:, 0] == pairs[:, 1]
        if ends[0] in keys:  # a column of parents. Numbers match ids by chance.
            is_graph = ends[0] in texts and 2 * loops.sum() < len(pairs)
        elif named:
            left, right = (values[end] for end in ends)
            is_shared = 4 * len(left & right) >= max(len(left), len(right))
            is_simple = 20 * loops.sum() <= len(pairs) and 5 * np.sum(repeated(pairs)) <= len(pairs)
            is_large = min(len(left), len(right)) > 12 and 20 * loops.sum() <= len(pairs)
            is_text = texts.issuperset(ends) or names_nodes([table.names[end] for end in ends])
            is_graph = is_text and is_shared and len(left | right) > 2 and (is_simple or is_large)
        else:
            is_graph = len(values[ends[0]] | values[ends[1]]) > 2 and not absurdity(pairs)
        if is_graph:
            return True
    return False


def could_be_node_table(table: Table) -> bool:
    """A weaker test, for a table that comes with a graph: one column names each row, and no other does."""
    if table.width < 2 or known_ends(table.names) or cytoscape_column(table) is not None:
        return False
    table = _without_strays(table)
    keys = set(column(table.body, 0))
    others = (set(column(table.body, place)) for place in range(1, min(table.width, 30)))
    # Classes and degrees are numbers too, but few.
    shared = (len(keys & cells) > len(keys) / 4 * all(map(is_number, cells)) for cells in others)
    return len(keys) == len(table.body) > 0 and not any(shared)


def _numbers_its_rows(table: Table, filename: str) -> bool:
    first, second = column(table.body, 0), column(table.body, 1)
    count = len(table.body)
    if count < 3 or not second or first not in ([str(base + row) for row in range(count)] for base in (0, 1)):
        return False
    if not any(map(is_number, second)):
        return count >= 12 or len(set(second)) == count
    if len(set(second) & set(column(table.body, 2))) > 12:
        return False  # numbered edges
    if count < 12 or 4 * len(set(second)) > count or not all(map(INTEGER.fullmatch, second)):
        return False
    # Few values beside a counter are classes, unless each points back, as the parents of a tree do.
    is_tree = all(int(parent) <= int(child) for child, parent in zip(first, second, strict=False))
    return bool(_NODE_FILE.search(filename)) or (not is_tree and set(second) <= set(first))


def _counts_to_the_end(table: Table) -> bool:
    if table.grid.sample_is_whole:
        return True
    body = node_rows(table, table.grid.rows(table.first_line), (), lambda line, reason: None)
    rows = enumerate(body, int(table.body[0][1][0]))
    return all(cells[0] == str(number) for number, (_, cells) in rows)
