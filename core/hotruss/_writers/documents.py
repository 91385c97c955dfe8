"""Writers of GraphML, GEXF, GML and JSON, which stream so that large graphs need little memory."""

import json
import math
import re
from collections.abc import Callable, Iterable, Iterator
from functools import wraps
from itertools import islice
from typing import IO, Any

import numpy as np

from .._graph.columns import followed_by
from .._graph_parts.arrays import objects, value_column
from .._io.names import distinct_names
from .._types import Array
from .export import Export, Table, rows

_XML_ESCAPES = {ord(char): f"&#{ord(char)};" for char in "\t\n\r"} | str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
)
_GEXF = "http://www.gexf.net/1.2draft"
NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _streamed(lines_of: Callable[[Export], Iterator[str]]) -> Callable[[Export, IO[bytes]], None]:
    @wraps(lines_of)
    def write(export: Export, stream: IO[bytes]) -> None:
        lines = lines_of(export)
        while batch := list(islice(lines, 10_000)):
            stream.write(("\n".join(batch) + "\n").encode(errors="replace"))

    return write


def _records(table: Table, *leading: Array) -> Iterator[tuple[Any, ...]]:
    """For each row, the leading values and then a list of (column number, value) without the gaps."""
    count = len(leading)
    for row in rows([*leading, *table.values()]):
        yield *row[:count], [(key, value) for key, value in enumerate(row[count:]) if value is not None]


def _places(export: Export) -> Array:
    """The column of x and the column of y."""
    return (
        np.broadcast_to(np.nan, (2, len(export.labels))) if export.positions is None else export.positions.T
    )


def _or_gaps(column: Array | None, length: int) -> Array:
    return np.broadcast_to(objects([None]), length) if column is None else column


def _xml(value: Any) -> str:
    if isinstance(value, str):
        return NOT_IN_XML.sub("\ufffd", value).translate(_XML_ESCAPES)
    if isinstance(value, float) and math.isinf(value):
        return "INF" if value > 0 else "-INF"
    return str(value).lower()


def _xml_ids(labels: Array) -> Array:
    if labels.dtype != object:
        return labels
    return objects(distinct_names([_xml(label) for label in labels], range(len(labels))))


def _xml_type(values: Array, small_integer: str) -> str:
    if values.dtype.kind in "iu":
        return small_integer if -(2**31) <= values.min(initial=0) <= values.max(initial=0) < 2**31 else "long"
    if values.dtype == object:
        present = [value for (value,) in rows([values]) if value is not None]
        if present and len(set(map(type, present))) == 1 and (typed := value_column(present)).dtype != object:
            return _xml_type(typed, small_integer)
    return {"b": "boolean", "f": "double"}.get(values.dtype.kind, "string")


@_streamed
def write_graphml(export: Export) -> Iterator[str]:
    def data(prefix: str, values: list[tuple[int, Any]]) -> str:
        return "".join([f'<data key="{prefix}{key}">{_xml(value)}</data>' for key, value in values])

    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield '  <key id="label" for="node" attr.name="label" attr.type="string"/>'
    yield '  <key id="name" for="graph" attr.name="name" attr.type="string"/>'
    for name in export.hops:
        yield f'  <key id="{name}" for="graph" attr.name="{name}" attr.type="int"/>'
    for owner, table in (("node", export.node_values), ("edge", export.edge_values)):
        for key, (name, column) in enumerate(table.items()):
            kind = _xml_type(column, "int")
            yield f'  <key id="{owner[0]}{key}" for="{owner}" attr.name="{_xml(name)}" attr.type="{kind}"/>'
    yield '  <graph edgedefault="undirected">'
    if export.name:
        yield f'    <data key="name">{_xml(export.name)}</data>'
    for name, hops in export.hops.items():
        yield f'    <data key="{name}">{hops}</data>'
    ids = _xml_ids(export.labels)
    for node, values in _records(export.node_values, ids):
        yield f'    <node id="{node}"><data key="label">{node}</data>{data("n", values)}</node>'
    for source, target, values in _records(export.edge_values, *ids[export.edges].T):
        yield f'    <edge source="{source}" target="{target}">{data("e", values)}</edge>'
    yield "  </graph>\n</graphml>"


@_streamed
def write_gexf(export: Export) -> Iterator[str]:
    def data(prefix: str, values: list[tuple[int, Any]]) -> str:
        inner = "".join([f'<attvalue for="{prefix}{key}" value="{_xml(value)}"/>' for key, value in values])
        return inner and f"<attvalues>{inner}</attvalues>"

    yield '<?xml version="1.0" encoding="UTF-8"?>'
    # 1.2 is the newest version that both Gephi and networkx read.
    yield f'<gexf xmlns="{_GEXF}" xmlns:viz="{_GEXF}/viz" version="1.2">'
    # A GEXF graph has no attributes of its own.
    keywords = ", ".join(f"{name}={hops}" for name, hops in export.hops.items())
    yield f"  <meta><creator>hotruss</creator><description>{_xml(export.name)}</description>"
    yield f"    <keywords>{keywords}</keywords></meta>"
    weights, on_edges = _gexf_weights(export.edge_values)
    yield '  <graph defaultedgetype="undirected" mode="static">'
    for owner, table in (("node", export.node_values), ("edge", on_edges)):
        if table:
            yield f'    <attributes class="{owner}" mode="static">'
            for key, (name, column) in enumerate(table.items()):
                kind = _xml_type(column, "integer")
                yield f'      <attribute id="{owner[0]}{key}" title="{_xml(name)}" type="{kind}"/>'
            yield "    </attributes>"
    ids = _xml_ids(export.labels)
    yield "    <nodes>"
    colors = _or_gaps(export.node_colors, len(ids))
    for node, color, x, y, values in _records(export.node_values, ids, colors, *_places(export)):
        place = "" if x is None else f'<viz:position x="{x}" y="{y}" z="0.0"/>'
        yield f'      <node id="{node}" label="{node}">{data("n", values)}{_viz_color(color)}{place}</node>'
    yield "    </nodes>\n    <edges>"
    leading = (
        *ids[export.edges].T,
        *(_or_gaps(column, len(export.edges)) for column in (weights, export.edge_colors)),
    )
    for edge, (source, target, weight, color, values) in enumerate(_records(on_edges, *leading)):
        head = f'id="{edge}" source="{source}" target="{target}"'
        head += "" if weight is None else f' weight="{_xml(weight)}"'
        yield f"      <edge {head}>{data('e', values)}{_viz_color(color)}</edge>"
    yield "    </edges>\n  </graph>\n</gexf>"


