import openpyxl
import pytest

pytestmark = pytest.mark.reuses_page

CALLS = "day;caller;callee;minutes\n1;ann;<b>bo</b>;5,5\n1;<b>bo</b>;cy;1\n2;cy;ann;9\n2;cy;di;7\n"


def open_dialog(dashboard, path):
    dashboard.open(graph="karate").upload(path)
    press_options(dashboard)


def press_options(dashboard):
    """In the line about what was read, or in the message that refuses the file."""
    if dashboard.page.is_visible("#opened summary"):
        dashboard.click("#opened summary")
    dashboard.click("button:has-text('Import options'):visible")
    dashboard.page.wait_for_selector("#import-dialog:not([aria-busy])")


def choose(dashboard, **choices):
    for name, text in choices.items():
        dashboard.page.select_option(f"#import-dialog select[name={name}]", label=text)
        dashboard.settle()
    return dashboard.text(".import-report")


def test_columns_threshold_and_node_table(dashboard, tmp_path):
    (tmp_path / "calls.csv").write_text(CALLS)
    (tmp_path / "people.csv").write_text("id,label,team\nann,Ann Lee,red\neve,Eve,blue\n")
    page = dashboard.page
    open_dialog(dashboard, tmp_path / "calls.csv")
    assert "Semicolon (detected)" in dashboard.text("select[name=separator]")
    assert page.locator(".import-rows tbody tr").nth(1).inner_text().split() == ["1", "<b>bo</b>", "cy", "1"]

    assert "4 nodes and 4 edges" in choose(dashboard, source="caller", target="callee", weight="minutes")
    assert page.locator(".import-rows th small").all_inner_texts() == ["source", "target", "weight"]
    page.fill("input[name=min_weight]", "5.2")
    assert "Dropped 1 edge with 'minutes' under 5.2" in dashboard.settle().text(".import-report")
    page.set_input_files("#import-nodes-file", tmp_path / "people.csv")
    assert "5 nodes and 3 edges · node attributes: team" in dashboard.settle().text(".import-report")

    dashboard.click("#import-submit")
    page.wait_for_selector("#opened summary:has-text('5 nodes and 3 edges')")
    assert page.locator("#import-dialog").count() == 0
    assert dashboard.settle().pane("truss")["edges"] == 3

    press_options(dashboard)
    assert page.input_value("input[name=min_weight]") == "5.2"
    assert "people.csv" in dashboard.text(".import-nodes")
    page.keyboard.press("Escape")
    page.wait_for_selector("#import-dialog", state="detached")
    listed = dashboard.click("#picker > .button").page.locator(".picker-row:has-text('calls')")
    newer, older = listed.all_inner_texts()
    assert newer.startswith("calls (min weight 5.2, ") and newer.endswith("3 edges") and "(" not in older


def test_mending_a_file_that_was_refused(dashboard, tmp_path):
    (tmp_path / "odd.txt").write_text("wer:wen\na:b\nb:c\n")
    open_dialog(dashboard, tmp_path / "odd.txt")
    assert "one column only" in dashboard.text(".import-report")
    assert dashboard.page.is_disabled("#import-submit")
    assert "5 nodes and 3 edges" in choose(dashboard, separator="Colon")
    assert "GML" in choose(dashboard, format="GML")
    assert "3 nodes and 2 edges" in choose(dashboard, format="Detect", header="Header")
    dashboard.click("#import-submit")
    dashboard.page.wait_for_selector("#opened :text('from wer and wen')", state="attached")


def test_a_node_table_is_joined_whether_dropped_with_its_edges_or_after_them(dashboard, tmp_path):
    edges, people, ages = (tmp_path / name for name in ("ties.csv", "people.csv", "ages.csv"))
    edges.write_text("source,target\nann,bo\nbo,cy\ncy,ann\n")
    people.write_text("id,team\nann,red\nbo,red\ncy,blue\n")
    ages.write_text("id,age\nann,31\nbo,45\ncy,28\n")
    dashboard.open(graph="karate")
    for files, attributes in (([people, edges], ["team"]), ([ages], ["team", "age"])):
        graph = dashboard.upload(files).page.evaluate("hotruss.scene.graph")
        assert (graph["nodes"], graph["edges"], graph["attributes"]) == (3, 3, attributes)


def test_an_import_whose_last_answer_is_lost_says_so_and_can_be_retried(dashboard, tmp_path):
    (tmp_path / "pair.txt").write_text("ann bo\n")
    page = dashboard.open(graph="karate").page
    page.route("**/_hotruss/imported?*", lambda route: route.abort(), times=1)
    assert "does not answer" in dashboard.upload(tmp_path / "pair.txt").text("[role=alert]")
    dashboard.problems.clear()  # Chromium logs the request that failed.
    assert dashboard.click("#notices button:has-text('Retry')").text(".picker-name") == "pair"


def test_two_modes_and_absolute_weights(dashboard, tmp_path):
    (tmp_path / "votes.csv").write_text("user,item,weight\n1,1,-0.9\n1,2,0.8\n2,1,0.1\n")
    open_dialog(dashboard, tmp_path / "votes.csv")
    dashboard.page.fill("input[name=min_weight]", "0.5")
    assert "4 nodes and 1 edge" in dashboard.click("[name=two_mode]").text(".import-report")
    assert "4 nodes and 2 edges" in dashboard.click("[name=absolute]").text(".import-report")


def test_choosing_a_sheet(dashboard, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["a", "b"])
    later = book.create_sheet("Later")
    for row in ([1, 2], [2, 3], [3, 4]):
        later.append(row)
    book.save(tmp_path / "book.xlsx")
    open_dialog(dashboard, tmp_path / "book.xlsx")
    assert not dashboard.page.is_visible("select[name=separator]")
    assert "4 nodes and 3 edges" in choose(dashboard, sheet="Later")
