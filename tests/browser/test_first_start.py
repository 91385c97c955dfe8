"""A new installation: nothing is compiled, and nothing is stored."""

import numpy as np
import pytest

import hotruss
from hotruss_dashboard import drawing
from tests.browser.driver import serving
from tests.hosting.rig import until

# In the server and all its processes, a compilation is noted and then never ends.
STALLED_COMPILER = """
import os, time
from numba.core import event

class Stall(event.Listener):
    def on_start(self, _event):
        with open({log!r}, "a") as log:
            print(os.getpid(), file=log)
        time.sleep(600)

    def on_end(self, _event):
        pass

event.register("numba:run_pass", Stall())
"""


@pytest.mark.slow
def test_the_first_picture_waits_for_no_kernel_and_no_script_of_another_view(visit, planted, tmp_path):
    log = tmp_path / "compiling"
    (tmp_path / "sitecustomize.py").write_text(STALLED_COMPILER.format(log=str(log)))
    with serving(tmp_path, NUMBA_CACHE_DIR=str(tmp_path / "kernels"), PYTHONPATH=str(tmp_path)) as address:
        dashboard = visit(address).open(k=17)
        numbers = hotruss.truss_numbers(planted, 2)
        assert dashboard.pane("truss")["kept_edges"] == (numbers >= 17).sum()
        drawn = dashboard.page.evaluate(
            "hotruss.scene.panes.truss.content.nodes.map((n) => [n.index, n.x, n.y])"
        )
        warm = drawing.force_layout(planted.n_nodes, planted.edges, edge_levels=numbers)
        assert np.abs(np.array(sorted(drawn))[:, 1:] - warm).max() < 0.1
        assert not [url for url in dashboard.requests if "plotly" in url or "ag_grid" in url]

        dashboard.page.evaluate("() => { hotruss.set({ graph: 'powerlaw-3000' }); }")
        message = dashboard.page.locator(".progress-text", has_text="Compiling for this machine")
        assert message.evaluate("text => text.scrollWidth <= text.clientWidth && text.innerText").endswith(
            "once."
        )
        until(log.exists)  # the message comes before the compiler has started
        dashboard.close()
    assert not list(tmp_path.glob("kernels/**/*.nbc"))
