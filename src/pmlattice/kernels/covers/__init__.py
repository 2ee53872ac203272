"""Families of perfect matchings that cover the edges in a prescribed way."""
