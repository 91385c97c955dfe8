"""Compiling ahead of time."""

from . import _engines, _hierarchy
from ._compilation.uncompiled import ALLOWANCE
from ._groups import rule


def warm_up() -> None:
    """Load the kernels of the fast engines, the hierarchy and the groups, compiling them on their first use.

    From then on small graphs use them too, which otherwise run in plain Python at first.

    Examples
    --------
    >>> import hotruss
    >>> hotruss.warm_up()  # before timing anything
    """
    _engines.warm_up()
    _hierarchy.warm_up()
    rule.warm_up()
    ALLOWANCE.seconds = 0
