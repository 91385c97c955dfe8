"""The Algorithms view's sentences and figures in the cases that are awkward to reach in a browser."""

import pytest

from hotruss_dashboard.drawing.algorithms import ALGORITHMS
from hotruss_dashboard.jobs import Result
from hotruss_dashboard.views.algorithms import figures, wording
from hotruss_dashboard.views.algorithms.race import Race

RACE = Race(graph="karate", tau=2, algorithms=tuple(ALGORITHMS), top=5, time_limit=5, attempt=0)


def timing(seconds, updates=None, *, finished=True, agrees=True):
    return {
        "seconds": seconds,
        "support_updates": updates,
        "searches": 0,
        "finished": finished,
        "agrees": agrees,
    }


@pytest.mark.parametrize(
    ("runs", "start"),
    [
        ({"hotd": timing(4), "hotd+": timing(1)}, "HOTD+ is 4.0× faster than HOTD. All that finished agree"),
        ({"hotd": timing(1), "hotd+d": timing(2)}, "HOTD+D is 2.0× slower than HOTD."),
        ({"hotd+": timing(5, finished=False), "auto": timing(0.1)}, "The fast engine is over 50× faster"),
        ({"hotd": timing(0.0002), "hotd+": timing(0.0001)}, "This graph is too small"),
        ({"hotd": timing(4), "hotd+": timing(1, agrees=False)}, "HOTD+ gave wrong truss numbers."),
    ],
)
def test_the_sentence_claims_only_what_was_measured(runs, start):
    assert wording.time_sentence(RACE, runs).startswith(start)


def test_two_stopped_runs_are_not_compared():
    runs = {"hotd": timing(5, 900, finished=False), "hotd+": timing(5, 100, finished=False)}
    assert wording.time_sentence(RACE, runs) == ""
    assert wording.updates_sentence(runs).startswith("A stopped run")


def test_every_bar_ends_inside_the_axis_so_that_its_caption_shows():
    runs = {"hotd": timing(5, 1000), "hotd+": timing(5, 0, finished=False)}
    figure = figures.updates_figure(RACE, runs, "dark")
    low, high = figure.layout.xaxis.range
    assert [10**low < x < 10**high for x in figure.data[0].x] == [True, True]
    assert figure.data[0].text == ("1,000", "0 when stopped")


def test_only_a_stopped_run_is_repeated_under_another_limit():
    stored = {
        RACE.task("hotd", 1): Result({}, timing(1, finished=False)),
        RACE.task("hotd+d", 5): Result({}, timing(5, finished=False)),
        RACE.task("hotd+", 1): Result({}, timing(0.5)),
    }
    assert set(RACE.results(stored.get)) == {"hotd+d", "hotd+"}
