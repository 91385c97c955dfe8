import numpy as np
import pytest

from hotruss import HotrussError
from hotruss_dashboard import checks
from hotruss_dashboard.jobs import Task


def test_equal_work_is_one_task_however_it_is_spelt():
    spellings = [Task("truss", "cg", tau=tau).checked() for tau in (2, 2.0, "2", np.int64(2))]
    assert set(spellings) == {Task("truss", "CG", tau=2)}
    assert Task.from_json(spellings[0].to_json()) == spellings[0] != Task("truss", "CG", tau=3)


@pytest.mark.parametrize("tau", [0, 7, 2.5, True, None, "", "two", "٢", "9" * 5000, [2], float("nan"), 1e400])
def test_tau_is_refused_by_name(tau):
    with pytest.raises(HotrussError, match=r"^τ: .{1,40} is not allowed. Give a whole number from 1 to 6.$"):
        Task("truss", "karate", tau=tau).checked()


@pytest.mark.parametrize(
    ("check", "good", "clean", "bad"),
    [
        (checks.number(0, 1), "0.5", 0.5, ["nan", "inf", 2, True, None, 10**400]),
        (checks.one_of("a", 1), 1, 1, [True, "b", ["a"], None]),
        (checks.text(3), "abc", "abc", ["abcd", 3, None]),
        (checks.flag, "true", True, [2, "yes", None, []]),
        (checks.optional(checks.tau, 2), None, 2, [0, ""]),
        (checks.list_of(checks.tau, 2), ("1", 2), [1, 2], [[1, 2, 3], [0], "12", None]),
    ],
)
def test_a_check_cleans_or_refuses(check, good, clean, bad):
    assert check(good) == clean
    for value in bad:
        with pytest.raises(HotrussError):
            check(value)
