"""Drawing in paper millimetres: shapes, lettering, views, and the writers of each format."""

__all__: list[str] = []  # nothing here is public
