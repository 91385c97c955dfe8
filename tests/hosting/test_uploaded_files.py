"""Who may read a file that was sent, and how much memory reading it may take."""

import gzip

import numpy as np
import pytest

from benchmarks.slot_client import Tab
from hotruss_dashboard.jobs import Task, memory
from tests.hosting.rig import EDGES, direct
from tests.systems import linux_only


def test_only_the_browser_that_sent_a_file_can_preview_or_import_it(start):
    url = start(jobs=1).url
    sender, other = Tab(url), Tab(url)
    file, others_file = (tab.upload("a.txt", EDGES).json()["file"] for tab in (sender, other))

    def preview(session, **files):
        return session.get(f"{sender.url}_hotruss/preview", params=files).json()

    def imported(tab, **files):
        return tab.finish(tab.ask({"graph": Task("import_file", **files)}))

    assert preview(sender.session, file=file) == {"edges": 4}
    assert imported(sender, file=file)["state"] == "done"
    unknown = preview(other.session, file="f-" + "0" * 32)["error"]
    for files in ({"file": file}, {"file": others_file, "nodes": file}):
        assert preview(other.session, **files) == preview(direct(), **files) == {"error": unknown}
        assert imported(other, **files)["message"] == unknown

    # A browser that refuses cookies is a new visitor each time, so its file's id has to do.
    from_a_page = {"Origin": sender.url.rstrip("/")}
    sent = direct().post(f"{sender.url}_hotruss/upload?name=a.txt", EDGES, headers=from_a_page).json()
    assert preview(direct(), file=sent["file"]) == {"edges": 4}


def test_a_small_packed_file_is_stopped_at_the_limit_and_the_next_file_is_read(start):
    tab = Tab(start(jobs=1, memory=20 << 20).url)
    packed = gzip.compress(b'{"nodes": [], "links": [' + b"{}," * 10_000_000 + b"{}]}", 1)
    file = tab.upload("small.json.gz", packed).json()["file"]
    answer = tab.finish(tab.ask({"graph": Task("import_file", file=file)}))
    assert answer["message"].startswith("Reading this file needs more than 20 MiB of memory")
    assert "--memory" in answer["message"]
    tab.import_graph("a.txt", EDGES)


@linux_only
def test_the_kernel_refuses_what_passes_the_limit_until_the_block_ends():
    size = memory.RESERVED_BYTES + (200 << 20)  # It is never written to, so it takes no memory.
    with memory.kernel_limit(100 << 20):
        assert np.empty(50 << 20, np.uint8).size
        with pytest.raises(MemoryError):
            np.empty(size, np.uint8)
    assert np.empty(size, np.uint8).size
