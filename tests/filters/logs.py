"""Random logs, random filters, and what pandas makes of the two."""

import operator
import random
from typing import NamedTuple

import pandas as pd

import hotruss
from hotruss_dashboard.filters import escaped
from hotruss_dashboard.tasks.base import Job, Task, execute
from tests import naive

COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
COMPARISONS |= {"=": operator.eq, "!=": operator.ne}
#: How the page's address writes each.
TESTS = {
    "<": "between::{}",
    "<=": "range::{}",
    ">": "between:{}:",
    ">=": "range:{}:",
    "=": "only:{}",
    "!=": "not:{}",
}
TOTALS = ("multiplicity", "weight_sum", "mutual")


class Drawn(NamedTuple):
    item: str
    name: str
    sign: str
    value: object

    @property
    def text(self):
        name = f"{self.item}.kind" if self.name == "kind" else self.name  # both have it
        return f"{name} {self.sign} {self.value}"

    @property
    def address(self):
        return f"{self.item}:{self.name}:" + TESTS[self.sign].format(escaped(str(self.value)))

    def passes(self, table):
        column, value = table[self.name], self.value
        if self.name == "sent at":
            column, value = (
                pd.to_datetime(column, dayfirst=True).dt.floor("D"),
                pd.to_datetime(value, dayfirst=True),
            )
        return COMPARISONS[self.sign](column, value)


def random_log(seed):
    """The rows, with loops, repeats and gaps, and the nodes."""
    draw = random.Random(seed)
    names = [f"n{node}" for node in range(draw.randint(5, 9))]
    rows = [
        {
            "source": draw.choice(names),
            "target": draw.choice(names),
            "weight": draw.choice([1, 2, 2.5, 4, None]),
            "kind": draw.choice(["mail", "call: short", "call: short", None]),
            "sent at": f"{draw.randint(13, 16)}.0{draw.randint(1, 2)}.2024 {draw.randint(0, 23):02}:30",
        }
        for _ in range(draw.randint(60, 120))
    ]
    nodes = [{"id": name, "kind": draw.choice("xxxxy"), "age": draw.randint(1, 9)} for name in names]
    return pd.DataFrame(rows), pd.DataFrame(nodes)


def write_log(seed, folder):
    rows, nodes = random_log(seed)
    rows.to_csv(folder / "log.csv", index=False)
    nodes.to_csv(folder / "people.csv", index=False)
    return folder / "log.csv", folder / "people.csv"


def random_filters(seed):
    draw, signs = random.Random(seed), list(COMPARISONS)
    every = [
        Drawn("edge", "weight", draw.choice(signs), draw.choice([2, 2.5])),
        Drawn("edge", "kind", draw.choice(["=", "!="]), "call: short"),
        Drawn("edge", "sent at", draw.choice(signs), draw.choice(["15.01.2024", "14.02.2024"])),
        Drawn("edge", "multiplicity", draw.choice(signs), 2),
        Drawn("edge", "weight_sum", draw.choice(signs), 4),
        Drawn("edge", "mutual", "=", draw.choice([True, False])),
        Drawn("node", "kind", "!=", "y"),
        Drawn("node", "age", draw.choice([">", ">="]), 2),
    ]
    return list(dict.fromkeys([every[seed % len(every)], *draw.sample(every, draw.randint(0, 2))]))


def expected(rows, nodes, filters, tau):
    """For each pair that is left: its truss number, multiplicity and sum of weights."""
    rows = rows[rows.source != rows.target]
    for each in filters:
        if each.item == "node":
            kept = nodes.id[each.passes(nodes)]
            rows = rows[rows.source.isin(kept) & rows.target.isin(kept)]
        elif each.name not in TOTALS:
            rows = rows[each.passes(rows)]
    ends = rows[["source", "target"]]
    pairs = rows.groupby([ends.min(axis=1), ends.max(axis=1)])
    totals = pd.DataFrame(
        {
            "multiplicity": pairs.size(),
            "weight_sum": pairs.weight.sum(min_count=1),
            "mutual": pairs.source.nunique() > 1,
        }
    )
    for each in filters:
        if each.name in TOTALS:
            totals = totals[each.passes(totals)]
    truss = naive.truss_numbers(hotruss.Graph.from_edges(list(totals.index)), tau)
    return by_pair(totals.index, truss, totals.multiplicity, totals.weight_sum)


def by_pair(pairs, *columns):
    def number(value):
        return None if value in ("", None) or value != value else float(value)

    return {
        frozenset(pair): tuple(map(number, values)) for pair, *values in zip(pairs, *columns, strict=True)
    }


def result_of(task, store):
    """Run a task, and first those that it needs, in this process."""
    task = task.checked()
    while (end := execute(task, Job(task, store, lambda _: None, None)))["end"] == "needs":
        for needed in end["tasks"]:
            result_of(Task.from_json(needed), store)
    assert end == {"end": "done"}
    return store.get(task)
