"""The icicles of the Hierarchy view: both models' components against one axis of k."""

from .chart import describe_icicles

__all__ = ["describe_icicles"]
