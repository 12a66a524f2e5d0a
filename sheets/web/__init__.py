"""The live page."""

from .server import run_server

__all__ = ["run_server"]
