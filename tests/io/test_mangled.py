"""Cut and mangled files give a graph or our own error, and nothing else."""

import contextlib
import random

import pytest

import hotruss

from .reading import read
from .test_containers import PACKINGS, workbook
from .test_formats import DESCRIBED, NAMED, NUMBERED
from .test_tables import MATRICES, NAMED_FORMS, NUMBERED_FORMS
from .test_writers import written

SPLINTERS = [*(bytes([byte]) for byte in b"\0\xff\xc3\"'\n\r\t ,;[]{}<>&#%*\\-0:"), b"9" * 30, b"9" * 5000]
SPLINTERS += [b"-1", b"1e999", b"nan", b"null", b"[]", b"{}", b"\\ud800", "²".encode(), "٣".encode(), b"\n\n"]
OPTIONS = [
    {"min_weight": 1},
    {"header": True},
    {"header": False},
    {"separator": ","},
    {"source": 2},
    {"weight": 3},
]


def samples():
    texts = [
        *NAMED.values(),
        *NUMBERED.values(),
        *DESCRIBED.values(),
        *MATRICES.values(),
        *NAMED_FORMS.values(),
    ]
    texts += [
        *NUMBERED_FORMS.values(),
        "a pp b c\nd\n",
        "% bip x\n% 2 2 2\n1 1\n2 1\n",
        "Id,Label\n1,a\n2,b\n",
    ]
    packed = [pack(b"1 2\n2 3\n") for pack in PACKINGS.values()]
    books = [workbook(a=[["from", "to"], [1, "x"]], nodes=[["id"], [1]])]
    with contextlib.suppress(pytest.skip.Exception):
        books.append(written(hotruss.Graph.from_edges([(1, 2)]), "parquet"))
    return [text.encode() if isinstance(text, str) else text for text in texts] + packed + books


def mangled(data, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        start = rng.randrange(len(data) + 1)
        stop = min(len(data), start + rng.choice([0, 1, 1, 3, 20]))
        lines = data.splitlines(keepends=True)
        data = rng.choice(
            [
                data[:start],
                data[start:],
                data[:start] + data[stop:],
                data[:start] + rng.choice(SPLINTERS) + data[stop:],
                data[:start] + rng.choice(SPLINTERS) + data[stop:],
                data[:start] + rng.randbytes(stop - start) + data[stop:],
                data[:stop] + data[start:],
                b"".join(rng.sample(lines, len(lines))),
            ]
        )
    return data


@pytest.mark.parametrize("seed", range(12))
def test_a_graph_or_our_own_error(seed):
    rng = random.Random(seed)
    outcomes = set()
    for sample in samples() * 2:
        data = mangled(sample, rng)
        options = rng.choice([{}, {}, rng.choice(OPTIONS), {"format": rng.choice(hotruss.READ_FORMATS)}])
        try:
            outcomes.add(type(read(data, limits=hotruss.ReadLimits(nodes=100_000), **options)))
        except hotruss.ReadError as error:
            outcomes.add(type(error))
            assert len(str(error)) < 1500
        except Exception as error:
            error.add_note(f"{data!r:.2000} {options}")
            raise
    assert outcomes == {hotruss.Graph, hotruss.ReadError}


@pytest.mark.parametrize("form", [form for form in NAMED if not form.startswith(("pajek", "dl", "gdf"))])
def test_a_cut_document_is_never_taken_for_a_whole_one(form):
    content = NAMED[form]
    for length in range(len(content) // 4, len(content), 7):
        with pytest.raises(hotruss.ReadError):
            read(content[:length])


@pytest.mark.parametrize(
    "run", ['"', '" ', "1", "a", " ", "#", "{", "[", "<", "a (", "/*", "\xe9", "1,", "\n", "'a,"]
)
@pytest.mark.parametrize(
    "start", ["", "a,b\n", "graph [ a ", "*Vertices 1\n1 ", "graph { ", "dl n=1 ", "nodedef>a\n"]
)
@pytest.mark.timeout(20)
def test_long_runs_do_not_hang(start, run):
    with contextlib.suppress(hotruss.ReadError):
        assert read(start.encode() + run.encode("latin-1") * 60_000).n_nodes < 100_000
