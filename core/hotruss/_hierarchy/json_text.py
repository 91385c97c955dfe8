"""A hierarchy's JSON in short parts. All at once, it would fill the memory and hold the GIL for long."""

import json
from collections.abc import Callable, Iterator
from typing import Any

from .._types import Array

_MEMBERS_AT_ONCE = 1024
_encode = json.JSONEncoder(ensure_ascii=False).encode


def json_parts(
    document: dict[str, Any],
    components: list[dict[str, Any]],
    members_of: Callable[[int], dict[str, Array]],
    labels: Array,
) -> Iterator[str]:
    """One component a line. ``members_of`` gives a component's further lists, as indices into ``labels``."""
    yield f'{_encode(document)[:-1]}, "components": [\n'
    for index, component in enumerate(components):
        yield ",\n" * bool(index) + _encode(component)[:-1]
        for name, members in members_of(index).items():
            yield f', "{name}": ['
            for start in range(0, len(members), _MEMBERS_AT_ONCE):
                batch = labels[members[start : start + _MEMBERS_AT_ONCE]].tolist()
                yield ", " * bool(start) + _encode(batch)[1:-1]
            yield "]"
        yield "}"
    yield "\n]}\n"
