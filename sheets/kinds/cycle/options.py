"""[cycle]."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from sheets.task import fields, units
from sheets.task.arithmetic import Numbers
from sheets.task.drive import read_direction
from sheets.task.names import keyword, latin, point_name
from sheets.task.options import Scales, as_list, keys_of, read_scales
from sheets.task.syntax import Node
from sheets.task.task import Task
from solver import Mechanism

FEWEST_POSITIONS, MOST_POSITIONS = 6, 72
METHODS = {
    "chords": "chords",
    "tangents": "tangents",
    "хорд": "chords",
    "хорды": "chords",
    "касательных": "tangents",
    "касательные": "tangents",
}


@dataclass(frozen=True)
class CycleOptions(Scales):
    positions: int = 12
    first: int = 0
    output: int | str | None = None  # a link, or a point
    direction: float | None = None  # along which a point is followed; None: along its path
    start: float | None = None  # None: the extreme position
    method: str = "chords"
    accelerations: tuple[str, ...] | None = None
    traces: tuple[str, ...] | None = None
    hodograph: str | None = None
    range: tuple[float, float] | None = None


def options_of(task: Task) -> CycleOptions:
    return task.options.get("cycle") or CycleOptions()


def read_label(node: Node, numbers: Numbers) -> str:
    """A position's number, with its primes however they are typed."""
    typed = fields.text(node).strip().replace("″", "′′")
    bare = typed.rstrip("'′’")
    return f"{numbers.whole(replace(node, value=bare))}{'′' * (len(typed) - len(bare))}"


def read_cycle(node: Node | None, numbers: Numbers, mechanism: Mechanism) -> CycleOptions:
    kind = units.ANGLE if mechanism.turns else units.LENGTH
    points = {name for shape in mechanism.shapes.values() for name in shape}

    def position(item: Node) -> str:
        return read_label(item, numbers)

    def start(item: Node) -> float | None:
        if keyword(fields.text(item)) in ("extreme", keyword("крайнее")):
            return None
        return numbers.read(item, kind)

    def output(item: Node) -> int | str:
        typed = fields.text(item)
        # A name of [given] may look like a point's, and then it stands for a link unless there is such a point.
        if point_name(typed) in points or (point_name(typed) and latin(typed) not in numbers.given):
            return point(item)
        if (link := numbers.whole(item, 1)) not in mechanism.links:
            raise item.fault(
                f"there is no moving link {link}. Name one from [links]",
                f"подвижного звена {link} нет. Укажите одно из [links]",
            )
        return link

    def point(item: Node) -> str:
        return fields.point(fields.text(item), item, points)

    readers: dict[str, Callable[[Node], Any]] = {
        "positions": lambda n: numbers.whole(n, FEWEST_POSITIONS, MOST_POSITIONS),
        "first": lambda n: numbers.whole(n, 0, 1),
        "output": output,
        "direction": lambda n: read_direction(n, numbers),
        "start": start,
        "method": lambda n: fields.word(n, METHODS),
        "accelerations": lambda n: tuple(dict.fromkeys(map(position, fields.items(as_list(n))))),
        "traces": lambda n: tuple(dict.fromkeys(map(point, fields.items(as_list(n))))),
        "hodograph": point,
        "range": lambda n: tuple(numbers.read(end, kind) for end in fields.two(as_list(n))),
    }
    table = fields.table(node, keys_of(CycleOptions))
    values = {key: readers[key](child) for key, child in table.items() if key in readers}
    if "direction" in table and not isinstance(values.get("output"), str):
        raise table["direction"].fault(
            '`direction` goes with a point as the output, such as output = "B". Name one, or drop `direction`',
            '`direction` задают вместе с точкой, например output = "B". Укажите точку или уберите `direction`',
        )
    return CycleOptions(**values, **read_scales(table, numbers))
