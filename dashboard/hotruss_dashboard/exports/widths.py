"""The printed width of a figure, from words such as "89mm"."""

import re
from typing import Any

from .. import checks

MILLIMETRES = {"mm": 1, "cm": 10, "in": 25.4}
PRESETS = {"one-column": "89mm", "two-column": "183mm"}
NARROWEST_MM, WIDEST_MM = 50, 1200


def inches_of(width: Any) -> float:
    """A check, like those of `checks`."""
    words = width.strip().lower() if isinstance(width, str) else ""
    found = re.fullmatch(
        r"([0-9]{1,6}(?:[.,][0-9]{1,2}|\.[0-9]{1,20})?) ?(mm|cm|in)", PRESETS.get(words, words)
    )
    if not found:
        raise checks.refusal(
            width, "a number with its unit, as in 89mm, 8.9cm or 3.5in, or one-column or two-column"
        )
    millimetres = float(found[1].replace(",", ".")) * MILLIMETRES[found[2]]
    if not NARROWEST_MM <= millimetres <= WIDEST_MM:
        raise checks.refusal(width, f"a width from {NARROWEST_MM}mm to {WIDEST_MM}mm")
    return millimetres / MILLIMETRES["in"]
