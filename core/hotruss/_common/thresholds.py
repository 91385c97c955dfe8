"""Figures that a result and the words about it both depend on."""

#: A component with fewer nodes is too small to count as a group.
FEWEST_IN_GROUP = 5
#: How many of a group's strongest members name it in a table.
LEADERS = 3
