"""Kinds of task that wait, fail and die to order. Each leaves marks in a folder that the test names."""
