"""The (k,τ)-truss and (k,h)-core decompositions of a network.

The names in ``__all__`` are the public interface; modules that start with an underscore are private.

>>> import hotruss
>>> square = hotruss.Graph.from_edges([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")])
>>> hotruss.truss_numbers(square, 2).tolist()
[4, 4, 4, 4]
"""

import lazy_loader

__version__ = "0.2.0"

# Names load on first use, so that a command pays only for the imports it needs. The stub lists them.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
