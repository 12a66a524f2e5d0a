"""[drive]: the input link, its position, and the one speed that is known."""

import math
import re
from dataclasses import replace

from sheets.errors import TaskError
from solver import Drive, Mechanism
from solver.errors import Message

from . import fields, units
from .arithmetic import Numbers
from .links import Linkage
from .names import keyword, point_name
from .placing import Stated
from .syntax import Node

SPEEDS = {"omega": units.OMEGA, "rpm": units.RPM, "velocity": units.VELOCITY}
KEYS = ("link", "angle", "position", *SPEEDS, "epsilon", "acceleration", "sense", "speed_of", "direction")
WAYS = {"right": 0, "up": 90, "left": 180, "down": 270, "вправо": 0, "вверх": 90, "влево": 180, "вниз": 270}
SENSE = re.compile(
    r"[\s,(]*(?<![^\W\d])(?:(?P<plus>ccw|(?:anti|counter)[- ]?clockwise|против(?:\s+хода)?"
    r"\s+час(?:овой|\.)?)|cw|clockwise|по(?:\s+ходу)?\s+час(?:овой|\.)?)(?:\s+стрелк[еи])?\)?\s*$",
    re.I,
)


def _with_sense(node: Node) -> tuple[Node, int | None]:
    """Takes the sense in words off the end of a value."""
    match = SENSE.search(node.value[-80:]) if isinstance(node.value, str) else None
    if not match:
        return node, None
    return replace(node, value=fields.text(node)[: -len(match[0])]), 1 if match["plus"] else -1


def _signed(node: Node, kind: units.Kind, numbers: Numbers, beside: Node | None = None, turning: bool = True) -> float:
    node, sense = _with_sense(node)
    if beside:
        rest, stated = _with_sense(beside)
        if stated is None or rest.value:
            raise beside.fault(
                'the sense is "cw" or "ccw" ("по часовой" or "против часовой")',
                'направление задаётся как "по часовой" или "против часовой" ("cw" или "ccw")',
            )
        if sense not in (None, stated):
            raise beside.fault(
                "two opposite senses are given. Keep one", "заданы два противоположных направления. Оставьте одно"
            )
        sense = stated
    value = numbers.read(node, kind)
    if sense and not turning:
        raise node.fault(
            'a motion along a guide has no sense of rotation. Use a sign, or direction = "left"',
            'у движения по направляющей нет направления вращения. Используйте знак или direction = "влево"',
        )
    if sense and value < 0:
        raise node.fault(
            "a sense in words goes with an unsigned value. Drop the minus or the words",
            "направление словами задаётся при величине без знака. Уберите минус или слова",
        )
    return value * (sense or 1)


def _either(table: dict[str, Node], *keys: str) -> str | None:
    found = [key for key in keys if key in table]
    if len(found) > 1:
        raise table[found[1]].fault(
            f"both `{found[0]}` and `{found[1]}` are given. Keep one",
            f"заданы и `{found[0]}`, и `{found[1]}`. Оставьте что-то одно",
        )
    return found[0] if found else None


def _subject(table: dict[str, Node], numbers: Numbers) -> int | str | None:
    node = table.get("speed_of")
    return (point_name(fields.text(node)) or numbers.whole(node)) if node else None


def _direction(node: Node | None, subject: int | str | None, numbers: Numbers) -> float | None:
    if node is None:
        return None
    if not isinstance(subject, str):
        raise node.fault(
            '`direction` goes with a point in `speed_of`. Otherwise use a sign, or sense = "cw"',
            '`direction` задают вместе с точкой в `speed_of`. Иначе используйте знак или sense = "по часовой"',
        )
    degrees = next((angle for word, angle in WAYS.items() if keyword(word) == keyword(fields.text(node))), None)
    return numbers.read(node, units.ANGLE) if degrees is None else degrees * units.DEGREE


def _input_link(table: dict[str, Node], linkage: Linkage, numbers: Numbers, node: Node) -> int:
    links = linkage.links
    if "link" in table:
        number = numbers.whole(table["link"])
        if number == 0 or number not in links:
            raise table["link"].fault(
                f"there is no moving link {number}. Name one from [links]",
                f"подвижного звена {number} нет. Укажите одно из [links]",
            )
        return number
    raise node.fault(
        "`link` is missing. Name the link whose position is given",
        "не хватает `link`. Укажите звено, положение которого задано",
    )


