"""Tables that look like something else: each gives the right graph, or a refusal that says what to choose."""

import io
import itertools
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from .reading import attribute, edges, notes, pairs, read, refusal

NAMES = ["ada", "bix", "cor", "dun", "eli"]
TIES = np.array([[0, 1, 1, 1, 0], [1, 0, 1, 0, 0], [1, 1, 0, 1, 1], [1, 0, 1, 0, 1], [0, 0, 1, 1, 0]])
FIVE = pairs("ada-bix bix-cor cor-ada cor-dun dun-eli eli-cor ada-dun")
CELLS = {
    "ones": TIES,
    "one way": np.triu(TIES),
    "counts": TIES * np.arange(2, 27).reshape(5, 5),
    "fractions": TIES * 0.25 + np.eye(5),
}
SIDES = np.array([[1, 1, 0, 0], [1, 0, 1, 0], [0, 1, 1, 1], [1, 1, 1, 0], [0, 0, 1, 1], [0, 0, 0, 1]])


def numbered(stem, count=5, first=1):
    return [f"{stem}{number}" for number in range(first, first + count)]


SAVED = {
    "pandas": lambda frame: frame.to_csv(),
    "write.csv": lambda frame: frame.rename(index=str).to_csv(quoting=2),
    "write.csv2": lambda frame: frame.to_csv(sep=";", decimal=","),
    "write.table": lambda frame: frame.rename(index=str).to_csv(sep=" ", quoting=2, index_label=False),
    "tabs without a corner": lambda frame: frame.to_csv(sep="\t", index_label=False),
    "printed": lambda frame: frame.to_string(),
    "saved twice": lambda frame: frame.to_csv(index_label="Unnamed: 0"),
    "no row names": lambda frame: frame.to_csv(index=False),
}
HEADS = [numbered("V"), numbered("X"), numbered("Var"), numbered("node"), numbered("A"), NAMES]
HEADS += [["value", "score", "count", "w", "weight"], numbered("Column ")]


@pytest.mark.parametrize("cells", CELLS)
@pytest.mark.parametrize("way", SAVED)
def test_a_square_with_numbered_rows_goes_by_its_columns(way, cells):
    for heads, first in itertools.product(HEADS, (0, 1)):
        if way != "printed" or " " not in heads[0]:
            content = SAVED[way](pd.DataFrame(CELLS[cells], range(first, first + 5), heads))
            graph = read(content)
            assert graph.labels.tolist() == heads, content
            assert sorted(np.sort(graph.edges).tolist()) == np.argwhere(np.triu(TIES)).tolist(), content


@pytest.mark.parametrize("heads", [numbered("V"), numbered("", first=0), numbered("")])
@pytest.mark.parametrize("way", list(SAVED)[:-1])
def test_a_square_with_numbered_columns_goes_by_its_rows(way, heads):
    assert edges(read(SAVED[way](pd.DataFrame(TIES, NAMES, heads)))) == FIVE


def test_squares_of_truth_values_and_as_r_prints_them():
    frame = pd.DataFrame(TIES, range(1, 6), numbered("V"))
    printed = pd.DataFrame(TIES, [f"[{row},]" for row in frame.index], [f"[,{row}]" for row in frame.index])
    for content in (
        frame.astype(bool).to_csv(),
        frame.where(frame > 0).to_csv(na_rep="NA"),
        printed.to_string(),
    ):
        assert read(content).edges.tolist() == np.argwhere(np.triu(TIES)).tolist()


def test_r_puts_an_x_before_numbers_that_head_columns():
    ids = [101, 205, 307, 410, 512]
    graph = read(pd.DataFrame(TIES, ids, [f"X{id}" for id in ids]).to_csv())
    assert (graph.labels.tolist(), graph.n_edges) == (ids, 7)


@pytest.mark.parametrize(
    "cells", [SIDES, SIDES.T, SIDES[:5], SIDES[:4], SIDES[:, :2], SIDES * 3, SIDES * 0.5]
)
@pytest.mark.parametrize("way", [*SAVED, "bare"])
def test_two_mode_matrices(way, cells):
    height, width = cells.shape
    rows = [range(1, height + 1), range(101, 101 + height), numbered("p", height)]
    for index, heads in itertools.product(rows, [numbered("", width), numbered("V", width), [*NAMES, "fay"]]):
        if way == "no row names" and width == 2 and heads[0] == "1":
            continue
        frame = pd.DataFrame(cells, index, heads[:width])
        content = frame.to_csv(index=False, header=False) if way == "bare" else SAVED[way](frame)
        graph = read(content, two_mode=True)
        assert graph.node_attributes["side"].tolist() == ["row"] * height + ["column"] * width, content
        assert (graph.edges - [0, height]).tolist() == np.argwhere(cells).tolist(), content
        if height != width:  # without the option: the same, a node table or a refusal, and never other edges
            try:
                assert read(content).edges.tolist() in ([], graph.edges.tolist()), content
            except ValueError as error:
                assert "two-mode" in str(error), content


