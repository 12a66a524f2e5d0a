"""Drawing in paper millimetres: shapes, lettering, views, and the writers of each format."""
