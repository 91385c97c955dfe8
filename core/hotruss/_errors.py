"""The errors that hotruss raises for a user's mistake, and the checks that several modules share."""

from numbers import Integral


class HotrussError(ValueError):
    """A mistake that the user can mend. The message names the cause and the remedy.

    It is a ``ValueError``.

    Examples
    --------
    >>> import hotruss
    >>> try:
    ...     hotruss.truss_numbers(hotruss.Graph.from_edges([(1, 2)]), 0)
    ... except hotruss.HotrussError as error:
    ...     print(error)
    τ is 0. Give a whole number of at least 1.
    """


class ReadError(HotrussError):
    """A file could not be read as a graph.

    It is a `HotrussError`.

    Examples
    --------
    >>> import hotruss
    >>> try:
    ...     hotruss.read_graph("no-such-file.csv")
    ... except hotruss.ReadError as error:
    ...     print("no-such-file.csv" in str(error))
    True
    """


class TooLargeToRead(ReadError, MemoryError):
    """Memory ran out while reading, which is the machine's failure and not the user's mistake."""


class MemoryBudgetWarning(RuntimeWarning):
    """The memory budget holds a decomposition to a slower way. The numbers are the same.

    Parameters
    ----------
    needed : int
        A budget, in bytes, that would not. It is kept as the attribute ``needed``.

    Examples
    --------
    >>> import hotruss
    >>> print(hotruss.MemoryBudgetWarning(300 * 2**20))
    The memory budget slows this decomposition down. 300 MiB would do.
    """

    def __init__(self, needed: int) -> None:
        super().__init__(needed)
        self.needed = needed

    def __str__(self) -> str:
        return f"The memory budget slows this decomposition down. {-(-self.needed // 2**20):,} MiB would do."


def whole_number(name: str, value: object, least: int = 1) -> int:
    """Return ``value`` as an int, or refuse it by ``name``."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise HotrussError(f"{name} is {value!r}. Give a whole number of at least {least}.")
    return int(value)