def _gexf_weights(table: Table) -> tuple[Array | None, Table]:
    """What Gephi is to take as the weight, and the attributes. "Weight" is both, which keeps its spelling."""
    names = [name for name in table if name.lower() == "weight" and table[name].dtype.kind in "iuf"]
    if any(np.any(table[name] == 0) for name in names):  # Gephi would drop those edges
        return None, table
    if "weight" in names:
        return table["weight"], {name: values for name, values in table.items() if name != "weight"}
    return table[names[0]] if names and "weight" not in table else None, table


def _viz_color(color: str | None) -> str:
    return '<viz:color r="{}" g="{}" b="{}"/>'.format(*bytes.fromhex(color[1:])) if color else ""


def _gml(value: Any) -> str:
    if isinstance(value, str):
        return '"' + re.sub(r'[^ -~]|[&"]', lambda match: f"&#{ord(match[0])};", value) + '"'
    if isinstance(value, float):  # a real needs its point, and infinity its sign
        return f"{value:+}".upper() if math.isinf(value) else re.sub(r"^(-?\d+)e", r"\1.0e", repr(value))
    return str(int(value))


def gml_keys(table: Table) -> list[str]:
    keys: list[str] = []
    for name in table:
        key = re.sub(r"^(?![A-Za-z])", "x", re.sub(r"\W", "_", name, flags=re.ASCII))
        while key in keys or key == "graphics":
            key += "_"
        keys.append(key)
    return keys


@_streamed
def write_gml(export: Export) -> Iterator[str]:
    def data(keys: list[str], values: list[tuple[int, Any]]) -> str:
        return "".join([f"    {keys[key]} {_gml(value)}\n" for key, value in values])

    yield "graph [\n  directed 0"
    if export.name:
        yield f"  name {_gml(export.name)}"
    for name, hops in export.hops.items():
        yield f"  {name} {hops}"
    keys = gml_keys(export.node_values)
    for node, (label, x, y, values) in enumerate(
        _records(export.node_values, export.labels, *_places(export))
    ):
        place = "" if x is None else f"    graphics [ x {_gml(x)} y {_gml(y)} ]\n"
        yield f"  node [\n    id {node}\n    label {_gml(str(label))}\n{data(keys, values)}{place}  ]"
    keys = gml_keys(export.edge_values)
    for source, target, values in _records(export.edge_values, *export.edges.T):
        yield f"  edge [\n    source {source}\n    target {target}\n{data(keys, values)}  ]"
    yield "]"


def _json_records(table: Table, **leading: Array) -> Iterator[dict[str, Any]]:
    columns = leading | table
    for row in rows(list(columns.values())):
        yield {
            key: value
            for key, value in zip(columns, row, strict=True)
            if value is not None and value not in (math.inf, -math.inf)
        }


def _json_items(records: Iterable[Any]) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    last = None
    for record in records:
        if last is not None:
            yield f"  {last},"
        last = encode(record)
    if last is not None:
        yield f"  {last}"


@_streamed
def write_node_link(export: Export) -> Iterator[str]:
    source, target = export.labels[export.edges].T
    about = json.dumps({"name": export.name} | export.hops)
    yield f'{{"directed": false, "multigraph": false, "graph": {about}, "nodes": ['
    yield from _json_items(_json_records(export.node_table()))
    yield '], "edges": ['
    yield from _json_items(_json_records(export.edge_values, source=source, target=target))
    yield "]}"


@_streamed
def write_cytoscape(export: Export) -> Iterator[str]:
    ids = objects(map(str, export.labels))
    source, target = ids[export.edges].T
    on_nodes, on_edges, style = export.node_values, export.edge_values, []
    if export.node_colors is not None:
        on_nodes = followed_by(on_nodes, {"color": export.node_colors})
        style.append({"selector": "node[color]", "style": {"background-color": "data(color)"}})
    if export.edge_colors is not None:
        on_edges = followed_by(on_edges, {"color": export.edge_colors})
        style.append({"selector": "edge[color]", "style": {"line-color": "data(color)"}})
    nodes = _json_records(on_nodes, id=ids, label=ids, name=ids, value=ids)
    places = ({} if x is None else {"position": {"x": x, "y": y}} for x, y in rows(list(_places(export))))
    about: dict[str, Any] = {"data": {"name": export.name} | export.hops}
    about |= {"style": style} if style else {}
    about |= {} if export.positions is None else {"layout": {"name": "preset"}}
    yield f'{json.dumps(about)[:-1]}, "elements": {{"nodes": ['
    yield from _json_items({"data": record} | place for record, place in zip(nodes, places, strict=True))
    yield '], "edges": ['
    yield from _json_items(
        {"data": record} for record in _json_records(on_edges, source=source, target=target)
    )
    yield "]}}"
