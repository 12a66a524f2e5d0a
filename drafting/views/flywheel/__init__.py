"""The views of the flywheel sheet."""
