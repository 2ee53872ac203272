"""Kekulé structures, Clar and Fries numbers, and resonance forms."""
