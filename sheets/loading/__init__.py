"""From a file, and values that replace its own, to a task."""
