"""Units in Russian and English, and the kinds of quantity that keys take."""

import math
import re
from typing import NamedTuple

from solver.errors import Message

Powers = tuple[float, float, float]  # of length, angle and time
PLAIN: Powers = (0, 0, 0)
DEGREE = math.pi / 180
LENGTHS = {"mm": 1e-3, "мм": 1e-3, "cm": 1e-2, "см": 1e-2, "dm": 0.1, "дм": 0.1, "m": 1.0, "м": 1.0}
ANGLES = {
    "rad": 1.0,
    "рад": 1.0,
    "°": DEGREE,
    "deg": DEGREE,
    "degrees": DEGREE,
    "град": DEGREE,
    "градусов": DEGREE,
    "градуса": DEGREE,
    "градусів": DEGREE,
    "градуси": DEGREE,
    "градусаў": DEGREE,
    "rev": math.tau,
    "revs": math.tau,
    "об": math.tau,
    "оборотов": math.tau,
    "обертів": math.tau,
    "аб": math.tau,
}
TIMES = {"s": 1.0, "sec": 1.0, "с": 1.0, "c": 1.0, "сек": 1.0, "min": 60.0, "мин": 60.0, "хв": 60.0, "мін": 60.0}
TURNS_A_MINUTE = r"rpm|r\.p\.m\.?|r\s*/\s*min|об(?:\.|орот(?:а|ов)?)?\s+в\s+мин(?:уту|\.)?"


def _any(names: dict[str, float]) -> str:
    return "|".join(sorted(names, key=len, reverse=True))


UNIT = re.compile(
    rf"(?:(?P<rpm>{TURNS_A_MINUTE})|(?P<top>{_any(LENGTHS | ANGLES)})\.?(?![^\W²³])|1(?=\s*/))?"
    rf"(?:\s*/\s*(?P<per>{_any(TIMES)})(?P<square>²|\^?2|\*\*2)?(?:\.(?!\d))?"
    rf"|[\s·*]*(?P<inverse>{_any(TIMES)})(?:⁻|\^?-|\^\(-)(?P<power>[12¹²])\)?)?(?![\w])",
    re.I,
)


class Unit(NamedTuple):
    size: float  # in SI
    powers: Powers


DEGREES = Unit(DEGREE, (0, 1, 0))
RADIANS = Unit(1.0, (0, 1, 0))


class Kind(NamedTuple):
    name: Message
    powers: tuple[Powers, ...]
    bare: float | None  # what a number with no unit is multiplied by; None: the file's unit of length


LENGTH = Kind(Message("a length (mm, cm, m)", "длина (мм, см, м)"), ((1, 0, 0),), None)
ON_PAPER = LENGTH._replace(bare=1e-3)
ANGLE = Kind(Message("an angle (°, rad)", "угол (°, рад)"), ((0, 1, 0),), DEGREE)
OMEGA = Kind(
    Message("an angular velocity (rad/s, rpm)", "угловая скорость (рад/с, об/мин)"), ((0, 1, -1), (0, 0, -1)), 1.0
)
RPM = OMEGA._replace(bare=math.tau / 60)
EPSILON = Kind(Message("an angular acceleration (rad/s²)", "угловое ускорение (рад/с²)"), ((0, 1, -2), (0, 0, -2)), 1.0)
VELOCITY = Kind(Message("a velocity (m/s)", "скорость (м/с)"), ((1, 0, -1), (1, 1, -1)), None)
ACCELERATION = Kind(Message("an acceleration (m/s²)", "ускорение (м/с²)"), ((1, 0, -2), (1, 1, -2), (1, 2, -2)), None)
NUMBER = Kind(Message("a plain number", "число без единиц"), (), 1.0)
KINDS = (LENGTH, ANGLE, OMEGA, EPSILON, VELOCITY, ACCELERATION)


def meaning(unit: re.Match[str]) -> Unit:
    """A matched unit's size in SI, and its powers."""
    if unit["rpm"]:
        return Unit(math.tau / 60, (0, 1, -1))
    top, time = (unit["top"] or "").lower(), (unit["per"] or unit["inverse"] or "").lower()
    order = 1 if time else 0
    if (unit["square"] or unit["power"] or "").endswith(("2", "²")):
        order = 2
    if not top and order == 1 and TIMES[time] == 60:
        return Unit(math.tau / 60, (0, 1, -1))  # мин⁻¹ counts turns
    size = (LENGTHS | ANGLES).get(top, 1.0) / TIMES.get(time, 1.0) ** order
    return Unit(size, (top in LENGTHS, top in ANGLES, -order))
