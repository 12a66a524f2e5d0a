"""One module for each format. They know shapes, and nothing of mechanisms."""
