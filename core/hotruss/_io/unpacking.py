"""Getting at the graph inside compression and archives. Members are only read, never written by name."""

from __future__ import annotations

import importlib
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath
from typing import IO, NamedTuple

from .._errors import ReadError
from .context import Context, listed, quoted
from .source import BLOCK_BYTES, Source

_COMPRESSIONS = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\0|\]\0\0"}
_EXPANSION_FROM = 2**27
_MOST_MEMBERS = 100_000
_NO_GRAPH = re.compile(
    r"^(\.|readme|licen[cs]e|copying|citation|meta\.|ent\.|rel\.)"
    r"|\.(md|html?|pdf|png|jpe?g|svg|docx?|bib|py|r|m|ipynb|ini|db)$"
)
#: Members by name, likeliest graph first.
_LIKELY = [
    r"^out\.",
    r"\.(gml|graphml|gexf|cyjs|net|paj|mtx|edges|edgelist|sif|graph|metis|col|clq|gr)(\.(gz|bz2|xz))?$",
    r"edge|link|interaction",
    r"^(?!.*(node|vertic|label|feature|attribute))",
    r"",
]


class _Member(NamedTuple):
    size: int
    open: Callable[[], IO[bytes] | None]


def unpack(source: Source) -> Source:
    """Take off every layer of packing. A workbook, though it is a zip, is left whole."""
    context, packed_size, depth = source.context, source.size, 0
    while True:
        start = source.read_at(0, 512)
        module = next((name for name, magic in _COMPRESSIONS.items() if re.match(magic, start)), None)
        if module:
            source.stream.seek(0)
            name, opener = source.name, partial(importlib.import_module(module).open, source.stream)
        elif members := _members(source, start, packed_size):
            name = _choose(list(members), context)
            check_unpacked(members[name].size, packed_size, context)
            opener = partial(members[name].open)
            if table := _node_table(name, list(members)):
                context.node_member = table, partial(_unpacked_copy, members[table], source, packed_size)
        else:
            return source
        depth += 1
        context.check("archive_depth", depth, "Its archives are nested deeper than")
        context.stage(0.25)
        source = Source.spool(_unpacked(opener, source, packed_size), name, context)


def _node_table(edges: str, names: list[str]) -> str | None:
    """The member whose name differs from that of the edges by the word alone: x_nodes.csv for x_edges.csv."""
    parts = re.fullmatch(r"(.*)(?:edge|link)s?(?:[ _-]?list)?([^/.]*)\.[^/]+", edges, re.IGNORECASE)
    if not parts:
        return None
    before, after = map(re.escape, parts.groups())
    pattern = rf"{before}(nodes?|vertices)([ _-]?list)?{after}\.(csv|tsv|txt|xlsx|parquet)(\.gz)?"
    return next((name for name in names if re.fullmatch(pattern, name, re.IGNORECASE)), None)


def _unpacked_copy(member: _Member, archive: Source, packed_size: int) -> IO[bytes]:
    check_unpacked(member.size, packed_size, archive.context)
    copy = Source.spool(_unpacked(member.open, archive, packed_size), "", archive.context).stream
    copy.seek(0)
    return copy


def check_unpacked(size: int, packed_size: float, context: Context) -> None:
    context.check("unpacked_bytes", size, "It unpacks to more than")
    if size > _EXPANSION_FROM:
        context.check("expansion", size / packed_size, "It unpacks to more times its size than")


@contextmanager
def damage_refused(kind: str) -> Iterator[None]:
    """Around another library's parser, which raises almost anything for a damaged file."""
    try:
        yield
    except (ReadError, MemoryError):
        raise
    except Exception as error:
        if "encrypted" in str(error):
            raise ReadError("It is locked with a password. Unpack it, and give the file inside.") from None
        raise ReadError(
            f"The {kind} is damaged or cut short ({str(error)[:100].strip() or type(error).__name__}). "
            "Download or save it again."
        ) from None


