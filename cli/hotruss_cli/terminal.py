"""Notices and progress. Both go to standard error, since standard output is for results."""

import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

#: Work that ends sooner than this shows no bar.
QUIET_SECONDS = 0.4
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Spell out control characters, so that a name from a file cannot steer the terminal."""
    return _CONTROL_CHARACTERS.sub(lambda match: f"\\x{ord(match[0]):02x}", text)


def notice(text: str) -> None:
    if tqdm := sys.modules.get("tqdm"):
        tqdm.tqdm.write(printable(text), file=sys.stderr)  # above any bar
    else:
        print(printable(text), file=sys.stderr, flush=True)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None] | None]:
    """A ``progress`` argument for the library: a bar on a terminal, and None elsewhere."""
    if not sys.stderr.isatty():
        yield None
        return
    started = time.monotonic()
    bar: Any = None

    def show(fraction: float) -> None:
        nonlocal bar
        if bar is None:
            if time.monotonic() - started < QUIET_SECONDS:
                return
            from tqdm import tqdm

            layout = "{desc} {percentage:3.0f}% |{bar}| {elapsed}"
            # Without a delay it draws while half built, and Ctrl-C at that moment leaves a traceback.
            options: dict[str, Any] = {"bar_format": layout, "leave": False, "miniters": 0, "delay": 1e-3}
            bar = tqdm(desc=label, total=1, initial=fraction, **options)
        bar.update(min(fraction, 1) - bar.n)

    try:
        yield show
    finally:
        if bar is not None:
            bar.close()
