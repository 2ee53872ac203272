"""What every reader makes: a graph under construction, and the records of a file."""
