"""Takes a screenshot of any state: python -m tests.browser.look "graph=polbooks&k=23" picture.png"""

import argparse
import tempfile
from urllib.parse import parse_qsl

from tests.browser.driver import Dashboard, chromium, serving
from tests.samples import SHARED


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shots", nargs="+", metavar="QUERY FILE", help="one or more pairs")
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--size", default="1440x900")
    options = parser.parse_args()
    size = tuple(map(int, options.size.split("x")))
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(folder, "--data-dir", SHARED / "graphs") as address,
        chromium() as browser,
    ):
        dashboard = Dashboard(browser, address, size=size, dark=options.dark)
        for query, file in zip(options.shots[::2], options.shots[1::2], strict=True):
            dashboard.open(**dict(parse_qsl(query))).page.wait_for_timeout(1000)
            dashboard.page.screenshot(path=file)
        print(*dashboard.problems, sep="\n")


if __name__ == "__main__":
    main()
