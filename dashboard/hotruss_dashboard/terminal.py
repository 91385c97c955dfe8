"""Notices for whoever started the server or a worker."""

import sys


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
