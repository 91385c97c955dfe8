"""Graphs by name: built-in ones, generated ones, the paper's two case studies and its twelve datasets.

Published graphs are looked for under their publishers' file names, in the data folder and then in the cache.
Nothing is downloaded unless you ask.

>>> from hotruss import datasets
>>> datasets.load("karate").n_edges
78
"""

from ._catalog import Dataset, catalog, find
from ._download import download
from ._files import NotDownloaded, cache_dir, is_available, locate
from ._loading import default, load

__all__ = [
    "Dataset",
    "NotDownloaded",
    "cache_dir",
    "catalog",
    "default",
    "download",
    "find",
    "is_available",
    "load",
    "locate",
]
