"""The positions of a cycle, and its diagrams."""
