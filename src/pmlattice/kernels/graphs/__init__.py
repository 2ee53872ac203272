"""The working copy of a graph, and what needs no matching."""
