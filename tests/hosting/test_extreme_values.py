"""Every parameter of every route takes extreme numbers, and the server answers or refuses but never fails.

The routes come from the app, and a route's parameters are those that it is seen to read. So a new one is
tried without a change here, unless it needs a value, which the test then asks for.
"""

import itertools
import json
import random
import re

import flask
import pytest
from werkzeug.datastructures import ImmutableMultiDict

import hotruss_dashboard
from hotruss import HotrussError
from hotruss_dashboard.app import backend_of
from hotruss_dashboard.filters import check_filters
from hotruss_dashboard.jobs import Task
from hotruss_dashboard.scenes.state import SCHEMA, checked
from hotruss_dashboard.views.export import DATA_FILES, GROUP_FILES

pytestmark = pytest.mark.slow

EXTREMES = (
    *("", "0", "1", "-1", "0.5", "1e-308", "1e308", "-1e308", "nan", "inf", "-inf"),
    *("5000", "999999", "-999999", "999999999", str(2**31 - 1), str(2**63), "9" * 400, "9" * 5000, "²"),
)
#: Two groups with a bridge.
TIES = "source,target,weight,year\n" + "".join(
    f"n{a},n{b},{a + b},{2000 + a}\n"
    for a, b in itertools.combinations(range(12), 2)
    if a // 6 == b // 6 or b - a == 1
)
#: What makes every route answer.
USUAL = {
    "camera": "0,0,0.3,300,300",
    "sharpness": "0.5",
    "model": "truss",
    "by": "year",
    "group": "1",
    "state": "visible",
    "tab": "a",
    **dict.fromkeys(("x", "y", "x1", "y1", "x2", "y2"), "500"),
}
#: Values with numbers inside, each of which is replaced in turn.
COMPOUND = {
    "camera": [USUAL["camera"]],
    "nodes": ["1,2"],
    "taus": ["1,2"],
    "focus": ["truss:0", "core:0"],
    "moved": ["1:20:30"],
    "zoom": ["500,500,2"],
    "filters": ["hubs:1", "nodes:1", "edges:1", "edge:weight:range:2:30", "edge:year:window:2001:2005"],
    "ranges": ['{"truss": ["inRange", 2, 9]}'],
    "options": ['{"min_weight": 2}', '{"source": 0, "target": 1, "weight": 2}', '{"sheet": 0}'],
    "width": ["100mm"],
    "within": ["1", "1.1"],
    "window": ["2"],
}
#: Values under which a route takes another path, and may read other parameters.
VARIANTS = {
    "components": [{"scope": "all"}],
    "span": [{"filters": "edge:year:range:2001:2005"}],
    "members": [{"table": "nodes", "scope": "all"}, {"table": "edges", "scope": "all"}],
    "export/figure.svg": [
        {},
        {"view": "compare", "panes": "1,2", "by": ""},
        {"view": "compare", "panes": "0,1"},
        {"view": "groups"},
        {"chart": "icicles"},
        {"chart": "sizes"},
    ],
}
#: How many of its values a costly parameter gets, once one route has had them all.
SAMPLE = 2
NUMBER = re.compile(r"[0-9.]+")


