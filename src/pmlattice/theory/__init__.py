"""The theory of matching covered graphs, at the speed of a basis."""
