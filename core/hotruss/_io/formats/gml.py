"""GML: nested lists of keys and values."""

import re
from collections.abc import Iterator
from typing import Any

from ..._errors import ReadError
from ..context import quoted
from ..draft import Draft
from ..source import LONGEST_LINE, Source
from ..values import without_entities
from .records import Records

_SPACE = r"(?:[\s\0\x1a]++|\#[^\r\n]*+[\r\n])*+"
# GML has no escapes, so a string ends at the next quote. But some programs write \" inside one, so after a
# backslash GML must go on; and others leave bare quotes inside, so failing that it ends at the line's last.
_GOES_ON = r'[ \t]*+[\]\n]|\s++[^\W\d]\w*+\s*+(?:\[|(?<=\s)"|(?<=\s)[-+.\d][^\s"\]]*+[\s\]])'
_STRING = (
    rf'"[^"]*+(?:(?<!\\)"(?=[\s\]])|"(?={_GOES_ON}))|"(?:[^"\\\n]++|\\.)*+"(?=[\s\]])|"[^\r\n]*"(?=[\s\]])'
)
_ITEM = re.compile(rf'{_SPACE}(?:\]|([^\W\d][\w.:-]*+){_SPACE}(\[|{_STRING}|[^\s\[\]"]++))')
_ONLY_SPACE = re.compile(_SPACE)
_INTEGER = re.compile(r"[+-]?[0-9]{1,30}")


def read(source: Source) -> Draft:
    context = source.context
    records = Records(context)
    path: list[str] = []
    record: dict[str, Any] = {}
    position: dict[str, str] = {}
    graphs = start = 0
    for line, key, value in _items(source):
        reading = graphs == 1 and path[:1] == ["graph"]
        if key is None:
            if not path:
                raise ReadError(f"Line {line} closes a bracket that was never opened. Mend that line.")
            closed = path.pop()
            if reading and len(path) == 1:
                _add(closed, record, position, start, records, source)
            elif closed in ("node", "edge") and (not path or (reading and path[1] not in ("node", "edge"))):
                context.skip(line, "with a node or an edge that is not directly in the graph")
        elif value == "[":
            path.append(key.lower())
            context.check_depth(len(path))
            graphs += path == ["graph"]
            if len(path) == 2:
                record, position, start = {}, {}, line
        elif reading and len(path) == 2:
            record.setdefault(
                key.lower() if key.lower() in ("id", "source", "target") else key, _value(value)
            )
        elif reading and len(path) == 1 and key.lower() == "directed":
            records.directed = value.strip('"').lower() not in ("0", "false")
        elif reading and path[2:] == ["labelgraphics"] and key == "text":
            record.setdefault("label", _value(value))
        elif reading and path[2:] in (["graphics"], ["graphics", "center"]):
            position[key.lower()] = value.strip('"')
    if path:
        raise ReadError(f"It ends inside {quoted(path[-1])}, so it is cut short. Download or save it again.")
    if not graphs:
        raise ReadError("It has no 'graph [', so it is not GML. Set another format.")
    if graphs > 1:
        context.note(f"The file holds {graphs} graphs, and only the first was read.")
    return records.draft("gml")


def _add(
    kind: str, record: dict[str, Any], position: dict[str, str], line: int, records: Records, source: Source
) -> None:
    if kind == "node":
        id = record.pop("id", record.get("label", record.get("name")))
        if id is None:
            source.context.skip(line, "with a node that has no id")
        else:
            records.node(_id(id), record, position)
    elif kind == "edge":
        ends = record.pop("source", None), record.pop("target", None)
        record.pop("id", None)
        if None in ends:
            source.context.skip(line, "with an edge that lacks its source or target")
        else:
            records.edge(_id(ends[0]), _id(ends[1]), record)
    elif "source" in record and "target" in record:
        source.context.skip(line, f"with {quoted(kind)} where GML has 'edge'")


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
        return without_entities(text[1:-1].replace('\\"', '"')) or None
    if _INTEGER.fullmatch(text):
        return int(text)
    try:
        return float(text)
    except ValueError:
        return text