def test_two_mode_edges():
    ratings = "user,item,rating\n1,1,5\n1,2,3\n2,1,4\n3,2,1\n"
    graph = read(ratings, two_mode=True, nodes=io.BytesIO(b"item,name\n1,Up\n2,It\n"))
    assert edges(graph) == pairs("user_1-Up user_1-It user_2-Up user_3-It")
    assert (attribute(graph, "side")["It"], graph.edge_attributes["rating"].tolist()) == (
        "item",
        [5, 3, 4, 1],
    )
    assert "choose two-mode" in notes(read(ratings))
    assert edges(read("1 1\n1 2\n2 1\n", two_mode=True)) == pairs(
        "left_1-right_1 left_1-right_2 left_2-right_1"
    )
    assert edges(read("name,club\nada,x\nbix,x\ncor,y\n", two_mode=True)) == pairs("ada-x bix-x cor-y")
    assert read("1 1 2\n2 2\n3\n", format="adjlist", two_mode=True).n_nodes == 5
    assert read("% bip unweighted\n1 1\n1 2\n", two_mode=True).labels.tolist() == [
        "left 1",
        "right 1",
        "right 2",
    ]
    assert "'two_mode' does not apply" in notes(read("graph [ node [ id 1 ] ]", two_mode=True))


def random_rows(header, *columns, count=60):
    rng = random.Random(0)
    return header + "".join(
        ",".join(str(rng.choice(column)) for column in columns) + "\n" for _ in range(count)
    )


PEOPLE = numbered("p", 30)


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        (
            random_rows("wave,kind,who,whom\n", ["w1", "w2"], ["work", "play"], PEOPLE, PEOPLE),
            ("who", "whom"),
        ),
        (random_rows("here,there,who,whom\n", "xy", "xy", PEOPLE, PEOPLE), ("who", "whom")),
        (random_rows("", ["w1", "w2"], ["work", "play"], PEOPLE, PEOPLE), ("column 3", "column 4")),
        (random_rows("year,round,who,whom\n", [2020, 2021], [1, 2], range(30), range(30)), ("who", "whom")),
        (
            "name,shown,pal\n" + "".join(f"{u},{u},{v}\n" for u, v in itertools.pairwise(PEOPLE)),
            ("name", "pal"),
        ),
        ("a,interaction,b\ntf1,binds,g1\ntf2,blocks,g2\ntf1,binds,g3\n", ("a", "b")),
    ],
)
def test_other_columns_are_tried(content, columns):
    assert read(content).report.columns == columns


@pytest.mark.parametrize(
    "content",
    [
        random_rows("sex,dept,age\n", "mf", ["hr", "it", "law"], range(20, 60)),
        random_rows("smokes,drinks,age\n", ["yes", "no"], ["yes", "no"], range(20, 60)),
        random_rows("q1,q2,q3,q4,q5\n", *[range(1, 6)] * 5),
        random_rows("V1,V2,V3\n", *[[0, 1]] * 3),
        random_rows("", [0, 1], [0, 1], range(100)),
        "member,chess,choir,club\n101,1,1,0\n102,1,0,0\n103,0,1,1\n104,0,0,1\n",
        random_rows("V1,V2,V3,note\n", *[[0, 1]] * 3, ["checked"], count=5),
        random_rows("", *[[0, 0, 0, 2, 7, 30]] * 6, count=9),
        random_rows("", *[[0, 1, 0.25, 0.5]] * 2),
        random_rows("a,b,c,d\n", *[[0, 1, -0.3, 0.5]] * 4, count=3000),
        random_rows("sex,dept,age\n", "mf", ["hr", "it", "law"], range(20, 60), count=3000),
    ],
    ids=range(11),
)
def test_an_absurd_guess_is_refused_and_can_be_insisted_on(content):
    assert "the source and target columns" in refusal(content)
    assert read(content, source=1, target=2).n_edges


