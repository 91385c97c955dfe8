"""While k moves, a busy pane shows a draft. It must look as cytoscape then draws it."""

import base64
import io

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageFilter

pytestmark = pytest.mark.reuses_page

#: The pane's underlay and cytoscape's canvases as one image, in the first frame after a change.
PICTURE_AFTER = """async (change) => {
  await hotruss.set(change);
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const pane = hotruss.panes()[1];
  const [underlay] = pane.layers;
  const { width, height } = underlay;
  const pen = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  Object.assign(pen, { fillStyle: "white" }).fillRect(0, 0, width, height);
  for (const canvas of [underlay, ...pane.container.querySelectorAll("canvas")])
    if (getComputedStyle(canvas).opacity === "1") pen.drawImage(canvas, 0, 0);
  return [pane.isDraft, pen.canvas.toDataURL()];
}"""


def test_a_draft_looks_like_the_picture_that_follows_it(dashboard, tmp_path):
    nx.write_edgelist(nx.powerlaw_cluster_graph(250, 3, 0.6, seed=1), tmp_path / "busy.txt", data=False)
    dashboard.open(graph="karate", tau=1).upload(tmp_path / "busy.txt").set(k=2, difference=True)

    def picture_after(**change):
        is_draft, address = dashboard.page.evaluate(PICTURE_AFTER, change)
        image = Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGB")
        dashboard.settle()
        return is_draft, np.asarray(image.filter(ImageFilter.GaussianBlur(2)), float)

    kinds, (before, draft, after) = zip(picture_after(), picture_after(k=4), picture_after(), strict=True)
    assert kinds == (False, True, False)
    assert np.abs(draft - after).mean() < np.abs(before - after).mean() / 8
    assert dashboard.pane("truss")["kept_edges"] < dashboard.pane("truss")["edges"]
