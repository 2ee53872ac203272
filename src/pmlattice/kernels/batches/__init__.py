"""Small graphs, a block of graph6 lines at a time, with no Python object for each."""