@pytest.mark.parametrize(
    "content",
    [
        random_rows("", range(6), range(6), range(10**9, 2 * 10**9), count=500),
        random_rows("who,whom,when\n", NAMES, NAMES, range(1000), count=500),
        random_rows("user,item,when\n", NAMES, "xyz", range(1000), count=500),
        random_rows("source,target,when\n", "ab", "xy", range(1000)),
        random_rows("", [0], [1], range(1000), count=2500)
        + random_rows("", range(40), range(40), [1], count=900),
    ],
    ids=range(5),
)
def test_a_log_that_repeats_its_edges_is_not_absurd(content):
    rows = pd.read_csv(io.StringIO(content), header=0 if content[0].isalpha() else None, dtype=str)
    assert edges(read(content)) == {frozenset(row[:2]) for row in rows.to_numpy() if row[0] != row[1]}


ROWS = [sorted(edge) for edge in sorted(FIVE, key=sorted)]


def table(header, row, *more):
    return "\n".join([header, *(row.format(u, v) for u, v in ROWS), *more]).lstrip() + "\n"


MISSING = {
    "write.csv": table('"from","to"', '"{}","{}"', '"ada",NA', 'NA,"bix"', "NA,NA"),
    "write.csv2": table('"from";"to";"w"', '"{}";"{}";0,5', '"ada";NA;NA', '"bix";NA;1'),
    "write.table": table('"from" "to"', '"{}" "{}"', '"ada" NA', 'NA "bix"'),
    "no header": table("", '"{}","{}"', '"ada",NA', '"bix",NA'),
    "bare header": table("from\tto", '"{}"\t"{}"', '"ada"\tNA', '"bix"\tNA'),
    "a database": table('"from","to"', '"{}","{}"', '"ada",NULL', '"bix",\\N'),
    "Excel": table("from,to", "{},{}", "ada,#N/A", "#N/A,bix", "#REF!,cor", "dun,#VALUE!"),
    "German Excel": table("von;nach", "{};{}", "ada;#NV", "#NV;bix"),
    "BioGRID": table(
        "#Official Symbol Interactor A\tOfficial Symbol Interactor B", "{}\t{}", "ada\t-", "-\tbix"
    ),
}


@pytest.mark.parametrize("form", MISSING)
def test_marks_of_missing_values_are_no_nodes(form):
    for content in (MISSING[form], MISSING[form].replace("\n", "\r\n")):
        graph = read(content)
        assert (edges(graph), graph.n_nodes) == (FIVE, 5)
        assert "for a missing value" in notes(graph)


def test_marks_among_numbers_and_in_mitab_without_its_header():
    for mark in ("NA", "NaN", "nan", "NULL", "-", "."):
        graph = read(f"from,to,w\n3,1,5\n4,{mark},6\n1,2,7\n")
        assert (graph.labels.tolist(), graph.edge_attributes["w"].tolist()) == ([1, 2, 3, 4], [5, 7])
    assert read("db:1\tdb:2\tx\ndb:2\t-\tx\ndb:3\t-\tx\n").labels.tolist() == ["db:1", "db:2", "db:3"]


def test_a_node_that_is_called_na_stays():
    assert edges(read('"from","to"\n"NA","ZA"\n"ZA",NA\n"x,NA,y","NA"\n')) == pairs("NA-ZA x,NA,y-NA")
    assert edges(read("from,to\nNA,ZA\nBW,NA\n")) == pairs("NA-ZA BW-NA")
    assert edges(read('"from","to"\nNA,ZA\n')) == pairs("NA-ZA")
    assert edges(read('from,to\n"Lee, A",NA\n')) == {frozenset(["Lee, A", "NA"])}
    assert read("from,to\nwell,-\n-,known\n").n_edges == 2


def melted(cells, names=NAMES):
    return (
        pd.DataFrame(cells, names, names)
        .stack(future_stack=True)
        .rename_axis(["Var1", "Var2"])
        .rename("value")
        .reset_index()
    )


MELTED = {
    "melt": melted(TIES).to_csv(index=False),
    "as.table": melted(TIES).rename(columns={"value": "Freq"}).to_csv(quoting=2),
    "stack": pd.DataFrame(TIES, NAMES, NAMES).stack(future_stack=True).to_csv(),
    "any name": melted(TIES * 0.5).set_axis(["from", "to", "tie"], axis=1).to_csv(index=False),
    "logical": melted(TIES > 0).to_csv(index=False).replace("True", "TRUE").replace("False", "FALSE"),
    "no header": melted(TIES).to_csv(index=False, header=False, sep=" "),
    "no diagonal": melted(TIES).query("Var1 != Var2").to_csv(index=False),
    "triangle": melted(TIES).query("Var1 < Var2").to_csv(index=False),
    "half blanked": melted(np.where(np.tri(5), TIES, np.nan)).to_csv(index=False, na_rep="NA"),
    "NA for no tie": melted(np.where(TIES, 2, np.nan)).to_csv(index=False, na_rep="NA"),
}


