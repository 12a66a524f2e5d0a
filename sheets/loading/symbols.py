"""What a typed name stands for: a name of the task, a key, or an assignment's symbol such as ω₁."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from drafting.paper.title_block import Title
from sheets.errors import TaskError
from sheets.kinds import OPTION_TABLES
from sheets.task import drive, fields
from sheets.task.names import keyword, latin, suggestion
from sheets.task.options import SheetOptions, keys_of
from sheets.task.syntax import Node

from .machine_keys import literal_values, load_sizes, machine_target

Target = tuple[str, str]  # a table of the task file, and a key in it

TABLES = {
    "drive": drive.KEYS,
    "title": keys_of(Title),
    "sheet": keys_of(SheetOptions),
    **{name: table.keys for name, table in OPTION_TABLES.items()},
}
QUALIFIED = [name for name, table in OPTION_TABLES.items() if table.qualified]
NAMING_TABLES = ("given", "find")  # whose keys are the user's own names
GREEK = dict(
    zip(
        "αβγδεηθλμνρστφψω",
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "eta",
            "theta",
            "lambda",
            "mu",
            "nu",
            "rho",
            "sigma",
            "tau",
            "phi",
            "psi",
            "omega",
        ],
    )
)
INPUT_SYMBOL = re.compile(r"(omega|epsilon|phi|n|w)(\d*)")
INPUT_KEYS = {"omega": "omega", "w": "omega", "n": "rpm", "epsilon": "epsilon", "phi": "angle"}
WORDS = {
    ("drive", "angle"): "угол",
    ("drive", "sense"): "направление вращения;направление вращения кривошипа",
    ("drive", "step"): "положение;№ положения;номер положения;расчётное положение;положение механизма",
    ("title", "author"): "фио;фио студента;студент;разработал",
    ("title", "checker"): "проверил",
    ("title", "group"): "группа",
    ("title", "date"): "дата",
    ("title", "name"): "наименование",
    ("title", "designation"): "обозначение",
}


def plain_words(text: str) -> str:
    """Ф. И. О. and фио come out alike."""
    return re.sub(r"[\s.]", "", keyword(text.lower().replace("ё", "е")))


BY_WORDS = {plain_words(words): target for target, spellings in WORDS.items() for words in spellings.split(";")}


class Names(NamedTuple):
    """What a task offers to be set."""

    own: Mapping[str, str]  # the names of [given] and [find], each with its table
    drive: Mapping[str, str] = {}  # as the file writes it
    loads: Mapping[str, str] = {}  # each with the key of its size
    literals: Mapping[str, Target] = {}  # the masses and δ that are written as numbers, by their usual symbols


def names_of(top: Mapping[str, Node]) -> Names:
    own = {name: table for table in NAMING_TABLES for name in fields.entries(top.get(table))}
    stated = {keyword(key): str(node.value) for key, node in fields.entries(top.get("drive")).items()}
    return Names(own, stated, load_sizes(top.get("loads")), literal_values(top))


def spelt_out(name: str) -> str:
    """One spelling for l_AB and lAB, and for φ₁, phi_1 and phi1. Guides bracket a limit: [δ]."""
    letters = re.sub(r"[\s_{}\[\]]", "", latin(name))
    spelt = "".join(GREEK.get(letter, letter) for letter in letters)
    return re.sub(r"^eps(?=\d*$)", "epsilon", spelt)


def _caseless_symbol(name: str) -> str:
    return spelt_out(name.lower())


def _own_name(typed: str, own: Collection[str]) -> str | None:
    """Case and the way of writing an index are overlooked only where that leaves no doubt."""
    for spelling in (latin, spelt_out, keyword, _caseless_symbol):
        wanted = spelling(typed)
        alike = [name for name in own if spelling(name) == wanted]
        if len(alike) == 1:
            return alike[0]
    return None


def _input_symbol(typed: str, names: Names) -> Target | None:
    """ω₁, n₁, ε₁ and φ₁ are the drive's only if 1 is the link that it speaks of."""
    match = INPUT_SYMBOL.fullmatch(_caseless_symbol(typed))
    if not match or latin(typed).startswith("N"):  # a power, or a row's number
        return None
    letter, index = match.groups()
    key, link = INPUT_KEYS[letter], names.drive.get("link")
    if key != "angle":
        link = names.drive.get("speed_of", link)
    is_plain_greek = not index and letter not in ("n", "w")
    if index != link and not is_plain_greek:
        return None
    # With rpm = "n" it is n that changes, since other formulas may use it.
    for name, table in names.own.items():
        if latin(name) == latin(names.drive.get(key, "")):
            return table, name
    return "drive", key


def resolve(name: str, names: Names) -> Target | None:
    """The task's own names come first."""
    table, _, key = name.rpartition(".")
    table = keyword(table)
    own = _own_name(key, [own for own, home in names.own.items() if table in ("", home)])
    if own is not None:
        return names.own[own], own
    for candidate, keys in TABLES.items():
        is_reached = table == candidate or (not table and candidate not in QUALIFIED)
        if is_reached and keyword(key) in keys:
            return candidate, keyword(key)
    by_symbol = _input_symbol(name, names) or names.literals.get(spelt_out(name))
    return machine_target(name, names.loads) or by_symbol or BY_WORDS.get(plain_words(name))


def hint_names(names: Names) -> list[str]:
    sizes = [f"loads.{name}.{key}" for name, key in names.loads.items()]
    return [*names.own, *TABLES["drive"], *TABLES["title"], *sizes, "masses.2", "masses.2.inertia", "flywheel.delta"]


def target_of(name: str, names: Names) -> Target:
    if target := resolve(name, names):
        return target
    hint = suggestion(name, hint_names(names))
    raise TaskError(
        f"`{name}` is neither in [given] nor a key that can be set. {hint.en}",
        f"`{name}` нет в [given], и это не ключ, который можно задать. {hint.ru}",
    )
