"""Keeping names as text in spreadsheets, in a way that reading undoes.

A name that a spreadsheet would run gets an apostrophe in front. A name with spaces at its ends, which reading
would trim, gets one on each side.
"""

import re

from .values import is_plain_number

_FORMULA = re.compile(r"'*[=+\-@＝＋－＠]")


def guard(text: str) -> str:
    if _padded(text):
        return f"'{text}'"
    return f"'{text}" if _formula(text) else text


def unguard(cell: str) -> str:
    if not cell.startswith("'"):
        return cell
    if cell.endswith("'") and _padded(cell):
        return cell[1:-1]
    return cell[1:] if _formula(cell[1:]) else cell


def _padded(text: str) -> bool:
    inner = text.strip("'")
    return inner != inner.strip()


def _formula(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not is_plain_number(text)
