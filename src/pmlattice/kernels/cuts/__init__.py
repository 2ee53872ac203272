"""Barriers and 2-separations, and splitting along their tight cuts."""
