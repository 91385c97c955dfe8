"""What networkx writes into a row as Python prints it: tuples or sets as nodes, and a dictionary."""

import re

_ITEM = r"(?:-?[\d.][\w.+-]*+|'[^']*+'|True|False|None|np\.\w++\([^()]*+\))"
_FLAT_TUPLE = rf"\({_ITEM}(?:, ?{_ITEM})*+,?\)"
_PART = rf"(?:{_ITEM}|{_FLAT_TUPLE})"
_FROZENSET = rf"frozenset\(\{{{_PART}(?:, {_PART})*+\}}\)"
_TUPLE = re.compile(rf"(?<![^\s,;|])(?:\({_PART}(?:(?:, ?{_PART})++|,)\)|{_FROZENSET})(?![^\s,;|])")
#: A tuple beside another, or beside a name. Beside a number alone, it may be an edge with its weight.
_TUPLE_ENDS = re.compile(rf"{_TUPLE.pattern}[\s,;|](?:{_TUPLE.pattern}|[^\W\d])|\w++[ \t]{_TUPLE.pattern}")
#: Noncharacters, which no text holds, stand in for a tuple's commas and spaces while its row is split.
_MASKS = str.maketrans(", ", "\ufdd0\ufdd1")
_UNMASKS = str.maketrans("\ufdd0\ufdd1", ", ")


def has_tuples(lines: list[str]) -> bool:
    return any(_TUPLE_ENDS.match(line[:1000]) for line in lines if "(" in line)


def masked(record: str) -> str:
    return _TUPLE.sub(lambda match: match[0].translate(_MASKS), record)


def unmasked(cell: str) -> str:
    return cell.translate(_UNMASKS)


def has_dictionary(text: str, separator: str) -> bool:
    """Whether there may be one that the separator would split. Python prints no bare tab."""
    return "{" in text and separator != "\t" and f"{separator}{{'" in text


def without_dictionary(record: str, separator: str) -> tuple[str, str]:
    """A record up to the dictionary at its end, and that dictionary, if it has one."""
    if not has_dictionary(record, separator) or not record.rstrip().endswith("}"):
        return record, ""
    start = record.index(f"{separator}{{'")
    if record.count('"', 0, start) % 2 or f"}}{separator}{{" in record:  # in quotes, or one of several cells
        return record, ""
    return record[:start], record[start + 1 :]
