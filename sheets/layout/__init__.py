"""Scales, pages and places for views of any subject."""
