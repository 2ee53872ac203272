"""All the perfect matchings of a graph: list, count and sample them."""
