import io

import numpy as np
import openpyxl
import pytest

import hotruss

from .reading import attribute, edges, notes, pairs, read, refusal

EDGES = "source,target\n1,2\n2,3\n"


def with_nodes(table, content=EDGES):
    return read(content, nodes=io.BytesIO(table.encode()))


def test_names_attributes_and_isolated_nodes():
    graph = with_nodes("Group;Id;Label;Size;Code\nx;3;Ann;1,5;007\ny;1;Ann;;010\nx;2;Bo;2;1\ny;9;Di;4;2\n")
    assert graph.labels.tolist() == ["Ann (1)", "Bo", "Ann (3)", "Di"]
    assert edges(graph) == pairs("Ann_(1)-Bo Bo-Ann_(3)")
    assert graph.node_attributes["Group"].tolist() == ["y", "x", "x", "y"]
    assert graph.node_attributes["Code"].tolist() == ["010", "1", "007", "2"]
    np.testing.assert_equal(graph.node_attributes["Size"], [np.nan, 2, 1.5, 4])
    assert "describes 3 of 3 nodes by 'Id', and adds 1" in notes(graph)


def test_tables_without_a_header_or_with_an_unfamiliar_one():
    assert with_nodes("1 Ann Lee\n2 Bo\n3 Cy\n").labels.tolist() == ["Ann Lee", "Bo", "Cy"]
    assert attribute(with_nodes("1 7\n2 7\n3 8\n"), "column 2") == {1: 7, 2: 7, 3: 8}
    assert attribute(with_nodes("wer,wo\na,Bonn\nb,Ulm\n", "a,b\n"), "wo") == {"a": "Bonn", "b": "Ulm"}


def test_a_table_may_go_by_label_rather_than_id():
    gml = 'graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] edge [ source 0 target 1 ] ]'
    assert attribute(with_nodes("name,club\nb,x\na,y\n", gml), "club") == {"a": "y", "b": "x"}
    assert with_nodes("id,name\n0,Ann\n", gml).labels.tolist() == ["Ann", "b"]


def test_a_table_of_other_nodes_is_refused():
    assert "No column of the node table" in refusal(EDGES, nodes=io.BytesIO(b"id,club\nx,a\ny,b\n"))
    assert "its node table none.csv. There is no such file" in refusal(EDGES, nodes="none.csv")


@pytest.mark.parametrize(
    ("content", "count"),
    [
        ("Id,Label\n1,Ann\n2,Bo\n", 2),
        ("name,club,age\nAnn,x,30\nBo,x,40\n", 2),
        ("id,target\n0,1\n1,0\n2,1\n", 3),
        ("node,core\n1,2\n2,2\n3,1\n", 3),
        ("1,Ann\n2,Bo\n3,Cy\n", 3),
        ("".join(f"{node} {node * 7 % 5}\n" for node in range(40)), 40),
    ],
)
def test_a_node_table_given_as_a_graph(content, count):
    graph = read(content)
    assert (graph.report.format, graph.n_nodes, graph.n_edges) == ("nodes", count, 0)
    assert "This is a node table" in notes(graph)
    assert read(content, source=1, target=2).n_edges > 0


def test_edges_that_only_start_like_a_node_table():
    spokes = "".join(f"{node} {5 + node % 3}\n" for node in range(1, 3000))
    assert read(spokes).report.format == "nodes"
    assert read(spokes + "1 2\n").report.format == "edgelist"


def test_a_tree_of_parents_is_no_node_table():
    assert read("".join(f"{child} {child // 8}\n" for child in range(1, 60))).n_edges == 59
    assert read("id,parent\n2,1\n3,1\n4,2\n").n_edges == 3


def test_a_node_table_gives_positions_and_keeps_the_ids():
    graph = with_nodes("Id,Label,X,Y\n2,Bo,0.5,1\n1,Ann,2,3\n")
    assert (graph.labels.tolist(), graph.ids.tolist()) == (["Ann", "Bo", "3"], [1, 2, 3])
    np.testing.assert_equal(graph.positions, [[2, 3], [0.5, 1], [np.nan, np.nan]])


