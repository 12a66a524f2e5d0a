"""[drive]: the input link, its position, and the one speed that is known."""

import math
from typing import NamedTuple

from sheets.errors import TaskError
from solver import Drive, Mechanism
from solver.errors import Message
from solver.linkage.mechanism import Link

from . import fields, units
from .arithmetic import Numbers
from .links import Linkage
from .names import keyword, point_name
from .placing import Stated
from .senses import read_signed, sense_words
from .sides import settle_sides
from .syntax import Node

SPEEDS = {"omega": units.OMEGA, "rpm": units.RPM, "velocity": units.VELOCITY}
KEYS = ("link", "angle", "position", "step", *SPEEDS, "epsilon", "acceleration", "sense", "speed_of", "direction")
WAYS = {"right": 0, "up": 90, "left": 180, "down": 270, "вправо": 0, "вверх": 90, "влево": 180, "вниз": 270}
LINEAR_RATES = ("velocity", "acceleration")
ROUNDING = 0.02  # the share by which a rounded length may miss the sketched one


class _Input(NamedTuple):
    """What [drive] gives, before its numbers are read."""

    link: int
    linear: bool  # placed by a distance along its guide or rail, and not by an angle
    subject: int | str | None  # the link or point whose speed is known; None: the input's own
    position_key: str | None
    speed_key: str
    acceleration_key: str | None

    @property
    def has_linear_rates(self) -> bool:
        """Whether the known speed is a velocity, and not an angular one."""
        if self.subject is None:
            return self.linear
        return isinstance(self.subject, str)


def _either(table: dict[str, Node], *keys: str) -> str | None:
    found = [key for key in keys if key in table]
    if len(found) > 1:
        raise table[found[1]].fault(
            f"both `{found[0]}` and `{found[1]}` are given. Keep one",
            f"заданы и `{found[0]}`, и `{found[1]}`. Оставьте что-то одно",
        )
    return found[0] if found else None


def _named_subject(node: Node | None, numbers: Numbers) -> int | str | None:
    if node is None:
        return None
    return point_name(fields.text(node)) or numbers.whole(node)


def _direction(node: Node | None, subject: int | str | None, numbers: Numbers) -> float | None:
    if node is None:
        return None
    if not isinstance(subject, str):
        raise node.fault(
            '`direction` goes with a point in `speed_of`. Otherwise use a sign, or sense = "cw"',
            '`direction` задают вместе с точкой в `speed_of`. Иначе используйте знак или sense = "по часовой"',
        )
    return read_direction(node, numbers)


def read_direction(node: Node, numbers: Numbers) -> float:
    """An angle, or a word such as "up"."""
    typed = keyword(fields.text(node))
    for word, degrees in WAYS.items():
        if keyword(word) == typed:
            return degrees * units.DEGREE
    return numbers.read(node, units.ANGLE)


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
    table = _drive_table(node)
    given = _read_input(node, table, linkage, numbers)
    _check_rates(table, given)
    if move:
        _check_move(move, given.linear)
    if given.linear and given.subject is None:
        _refuse_words(table, given.speed_key)

    placings = (table.get(given.position_key or ""), move)
    wanted = [_position(placing, given.linear, numbers) for placing in placings if placing]
    home = _home(linkage, given, wanted, node)
    speed, acceleration = _rates(table, given, linkage, numbers)
    direction = _direction(table.get("direction"), given.subject, numbers)
    drive = Drive(given.link, home, speed, acceleration, given.subject, direction, given.linear)
    exact = bool(linkage.drafts[given.link].sketched)
    return Stated(
        drawn=settle_sides(linkage, Mechanism(linkage.links, drive, linkage.sketch_xy, linkage.frame)),
        working=wanted[-1] if wanted else home,
        dated=exact or linkage.drawn_at is not None,
        exact=exact,
        sides=linkage.sides,
        open_sides=linkage.open_sides,
    )


def step_of(node: Node) -> Node | None:
    """An empty `step` is none, so that the page's field can be cleared."""
    step = _drive_table(node).get("step")
    return step if step and fields.text(step).strip() else None


def _drive_table(node: Node) -> dict[str, Node]:
    table = fields.table(node, KEYS)
    # direction = "cw" can only mean the sense.
    if "direction" in table and "sense" not in table and sense_words(table["direction"]):
        table["sense"] = table.pop("direction")
    return table


def _read_input(node: Node, table: dict[str, Node], linkage: Linkage, numbers: Numbers) -> _Input:
    number = _input_link(table, linkage, numbers, node)
    subject = _named_subject(table.get("speed_of"), numbers)
    speed_key = _either(table, *SPEEDS)
    acceleration_key = _either(table, "epsilon", "acceleration")
    if speed_key is None:
        raise node.fault(
            "no speed is given. Add `omega`, `rpm` or `velocity`",
            "скорость не задана. Добавьте `omega`, `rpm` или `velocity`",
        )
    position_key = _either(table, "angle", "position")
    linear = _is_linear(linkage.links, number, position_key, speed_key)
    if position_key:
        _check_position_key(table[position_key], position_key, number, linkage.links[number])
    if speed_key == "velocity":
        subject = _point_for_slider(subject, linkage.links)
    elif subject is None and linear:
        subject = number  # placed along its line, yet its own turning is known, as a wheel's is
    return _Input(number, linear, subject, position_key, speed_key, acceleration_key)


