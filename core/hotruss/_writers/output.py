"""Opening where a writer writes."""

import importlib
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from .._errors import HotrussError
from .._files.replacing import replacing
from .._io.options import File

_COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}


@contextmanager
def open_output(file: File) -> Iterator[IO[bytes]]:
    """Open a file for writing, so that it appears whole or not at all.

    The bytes go to a hidden file beside it, which takes its place when the block ends. After an error,
    SIGTERM or SIGHUP, an earlier file is as it was and the hidden one is gone.

    Parameters
    ----------
    file : path, binary file or "-"
        A name that ends in ``.gz``, ``.bz2`` or ``.xz`` is compressed. ``"-"`` is standard output.

    Yields
    ------
    binary file

    Raises
    ------
    HotrussError
        If the file cannot be written, as when the disk is full.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder, open_output(f"{folder}/names.txt") as stream:
    ...     stream.write(b"Ada")
    3
    """
    if file == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    elif isinstance(file, str | os.PathLike):
        path = Path(file)
        try:
            with replacing(path) as stream:
                if module := _COMPRESSORS.get(path.suffix.lower()):
                    with importlib.import_module(module).open(stream, "wb") as packed:
                        yield packed
                else:
                    yield stream
        except BrokenPipeError:
            raise
        except OSError as error:
            raise HotrussError(
                f"Cannot write {path}: {error.strerror or error}. Choose a file in a folder that exists, "
                "that you may write to and that has room."
            ) from None
    else:
        yield file
