"""Fetching a dataset into the cache. A file appears there only when it is whole."""

import hashlib
import os
import tempfile
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import IO, Any

from .._errors import HotrussError, whole_number
from .._files.replacing import cleanup_before_termination, replace
from .._types import Progress
from ._catalog import Source, file_name_of, require
from ._files import Folder, NotDownloaded, by_hand, cache_dir

MAX_BYTES = 1 << 30
MOST_EXPANSION = 16
# A server that sends less than this in that time has stalled.
LEAST_BYTES, PATIENCE_SECONDS = 1024, 30
CHUNK_BYTES = 1 << 18
# OpenSSL's codes for why a certificate fails.
UNKNOWN_AUTHORITY = (2, 18, 19, 20, 21)
OUT_OF_DATE = (9, 10)
STRICT_CHECKS = (78, *range(80, 95))  # such as 92, for an authority without keyUsage


class _Failure(Exception):
    """Why a download failed, as a clause."""


def download(
    name: str, *, data_dir: Folder = None, max_bytes: int = MAX_BYTES, progress: Progress | None = None
) -> Path:
    """Fetch a dataset into `cache_dir`, replacing any copy there.

    Its sources are tried in turn, and a file must match its checksum where one is known. If HOTRUSS_MIRROR
    holds an address, the publisher's file name is fetched from there instead.

    Parameters
    ----------
    name : str
        As for `find`.
    data_dir : path, optional
        Only the folder that a failure's message suggests for a copy made by hand.
    max_bytes : int, default 1 GiB
        The largest file to accept.
    progress : callable, optional
        Called with the fraction done. It cancels the work by raising.

    Returns
    -------
    pathlib.Path
        The file, which appears only once it is whole.

    Raises
    ------
    NotDownloaded
        If no source gives the file, or the cache cannot be written to.
    HotrussError
        If there is no such dataset or it needs no file, or ``max_bytes`` is not a whole number of at least 1.

    Examples
    --------
    >>> from hotruss import datasets
    >>> datasets.download("CG").name  # doctest: +SKIP
    'ca-GrQc.txt.gz'
    """
    dataset = require(name)
    whole_number("max_bytes", max_bytes)
    if dataset.url is None:
        raise HotrussError(f"{dataset.title} is built in. Use it without a download.")
    report = _never_back(progress)
    try:
        path = _fetch_any(_mirrored(dataset.url) or dataset._sources, max_bytes, report)
    except _Failure as failure:
        raise NotDownloaded(
            f"{dataset.title} could not be downloaded: {failure}. "
            f"Try again, or {by_hand(dataset.url, data_dir)}. {dataset.caveat}".rstrip()
        ) from None
    for other in {file_name_of(source.url) for source in dataset._sources} - {path.name}:
        with suppress(OSError):  # An older copy from another source might be the one that loads.
            path.with_name(other).unlink()
    if table := dataset._node_table_url:
        with suppress(_Failure):  # the graph is of use without it, and loading says what is missing
            _fetch_any(_mirrored(table) or [Source(table)], max_bytes, report)
    return path


def _never_back(progress: Progress | None) -> Progress:
    furthest = 0.0

    def report(fraction: float) -> None:
        nonlocal furthest
        furthest = max(furthest, fraction)
        if progress:
            progress(furthest)

    return report


def _mirrored(url: str) -> list[Source]:
    mirror = os.environ.get("HOTRUSS_MIRROR")
    return [Source(f"{mirror.rstrip('/')}/{file_name_of(url)}")] if mirror else []


def _fetch_any(sources: Sequence[Source], max_bytes: int, progress: Progress) -> Path:
    failures = []
    for source in sources:
        try:
            return _fetch(source, max_bytes, progress)
        except _Failure as failure:
            failures.append(f"at {source.url.split('/')[2]} {failure}" if len(sources) > 1 else str(failure))
        except OSError as error:
            raise _Failure(f"{cache_dir()} cannot be written to ({error.strerror})") from None
    raise _Failure("; ".join(failures))


