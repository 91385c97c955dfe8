"""Objects are stored, and so give a graph its id, as plain JSON would have them."""

import json
import random

import numpy as np

from hotruss_dashboard.workspace import archive

ODD_VALUES = [None, 1, 2.5, True, ("a", 1), "", '"', '","', "\\", "\n", "\x7f", "é", "\ud800", "[", "~ /"]


def test_objects_are_encoded_as_json_does_and_read_back(tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "_SLICE", 4)
    rng, path = random.Random(0), tmp_path / "result.zip"
    for _ in range(300):
        values = [rng.choice(ODD_VALUES if rng.random() < 0.2 else "ab") for _ in range(rng.randrange(10))]
        array = np.fromiter(values, object, len(values))
        assert b"".join(archive.json_chunks(array)) == json.dumps(values, separators=(",", ":")).encode()
        with path.open("wb") as file:
            archive.write(file, path.name, archive.Result({"values": array}))
        assert archive.read(path)["values"].tolist() == values
