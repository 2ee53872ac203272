"""Alternating paths: maximum matchings, admissible edges, dependence."""