def read_mechanism(node: Node, linkage: Linkage, numbers: Numbers, move: Node | None) -> Stated:
    """`move` is another working position than the file's, to which the sketch belongs."""
    table = fields.table(node, KEYS)
    if "direction" in table and "sense" not in table and _with_sense(table["direction"])[1]:
        table["sense"] = table.pop("direction")
    number, subject = _input_link(table, linkage, numbers, node), _subject(table, numbers)
    link = linkage.links[number]
    speed, gain = _either(table, *SPEEDS), _either(table, "epsilon", "acceleration")
    if speed is None:
        raise node.fault(
            "no speed is given. Add `omega`, `rpm` or `velocity`",
            "скорость не задана. Добавьте `omega`, `rpm` или `velocity`",
        )
    stated = _either(table, "angle", "position")
    pinned = 0 in linkage.links and bool(link.points.keys() & linkage.links[0].points.keys())
    line = link.slides or link.rolls
    linear = line is not None and (
        stated == "position" if stated else speed == "velocity" or not pinned and line.on == 0
    )
    if stated == "position" and not linear:
        raise table[stated].fault(
            f"link {number} neither slides nor rolls. Give its `angle`",
            f"звено {number} не скользит и не катится. Задайте его угол `angle`",
        )
    if stated == "angle" and (link.rolls or link.slides and link.slides.on == 0):
        raise table[stated].fault(
            f"link {number} moves along a line. Give its `position`",
            f"звено {number} движется вдоль прямой. Задайте его положение `position`",
        )
    if isinstance(subject, int) and speed == "velocity" and subject in linkage.links and linkage.links[subject].slides:
        subject = next(iter(linkage.links[subject].points), subject)  # a slider's velocity is that of its point
    if subject is None and linear and speed != "velocity":
        subject = number
    along = isinstance(subject, str) or (subject is None and linear)
    for key in filter(None, (speed, gain)):
        if along != (key in ("velocity", "acceleration")):
            right = "`velocity`, `acceleration`" if along else "`omega` / `rpm`, `epsilon`"
            raise table[key].fault(
                f'`{key}` does not suit this input. Use {right}; for the speed of a point add speed_of = "B"',
                f"`{key}` не подходит этому входному звену. Используйте {right}; "
                'для скорости точки добавьте speed_of = "B"',
            )
    if move and linear != (move.key == "drive.position"):
        right = "position" if linear else "angle"
        raise move.fault(
            f"this input is placed by its `{right}`. Use --set {right}=…",
            f"положение этого входного звена задаёт `{right}`. Используйте --set {right}=…",
        )
    if linear and subject is None:
        _refuse_words(table, speed)
    guided = any(other.slides and other.slides.on == 0 and subject in other.points for other in linkage.links.values())
    turning = not along or not (linear or guided or "direction" in table)
    positions = (_position(n, linear, numbers) for n in (table.get(stated or ""), move))
    wanted = [position for position in positions if position is not None]
    home = _home(linkage, number, linear, wanted, node)
    drive = Drive(
        number,
        home,
        _signed(table[speed], SPEEDS[speed], numbers, table.get("sense"), turning),
        _signed(table[gain], units.ACCELERATION if along else units.EPSILON, numbers, None, turning) if gain else 0.0,
        subject,
        _direction(table.get("direction"), subject, numbers),
        linear,
    )
    exact = bool(linkage.drafts[number].sketched)
    return Stated(
        drawn=Mechanism(linkage.links, drive, linkage.sketch_xy),
        working=wanted[-1] if wanted else home,
        dated=exact or linkage.drawn_at is not None,
        exact=exact,
    )


def _refuse_words(table: dict[str, Node], speed: str) -> None:
    """An input on a guide is sent one way or the other by the sign of its speed alone."""
    worded = [table[key] for key in ("sense", "direction") if key in table]
    worded += [table[key] for key in (speed, "acceleration") if key in table and _with_sense(table[key])[1]]
    if worded:
        raise worded[0].fault(
            "this input moves along a guide, and has no sense of rotation. Drop the words, and use a sign",
            "это входное звено движется по направляющей и не вращается. Уберите слова и используйте знак",
        )


def _position(node: Node | None, linear: bool, numbers: Numbers) -> float | None:
    """An angle may be counted clockwise, in words."""
    if node is None:
        return None
    return _signed(node, units.LENGTH if linear else units.ANGLE, numbers, turning=not linear)


def _home(linkage: Linkage, number: int, linear: bool, wanted: list[float], node: Node) -> float:
    """The position that the sketch was drawn for."""
    drawn_at = _position(linkage.drawn_at, linear, linkage.numbers)
    if not linkage.drafts[number].sketched:
        if drawn_at is not None:
            return drawn_at
        if wanted:
            return wanted[0]
    try:
        sketched = linkage.position(number, linear)
    except TaskError:
        key = "position" if linear else "angle"
        raise node.fault(
            f"`{key}` is missing, and the sketch does not show it. Add it",
            f"не хватает `{key}`, и по эскизу его не определить. Добавьте его",
        ) from None
    if drawn_at is not None and _differ(drawn_at, sketched, linear):
        linkage.warnings.append(
            Message(
                "`drawn_at` is passed over: the input takes its shape from the sketch, which shows it elsewhere",
                "`drawn_at` не учтено: входное звено берёт форму из эскиза, а там оно стоит иначе",
            )
        )
    return sketched


def _differ(first: float, second: float, linear: bool) -> bool:
    """By more than a rounded figure would."""
    if linear:
        return not math.isclose(first, second, rel_tol=0.02, abs_tol=1e-9)
    return abs(math.remainder(first - second, math.tau)) > units.DEGREE
