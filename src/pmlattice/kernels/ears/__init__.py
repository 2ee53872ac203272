"""The ear ascent."""
