"""Molecules as graphs. RDKit parses them, and is imported only when one comes; the π system is found here."""
