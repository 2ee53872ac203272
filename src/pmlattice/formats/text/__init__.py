"""Bytes in and out: compression, encodings, tokens and numbers. Nothing here knows of graphs."""
