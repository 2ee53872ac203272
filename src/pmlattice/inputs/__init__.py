"""The caller's graphs, edges, vectors and lists, made ours; and the named graphs."""
