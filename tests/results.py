"""The page's stored results without a server: each task runs at once, in this process."""

from hotruss_dashboard.filters import apply_filters
from hotruss_dashboard.tasks import KINDS
from hotruss_dashboard.tasks.base import Task


class Results:
    """Gives what `scenes.staging.loading` asks of the services, for one graph under any id."""

    def __init__(self, graph):
        self._graph = graph
        self._done = {}

    def content_id(self, value):
        return value

    def graph(self, graph_id):
        return self._graph

    def result(self, task):
        kind = KINDS[task.kind]
        params = {name: check(task.params.get(name)) for name, check in kind.PARAMS.items()}
        filters = task.params.get("filters")
        key = (task.kind, filters, *params.values())
        if key not in self._done:
            self._done[key] = kind.run(_Job(self, filters), **params)
        return self._done[key]


class _Job:
    graph_id = ""
    threads = memory = None

    def __init__(self, results, filters):
        self._results, self._filters = results, filters
        self.graph = apply_filters(results.graph(""), filters).graph if filters else results.graph("")

    def progress(self, fraction):
        pass

    def need(self, *tasks):
        return [self._results.result(Task(t.kind, **t.params, filters=self._filters)) for t in tasks]