@pytest.mark.parametrize("form", MELTED)
def test_in_a_melted_matrix_zero_is_no_edge(form):
    graph = read(MELTED[form])
    assert (edges(graph), graph.n_nodes) == (FIVE, 5)
    assert read(MELTED[form], format="edgelist").n_edges == 10


def test_melted_rectangles_and_large_squares():
    rectangle = (
        pd.DataFrame(SIDES).stack(future_stack=True).rename_axis(["user", "item"]).rename("n").to_csv()
    )
    assert read(rectangle, two_mode=True).n_edges == 13
    ties = np.triu(np.random.default_rng(0).random((70, 70)) < 0.1, 1)
    assert read(melted((ties | ties.T) * 1, range(70)).to_csv(index=False)).n_edges == ties.sum()


def test_a_zero_elsewhere_is_an_edge():
    assert read(table("from,to,weight", "{},{},0", "ada,fay,2")).n_edges == 8
    for name in ("id", "time", "n"):
        rows = [f"{u},{v},{row}\n" for row, (u, v) in enumerate(itertools.combinations(NAMES, 2))]
        assert read(f"from,to,{name}\n" + "".join(rows)).n_edges == 10


@pytest.mark.parametrize(
    "name", ["Cor", "corr", "r", "rho", "Pearson r", "spearman_cor", "PCC", "n", "overlap"]
)
def test_a_threshold_finds_the_weight(name):
    content = (
        f"from,to,p.value,{name},cor_pvalue,year\na,b,0.9,2,0.9,2020\nb,c,0.9,-3,0.9,2020\nc,d,9,1,9,2020\n"
    )
    assert edges(read(content, min_weight=2)) == pairs("a-b")
    assert "1 more edge would pass" in notes(read(content, min_weight=2))
    assert edges(read(content, min_weight=2, absolute=True)) == pairs("a-b b-c")


@pytest.mark.parametrize("names", ["score,confidence", "pearson,spearman", "calls,texts", "Cor,value"])
def test_a_threshold_asks_between_two_weights(names):
    content, second = f"from,to,{names}\na,b,1,9\nb,c,9,1\n", names.split(",")[1]
    assert "could be the weight. Choose" in refusal(content, min_weight=5)
    assert edges(read(content, min_weight=5, weight=second)) == pairs("a-b")
    assert read(content).n_edges == 2


@pytest.mark.parametrize(
    "content",
    [
        table('"Source;Target"', '"{};{}"'),
        table('"Source,Target,Weight";;', '"{},{},1";;').replace("\n", "\r\n"),
        table("Source,Target", '"{},""{}"""'),
        table('"""Source"",""Target"""', '"""{}"",""{}"""'),
        table("", '"{}\t{}"'),
        table("", '"{},{}"'),
        table("Source,Target", "{},{}", '"""ada"",bix"'),
    ],
    ids=range(7),
)
def test_rows_that_a_spreadsheet_quoted_whole(content):
    assert edges(read(content)) == FIVE


def test_a_column_of_quoted_names_is_not_taken_apart():
    assert "one column" in refusal('"Lee, Ann"\n"Li, Bo"\n"Lee, Cy"\n')


@pytest.mark.parametrize("header", ["", "from to\n"])
def test_commas_that_group_thousands_part_no_cells(header):
    graph = read(f"{header}1,400 1,401\n1,401 12,000,402\n999 1,400\n".encode())
    assert graph.labels[graph.edges].tolist() == [
        ["1,400", "1,401"],
        ["1,401", "12,000,402"],
        ["999", "1,400"],
    ]


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
@pytest.mark.parametrize("data", [False, True])
def test_the_frozensets_of_a_quotient_graph_are_names(delimiter, data):
    network = nx.quotient_graph(nx.cycle_graph(7), [{0, 1}, {2, 3, 4}, {5}, {6}])
    graph = read("\n".join(nx.generate_edgelist(network, delimiter, data)).encode())
    assert graph.labels[graph.edges].tolist() == [[str(u), str(v)] for u, v in network.edges]