def test_joining_a_table_to_a_graph_keeps_all_that_it_had():
    graph = hotruss.Graph(
        ["Ann", "Bo", (0, 1)],
        [(0, 1), (1, 2)],
        node_attributes={"name": ["x", "x", "y"], "club": ["a", "a", "a"]},
        edge_attributes={"weight": [2, 3]},
        ids=[7, 8, 9],
        positions=[(0, 0), (1, 1), (2, 2)],
        name="friends",
    )
    for table in (b"id,club,x,y\n8,b,5,6\n7,,,\n4,c,,\n", b"who,club,x,y\nBo,b,5,6\nAnn,,,\n4,c,,\n"):
        joined = hotruss.join_nodes(graph, io.BytesIO(table))
        assert (joined.labels.tolist(), joined.ids.tolist()) == (["Ann", "Bo", (0, 1), "4"], [7, 8, 9, 4])
        assert joined.node_attributes["club"].tolist() == ["a", "b", "a", "c"]
        assert joined.node_attributes["name"].tolist() == ["x", "x", "y", None]
        np.testing.assert_equal(joined.positions, [[0, 0], [5, 6], [2, 2], [np.nan, np.nan]])
        assert (joined.name, joined.edge_attributes["weight"].tolist()) == ("friends", [2, 3])
    with pytest.raises(hotruss.ReadError, match="holds enough of the graph's nodes"):
        hotruss.join_nodes(graph, io.BytesIO(b"id,club\n7,a\n1,b\n2,c\n"))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Id,Label\n1,Ann\n2,Bo\n", True),
        ("gene,module\nTP53,blue\nMDM2,blue\n", True),
        ("".join(f"{node * 3} {node % 4}\n" for node in range(30)), True),
        ("source,target\na,x\nb,y\n", False),
        ("ann,bob\nbob,cy\n", False),
        ("1 2\n2 3\n3 1\n", False),
        (",a,b\na,0,1\nb,1,0\n", False),
        ("graph [ node [ id 1 ] ]", False),
    ],
    ids=range(8),
)
def test_a_preview_tells_which_file_could_be_the_node_table(content, expected):
    assert hotruss.preview_file(io.BytesIO(content.encode())).could_be_nodes is expected


def test_neo4j_with_properties_of_one_name_on_nodes_and_edges():
    graph = read(
        '"_id","_labels","start","name","_start","_end","_type","name","weight"\n'
        '"0",":A","1","Ann",,,,,\n"1",":A","2","Bo",,,,,\n"2",":B","0","",,,,,\n,,,,"0","1","KNOWS","old","2"\n'
    )
    assert (graph.labels.tolist(), edges(graph)) == (["Ann", "Bo", "2"], pairs("Ann-Bo"))
    assert [values[0] for values in graph.edge_attributes.values()] == ["KNOWS", "old", 2]


HEADER = "Id,Label,Team,Age\n"
STAFF = "1,Ana,Sales,34\n2,Ben,Sales,41\n3,Cleo,Design,29\n4,Dev,Design,52\n"


@pytest.mark.parametrize(
    "table",
    [
        *(mark + HEADER + STAFF for mark in ("#", "# ", "# Exported in May\n% ")),
        "# index, name, Team, Age\n" + STAFF,
        *(title + HEADER + STAFF for title in ("Staff, as of May\n", "Count:,4\n\n", "Person,,Work,\n")),
        *(HEADER + row + STAFF for row in ("(no),(text),(text),(years)\n", "---,---,---,---\n")),
        *(HEADER + STAFF[:30] + row + STAFF[30:] for row in (HEADER, "Subtotal,,,75\n")),
        *(HEADER + STAFF + foot for foot in ("Total,,,156\n", ",,,156\n", "Mean,,,39\nTotal (4),All,,156\n")),
        *(HEADER + STAFF + foot for foot in ("\nSource: the payroll\n", "(4 rows)\n")),
    ],
    ids=range(16),
)
def test_a_node_table_as_people_lay_it_out(table):
    alone = read(table)
    assert alone.report.format == "nodes"
    for graph in (alone, with_nodes(table)):
        assert attribute(graph, "Age") == {"Ana": 34, "Ben": 41, "Cleo": 29, "Dev": 52}


