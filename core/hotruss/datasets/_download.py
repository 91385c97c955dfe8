"""Fetching a dataset into the cache. A file appears there only when it is whole."""

import os
import tempfile
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import IO, Any

from .._errors import HotrussError, whole_number
from .._types import Progress
from ._catalog import file_name_of, require
from ._files import Folder, NotDownloaded, by_hand, cache_dir

MAX_BYTES = 1 << 30
MOST_EXPANSION = 16
PATIENCE_SECONDS = 30
CHUNK_BYTES = 1 << 18


class _Failure(Exception):
    """Why a download failed, as a clause."""


def download(
    name: str, *, data_dir: Folder = None, max_bytes: int = MAX_BYTES, progress: Progress | None = None
) -> Path:
    """Fetch a dataset from its publisher into `cache_dir`, replacing any copy there, and return the file.

    If HOTRUSS_MIRROR holds an address, the publisher's file name is fetched from there instead. ``data_dir``
    is only the folder that a failure's message suggests for a copy made by hand.
    """
    dataset = require(name)
    whole_number("max_bytes", max_bytes)
    if dataset.url is None:
        raise HotrussError(f"{dataset.title} is built in. Use it without a download.")
    report = progress or (lambda fraction: None)
    try:
        path = _fetch(dataset.url, max_bytes, report)
    except _Failure as failure:
        raise NotDownloaded(
            f"{dataset.title} could not be downloaded: {failure}. "
            f"Try again, or {by_hand(dataset.url, data_dir)}."
        ) from None
    if dataset._node_table_url:
        with suppress(_Failure):  # the graph is of use without it, and loading says what is missing
            _fetch(dataset._node_table_url, max_bytes, lambda _: report(1.0))
    return path


def _fetch(url: str, max_bytes: int, progress: Progress) -> Path:
    path = cache_dir() / file_name_of(url)
    if mirror := os.environ.get("HOTRUSS_MIRROR"):
        url = f"{mirror.rstrip('/')}/{path.name}"
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".partial-", dir=path.parent) as folder:
            partial = Path(folder, path.name)
            with partial.open("wb") as file:
                _receive(url, file, max_bytes, progress)
                file.flush()
                os.fsync(file.fileno())
            _check_packing(partial, MOST_EXPANSION * max_bytes, lambda: progress(0.99))
            partial.replace(path)
    except OSError as error:
        raise _Failure(f"{path.parent} cannot be written to ({error.strerror})") from None
    progress(1.0)
    return path


def _receive(url: str, file: IO[bytes], max_bytes: int, progress: Progress) -> None:
    with closing(_chunks(url, max_bytes)) as chunks:
        for chunk, fraction in chunks:
            file.write(chunk)
            progress(0.99 * fraction)


def _chunks(url: str, max_bytes: int) -> Generator[tuple[bytes, float], None, None]:
    """The file in pieces, each with the fraction received. A fault in here is the network's."""
    from http.client import HTTPException
    from urllib.error import HTTPError
    from urllib.request import Request, urlopen

    too_large = _Failure(f"it is larger than the limit of {max_bytes:,} bytes")
    try:
        with urlopen(Request(url, headers={"User-Agent": "hotruss"}), timeout=PATIENCE_SECONDS) as response:
            declared = response.headers.get("Content-Length", "")
            size, received = int(declared) if declared.isdecimal() else 0, 0
            if size > max_bytes:
                raise too_large
            while chunk := response.read1(CHUNK_BYTES):
                received += len(chunk)
                if received > max_bytes:
                    raise too_large
                yield chunk, received / (size or received + 20 * CHUNK_BYTES)
            if received < size:
                raise _Failure(f"the connection ended after {received:,} of {size:,} bytes")
    except HTTPError as error:
        error.close()
        raise _Failure(f"the server answered {error.code} {error.reason}") from None
    except (OSError, HTTPException, ValueError) as error:
        raise _Failure(f"there is no connection to the server ({getattr(error, 'reason', error)})") from None


def _check_packing(path: Path, most_bytes: int, tick: Callable[[], object]) -> None:
    """Run the archive's checksums, which a cut file or a network's sign-in page fails."""
    import bz2
    import gzip
    import zipfile
    import zlib

    def streams() -> Iterator[Any]:
        if path.suffix == ".zip":
            with zipfile.ZipFile(path) as archive:
                yield from map(archive.open, archive.infolist())
        else:
            yield bz2.BZ2File(path) if path.suffix == ".bz2" else gzip.GzipFile(path)

    unpacked = 0
    damaged = _Failure(f"what the server sent is not a whole {path.suffix} file")
    try:
        for stream in streams():
            with stream:
                while chunk := stream.read(CHUNK_BYTES):
                    unpacked += len(chunk)
                    if unpacked > most_bytes:
                        raise _Failure(f"it unpacks to more than {most_bytes:,} bytes")
                    tick()
    except (OSError, EOFError, zipfile.BadZipFile, zlib.error):
        raise damaged from None
    if not unpacked:
        raise damaged
