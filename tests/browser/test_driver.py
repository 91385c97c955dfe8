"""Every other browser test relies on `settle`."""

import pytest


@pytest.mark.reuses_page
def test_settling_outlasts_a_gap_in_the_work_of_a_stalling_page(dashboard):
    page = dashboard.open(graph="karate", tau=1).page
    page.evaluate(
        """() => {
          const stall = () => { for (const start = performance.now(); performance.now() - start < 70; ); };
          const stalling = setInterval(stall, 1);
          const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
          const work = async () => {
            for (let step = 0; step < 3; step++) await hotruss.track(pause(300)).then(() => pause(100));
            window.isDone = true;
            clearInterval(stalling);
          };
          work();
        }"""
    )
    assert dashboard.settle().page.evaluate("window.isDone")
