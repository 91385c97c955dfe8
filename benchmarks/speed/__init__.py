"""The engines beside the C++ baseline and networkx, in one run."""
