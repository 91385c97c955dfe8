"""The guided tour."""

import pytest

pytestmark = pytest.mark.slow


def test_the_tour_steps_the_live_panes_through_both_networks(published):
    dashboard = published
    dashboard.open(graph="karate", tau=1).click("role=tab[name='Case study']").click(
        "#tour >> text=Political"
    )
    seen = []
    while dashboard.state()["view"] == "case-study":
        components = dashboard.component_sizes("truss"), dashboard.component_sizes("core")
        seen.append(
            (dashboard.state()["graph"], dashboard.state()["k"], *components, dashboard.text(".tour-story"))
        )
        dashboard.click("#tour-next")

    school = [step[1:] for step in seen if step[0] == "highschool"]
    assert [(k, truss) for k, truss, *_ in school[1:]] == [(16, [58]), (18, [28]), (20, [20])]
    assert school[-1][2] == [54]
    assert "at k = 19, cannot tell its 54 pupils apart" in school[-1][3]

    books = [step[1:] for step in seen if step[0] == "polbooks"]
    assert books[1][:2] == (23, [43, 41])
    assert (
        "39 of the 43 books are conservative, and in the other 37 of the 41 books are liberal" in books[2][3]
    )
    assert books[-1][:3] == (29, [36], [80])
    assert "at k = 28, still holds 80 books, and no core ever splits" in books[-1][3]

    assert (dashboard.state()["graph"], dashboard.state()["tau"]) == ("karate", 1)

    dashboard.page.go_back()
    dashboard.settle().page.go_back()
    assert dashboard.settle().text(".tour-story") == school[-2][3]
    assert dashboard.click("role=tab[name='Data']").state()["graph"] == "karate"


def test_any_graph_has_a_tour_whose_words_follow_the_panes_and_which_gives_the_graph_back(dashboard):
    keys = dashboard.open(graph="geometric-150", tau=1, k=5, nodes=3, view="algorithms").page.keyboard
    before = dashboard.state()

    def press(key):
        keys.press(key)
        return dashboard.settle().text(".tour-story") if key != "[" else dashboard.settle()

    assert "150 nodes" in press("]") and dashboard.state()["graph"] == "geometric-150"
    dashboard.click("#tour >> text=Planted")
    assert "Where the models first differ" in press("PageDown")
    split = press("PageDown")
    assert "is 4 components of {}, {}, {} and {} nodes".format(*dashboard.component_sizes("truss")) in split
    moved = press("ArrowRight")
    assert moved.startswith(f"At k = {dashboard.state()['k']}") and split.split("\n")[-1] not in moved
    assert dashboard.click(".tour-story button").text(".tour-story") == split
    assert "commonest community" in press("PageDown") and dashboard.state()["color"] == "community"
    assert press("PageUp") == split
    press("[")
    assert dashboard.state() == before
