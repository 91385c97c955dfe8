"""The tutorial, followed from top to bottom."""

import doctest
import re
import shlex
from pathlib import Path

from docs import tau_and_k
from tests.cli.conftest import own_folders, run  # noqa: F401

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


def test_its_python_gives_what_it_shows_on_the_graph_of_its_picture():
    session = doctest.DocTestParser().get_doctest(TUTORIAL.read_text("utf-8"), {}, "tutorial", None, 0)
    outcome = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE).run(
        session, clear_globs=False
    )
    assert outcome.attempted and not outcome.failed
    assert Path("planted.pdf").read_bytes().startswith(b"%PDF")
    typed, drawn = session.globs["house"], tau_and_k.HOUSE
    assert typed.labels[typed.edges].tolist() == drawn.labels[drawn.edges].tolist()


def test_its_commands_write_their_files(run):  # noqa: F811
    for command in re.findall(r"^hotruss (.+)$", TUTORIAL.read_text("utf-8"), re.MULTILINE):
        outcome = run(*shlex.split(command))
        assert outcome.status == 0, outcome.err
    assert all(Path(name).stat().st_size for name in ("truss.csv", "groups.csv", "planted.pdf"))