def _fetch(source: Source, max_bytes: int, progress: Progress) -> Path:
    path = cache_dir() / file_name_of(source.url)
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with (
        cleanup_before_termination(),
        tempfile.TemporaryDirectory(prefix=".partial-", dir=path.parent) as folder,
    ):
        partial = Path(folder, path.name)
        with partial.open("wb") as file:
            digest = _receive(source.url, file, max_bytes, progress)
            file.flush()
            os.fsync(file.fileno())
        if source.sha256 is None:
            _check_packing(partial, MOST_EXPANSION * max_bytes, lambda: progress(0.99))
        elif digest != source.sha256:
            raise _Failure("the file does not match its checksum")
        replace(partial, path)
    progress(1.0)
    return path


def _receive(url: str, file: IO[bytes], max_bytes: int, progress: Progress) -> str:
    """Returns the SHA-256 of what was written."""
    digest = hashlib.sha256()
    with closing(_chunks(url, max_bytes)) as chunks:
        for chunk, fraction in chunks:
            file.write(chunk)
            digest.update(chunk)
            progress(0.99 * fraction)
    return digest.hexdigest()


def _chunks(url: str, max_bytes: int) -> Generator[tuple[bytes, float], None, None]:
    """The file in chunks, each with the fraction received. A fault in here is the network's."""
    import ssl
    from http.client import HTTPException
    from urllib.request import Request, urlopen

    import certifi

    trusted = ssl.create_default_context()
    trusted.load_verify_locations(certifi.where())  # Python from python.org has none of its own on macOS.
    too_large = _Failure(f"it is larger than the limit of {max_bytes:,} bytes")
    try:
        request = Request(url, headers={"User-Agent": "hotruss"})
        with urlopen(request, timeout=PATIENCE_SECONDS, context=trusted) as response:
            declared = response.headers.get("Content-Length", "")
            size, received = int(declared) if declared.isdecimal() else 0, 0
            if size > max_bytes:
                raise too_large
            goal, deadline = LEAST_BYTES, time.monotonic() + PATIENCE_SECONDS
            while chunk := response.read1(CHUNK_BYTES):
                received += len(chunk)
                if received > max_bytes:
                    raise too_large
                if received < goal and time.monotonic() > deadline:
                    raise TimeoutError
                yield chunk, received / (size or received + 20 * CHUNK_BYTES)
                if received >= goal:
                    goal, deadline = received + LEAST_BYTES, time.monotonic() + PATIENCE_SECONDS
            if received < size:
                raise _Failure(f"the connection ended after {received:,} of {size:,} bytes")
    except (OSError, HTTPException, ValueError) as error:
        raise _Failure(_explain(error)) from None


def _explain(error: Exception) -> str:
    from ssl import SSLCertVerificationError
    from urllib.error import HTTPError, URLError

    if isinstance(error, HTTPError):
        error.close()
        return f"the server answered {error.code} {error.reason}"
    cause = error.reason if isinstance(error, URLError) else error
    if isinstance(cause, SSLCertVerificationError):
        reason = cause.verify_message.rstrip(".")
        return f"the server's certificate is not trusted ({reason}; {_certificate_remedy(cause.verify_code)})"
    if isinstance(error, TimeoutError):  # One while connecting comes wrapped in a URLError.
        return "the server stalled"
    return f"there is no connection to the server ({cause})"


def _certificate_remedy(code: int) -> str:
    named = os.environ.get("SSL_CERT_FILE")
    if code in STRICT_CHECKS:
        return (
            "from 3.13 on, Python refuses such a flaw even in an authority that you trust, so ask your "
            "network's administrator for a certificate without it, or download with Python 3.12"
        )
    if code in OUT_OF_DATE:
        return "check this machine's date"
    if code not in UNKNOWN_AUTHORITY:
        return "a proxy or a sign-in page may be answering in the server's place"
    if not named:
        return "if your network has a certificate of its own, name its file in SSL_CERT_FILE"
    if not os.path.isfile(named):  # noqa: PTH113  Path.is_file raises where the folder cannot be entered.
        return f"SSL_CERT_FILE names {named}, which is not a file"
    return f"its authority is not in {named}, which SSL_CERT_FILE names, so add it there in PEM form"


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
