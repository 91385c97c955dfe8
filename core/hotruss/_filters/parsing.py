"""Filters as people write them: a name, a comparison and a value. The text is never evaluated."""

from __future__ import annotations

import csv
import re
from typing import Any

from .._errors import HotrussError
from .attributes import Attribute, named, names_in_words
from .conditions import Filter

_COMPARISON = re.compile(r"\s*(==|!=|<>|<=|>=|=<|=>|[=<>≤≥≠])\s*")
_SPELLINGS = {"==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "=<": "<=", "≥": ">=", "=>": ">="}
_ITEM = re.compile(r"(edge|node)s?[.:](.+)", re.DOTALL | re.IGNORECASE)
_TRUTHS = {"true": "True", "yes": "True", "1": "True", "false": "False", "no": "False", "0": "False"}


def as_filter(given: Any, attributes: list[Attribute]) -> Filter:
    if isinstance(given, Filter):
        return given
    if not isinstance(given, str):
        raise HotrussError(f"{given!r:.60} is not a filter. Give text such as 'weight>=3', or a Filter.")
    name, comparison, value = _split(given.strip(), attributes)
    attribute = find(name, attributes)
    if not comparison:
        if not _is_truth(attribute):
            raise HotrussError(
                f"The filter {given!r:.60} has no comparison. Add =, !=, <, <=, > or >= and a value."
            )
        comparison, value = "=", "true"
    if comparison in ("=", "!="):
        test = "only" if comparison == "=" else "not"
        return Filter(attribute.item, attribute.name, test, _values(value, attribute))
    if not (bound := _unquoted(value)):
        raise HotrussError(
            f"The filter {given!r:.60} has no value. Give a number or a date after {comparison}."
        )
    bounds = (bound, "") if comparison[0] == ">" else ("", bound)
    return Filter(attribute.item, attribute.name, "range" if "=" in comparison else "between", bounds)


def find(written: str, attributes: list[Attribute]) -> Attribute:
    """The attribute that a name means. It may be in quotes, and may follow ``edge.`` or ``node.``."""
    name, item = _name_and_item(written, attributes)
    return named(attributes, name, item)


def _name_and_item(written: str, attributes: list[Attribute]) -> tuple[str, str]:
    names = {attribute.name for attribute in attributes}
    if written in names or _unquoted(written) in names:
        return (written if written in names else _unquoted(written)), ""
    if prefixed := _ITEM.fullmatch(written):
        return _unquoted(prefixed[2]), prefixed[1].lower()
    return _unquoted(written), ""


def _split(text: str, attributes: list[Attribute]) -> tuple[str, str, str]:
    """A name may hold a sign itself, as ``p<0.05`` does, so the longest name that the graph has decides."""
    splits = [
        (text[: sign.start()], _SPELLINGS.get(sign[1], sign[1]), text[sign.end() :])
        for sign in _COMPARISON.finditer(text)
    ]
    splits.append((text, "", ""))
    names = {attribute.name.casefold() for attribute in attributes}
    known = [split for split in splits if _name_and_item(split[0], attributes)[0].casefold() in names]
    if not known and not splits[0][0]:
        raise HotrussError(f"The filter {text!r:.60} names no attribute. {names_in_words(attributes)}")
    return known[-1] if known else splits[0]


def _values(text: str, attribute: Attribute) -> tuple[str, ...]:
    """Commas separate values, unless the whole text is one that the attribute has."""
    if attribute.kind == "text" and text in attribute.counts():
        return (text,)
    if attribute.kind == "date" and attribute._span(text):
        return (text,)
    quote = "'" if text.startswith("'") and text.endswith("'") else '"'
    try:
        cells = next(csv.reader([text], quotechar=quote, skipinitialspace=True), [])
    except csv.Error:
        cells = [text]
    values = tuple(cell.strip() for cell in cells) or ("",)
    if _is_truth(attribute):
        return tuple(_TRUTHS.get(value.lower(), value) for value in values)
    if attribute.kind != "text":
        for value in filter(None, values):
            attribute.span(value)  # refuses what is no number or date
    return values


def _is_truth(attribute: Attribute) -> bool:
    return attribute.kind == "text" and set(attribute.counts()) <= {"True", "False", ""}


def _unquoted(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'`" else text
