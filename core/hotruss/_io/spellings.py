"""Names that look the same, and differ only in the kind of space or in marks that are never shown."""

import re

import numpy as np

from .._common.words import counted
from .._graph_parts.arrays import objects
from .context import Context, quoted
from .draft import Draft

_SPACES = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")
#: Soft hyphens and marks of direction. The joiners U+200C and U+200D change how a name looks, so they count.
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")


def as_seen(name: str) -> str:
    return name if name.isascii() else _INVISIBLE.sub("", _SPACES.sub(" ", name))


def with_one_spelling(cells: list[str | None]) -> list[str | None]:
    """Values that are also given in their plain spelling take that."""
    texts = set(filter(None, cells))
    plain = {text: as_seen(text) for text in texts if not text.isascii() and as_seen(text) in texts}
    return [plain.get(cell, cell) if cell else cell for cell in cells] if plain else cells


def merge_spellings(draft: Draft, context: Context) -> None:
    """Make one node of such names, for formats in which nothing but its name identifies a node."""
    if draft.ids.dtype != object:
        return
    names = draft.ids.tolist()
    text = "".join(names)
    if as_seen(text) == text:
        return
    groups: dict[str, int] = {}
    merged = np.array([groups.setdefault(as_seen(name), len(groups)) for name in names], np.int32)
    if len(groups) == len(names):
        return
    _, firsts, sizes = np.unique(merged, return_index=True, return_counts=True)
    draft.ids = objects(
        seen if size > 1 else names[first] for seen, first, size in zip(groups, firsts, sizes, strict=True)
    )
    draft.pairs = merged[draft.pairs]
    draft.attributes = {key: objects(values)[firsts] for key, values in draft.attributes.items()}
    varied = draft.ids[sizes > 1]
    context.note(
        f"Merged the spellings of {counted(len(varied), 'name')}, such as {quoted(varied[0])}, that differ "
        "only by a no-break space or an invisible character."
    )
