"""`hotruss experiments`: a plan is run into a journal on disk, and the report is drawn from the two."""

from .command import experiments

__all__ = ["experiments"]
