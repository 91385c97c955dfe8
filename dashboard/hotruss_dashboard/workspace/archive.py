"""The stored form of arrays with a description: a zip of ``.npy`` and JSON members, with no pickle.

``header.json`` holds the version, the name that the file was written under, the description and the list of
arrays. Array number i is the member ``i.npy``, or ``i.json`` if it holds Python objects. The zip's checksums
reveal damage.
"""

import json
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

#: Version 2 added a graph's edge attributes, ids and positions. Version 3 added the rows of its repeated
#: edges. An earlier file simply lacks them.
VERSION = 3
#: How many objects are encoded in one step, so that they stay in the cache.
_SLICE = 2**13


@dataclass(frozen=True)
class Result:
    """Named arrays, and whatever else JSON can hold."""

    arrays: Mapping[str, Any] = field(default_factory=dict)
    info: Mapping[str, Any] = field(default_factory=dict)
    #: What `json_chunks` gave for some of the arrays, so that writing need not encode them again.
    encoded: Mapping[str, list[bytes]] = field(default_factory=dict, compare=False, repr=False)

    def __getitem__(self, name: str) -> Any:
        return self.arrays[name]

    @property
    def nbytes(self) -> int:
        """Roughly the memory that this takes."""
        arrays = sum(
            array.size * 80 if array.dtype.hasobject else array.nbytes for array in self.arrays.values()
        )
        return arrays + 8 * len(to_json(self.info))


class Damaged(Exception):
    """The file is not what was written."""


class TooNew(Damaged):
    """A later release wrote the file."""


def write(file: BinaryIO, name: str, result: Result) -> None:
    with zipfile.ZipFile(file, "w") as archive:
        header = {"version": VERSION, "name": name, "arrays": list(result.arrays), "info": result.info}
        archive.writestr("header.json", to_json(header))
        for position, (key, values) in enumerate(result.arrays.items()):
            array = np.asarray(values)
            if array.dtype.hasobject:
                with archive.open(f"{position}.json", "w", force_zip64=True) as member:
                    member.writelines(result.encoded.get(key) or json_chunks(array))
            else:
                with archive.open(f"{position}.npy", "w", force_zip64=True) as member:
                    np.lib.format.write_array(member, array, allow_pickle=False)


def read(path: Path) -> Result:
    """Raises ``OSError`` if the file cannot be opened, and ``Damaged`` if it cannot be trusted."""
    with path.open("rb") as file:
        try:
            with zipfile.ZipFile(file) as archive:
                header = json.loads(archive.read("header.json"))
                if header["version"] > VERSION:
                    raise TooNew(path.name)
                if header["name"] != path.name:
                    raise Damaged(path.name)
                arrays = {name: _array(archive, position) for position, name in enumerate(header["arrays"])}
                return Result(arrays, header["info"])
        except (Damaged, MemoryError):
            raise
        except Exception as error:  # Damage surfaces as almost any error of zipfile, json or numpy.
            raise Damaged(path.name) from error


def to_json(value: Any) -> bytes:
    return json.dumps(value, separators=(",", ":"), default=_plain).encode()


def json_chunks(array: Any) -> list[bytes]:
    """``to_json(array.tolist())``, in chunks."""
    if array.ndim != 1:
        return [to_json(array.tolist())]
    chunks = [b"["]
    for start in range(0, len(array), _SLICE):
        chunks.append(b"," * bool(start) + _json_items(array[start : start + _SLICE].tolist()))
    return [*chunks, b"]"]


def _json_items(values: list[Any]) -> bytes:
    """Texts in which JSON escapes nothing only need their quotes, which is several times quicker."""
    with suppress(TypeError, UnicodeEncodeError):
        items = ('"' + '","'.join(values) + '"').encode("ascii")
        codes = np.frombuffer(items, np.uint8)
        is_printable = codes.min() >= ord(" ") and codes.max() <= ord("~")
        if is_printable and b"\\" not in items and np.count_nonzero(codes == ord('"')) == 2 * len(values):
            return items
    return to_json(values)[1:-1]


def _plain(value: Any) -> Any:
    if isinstance(value, np.generic | np.ndarray) and value.dtype.kind in "biufU":
        return value.tolist()
    return dict(value) if isinstance(value, Mapping) else str(value)


def _array(archive: zipfile.ZipFile, position: int) -> Any:
    if f"{position}.json" in archive.namelist():
        text = archive.read(f"{position}.json")
        may_be_nested, values = text.find(b"[", 1) > 0, json.loads(text)
        array = np.fromiter(map(_hashable, values) if may_be_nested else values, object, len(values))
    else:
        with archive.open(f"{position}.npy") as member:
            _check_size(member, archive.getinfo(member.name).file_size)
            array = np.lib.format.read_array(member, allow_pickle=False)
    return array


def _check_size(member: Any, stored: int) -> None:
    """The checksum is compared at a member's end, so the shape must lead exactly there."""
    formats = np.lib.format
    header = (
        formats.read_array_header_1_0
        if formats.read_magic(member) == (1, 0)
        else formats.read_array_header_2_0
    )
    shape, _, dtype = header(member)
    if member.tell() + int(np.prod(shape, dtype=object)) * dtype.itemsize != stored:
        raise Damaged(member.name)
    member.seek(0)


def _hashable(value: Any) -> Any:
    """JSON has no tuples, and networkx names the nodes of a grid with them."""
    return tuple(map(_hashable, value)) if type(value) is list else value
