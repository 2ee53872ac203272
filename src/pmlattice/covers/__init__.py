"""Covers by perfect matchings: the questions around the Berge–Fulkerson conjecture."""
