"""The one list of the kinds of sheet. The commands, the page, the note and the key all go by it."""

from importlib import import_module

from .kind import Kind

# Folders of this package, in the order of a course project. The first is drawn by default.
FOLDERS = ("plans", "cycle", "centres", "forces", "flywheel")

KINDS: dict[str, Kind] = {name: import_module(f"{__name__}.{name}").KIND for name in FOLDERS}
DEFAULT_KIND = FOLDERS[0]
OPTION_TABLES = {table.name: table for kind in KINDS.values() for table in kind.tables}
OMITTABLE = list(dict.fromkeys(name for kind in KINDS.values() for name in kind.omittable))
