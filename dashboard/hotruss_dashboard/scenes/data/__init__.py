"""A decomposition as the panes need it: its levels, the visible subgraph and the components' sizes."""
