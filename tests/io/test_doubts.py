"""What is held against the graph that a file gives, in whichever format or column it comes."""

import io
import itertools
import json
import random

import networkx as nx
import pytest

import hotruss

from .reading import edges, notes, pairs, read, refusal

EVERY_PAIR = list(itertools.combinations(range(1, 7), 2))
NODES = [{"id": name} for name in "abcd"]
LINKS = [{"source": u, "target": v} for u, v in ("ab", "bc", "ca")]
CONTACTS = [random.Random(seed).sample(range(101, 109), 2) for seed in range(15)]
DOUBTS = ("pair of connected", "also named", "second table", "list several", "in common", "may be a node")


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (table("a,b,class", [(u, v, int(v < 4)) for u, v in EVERY_PAIR]), "class"),
        (table("von,nach,kennt", [(u, v, "ja" if v < 4 else "nein") for u, v in EVERY_PAIR]), "kennt"),
        (table("from,to,tie", [(u, v, "x" * (v < 4)) for u, v in EVERY_PAIR]), "tie"),
        (table("from,to,advice", [(u, v, int(v < 4)) for u, v in EVERY_PAIR[:-2]]), "advice"),
        (table("from,to,distance", [(u, v, u + v / 7) for u, v in EVERY_PAIR]), "distance"),
        (json.dumps([{"source": u, "target": v, "value": int(v < 4)} for u, v in EVERY_PAIR]), "value"),
        ("*Vertices 6\n*Edges\n" + "".join(f"{u} {v} {int(v < 4)}\n" for u, v in EVERY_PAIR), "weight"),
    ],
    ids=range(7),
)
def test_a_complete_graph_names_the_attribute_to_filter_on(content, name):
    (note,) = [note for note in read(content).report.notes if "pair of connected nodes" in note]
    assert repr(name) in note


@pytest.mark.parametrize("apart", [0, 10], ids=["ids reused", "ids apart"])
def test_every_pair_of_several_networks(apart):
    rows = [
        (network, u + apart * network, v + apart * network, int(max(u, v) < 3))
        for network, size in enumerate([5, 6])
        for u, v in itertools.permutations(range(size), 2)
    ]
    assert read(table("netid,node_i,node_j,edge", rows)).n_edges == (6 if apart else 3)


def test_a_pair_without_an_answer_is_no_edge():
    rows = [(u, v, "NA" if u == 5 else int(v < 4)) for u, v in EVERY_PAIR]
    assert edges(read(table("from,to,advice", rows))) == pairs("1-2 2-3 1-3")


@pytest.mark.parametrize("row", ["{t} {end} {u} {v}", "{t} CONN {u} {v} up"])
def test_a_log_with_two_columns_before_its_ends(row):
    content = "\n".join(row.format(t=20 * n, end=20 * n + 20, u=u, v=v) for n, (u, v) in enumerate(CONTACTS))
    assert edges(read(content)) == {frozenset(map(str, pair)) for pair in CONTACTS}


def test_a_log_with_a_missing_time():
    rows = [("NA" if n == 4 else 1000 + n, u, v) for n, (u, v) in enumerate(CONTACTS)]
    assert read(table("", rows)).report.columns == ("column 2", "column 3")


def test_a_column_headed_as_nodes_is_no_time():
    rows = [(n, u, v) for n, (u, v) in enumerate(CONTACTS)]
    assert read(table("author,paper,n", rows)).report.columns == ("author", "paper")
    assert read(table("step,paper,n", rows)).report.columns == ("paper", "n")


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("20 1 2\n40 2 3\n60 1 3\n80 3 4\n", "'column 2' and 'column 3' have more values in common"),
        (
            "".join(f"{u} {9000 - n * n} {v}\n" for n, (u, v) in enumerate(CONTACTS)),
            "'column 1' and 'column 3'",
        ),
        ("name,friend1,friend2\nann,bo,cy\nbo,ann,cy\ncy,di,bo\ndi,ann,bo\n", "also named in 'name'"),
        ("source,target,,source,target\na,b,,c,d\nb,c,,d,e\n", "second table seems to start in column 4"),
        ("source,target\nann,bo;cy\nbo,cy\n", "'bo;cy' was read as one node"),
        ("Person,Party,State\nAnn,D,NY\nBo,R,TX\nCy,D,CA\nDi,R,TX\n", "may be a node table"),
        (json.dumps({"nodes": NODES, "edges": LINKS, "more": [["a", "d"]]}), "1 record under 'more'"),
        (
            json.dumps({"nodes": NODES, "edges": LINKS, "a": {"b": {"c": {"d": LINKS}}}}),
            "3 records under 'd'",
        ),
        (json.dumps({"nodes": [*NODES, {"id": "e", "parts": LINKS}], "edges": LINKS}), "under 'parts'"),
    ],
    ids=range(9),
)
def test_nodes_that_gave_no_edges_are_named(content, note):
    assert note in notes(read(content))


@pytest.mark.parametrize("seed", range(10))
def test_ordinary_tables_raise_none_of_these_doubts(seed):
    rng = random.Random(seed)
    network = nx.gnm_random_graph(size := rng.randint(10, 60), 2 * size, seed)
    rows = [(u, v, rng.randint(1, 9), rng.randint(0, 1), rng.choice("xyz")) for u, v in network.edges]
    named = [(f"n{u}", f"n{v}", *rest, f"n{u}") for u, v, *rest in rows]
    for content in (table("", rows), table("who,whom,hours,paid,kind,name", named)):
        assert not any(doubt in notes(read(content)) for doubt in DOUBTS)


def test_json_of_other_shapes_is_refused_by_name():
    assert "matrix" in refusal("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]")
    columns = {"source": list("abc"), "target": list("bca")}
    assert "column by column" in refusal(json.dumps({"nodes": NODES, "edges": columns}))


PEOPLE = ["Ann,red,30", "Bo,red,40", "Cy,blue,50", "Di,blue,20"]


@pytest.mark.parametrize(
    "rows",
    [
        [*PEOPLE, "Totale,,140"],
        [*PEOPLE, "合计,,140"],
        ["Total,,140", *PEOPLE],
        [*(f"{n},{row}" for n, row in enumerate(PEOPLE)), "Alle,,,35"],
    ],
    ids=range(4),
)
def test_a_row_of_totals_in_any_language(rows):
    content = "\n".join(["id," * (rows[1].count(",") == 3) + "name,team,age", *rows])
    alone = read(content)
    joined = hotruss.join_nodes(read("source,target\nAnn,Bo\n"), io.BytesIO(content.encode()))
    for graph in (alone, joined):
        assert graph.labels.tolist() == ["Ann", "Bo", "Cy", "Di"]
        assert "1 row of totals" in notes(graph)


def test_a_node_table_of_only_an_unfamiliar_header_is_refused_as_empty():
    assert "no rows below its header" in refusal("a b\n", nodes=io.BytesIO(b"id,name,joined\n"))


def test_full_width_digits_are_numbers():
    assert read("id,age\na,３０．５\nb,4\n").node_attributes["age"].tolist() == [30.5, 4]


def test_a_last_node_with_a_gap_is_no_total():
    assert read("\n".join(["name,team,age", *PEOPLE, "Ed,,35"])).n_nodes == 5


def test_a_short_node_table_of_text_is_no_graph_of_pairs():
    rows = ["FCO,Fiumicino,Rome,IT", "OSL,Gardermoen,Oslo,NO", "BRN,Belp,Bern,CH", "MXP,Malpensa,Milan,IT"]
    graph = read("\n".join(["iata,airport,city,country", *rows]))
    assert (graph.report.format, graph.n_nodes) == ("nodes", 4)
