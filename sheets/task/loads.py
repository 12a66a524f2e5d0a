"""[loads]. What is wrong with a load however it was stated is told by the solver, at the load's key."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import Any

from solver import Load, Mechanism
from solver.linkage.loads import AGAINST, Table

from . import fields, units
from .arithmetic import Numbers
from .drive import WAYS, read_direction
from .load_values import read_value
from .masses import moving_link
from .names import INVISIBLE, keyword, latin, nearest
from .options import TRUTH, as_list
from .senses import SENSE
from .syntax import Node

SIZES = ("force", "moment", "pressure")
KEYS = ("link", "at", *SIZES, "bore", "direction", "strokes", "working", "turn", "smooth")
OF_STROKES = ("working", "turn", "smooth")
RESISTING = tuple(map(keyword, (AGAINST, "против", "против движения", "против скорости")))
LONGEST_NAME = 12  # characters: it is lettered beside an arrow


def load_name(key: str) -> str:
    return INVISIBLE.sub("", key).strip()


def _check_name(key: str, node: Node) -> str:
    name = load_name(key)
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
        raise node.fault(
            f"a load's name is lettered on the sheet, and has 1 to {LONGEST_NAME} printable characters. Name it F1",
            f"имя нагрузки пишется на листе, в нём от 1 до {LONGEST_NAME} печатных знаков. Назовите её F1",
        )
    if not isinstance(node.value, dict):
        raise node.fault(
            'a load is a table with a name, such as F = { link = 3, force = 800, direction = "left" }, or [loads.F]',
            'нагрузка — таблица с именем, например F = { link = 3, force = 800, direction = "влево" } или [loads.F]',
        )
    return latin(name)


def _way(node: Node, numbers: Numbers) -> float | str:
    """An angle, a sense of rotation, or "against"."""
    typed = " ".join(fields.text(node).split())
    if keyword(typed) in RESISTING:
        return AGAINST
    if len(typed) < 80 and (sense := SENSE.fullmatch(typed)):
        return "ccw" if sense["plus"] else "cw"
    is_word = typed.isalpha() and keyword(typed) not in map(keyword, (*WAYS, *numbers.given))
    if is_word and not nearest(latin(typed), numbers.given):
        fields.word(node, dict.fromkeys((*WAYS, AGAINST, "cw", "ccw")))  # refuses it, with the nearest of these
    return read_direction(node, numbers)


def _stroke(node: Node, numbers: Numbers) -> float | Table:
    if not isinstance(node.value, list):
        return numbers.read(node, units.NUMBER)
    if not all(isinstance(point.value, list) for point in node.value):
        raise node.fault(
            "each stroke is a number, or a list of points [s, share]. For example: strokes = [[[0, 1], [1, 0.5]], 0]",
            "каждый ход — число или список точек [s, доля]. Например: strokes = [[[0, 1], [1, 0.5]], 0]",
        )
    pairs = map(fields.two, node.value)
    return tuple((numbers.read(s, units.NUMBER), numbers.read(share, units.NUMBER)) for s, share in pairs)


def _check_commas(node: Node, strokes: list[Node], numbers: Numbers) -> None:
    """[1, 0,3] is three entries, and [0,5, 0,3] would be a cycle of two turns."""
    typed = [stroke.value if isinstance(stroke.value, str) and stroke.value.isdigit() else "" for stroke in strokes]
    if not any(whole == "0" and decimals not in ("", "0", "1") for whole, decimals in pairwise(typed)):
        return
    en = f"`strokes` has {len(typed)} entries. If one holds a decimal comma, write [1, 0.3] or [1; 0,3]"
    ru = f"записей в `strokes`: {len(typed)}. Если в числе десятичная запятая, пишите [1, 0.3] или [1; 0,3]"
    if len(typed) == 3:
        raise node.fault(en, ru)
    if len(typed) == 4:
        numbers.warn(f"{node.key}: {en}", f"{node.key}: {ru}")


def _strokes(node: Node, numbers: Numbers) -> tuple[float | Table, ...]:
    strokes = as_list(node).value
    if not isinstance(strokes, list) or not strokes:
        raise node.fault(
            "a list with an entry for each stroke is needed. For example: strokes = [1, 0]",
            "нужен список, по записи на каждый ход. Например: strokes = [1, 0]",
        )
    _check_commas(node, strokes, numbers)
    read = [_stroke(stroke, numbers) for stroke in strokes]
    return tuple(_rising(stroke) if index % 2 else stroke for index, stroke in enumerate(read))


def _rising(stroke: float | Table) -> float | Table:
    """A return stroke may be listed as it is travelled, from s = 1 to 0."""
    if isinstance(stroke, tuple) and all(after[0] <= before[0] for before, after in pairwise(stroke)):
        return stroke[::-1]
    return stroke


def _check_needs(table: dict[str, Node], node: Node) -> None:
    for key in OF_STROKES:
        if key in table and "strokes" not in table:
            raise table[key].fault(
                f"`{key}` goes with `strokes`. Add strokes = [1, 0] for a load on the first stroke alone, "
                f"or drop `{key}`",
                f"`{key}` задают вместе со `strokes`. Добавьте strokes = [1, 0] для нагрузки только на первом ходе "
                f"или уберите `{key}`",
            )
    if "moment" not in table and "direction" not in table and not table.keys().isdisjoint(SIZES):
        raise node.fault(
            'a force needs its direction. Add direction = "left" ("right", "up", "down", "against", or an angle)',
            'силе нужно направление. Добавьте direction = "влево" ("вправо", "вверх", "вниз", "против" или угол)',
        )


def _read_load(node: Node, numbers: Numbers, mechanism: Mechanism) -> Load:
    table = fields.table(node, KEYS, needed=("link",))
    _check_needs(table, node)
    readers: dict[str, Callable[[Node], Any]] = {
        "link": lambda n: moving_link(numbers.whole(n), n, mechanism),
        "at": lambda n: fields.point(fields.text(n), n),
        "force": lambda n: read_value(n, units.FORCE, numbers),
        "moment": lambda n: read_value(n, units.MOMENT, numbers),
        "pressure": lambda n: read_value(n, units.PRESSURE, numbers),
        "bore": lambda n: numbers.read(n, units.LENGTH),
        "direction": lambda n: _way(n, numbers),
        "strokes": lambda n: _strokes(n, numbers),
        "working": lambda n: _way(n, numbers),
        "turn": lambda n: numbers.whole(n, 1, 2),
        "smooth": lambda n: fields.word(n, TRUTH),
    }
    load = Load(**{key: readers[key](child) for key, child in table.items()})
    if load.at == f"S{load.link}" and load.at not in mechanism.shapes[load.link]:
        return replace(load, at=None)  # a slider has its centre of mass, though no point is named so
    return load


def read_loads(node: Node | None, numbers: Numbers, mechanism: Mechanism) -> dict[str, Load]:
    """By their names as typed."""
    fields.renamed(node, _check_name)
    return {load_name(key): _read_load(child, numbers, mechanism) for key, child in fields.entries(node).items()}
