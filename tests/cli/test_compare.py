"""`hotruss compare`, and leaving nodes out."""

import json


def test_compare_suggests_a_tau_and_names_the_hub(run):
    found = json.loads(run("compare", "lesmis", "--json").out)
    assert found["suggested"] == 1
    assert [row["tau"] for row in found["taus"]] == [1, 2, 3]
    assert [found["taus"][1][key] for key in ("k_max", "top_nodes", "top_center")] == [37, 37, ["Valjean"]]
    assert found["taus"][0]["top_center"] == []
    assert json.loads(run("compare", "lesmis", "--tau", "3,2", "--json").out)["suggested"] is None
    text = run("compare", "planted", "--attribute", "community").out
    assert "τ = 2 separates best" in text and "commonest community" in text
    assert run("compare", "lesmis", "--tau", "1,x").status == 2


def test_nodes_are_left_out_wherever_a_graph_is_decomposed_or_plotted(run):
    for option in (("--without", "Valjean"), ("--without-hubs", 1)):
        outcome = run("decompose", "lesmis", "--tau", 2, *option)
        assert (len(outcome.rows) - 1, max(int(row[2]) for row in outcome.rows[1:])) == (218, 22)
        assert "Left out Valjean. That leaves 76 nodes and 218 edges." in outcome.err
    both = ("--without", "Valjean", "--without", "Javert", "--without-hubs", 2)
    assert len(run("cores", "lesmis", "--h", 2, *both).rows) == 1 + 73
    name = json.loads(run("hierarchy", "lesmis", "--tau", 2, *both).out)["graph"]["name"]
    assert name == "Les Misérables without Valjean, Javert and its 2 largest hubs"
    look = ("--title", "Club", "--color", "Beyond hubs")
    figure = run("plot", "karate", "--tau", 2, "--without", 33, *look, "-o", "-").out
    assert "Club without 33" in figure and "Beyond hubs" in figure
    mistake = run("compare", "lesmis", "--without", "Valjan")
    assert mistake.status == 2 and "the nearest is 'Valjean'" in mistake.err
