"""Checks for values that come from the browser. Each returns the clean value or raises ``HotrussError``."""

import math
import re
import reprlib
from collections.abc import Callable
from numbers import Integral, Real
from typing import Any, TypeVar

from hotruss import HotrussError

Value = TypeVar("Value")
Check = Callable[[Any], Value]

MOST_HOPS = 6
#: A group, or one within a group, as in 3 or 3.1.
GROUP_PATH = r"[1-9][0-9]{0,8}(\.[1-9][0-9]{0,8}){0,7}"


def refusal(value: object, wanted: str) -> HotrussError:
    return HotrussError(f"{reprlib.repr(value)} is not allowed. Give {wanted}.")


def named(name: str, check: Check[Value], value: object) -> Value:
    """Apply ``check``, and say in a refusal what the value was for."""
    try:
        return check(value)
    except HotrussError as error:
        raise HotrussError(f"{'τ' if name == 'tau' else name}: {error}") from None


def whole(least: int, most: int) -> Check[int]:
    def check(value: Any) -> int:
        if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,18}", value):
            value = int(value)
        elif isinstance(value, float) and value.is_integer():
            value = int(value)  # JavaScript has one kind of number
        if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
            raise refusal(value, f"a whole number from {least} to {most}")
        return int(value)

    return check


def number(least: float = -math.inf, most: float = math.inf) -> Check[float]:
    wanted = "a number" if (least, most) == (-math.inf, math.inf) else f"a number from {least:g} to {most:g}"

    def check(value: Any) -> float:
        if isinstance(value, bool) or not isinstance(value, Real | str):
            raise refusal(value, wanted)
        try:
            clean = float(value)
        except (ValueError, OverflowError):
            raise refusal(value, wanted) from None
        if not (math.isfinite(clean) and least <= clean <= most):
            raise refusal(value, wanted)
        return clean

    return check


def one_of(*allowed: Value) -> Check[Value]:
    def check(value: Any) -> Value:
        for candidate in allowed:
            if type(candidate) is type(value) and candidate == value:
                return candidate
        raise refusal(value, "one of " + ", ".join(map(str, allowed)))

    return check


def text(max_length: int = 1000) -> Check[str]:
    def check(value: Any) -> str:
        if not isinstance(value, str) or len(value) > max_length:
            raise refusal(value, f"text of at most {max_length} characters")
        return value

    return check


def flag(value: Any) -> bool:
    if isinstance(value, str | int) and str(value).lower() in ("true", "1", "false", "0"):
        return str(value).lower() in ("true", "1")
    raise refusal(value, "true or false")


def group_path(value: Any) -> str:
    if not isinstance(value, str) or not re.fullmatch(GROUP_PATH, value):
        raise refusal(value, "a group's number, such as 3, or 3.1 for a group within it")
    return value


def optional(check: Check[Value], default: Any = None) -> Check[Any]:
    return lambda value: default if value is None else check(value)


def list_of(check: Check[Value], most: int) -> Check[list[Value]]:
    def check_all(values: Any) -> list[Value]:
        if not isinstance(values, list | tuple) or len(values) > most:
            raise refusal(values, f"a list of at most {most} values")
        return [check(value) for value in values]

    return check_all


tau = h = whole(1, MOST_HOPS)
