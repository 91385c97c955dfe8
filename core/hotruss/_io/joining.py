"""Joining a node table to a graph that is already made."""

from dataclasses import replace

from .._graph_parts import Parts
from .._graph_parts.arrays import objects
from .assembly import assemble
from .columns import label_names
from .context import Context
from .draft import Draft
from .options import File
from .reading import add_node_file


def join_parts(graph: Parts, file: File, context: Context) -> Parts:
    # An attribute such as "name" was not taken for the labels before, and must not be now.
    attributes = dict(graph.node_attributes)
    aside = {key: attributes.pop(key) for key in list(attributes) if label_names([key])}
    ids = graph.labels if graph.ids is None else graph.ids
    draft = Draft(
        format="",
        ids=ids if ids.dtype != object else objects(map(str, ids)),
        pairs=graph.edges,
        attributes=attributes if graph.ids is None else attributes | {"label": graph.labels.tolist()},
        positions=graph.positions,
    )
    add_node_file(draft, file, context, least_share=0.5)
    joined = assemble(draft, graph.name, context)
    added = [None] * (len(joined.labels) - len(ids))
    originals = {str(label): label for label in graph.labels.tolist()}  # any object may name a node
    return replace(
        joined,
        labels=[originals.get(label, label) for label in joined.labels.tolist()],
        node_attributes={key: [*values, *added] for key, values in aside.items()} | draft.attributes,
        edge_attributes=graph.edge_attributes,
        report=replace(graph.report, notes=tuple(dict.fromkeys(graph.report.notes + joined.report.notes))),
    )
