"""Values that replace the file's: from --set and --angle, a table of variants, or the live page."""

from collections.abc import Collection, Mapping

from ..errors import TaskError
from . import drive, fields
from .names import keyword, latin, suggestion
from .options import CycleOptions, SheetOptions, Title, keys_of
from .syntax import Node

TABLES = {"drive": drive.KEYS, "title": keys_of(Title), "sheet": keys_of(SheetOptions), "cycle": keys_of(CycleOptions)}
RIVALS = ("omega", "rpm")


def resolve(name: str, given: Collection[str]) -> tuple[str, str] | None:
    """The table and key that a name stands for. Names of [given] come first."""
    table, _, key = name.rpartition(".")
    table = keyword(table)
    if table in ("", "given"):
        for spelling in (latin, keyword):
            if len(alike := [own for own in given if spelling(own) == spelling(key)]) == 1:
                return "given", alike[0]
    return next(((own, keyword(key)) for own, keys in TABLES.items()
                 if table in ("", own) and keyword(key) in keys), None)


def known_names(given: Collection[str]) -> list[str]:
    return [*given, *TABLES["drive"], *TABLES["title"]]


def target_of(name: str, given: Collection[str]) -> tuple[str, str]:
    if target := resolve(name, given):
        return target
    hint = suggestion(name, known_names(given))
    raise TaskError(f"`{name}` is neither in [given] nor a key that can be set. {hint.en}",
                    f"`{name}` нет в [given], и это не ключ, который можно задать. {hint.ru}")


def apply(top: dict[str, Node], overrides: Mapping[str, str | float]) -> Node | None:
    """Changes the tables in place. A new working position is returned instead: the sketch needs the old."""
    given, move = fields.entries(top.get("given")), None
    for name, value in overrides.items():
        table, key = target = target_of(name, given)
        node = Node(str(value), f"{table}.{key}", None)
        if target in (("drive", "angle"), ("drive", "position")):
            move = node
            continue
        entries = fields.entries(top.setdefault(table, Node({}, table, None)))
        if table != "given":
            for old in [old for old in entries if keyword(old) in (RIVALS if key in RIVALS else (key,))]:
                del entries[old]
        entries[key] = node
    return move
