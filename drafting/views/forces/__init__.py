"""The views of the forces sheet."""
