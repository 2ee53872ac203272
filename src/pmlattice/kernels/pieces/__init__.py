"""The whole tight cut decomposition in near linear time, and the tree of its pieces."""