class Site:
    """The real app, with one upload open, asked through Flask's test client."""

    def __init__(self, app):
        self.app, self.client, self.names_read = app, app.server.test_client(), set()
        self.refused = set()
        names_read = self.names_read

        class NotedDict(dict):
            def get(self, name, default=None):
                names_read.add(name)
                return super().get(name, default)

        class NotedArguments(ImmutableMultiDict):
            def to_dict(self):
                return NotedDict(super().to_dict())

            def __getitem__(self, name):
                names_read.add(name)
                return super().__getitem__(name)

        class Request(flask.Request):
            parameter_storage_class = NotedArguments

        app.server.request_class = Request
        file = self.client.post("/_hotruss/upload?name=ties.csv", data=TIES).json["file"]
        graph = backend_of(app).services.result(Task("import_file", file=file)).info["graph"]
        self.usual = {**USUAL, "graph": graph, "file": file, "computed": "1"}

    def routes(self):
        """Each method and path. The scene comes first, exports late, and deleting the upload last."""
        rules = self.app.server.url_map.iter_rules()
        places = {"/scene": -1, "/export/": 1, "/forget": 2}
        for rule in sorted(rules, key=lambda rule: sum(places[part] for part in places if part in rule.rule)):
            if rule.rule.startswith("/_hotruss/"):
                (method,) = rule.methods - {"HEAD", "OPTIONS"}
                yield from ((method, path) for path in paths_of(rule.rule.removeprefix("/_hotruss/")))

    def ask(self, method, path, query):
        """Whether it is "answered" or "refused", or else what went wrong."""
        with self.client.open(f"/_hotruss/{path}", method=method, query_string=query) as response:
            if response.status_code >= 500:
                return f"status {response.status_code}"
            if not response.is_json:
                return "answered" if response.status_code < 400 else "refused"
            constants = []
            answer = json.loads(response.text, parse_constant=constants.append)
        if constants:
            return f"{constants[0]}, which is not JSON"
        error = answer.get("error") if isinstance(answer, dict) else None
        if error and re.search("unexpectedly|crashed|killed|not ready", error):
            return error
        return "refused" if error else "answered"

    def batches(self, changes):
        """Lists of changes that name no parameter twice. What has been refused before goes by itself."""
        columns = [[(name, value) for value in values] for name, values in changes.items()]
        alone = [[change] for column in columns for change in column if change in self.refused]
        columns = [[change for change in column if change not in self.refused] for column in columns]
        return alone + [list(filter(None, row)) for row in itertools.zip_longest(*columns)]

    def faults(self, method, path, query, changes):
        """Changes accepted together cost one request. A refusal may hide a fault, and splits them."""
        outcome = self.ask(method, path, query | dict(changes))
        if outcome == "refused" and len(changes) == 1:
            self.refused.update(changes)
        if outcome != "answered" and len(changes) > 1:
            halves = changes[: len(changes) // 2], changes[len(changes) // 2 :]
            if faults := [fault for half in halves for fault in self.faults(method, path, query, half)]:
                return faults
        shown = "&".join(f"{name}={value[:40]}" for name, value in changes)
        return [] if outcome in ("answered", "refused") else [f"{path}?{shown}: {outcome}"]


def paths_of(rule):
    if rule == "export/<name>":
        return [f"export/{name}" for name in (*DATA_FILES, *GROUP_FILES)]
    if choice := re.search(r"<any\((.*)\):\w+>", rule):
        return [rule.replace(choice[0], word.strip()) for word in choice[1].split(",")]
    assert "<" not in rule, f"Say here which paths {rule} has."
    return [rule]


def values_for(name):
    """The extremes, by themselves and in the place of each number of a compound value."""
    rule = SCHEMA.get(name, {})
    assert name in COMPOUND or not re.search(r"\\d|0-9", rule.get("pattern", "")), f"Add {name} to COMPOUND."
    limits = [str(limit + step) for limit in rule.get("span", ()) for step in (-1, 0, 1)]
    values = [*EXTREMES, *limits]
    for example in COMPOUND.get(name, ()):
        spelling = {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"} if example.startswith("{") else {}
        for number, extreme in itertools.product(NUMBER.finditer(example), EXTREMES):
            values.append(
                example[: number.start()] + spelling.get(extreme, extreme) + example[number.end() :]
            )
    return list(dict.fromkeys(values))


def is_worth_sending(path, name, value):
    """All routes parse the state alike, so one is enough for what it refuses or holds as mere text."""
    if path == "scene" or name not in SCHEMA:
        return True
    if SCHEMA[name]["kind"] == "text" and name not in COMPOUND:
        return False
    try:
        checked(name, value)
        return name != "filters" or bool(check_filters(value))
    except HotrussError:
        return False


def is_costly(path, name):
    """An export takes long to make, a new filter starts jobs, and every route reads ``frame``."""
    if path.startswith("export/"):
        return (path, name) != ("export/figure.png", "camera")
    return name in ("filters", "moved", "zoom", "frame") and path != "span"


@pytest.fixture
def site():
    app = hotruss_dashboard.create_app(jobs=1)
    yield Site(app)
    backend_of(app).close()


@pytest.mark.timeout(1800)  # thousands of requests
def test_no_extreme_value_makes_a_route_fail(site):
    rng, faults, tried = random.Random(0), [], set()
    for method, path in site.routes():
        for variant in VARIANTS.get(path, [{}]):
            query = site.usual | variant
            site.names_read.clear()
            if site.ask(method, path, query) != "answered":
                faults.append(f"{path} does not answer a usual request. Add what it needs to VARIANTS.")
            changes = {}
            for name in sorted(site.names_read):
                values = [value for value in values_for(name) if is_worth_sending(path, name, value)]
                rng.shuffle(values)
                changes[name] = values[:SAMPLE] if name in tried and is_costly(path, name) else values
            tried.update(changes)
            for batch in site.batches(changes):
                faults += site.faults(method, path, query, batch)
    assert not faults, "\n".join(faults)
    assert tried >= {*SCHEMA, *COMPOUND, "ratio", "sharpness", "start"}
