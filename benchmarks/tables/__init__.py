"""The tables of the benchmark. Each is a function from a `Meter` to blocks of Markdown."""
