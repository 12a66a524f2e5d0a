"""A linkage: its structure, assembly and motion, one position worked through, and the cycle."""
