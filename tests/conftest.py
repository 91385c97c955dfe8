import os

import pytest


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip_in_ci((yield))


def _refuse_skip_in_ci(report):
    if report.skipped and os.environ.get("HOTRUSS_TESTS_MUST_RUN"):
        report.outcome = "failed"
        report.longrepr = f"skipped although everything should be installed: {report.longrepr}"
    return report
