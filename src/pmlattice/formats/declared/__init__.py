"""The formats that say what they are."""
