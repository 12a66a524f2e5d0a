"""Instant centres of velocity."""
