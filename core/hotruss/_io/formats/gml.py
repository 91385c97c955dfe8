"""GML: nested lists of keys and values."""

import re
from collections.abc import Iterator
from html.entities import html5
from typing import Any

from ..._errors import ReadError
from ..context import quoted
from ..draft import Draft, Records
from ..source import LONGEST_LINE, Source

_SPACE = r"(?:[\s\0\x1a]++|\#[^\r\n]*+[\r\n])*+"
# A string ends at the next quote; failing that, as some programs leave quotes inside, at the line's last.
_STRING = r'"[^"]*+(?<!\\)"(?=[\s\]])|"[^\r\n]*"(?=[\s\]])'
_ITEM = re.compile(rf'{_SPACE}(?:\]|([^\W\d][\w.:-]*+){_SPACE}(\[|{_STRING}|[^\s\[\]"]++))')
_ONLY_SPACE = re.compile(_SPACE)
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w+));")
_INTEGER = re.compile(r"[+-]?[0-9]{1,30}")


def read(source: Source) -> Draft:
    context = source.context
    records = Records(context)
    path: list[str] = []
    record: dict[str, Any] = {}
    graphs = start = 0
    for line, key, value in _items(source):
        reading = graphs == 1 and path[:1] == ["graph"]
        if key is None:
            if not path:
                raise ReadError(f"Line {line} closes a bracket that was never opened. Mend that line.")
            closed = path.pop()
            if reading and len(path) == 1:
                _add(closed, record, start, records, source)
        elif value == "[":
            path.append(key.lower())
            context.check_depth(len(path))
            graphs += path == ["graph"]
            if len(path) == 2:
                record, start = {}, line
        elif reading and len(path) == 2:
            record.setdefault(
                key.lower() if key.lower() in ("id", "source", "target") else key, _value(value)
            )
        elif reading and len(path) == 1 and key.lower() == "directed":
            records.directed = value.strip('"').lower() not in ("0", "false")
        elif reading and path[1:] == ["node", "labelgraphics"] and key == "text":
            record.setdefault("label", _value(value))
    if path:
        raise ReadError(f"It ends inside {quoted(path[-1])}, so it is cut short. Download or save it again.")
    if not graphs:
        raise ReadError("It has no 'graph [', so it is not GML. Set another format.")
    if graphs > 1:
        context.note(f"The file holds {graphs} graphs, and only the first was read.")
    return records.draft("gml")


def _add(kind: str, record: dict[str, Any], line: int, records: Records, source: Source) -> None:
    if kind == "node":
        id = record.pop("id", record.get("label", record.get("name")))
        if id is None:
            source.context.skip(line, "with a node that has no id")
        else:
            records.node(_id(id), record)
    elif kind == "edge":
        ends = record.pop("source", None), record.pop("target", None)
        record.pop("id", None)
        if None in ends:
            source.context.skip(line, "with an edge that lacks its source or target")
        else:
            records.edge(_id(ends[0]), _id(ends[1]), record)


def _id(value: Any) -> str:
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _items(source: Source) -> Iterator[tuple[int, str | None, str]]:
    """Each key with its line and its value, which may be "["; a closing bracket has no key."""
    line, rest = 1, ""
    for block in source.blocks():
        text, place = rest + block.decode().replace("\r\n", "\n").replace("\r", "\n"), 0
        while match := _ITEM.match(text, place):
            line += text.count("\n", place, place := match.end())
            yield line, match[1], match[2]
        space = _ONLY_SPACE.match(text, place)
        assert space
        line += space[0].count("\n")
        rest = text[space.end() :]
        if len(rest) > LONGEST_LINE // 16:
            break
    if rest:
        raise ReadError(
            f"Line {line} is not a key and a value of GML: {quoted(rest.splitlines()[0])}. "
            "Mend that line, or download the file again if it is cut short."
        )


def _value(text: str) -> Any:
    if text[0] == '"':
        return _ENTITY.sub(_character, text[1:-1].replace('\\"', '"')) or None
    if _INTEGER.fullmatch(text):
        return int(text)
    try:
        return float(text)
    except ValueError:
        return text


def _character(match: re.Match[str]) -> str:
    if match[3]:
        return html5.get(f"{match[3]};", match[0])
    code = int(match[1]) if match[1] else int(match[2], 16)
    return chr(code) if code < 0x110000 and not 0xD800 <= code < 0xE000 else match[0]