def _is_linear(links: dict[int, Link], number: int, position_key: str | None, speed_key: str) -> bool:
    """A link that both turns and moves along a line can be placed either way: the keys show which is meant."""
    link = links[number]
    line = link.slides or link.rolls
    if line is None:
        return False
    if position_key:
        return position_key == "position"
    if speed_key == "velocity":
        return True
    pinned_to_frame = 0 in links and not link.points.keys().isdisjoint(links[0].points)
    return line.on == 0 and not pinned_to_frame


def _slides_on_frame(link: Link) -> bool:
    return link.slides is not None and link.slides.on == 0


def _check_position_key(node: Node, key: str, number: int, link: Link) -> None:
    if key == "position" and not (link.slides or link.rolls):
        raise node.fault(
            f"link {number} neither slides nor rolls. Give its `angle`",
            f"звено {number} не скользит и не катится. Задайте его угол `angle`",
        )
    if key == "angle" and (link.rolls or _slides_on_frame(link)):
        raise node.fault(
            f"link {number} moves along a line. Give its `position`",
            f"звено {number} движется вдоль прямой. Задайте его положение `position`",
        )


def _point_for_slider(subject: int | str | None, links: dict[int, Link]) -> int | str | None:
    """A slider's velocity is that of its point."""
    if isinstance(subject, int) and subject in links and links[subject].slides:
        return next(iter(links[subject].points), subject)
    return subject


def _check_rates(table: dict[str, Node], given: _Input) -> None:
    right = "`velocity`, `acceleration`" if given.has_linear_rates else "`omega` / `rpm`, `epsilon`"
    for key in (given.speed_key, given.acceleration_key):
        if key and given.has_linear_rates != (key in LINEAR_RATES):
            raise table[key].fault(
                f'`{key}` does not suit this input. Use {right}; for the speed of a point add speed_of = "B"',
                f"`{key}` не подходит этому входному звену. Используйте {right}; "
                'для скорости точки добавьте speed_of = "B"',
            )


def _position_key(linear: bool) -> str:
    return "position" if linear else "angle"


def _check_move(move: Node, linear: bool) -> None:
    right = _position_key(linear)
    if move.key != f"drive.{right}":
        raise move.fault(
            f"this input is placed by its `{right}`. Use --set {right}=…",
            f"положение этого входного звена задаёт `{right}`. Используйте --set {right}=…",
        )


def _is_turning(table: dict[str, Node], given: _Input, links: dict[int, Link]) -> bool:
    """Whether "clockwise" means anything for the known speed."""
    if not given.has_linear_rates:
        return True
    if given.linear or "direction" in table:
        return False
    return not any(_slides_on_frame(link) and given.subject in link.points for link in links.values())


def _rates(table: dict[str, Node], given: _Input, linkage: Linkage, numbers: Numbers) -> tuple[float, float]:
    """The known speed and its rate of change."""
    turning = _is_turning(table, given, linkage.links)
    key = given.speed_key
    speed = read_signed(table[key], SPEEDS[key], numbers, turning=turning, sense_key=table.get("sense"))
    if given.acceleration_key is None:
        return speed, 0.0
    kind = units.ACCELERATION if given.has_linear_rates else units.EPSILON
    return speed, read_signed(table[given.acceleration_key], kind, numbers, turning=turning)


def _refuse_words(table: dict[str, Node], speed: str) -> None:
    """An input on a guide is sent one way or the other by the sign of its speed alone."""
    worded = [table[key] for key in ("sense", "direction") if key in table]
    worded += [table[key] for key in (speed, "acceleration") if key in table and sense_words(table[key])]
    if worded:
        raise worded[0].fault(
            "this input moves along a guide, and has no sense of rotation. Drop the words, and use a sign",
            "это входное звено движется по направляющей и не вращается. Уберите слова и используйте знак",
        )


def _position(node: Node, linear: bool, numbers: Numbers) -> float:
    """An angle may be counted clockwise, in words."""
    kind = units.LENGTH if linear else units.ANGLE
    return read_signed(node, kind, numbers, turning=not linear)


def _home(linkage: Linkage, given: _Input, wanted: list[float], node: Node) -> float:
    """The position that the sketch was drawn for."""
    number, linear = given.link, given.linear
    drawn_at = _position(linkage.drawn_at, linear, linkage.numbers) if linkage.drawn_at else None
    if not linkage.drafts[number].sketched:
        if drawn_at is not None:
            return drawn_at
        if wanted:
            return wanted[0]
    try:
        sketched = linkage.position(number, linear)
    except TaskError:
        if step_of(node) and not linear:
            return 0.0  # any angle leads to the step, and a sketch that looks drawn elsewhere gets a warning
        key = _position_key(linear)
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
        return not math.isclose(first, second, rel_tol=ROUNDING, abs_tol=1e-9)
    return abs(math.remainder(first - second, math.tau)) > units.DEGREE
