"""Bases that are stored as flips: complete, compose and read them."""
