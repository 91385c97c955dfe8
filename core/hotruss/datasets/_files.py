"""Where a published dataset's file lies on this machine."""

import os
import re
from pathlib import Path

from .._errors import HotrussError
from ._catalog import Dataset, file_name_of, require

Folder = str | os.PathLike[str] | None

_WRAPPINGS = re.compile(r"(\.(txt|gz|bz2|xz|zip|tar|tgz))+$")


class NotDownloaded(HotrussError):
    """A dataset's file is not on this machine. The message says which file to get and where to put it.

    It is a `hotruss.HotrussError`.

    Examples
    --------
    >>> from hotruss import datasets
    >>> try:
    ...     graph = datasets.load("polbooks")
    ... except datasets.NotDownloaded:
    ...     graph = datasets.load("planted")
    >>> graph.n_nodes > 100
    True
    """


def cache_dir() -> Path:
    """The folder that downloads go to.

    Returns
    -------
    pathlib.Path
        ``datasets`` in HOTRUSS_CACHE_DIR if that is set, else in the user's cache. It may not exist yet.

    Examples
    --------
    >>> from hotruss import datasets
    >>> datasets.cache_dir().name
    'datasets'
    """
    import platformdirs

    root = os.environ.get("HOTRUSS_CACHE_DIR") or platformdirs.user_cache_dir("hotruss", appauthor=False)
    return Path(root).expanduser() / "datasets"


def locate(name: str, data_dir: Folder = None) -> Path | None:
    """The file that `load` would read. The publisher's file name counts in any case, packed or unpacked.

    Parameters
    ----------
    name : str
        As for `find`.
    data_dir : path, optional
        A folder to search before the cache. By default HOTRUSS_DATA_DIR.

    Returns
    -------
    pathlib.Path or None
        None if the dataset needs no file, or its file is not at hand.

    Raises
    ------
    HotrussError
        If there is no such dataset.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> from hotruss import datasets
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     pathlib.Path(folder, "ca-GrQc.txt").touch()
    ...     datasets.locate("CG", folder).name
    'ca-GrQc.txt'
    """
    dataset = require(name)
    return _first_of([dataset.file_name, *dataset._unpacked], data_dir) if dataset.file_name else None


def is_available(name: str, data_dir: Folder = None) -> bool:
    """Whether `load` can do without a download.

    Parameters
    ----------
    name, data_dir
        As for `locate`.

    Returns
    -------
    bool
        True if the dataset needs no file, or its file is at hand. The file is not read.

    Raises
    ------
    HotrussError
        If there is no such dataset.

    Examples
    --------
    >>> from hotruss import datasets
    >>> datasets.is_available("karate")
    True
    """
    return require(name).built_in or locate(name, data_dir) is not None


def locate_node_table(dataset: Dataset, data_dir: Folder) -> Path | None:
    return _first_of([file_name_of(dataset._node_table_url)], data_dir) if dataset._node_table_url else None


def by_hand(url: str, data_dir: Folder = None) -> str:
    """How to install a file without a download, as the end of a sentence."""
    return f"get {url} and put the file, packed or not, in {_folders(data_dir)[0]}"


def _folders(data_dir: Folder) -> list[Path]:
    chosen = data_dir or os.environ.get("HOTRUSS_DATA_DIR")
    return [Path(chosen).expanduser(), cache_dir()] if chosen else [cache_dir()]


def _first_of(file_names: list[str], data_dir: Folder) -> Path | None:
    wanted = [_bare(name) for name in file_names]
    for folder in _folders(data_dir):
        entries = _entries(folder)
        # Unpacking an archive makes a folder that is named after it.
        for inner in [entry for entry in entries if any(name.endswith(_bare(entry.name)) for name in wanted)]:
            entries += _entries(inner)
        found = [entry for entry in entries if _bare(entry.name) in wanted and entry.is_file()]
        if found:
            return min(found, key=lambda path: (wanted.index(_bare(path.name)), len(path.name), path))
    return None


def _bare(file_name: str) -> str:
    return _WRAPPINGS.sub("", file_name.casefold())


def _entries(folder: Path) -> list[Path]:
    try:
        return list(folder.iterdir())
    except OSError:
        return []
