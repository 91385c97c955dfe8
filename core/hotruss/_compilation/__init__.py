"""How kernels are compiled, stored and loaded, and how small graphs do without them.

Nothing is imported here, since `uncompiled` must load without numba.
"""
