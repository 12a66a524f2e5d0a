"""A linkage at work: its loads, and the forces that they give."""
