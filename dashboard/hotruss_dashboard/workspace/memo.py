"""What was read lately, kept in memory under a budget."""

import threading
from collections import OrderedDict
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Memo(Generic[Value]):
    """Drops the least recently used values, but keeps the newest whatever its size."""

    def __init__(self, most_bytes: int, most_values: int) -> None:
        self._most_bytes, self._most_values = most_bytes, most_values
        self._entries: OrderedDict[str, tuple[Value, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str) -> Value | None:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: str, value: Value, size: int) -> Value:
        with self._lock:
            self._entries[key] = (value, size)
            self._entries.move_to_end(key)
            total = sum(size for _, size in self._entries.values())
            while len(self._entries) > self._most_values or (
                total > self._most_bytes and len(self._entries) > 1
            ):
                total -= self._entries.popitem(last=False)[1][1]
        return value

    def forget(self, prefix: str) -> None:
        with self._lock:
            for key in [key for key in self._entries if key.startswith(prefix)]:
                del self._entries[key]
