"""The memory and processor time of the ``hotruss`` commands that this process starts, with their workers."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

import psutil

from .large_load import sampling


@dataclass
class Usage:
    peak_bytes: int = 0
    seconds_by_process: dict[int, float] = field(default_factory=dict)

    @property
    def processor_seconds(self) -> float:
        return sum(self.seconds_by_process.values())

    def sample(self) -> float:
        total = 0
        for process in _processes():
            with suppress(psutil.Error):  # a process may end at any time
                total += process.memory_info().rss
                self.seconds_by_process[process.pid] = sum(process.cpu_times()[:2])
        self.peak_bytes = max(self.peak_bytes, total)
        return total


def _processes() -> Iterator[psutil.Process]:
    for command in psutil.Process().children():
        with suppress(psutil.Error):
            if "hotruss_cli" in command.cmdline():
                yield from (command, *command.children(recursive=True))


@contextmanager
def watching_usage() -> Iterator[Usage]:
    usage = Usage()
    with sampling(usage.sample):
        yield usage
