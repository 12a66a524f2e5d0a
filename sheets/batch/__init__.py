"""A class's variants from one table."""

from .runner import run_batch
from .worker import Order

__all__ = ["Order", "run_batch"]
