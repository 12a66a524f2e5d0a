"""The single-stroke type Б font."""
