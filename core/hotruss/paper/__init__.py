"""The algorithms and bounds of Chen, Yuan, Han and Qian, *Higher-Order Neighborhood Truss Decomposition*.

They remove one edge at a time, as the paper (arXiv 2103.16037) does, and are here to be studied and measured.
``hotruss.truss_numbers`` gives the same numbers far sooner.

>>> import hotruss
>>> kite = hotruss.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)])
>>> hotruss.paper.run(kite, 2, "hotd+").numbers.tolist()
[4, 4, 4, 4, 3]
"""

from ._algorithms import ALGORITHMS, Run, run
from ._bounds import lower_bounds, tightness, upper_bounds
from ._measure import Measurement, measure
from ._supports import edge_supports, hop_degrees

__all__ = [
    "ALGORITHMS",
    "Measurement",
    "Run",
    "edge_supports",
    "hop_degrees",
    "lower_bounds",
    "measure",
    "run",
    "tightness",
    "upper_bounds",
]
