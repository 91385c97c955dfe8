"""Retakes the pictures in docs/images: python -m docs.screenshots [NAME ...]"""

import io
import shutil
import sys
import tempfile
from pathlib import Path

from PIL import Image

from tests.browser.driver import CHROMIUM, Dashboard, chromium, serving
from tests.samples import SHARED

FOLDER = Path(__file__).parent / "images"
HERO = "polbooks"
#: The file's name, whether the theme is dark, and the state.
SHOTS = [
    (HERO, False, {"graph": "polbooks", "k": 23}),
    ("highschool", False, {"graph": "highschool", "k": 18}),
    ("leaning", False, {"graph": "polbooks", "view": "case-study", "step": 2}),
    ("members", False, {"graph": "polbooks", "k": 23, "color": "leaning"}),
    ("why", False, {"graph": "polbooks", "k": 20, "edge": 200}),
    ("export", False, {"graph": "lesmis", "k": 17, "size": "degree"}),
    ("groups", False, {"graph": "lesmis", "tau": 1, "view": "groups", "group": 2}),
    ("hierarchy", False, {"graph": "polbooks", "k": 23, "view": "hierarchy"}),
    ("compare", False, {"graph": "polbooks", "view": "compare"}),
    ("large", True, {"graph": "FB", "tau": 1, "k": 14}),
]
PRESSES = {"members": "#truss-pane .caption", "export": "#export-button"}


def main(names: list[str]) -> None:
    FOLDER.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(folder, "--data-dir", SHARED / "graphs") as address,
        chromium(next(filter(None, map(shutil.which, CHROMIUM)))) as browser,
    ):
        for name, dark, state in SHOTS:
            if names and name not in names:
                continue
            dashboard = Dashboard(
                browser, address, size=(1440, 900) if name == HERO else (1280, 720), dark=dark
            )
            dashboard.open(**state)
            if state.get("view") != "groups":
                dashboard.page.wait_for_selector("#size-chart .trace", state="attached")
            if name in PRESSES:
                dashboard.click(PRESSES[name]).page.mouse.move(0, 0)
            dashboard.page.wait_for_timeout(1500)  # plotly animates its first drawing
            picture = Image.open(io.BytesIO(dashboard.page.screenshot())).convert("RGB")
            if name == HERO:
                picture.save(FOLDER / f"{name}.png", optimize=True)
            else:
                picture.save(FOLDER / f"{name}.webp", quality=88, method=6)
            dashboard.close()


if __name__ == "__main__":
    main(sys.argv[1:])
