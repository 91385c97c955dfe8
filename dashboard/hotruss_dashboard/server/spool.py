"""Lets the upload route explain a body that waitress could not hold.

Waitress writes a large body to a temporary file before the app sees the request. If that fails it drops the
connection, and the page can only guess why. Here the body is let go instead, and a header marks the request.
"""

import io
from contextlib import suppress
from typing import Any

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

DISK_FULL_HEADER = "Hotruss-Disk-Full"


class Spool:
    """Stands in for waitress's buffer. With none, it only counts what arrives."""

    def __init__(self, buffer: Any, headers: dict[str, str], declared: int, most_bytes: int) -> None:
        self._buffer, self._headers, self._most_bytes = buffer, headers, most_bytes
        self._size, self._declared = 0, declared

    def __len__(self) -> int:
        return self._size

    def append(self, data: bytes) -> None:
        self._size += len(data)
        if max(self._size, self._declared) > self._most_bytes:
            self.close()  # The app refuses it by its length.
        try:
            if self._buffer is not None:
                self._buffer.append(data)
        except OSError:
            self._headers[DISK_FULL_HEADER.upper().replace("-", "_")] = "1"
            self.close()

    def getfile(self) -> Any:
        return io.BytesIO() if self._buffer is None else self._buffer.getfile()

    def close(self) -> None:
        buffer, self._buffer = self._buffer, None
        if buffer is not None:
            with suppress(OSError):
                buffer.close()


def channel_holding(most_bytes: int) -> type:
    """A class for waitress's connections that holds no body beyond this size."""

    class Parser(HTTPRequestParser):
        def parse_header(self, header_plus: bytes) -> None:
            super().parse_header(header_plus)
            if self.body_rcv is not None:
                self.body_rcv.buf = Spool(self.body_rcv.buf, self.headers, self.content_length, most_bytes)

    class Channel(HTTPChannel):
        parser_class = Parser

    return Channel