def _unpacked(opener: Callable[[], IO[bytes] | None], packed: Source, packed_size: int) -> Iterator[bytes]:
    with damage_refused("archive"):
        stream = opener()
    assert stream is not None  # only regular files are listed
    size = 0
    with stream:
        while True:
            with damage_refused("archive"):
                chunk = stream.read(4 * BLOCK_BYTES)
            if not chunk:
                return
            size += len(chunk)
            done = max(packed.stream.tell(), 1) / packed.size
            check_unpacked(size, packed_size * done, packed.context)
            packed.context.advance(done)
            yield chunk


def _members(source: Source, start: bytes, packed_size: int) -> dict[str, _Member] | None:
    members = {}
    source.stream.seek(0)
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        import zipfile

        with damage_refused("zip archive or workbook"):
            archive = zipfile.ZipFile(source.stream)
        files = [item for item in archive.infolist() if not item.filename.endswith("/")]
        members = {item.filename: _Member(item.file_size, partial(archive.open, item)) for item in files}
        if source.extension == "cys" or any(re.match(r"CytoscapeSession[^/]*/", name) for name in members):
            raise ReadError(
                "It is a Cytoscape session (.cys). In Cytoscape, export the network as CX2, XGMML or GraphML."
            )
        if "[Content_Types].xml" in members or "META-INF/manifest.xml" in members:
            if "[Content_Types].xml" not in members or not any(name.startswith("xl/") for name in members):
                raise ReadError("It is an office document, but not xlsx. Save the table as xlsx or CSV.")
            check_unpacked(sum(member.size for member in members.values()), packed_size, source.context)
            return None
    elif re.match(rb"ustar(\0|  \0)", start[257:]):
        import tarfile

        with damage_refused("tar archive"):
            tar = tarfile.TarFile(fileobj=source.stream)
            for count, entry in enumerate(tar):
                if count > _MOST_MEMBERS:
                    raise ReadError(f"It holds over {_MOST_MEMBERS:,} files. Unpack it, and give the graph.")
                if entry.isfile():
                    members[entry.name] = _Member(entry.size, partial(tar.extractfile, entry))
    else:
        return None
    if not members:
        raise ReadError("The archive holds no file. Give one that holds a graph.")
    return members


def _choose(names: list[str], context: Context) -> str:
    def base(name: str) -> str:
        return PurePosixPath(name).name.lower()

    usable = [name for name in names if "__MACOSX" not in name and not _NO_GRAPH.search(base(name))]
    wanted = context.options.member
    if wanted is not None and "member" not in context.found:
        best = [name for name in names if name == wanted] or [n for n in names if base(n) == wanted.lower()]
        if not best and len(names) == 1:  # perhaps a further archive, which holds it
            return names[0]
    else:
        wanted = None
        ranks = ([name for name in usable if re.search(likely, base(name))] for likely in _LIKELY)
        best = sorted(next(filter(None, ranks), names if len(names) == 1 else []), key=len)
        # One graph in several formats, or a matrix with its companions: x.mtx, x_coord.mtx.
        stem = re.escape(str(PurePosixPath(best[0]).with_suffix(""))) if best and base(best[0]) else ""
        if all(re.fullmatch(rf"{stem}(\.\w+|_\w+\.mtx)", name) for name in best[1:]):
            best = best[:1]
    context.found["members"] = tuple(usable or names)
    if len(best) != 1:
        problem = f"no single file {quoted(wanted)}" if wanted else "no one file that is plainly the graph"
        raise ReadError(f"The archive holds {problem}. Choose the member among {listed(usable or names)}.")
    context.found["member"] = best[0]
    read = best[0], _node_table(best[0], names)
    if not wanted and (others := [name for name in usable if name not in read]):
        context.note(f"Read the member {quoted(best[0])} of the archive, and left {listed(others, 4)}.")
    return best[0]
