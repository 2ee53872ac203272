"""What an ascent owes for its cycles with several ears, and the members that pay it."""
