"""The invariants: every count and boolean that Python, `info` and the census offer."""