def test_a_node_table_on_a_later_sheet():
    book = openpyxl.Workbook()
    book.active.append(["Survey of May"])
    for title, text in [("Ties", EDGES), ("People", HEADER + STAFF)]:
        sheet = book.create_sheet(title)
        for line in text.split():
            sheet.append(line.split(","))
    book.save(stream := io.BytesIO())
    assert read(EDGES, nodes=io.BytesIO(stream.getvalue())).labels.tolist() == ["Ana", "Ben", "Cleo", "Dev"]


def test_a_node_table_has_one_kind_of_space():
    graph = with_nodes("id,label,team\n1,Ana\xa0S,A team\n2,Bo,A\xa0team\n3,Cy,B\n")
    assert attribute(graph, "team") == {"Ana S": "A team", "Bo": "A team", "Cy": "B"}


def test_tabs_in_a_csv_file_whose_names_have_commas():
    graph = read("1\tLee, Ann\tx\n2\tRoy, Di\ty\n3\tFox, Ida\tx\n", "people.csv")
    assert (graph.report.format, graph.node_attributes["column 2"][0]) == ("nodes", "Lee, Ann")


def test_a_node_table_without_rows_is_refused_as_that():
    assert "no rows below its header" in refusal(EDGES, nodes=io.BytesIO(HEADER.encode()))


def test_a_node_of_the_graph_may_be_called_total():
    graph = with_nodes("name,staff\nShell,90\nTotal,100\n", "source,target\nShell,Total\n")
    assert attribute(graph, "staff") == {"Shell": 90, "Total": 100}


@pytest.mark.parametrize(
    "table",
    [
        "Id,Label,Country,Birthplace\n1,Ana,Peru,Chile\n2,Ben,Chile,Peru\n3,Cy,Peru,Peru\n",
        "id,name,smoker,drinker\n1,Ana,yes,no\n2,Ben,no,no\n3,Cy,no,yes\n",
        "id,label,indegree,outdegree\n1,a,1,2\n2,b,1,1\n3,c,1,0\n",
        "gene,description,chromosome\nTP53,a protein,chr17\nMDM2,ligase,chr12\nBRCA1,repair,chr17\n",
        "user_id,screen_name,location\n11,ana,Rome\n12,ben,Oslo\n13,cy,Rome\n",
        "Character,House,Allegiance,Status\nJon,Stark,Watch,alive\nArya,Stark,Stark,alive\nTywin,Lannister,,dead\n",
        "Nr,Vorname,Nachname,Abteilung\n1,Ana,Lee,Vertrieb\n2,Ben,Chen,Recht\n3,Cy,Park,Recht\n",
    ],
    ids=lambda table: table.split()[0],
)
def test_several_columns_of_text_describe_nodes(table):
    graph = read(table)
    assert (graph.report.format, graph.n_nodes, graph.n_edges) == ("nodes", 3, 0)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("id,name,home,away\n1,Opener,a,b\n2,Derby,b,c\n3,Final,c,a\n", "a-b b-c c-a"),
        ("employee,boss,floor,room\nb,a,x,p\nc,a,x,q\nd,b,y,r\n", "a-b a-c b-d"),
        ("author,title,year\na,p,1990\nb,q,1991\nc,r,1990\n", "a-p b-q c-r"),
        ("user_id,movie_id,kind\na,p,seen\nb,q,seen\nc,r,liked\n", "a-p b-q c-r"),
        ("drug,gene,action\nd1,g1,blocks\nd2,g2,blocks\nd3,g1,opens\n", "d1-g1 d2-g2 d3-g1"),
    ],
)
def test_edges_with_a_first_column_that_does_not_repeat(table, expected):
    assert edges(read(table)) == pairs(expected)
