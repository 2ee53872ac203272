"""The formats of graph generators: nauty, plantri, minibaum."""
