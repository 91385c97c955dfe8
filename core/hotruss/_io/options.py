"""What a user may choose about reading, and the limits that reading keeps to."""

from __future__ import annotations

import codecs
import math
from dataclasses import dataclass, field, fields
from numbers import Real
from os import PathLike
from typing import IO, Any

from .._errors import ReadError, whole_number

File = str | PathLike[str] | IO[bytes]

#: How :attr:`Options.separator` says "any run of spaces and tabs".
WHITESPACE = " "
SEPARATOR_NAMES = {"comma": ",", "semicolon": ";", "tab": "\t", "space": WHITESPACE, "pipe": "|"}
_SEPARATOR_SPELLINGS = SEPARATOR_NAMES | {"\\t": "\t", "whitespace": WHITESPACE, "\\s+": WHITESPACE}


@dataclass(frozen=True, kw_only=True)
class ReadLimits:
    r"""Sizes past which a file is refused, before it can exhaust memory or disk.

    Parameters
    ----------
    file_bytes : int, default 4 GiB
        The file as it is stored.
    unpacked_bytes : int, default 4 GiB
        What any one layer of compression or archive unpacks to.
    expansion : int, default 200
        How many times its packed size a file may unpack to, once it is past 128 MiB.
    json_bytes : int, default 1 GiB
        A JSON document, which unlike the other formats is held in memory whole.
    archive_depth : int, default 4
        Archives and compression inside one another.
    depth : int, default 100
        Brackets or elements inside one another, in GML, XML and JSON.
    nodes : int, default 50 million
        Nodes, declared or found.
    edges : int, default 200 million
        Edges, counted with loops and repeats.

    Raises
    ------
    HotrussError
        If a limit is not a whole number of at least 1.

    Examples
    --------
    >>> import hotruss, io
    >>> hotruss.read_graph(io.BytesIO(b"1 2\n2 3\n"), limits=hotruss.ReadLimits(edges=1000)).n_edges
    2
    """

    file_bytes: int = 4 * 2**30
    unpacked_bytes: int = 4 * 2**30
    expansion: int = 200
    json_bytes: int = 2**30
    archive_depth: int = 4
    depth: int = 100
    nodes: int = 50_000_000
    edges: int = 200_000_000

    def __post_init__(self) -> None:
        for limit in fields(self):
            whole_number(f"The limit {limit.name}", getattr(self, limit.name))


@dataclass(frozen=True, kw_only=True)
class Options:
    """The choices of :func:`hotruss.read_graph` that readers see. None means "detect it"."""

    format: str | None = None
    separator: str | None = None
    header: bool | None = None
    source: str | int | None = None
    target: str | int | None = None
    sheet: str | int | None = None
    member: str | None = None
    weight: str | int | None = None
    min_weight: float | None = None
    absolute: bool = False
    two_mode: bool = False
    encoding: str | None = None
    limits: ReadLimits = field(default_factory=ReadLimits)

    @classmethod
    def checked(cls, **given: Any) -> Options:
        chosen = {key: value for key, value in given.items() if value is not None and value != ""}
        if "separator" in chosen:
            separator = _SEPARATOR_SPELLINGS.get(str(chosen["separator"]).lower(), str(chosen["separator"]))
            if len(separator) != 1 or separator in '"\r\n\0':
                raise ReadError(
                    f"The separator is {separator!r}. "
                    f"Give one character, or one of {', '.join(SEPARATOR_NAMES)}."
                )
            chosen["separator"] = separator
        for flag in ("header", "absolute", "two_mode"):
            if not isinstance(chosen.get(flag, True), bool):
                raise ReadError(
                    f"The {flag} option is {chosen[flag]!r}. Give True or False, or leave it out."
                )
        if not isinstance(chosen.get("limits", ReadLimits()), ReadLimits):
            raise ReadError(f"The limits are {chosen['limits']!r}. Give a hotruss.ReadLimits.")
        threshold = chosen.get("min_weight", 0)
        if not isinstance(threshold, Real) or math.isnan(threshold):
            raise ReadError(f"The minimum weight is {threshold!r}. Give a number.")
        try:
            b"a".decode(codecs.lookup(chosen.get("encoding", "utf-8")).name, "replace")
        except (LookupError, TypeError, ValueError):
            raise ReadError(
                f"{chosen['encoding']!r} is not a known encoding. "
                "Give one such as utf-8, cp1252 or shift_jis."
            ) from None
        return cls(**chosen)
