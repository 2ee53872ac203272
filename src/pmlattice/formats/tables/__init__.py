"""The formats that are only rows of words, and declare nothing."""
