"""Opening a graph: the τ that it gets, and the line that says what was read."""

import networkx as nx
import pytest

from tests.browser.driver import serving
from tests.samples import shared_file

REASON = "Opened at τ = 1, since truss and core hardly differ at τ = 2."


@pytest.mark.reuses_page
def test_a_graph_opens_at_the_tau_that_tells_unless_one_was_chosen(dashboard):
    page = dashboard.open().page
    assert dashboard.set(graph="lesmis").state()["tau"] == 1 and dashboard.text("#opened") == REASON
    assert dashboard.set(graph="planted").state()["tau"] == 2 and page.is_hidden("#opened")

    dashboard.set(graph="lesmis").click("#tau >> text=2")
    assert page.is_hidden("#opened"), "the reason is not true of this picture"
    assert dashboard.set(graph="planted").set(graph="lesmis").state()["tau"] == 2
    assert dashboard.open(graph="lesmis").state()["tau"] == 2, "a link without tau"


def test_the_import_line_is_one_line_above_the_picture_and_stays_only_if_it_warns(dashboard, tmp_path):
    rows = "".join(f"{u},{v},{w}\n" for u, v, w in nx.les_miserables_graph().edges(data="weight"))
    (tmp_path / "plain.csv").write_text(f"source,target,weight\n{rows}")
    (tmp_path / "odd.csv").write_text(f"source,target,weight\n{rows}NA,Valjean,1\n")
    page = dashboard.page
    page.clock.install()

    def height_above_the_picture():
        line, sentence = (page.locator(part).bounding_box() for part in ("#opened", "#sentence"))
        assert line["y"] + line["height"] <= sentence["y"]
        return line["height"]

    dashboard.open().upload(tmp_path / "plain.csv")
    assert dashboard.text("#opened").startswith(f"plain: 77 nodes and 254 edges. {REASON}")
    assert height_above_the_picture() < 35
    page.clock.fast_forward(13_000)
    assert page.is_hidden("#opened")

    dashboard.upload(tmp_path / "odd.csv").page.clock.fast_forward(60_000)
    assert "'NA'" in dashboard.text("#opened") and height_above_the_picture() < 35
    assert REASON not in dashboard.click("#tau >> text=2").text("#opened")
    assert "Weights" in dashboard.click("#opened summary").text("#opened") and height_above_the_picture() > 35


@pytest.mark.slow
def test_a_case_study_gets_its_story_from_the_command_line_or_a_drop(visit, tmp_path):
    with serving(tmp_path, shared_file("graphs/polbooks.gml")) as address:
        dashboard = visit(address).open().click("role=tab[name='Case study']")
        assert "105 books on US politics" in dashboard.text(".tour-story")
        story = dashboard.click("#tour-next").click("#tour-next").text(".tour-story")
        assert "39 of the 43 books are conservative" in story

        dashboard.set(view="beside").upload(shared_file("graphs/out.moreno_highschool_highschool"))
        dashboard.click("role=tab[name='Case study']").click(".tour-dot:last-child")
        assert "singles out 20: just one pupil with 19 friends" in dashboard.text(".tour-story")
