"""From a dataset's name to its graph, with attributes that a person can read."""

from dataclasses import replace
from typing import Any

from .._errors import ReadError
from .._files import read
from .._graph import Graph
from .._graph_parts.arrays import is_missing
from .._types import Progress
from . import _download
from ._built_in import build
from ._catalog import Dataset, require
from ._files import Folder, NotDownloaded, by_hand, is_available, locate, locate_node_table

LEANINGS = {"l": "liberal", "n": "neutral", "c": "conservative"}


def default(data_dir: Folder = None) -> str:
    """The name of the best first graph that is at hand.

    Parameters
    ----------
    data_dir : path, optional
        As for `load`.

    Returns
    -------
    str
        ``"polbooks"`` if its file is at hand, and otherwise the built-in ``"planted"``.

    Examples
    --------
    >>> from hotruss import datasets
    >>> datasets.is_available(datasets.default())
    True
    """
    return "polbooks" if is_available("polbooks", data_dir) else "planted"


def load(
    name: str, *, data_dir: Folder = None, download: bool = False, progress: Progress | None = None
) -> Graph:
    """The graph of a dataset in the `catalog`.

    Parameters
    ----------
    name : str
        As for `find`.
    data_dir : path, optional
        A folder to search for its file before the cache. By default HOTRUSS_DATA_DIR.
    download : bool, default False
        Fetch the file if it is in neither.
    progress : callable, optional
        Called with the fraction done while a file is fetched or read. It cancels the work by raising.

    Returns
    -------
    Graph

    Raises
    ------
    NotDownloaded
        If the file is not at hand, and was not to be fetched or could not be.
    ReadError
        If the file cannot be read.
    HotrussError
        If there is no such dataset.

    Examples
    --------
    >>> from hotruss import datasets
    >>> datasets.load("karate")
    <Graph 'Karate club': 34 nodes, 78 edges>
    """
    dataset = require(name)
    if dataset.url is None:
        return _presented(dataset, build(dataset))

    path, done = locate(name, data_dir), 0.0
    if path is None:
        if not download:
            raise NotDownloaded(
                f"{dataset.title} is not on this machine. Download it with "
                f"`hotruss datasets --download {dataset.name}`, or {by_hand(dataset.url, data_dir)}. "
                f"{dataset.caveat}".rstrip()
            )
        done = 0.8
        path = _download.download(name, data_dir=data_dir, progress=_part(progress, 0, done))

    table = locate_node_table(dataset, data_dir)
    try:
        graph = read.read_graph(path, nodes=table, progress=_part(progress, done, 1))
    except ReadError as error:
        files = f"{path} and {table.name}" if table else path
        raise ReadError(
            f"{dataset.title} could not be read from {files}. {error} Or get a new copy."
        ) from None
    notes = []
    if dataset._node_table_url and table is None:
        notes.append(
            f"The nodes have no attributes: for those, {by_hand(dataset._node_table_url, data_dir)}."
        )
    return _presented(dataset, graph, *notes)


def _part(progress: Progress | None, start: float, end: float) -> Progress | None:
    return (lambda fraction: progress(start + (end - start) * fraction)) if progress else None


def _presented(dataset: Dataset, graph: Graph, *notes: str) -> Graph:
    attributes: dict[str, Any] = dict(graph.node_attributes)
    if dataset.name == "polbooks" and "value" in attributes:
        attributes["leaning"] = [LEANINGS.get(code, code) for code in attributes.pop("value")]
    if dataset.name == "EM" and len(attributes) == 1:
        _, numbers = attributes.popitem()
        attributes["department"] = [_department(number) for number in numbers.tolist()]
    parts = graph._parts()
    report = replace(parts.report, notes=(*parts.report.notes, *notes))
    return Graph._of(replace(parts, node_attributes=attributes, name=dataset.title, report=report))


def _department(number: Any) -> str | None:
    """As text, so that nothing takes a department's number for a quantity."""
    return None if is_missing(number) else f"Department {str(number).removesuffix('.0')}"
