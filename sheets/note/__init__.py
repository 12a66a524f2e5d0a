"""The explanatory note, as DOCX."""

from .chapters import write_note

__all__ = ["write_note"]
