"""A file's bytes, which readers may go through more than once, a block at a time."""

from __future__ import annotations

import io
import os
import re
import sys
import tempfile
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import IO, cast

from .._errors import ReadError
from .context import Context
from .options import File

#: Small enough for a block and the arrays made from it to stay in the processor's cache.
BLOCK_BYTES = 2**18
LONGEST_LINE = 2**26
#: The cells of a line take some thirty times its size.
_LONGEST_SPLIT_LINE = 2**23
_IN_MEMORY = 2**24
_PACKING = re.compile(r"(\.(gz|gzip|bz2|xz|lzma|zip|tar|tgz|tbz2?|txz))+$", re.IGNORECASE)


class Source:
    def __init__(self, stream: IO[bytes], name: str, context: Context) -> None:
        self.stream = stream
        self.name = PurePosixPath(name.replace("\\", "/")).name
        self.context = context
        self.size = stream.seek(0, os.SEEK_END)

    @classmethod
    def open(cls, file: File, filename: str | None, context: Context) -> Source:
        name = filename or display_name(file)
        if file == "-":
            file = cast(IO[bytes], sys.stdin)  # its buffer is what is read
        if isinstance(file, str | os.PathLike):
            stream = context.cleanup.enter_context(_open_path(Path(file)))
            if Path(file).is_file():
                source = cls(stream, name, context)
                context.check("file_bytes", source.size, "It is larger than")
                return source
            file = stream
        if not hasattr(file, "read"):
            raise ReadError(f"A {type(file).__name__} is not a file. Give a path or an open binary file.")
        return cls.spool(_stream_chunks(file, context), name, context)

    @classmethod
    def spool(cls, chunks: Iterable[bytes], name: str, context: Context) -> Source:
        """Keep a stream in memory, or in a nameless temporary file once it is large."""
        copy = context.cleanup.enter_context(tempfile.SpooledTemporaryFile(_IN_MEMORY))  # noqa: SIM115
        for chunk in chunks:
            try:
                copy.write(chunk)
            except OSError as error:
                raise ReadError(
                    f"There is no room for a temporary copy ({error.strerror}). Free some disk space."
                ) from None
        return cls(copy, name, context)

    @property
    def extension(self) -> str:
        return PurePosixPath(_PACKING.sub("", self.name)).suffix.lower().lstrip(".")

    @property
    def stem(self) -> str:
        name = _PACKING.sub("", self.name)
        name = name.removeprefix("out.")
        return re.sub(r"(?<=.)\.[A-Za-z][A-Za-z0-9]{0,7}$", "", name)

    def read_at(self, offset: int, size: int) -> bytes:
        self.stream.seek(offset)
        return self.stream.read(size)

    @cached_property
    def head(self) -> str:
        """The start of a UTF-8 source, in whole lines where it can be, with every line end as LF."""
        text = self.read_at(0, BLOCK_BYTES).decode(errors="ignore").replace("\r\n", "\n").replace("\r", "\n")
        return text if self.head_is_whole else text[: text.rfind("\n") + 1] or text

    @property
    def head_is_whole(self) -> bool:
        return self.size <= BLOCK_BYTES

    def chunks(self, start: int = 0, *, report: bool = True) -> Iterator[bytes]:
        for offset in range(start, self.size, BLOCK_BYTES):
            self.context.advance(offset / self.size if report else 0)
            yield self.read_at(offset, BLOCK_BYTES)

    def blocks(self, *, report: bool = True) -> Iterator[bytes]:
        """Chunks of whole lines. The last line gets a line end if it has none."""
        held: list[bytes] = []
        for chunk in self.chunks(report=report):
            # A CR at the very end may be half of a CRLF.
            cut = (chunk.rfind(b"\n") + 1) or (chunk.rfind(b"\r", 0, -1) + 1)
            if cut:
                yield b"".join([*held, memoryview(chunk)[:cut]])
                held = []
            held.append(chunk[cut:])
            if len(held) * BLOCK_BYTES > LONGEST_LINE:
                raise ReadError("It has a line longer than 64 MiB. Save it with one edge or node a line.")
        if rest := b"".join(held):
            yield rest + b"\n"

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line of a UTF-8 source, without its line end, after its number."""
        number = 1
        for block in self.blocks():
            lines = list(map(bytes.decode, block.splitlines()))
            if len(block) > _LONGEST_SPLIT_LINE and max(map(len, lines)) > _LONGEST_SPLIT_LINE:
                raise ReadError("It has a line longer than 8 MiB. Save it with one edge or node a line.")
            yield from enumerate(lines, number)
            number += len(lines)


def display_name(file: File) -> str:
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return os.fspath(name) if isinstance(name, str | os.PathLike) and name not in ("-", "<stdin>") else ""


def _open_path(path: Path) -> IO[bytes]:
    try:
        return path.open("rb")
    except FileNotFoundError:
        raise ReadError("There is no such file. Check the path.") from None
    except (OSError, ValueError) as error:
        if isinstance(error, IsADirectoryError | PermissionError) and path.is_dir():
            raise ReadError("It is a folder. Give the graph file inside it.") from None
        reason = getattr(error, "strerror", error)
        raise ReadError(f"It cannot be opened ({reason}). Check the path and its permissions.") from None


def _stream_chunks(stream: IO[bytes] | IO[str], context: Context) -> Iterator[bytes]:
    if isinstance(stream, io.TextIOWrapper):
        stream = stream.buffer
    size = 0
    while chunk := stream.read(BLOCK_BYTES):
        data = chunk.encode(errors="replace") if isinstance(chunk, str) else chunk
        size += len(data)
        context.check("file_bytes", size, "It is larger than")
        context.advance()
        yield data
