"""Units in Russian and English, and the kinds of quantity that keys take."""

import math
import operator
import re
from typing import NamedTuple

from solver.errors import Message


class Dimension(NamedTuple):
    """The power of each base quantity. Angle is one of them, to tell turns and degrees from plain numbers."""

    length: float = 0
    angle: float = 0
    time: float = 0
    mass: float = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*map(operator.add, self, other))

    def over(self, other: "Dimension") -> "Dimension":
        return Dimension(*map(operator.sub, self, other))

    def raised(self, power: float) -> "Dimension":
        return Dimension(*[own * power for own in self])


PLAIN = Dimension()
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
RPM_SPELLINGS = r"rpm|r\.p\.m\.?|r\s*/\s*min|об(?:\.|орот(?:а|ов)?)?\s+в\s+мин(?:уту|\.)?"

STANDARD_GRAVITY = 9.80665  # m/s², which defines the kilogram-force
LATIN_NEWTON = "H"  # the Russian Н, as it is often typed
MASSES = {"kg": 1.0, "кг": 1.0, "g": 1e-3, "г": 1e-3, "t": 1e3, "т": 1e3}
FORCES = {
    **dict.fromkeys(("N", "Н", "н", LATIN_NEWTON), 1.0),
    **dict.fromkeys(("daN", "даН"), 10.0),
    **dict.fromkeys(("kN", "кН", "кн", "КН", "кH", "kH"), 1e3),
    **dict.fromkeys(("МН",), 1e6),
    **dict.fromkeys(("kgf", "кгс", "кГ"), STANDARD_GRAVITY),
    **dict.fromkeys(("tf", "тс"), 1e3 * STANDARD_GRAVITY),
}
PRESSURES = {
    **dict.fromkeys(("Pa", "Па"), 1.0),
    **dict.fromkeys(("kPa", "кПа"), 1e3),
    **dict.fromkeys(("MPa", "МПа", "Мпа"), 1e6),
    **dict.fromkeys(("bar", "бар"), 1e5),
    **dict.fromkeys(("atm", "атм"), 101_325.0),
    "ат": 1e4 * STANDARD_GRAVITY,  # the technical atmosphere, 1 кгс/см²
}


def _any(names: dict[str, float]) -> str:
    return "|".join(sorted(names, key=len, reverse=True))


_BY, _SQUARED = r"\s*[·*.]?\s*", r"(?:²|\^?2|\*\*2)"
# Here case matters: n is a speed, G a weight and T a point.
_OF_LOADS = (
    rf"(?-i:(?P<pressure>{_any(PRESSURES)})"
    rf"|(?P<force>{_any(FORCES)})"
    rf"(?:{_BY}(?P<arm>{_any(LENGTHS)})(?P<seconds>{_BY}(?:сек|[sсc]){_SQUARED})?"
    rf"|\s*/\s*(?P<area>{_any(LENGTHS)}){_SQUARED}|\s*/\s*(?P<run>{_any(LENGTHS)}))?"
    rf"|(?P<mass>{_any(MASSES)})"
    rf"(?:{_BY}(?P<radius>{_any(LENGTHS)}){_SQUARED}|\s*/\s*(?P<along>{_any(LENGTHS)}))?)(?:\.(?!\w))?(?!\w)"
)
UNIT = re.compile(
    rf"{_OF_LOADS}|(?:(?P<rpm>{RPM_SPELLINGS})|(?P<top>{_any(LENGTHS | ANGLES)})\.?(?![^\W²³])|1(?=\s*/))?"
    rf"(?:\s*/\s*(?P<per>{_any(TIMES)})(?P<square>²|\^?2|\*\*2)?(?:\.(?!\d))?"
    rf"|[\s·*]*(?P<inverse>{_any(TIMES)})(?:⁻|\^?-|\^\(-)(?P<power>[12¹²])\)?)?(?![\w])",
    re.I,
)


class Unit(NamedTuple):
    size: float  # in SI
    dimension: Dimension


DEGREES = Unit(DEGREE, Dimension(angle=1))
RADIANS = Unit(1.0, Dimension(angle=1))
TURNS_A_MINUTE = Unit(math.tau / 60, Dimension(angle=1, time=-1))


class Measure(NamedTuple):
    name: Message
    dimensions: tuple[Dimension, ...]  # any of them will do: a radian may be written or left out
    bare: float | None  # what a number with no unit is multiplied by; None: the file's unit of length


LENGTH = Measure(Message("a length (mm, cm, m)", "длина (мм, см, м)"), (Dimension(length=1),), None)
ON_PAPER = LENGTH._replace(bare=1e-3)
ANGLE = Measure(Message("an angle (°, rad)", "угол (°, рад)"), (Dimension(angle=1),), DEGREE)
OMEGA = Measure(
    Message("an angular velocity (rad/s, rpm)", "угловая скорость (рад/с, об/мин)"),
    (Dimension(angle=1, time=-1), Dimension(time=-1)),
    1.0,
)
RPM = OMEGA._replace(bare=TURNS_A_MINUTE.size)
EPSILON = Measure(
    Message("an angular acceleration (rad/s²)", "угловое ускорение (рад/с²)"),
    (Dimension(angle=1, time=-2), Dimension(time=-2)),
    1.0,
)
VELOCITY = Measure(
    Message("a velocity (m/s)", "скорость (м/с)"),
    (Dimension(length=1, time=-1), Dimension(length=1, angle=1, time=-1)),
    None,
)
ACCELERATION = Measure(
    Message("an acceleration (m/s²)", "ускорение (м/с²)"),
    (Dimension(length=1, time=-2), Dimension(length=1, angle=1, time=-2), Dimension(length=1, angle=2, time=-2)),
    None,
)
NUMBER = Measure(Message("a plain number", "число без единиц"), (), 1.0)
GRAVITY = ACCELERATION._replace(bare=1.0)
MASS = Measure(Message("a mass (kg, g, t)", "масса (кг, г, т)"), (Dimension(mass=1),), 1.0)
INERTIA = Measure(Message("a moment of inertia (kg·m²)", "момент инерции (кг·м²)"), (Dimension(length=2, mass=1),), 1.0)
FORCE = Measure(Message("a force (N, kN, kgf)", "сила (Н, кН, кгс)"), (Dimension(length=1, time=-2, mass=1),), 1.0)
MOMENT = Measure(Message("a moment (N·m)", "момент силы (Н·м)"), (Dimension(length=2, time=-2, mass=1),), 1.0)
PRESSURE = Measure(
    Message("a pressure (Pa, kPa, MPa)", "давление (Па, кПа, МПа)"), (Dimension(length=-1, time=-2, mass=1),), 1.0
)
OF_LOADS = (MASS, INERTIA, FORCE, MOMENT, PRESSURE)
MEASURES = (LENGTH, ANGLE, OMEGA, EPSILON, VELOCITY, ACCELERATION, *OF_LOADS)
LENGTH_POWERS = {"arm": 1, "radius": 2, "area": -2, "run": -1, "along": -1}  # by the group of UNIT


def load_word(unit: re.Match[str]) -> str | None:
    """The word that a match of UNIT starts with, if it is a unit of mass, force or pressure."""
    return unit["mass"] or unit["force"] or unit["pressure"]


def _of_loads(unit: re.Match[str]) -> Unit:
    if unit["pressure"]:
        return Unit(PRESSURES[unit["pressure"]], PRESSURE.dimensions[0])
    size, measure = (FORCES[unit["force"]], FORCE) if unit["force"] else (MASSES[unit["mass"]], MASS)
    if unit["seconds"]:  # кгс·м·с², the moment of inertia of older guides
        return Unit(size * LENGTHS[unit["arm"]], INERTIA.dimensions[0])
    for group, power in LENGTH_POWERS.items():
        if unit[group]:
            return Unit(size * LENGTHS[unit[group]] ** power, measure.dimensions[0].times(Dimension(length=power)))
    return Unit(size, measure.dimensions[0])


def meaning(unit: re.Match[str]) -> Unit:
    """The unit that a match of UNIT spells."""
    if load_word(unit):
        return _of_loads(unit)
    if unit["rpm"]:
        return TURNS_A_MINUTE
    top = _numerator((unit["top"] or "").lower())
    time = unit["per"] or unit["inverse"]
    if not time:
        return top
    seconds, order = TIMES.get(time.lower(), 1.0), _order_of_time(unit)
    if not unit["top"] and order == 1 and seconds == TIMES["min"]:
        return TURNS_A_MINUTE  # мин⁻¹ counts turns
    return Unit(top.size / seconds**order, top.dimension.over(Dimension(time=order)))


def _numerator(name: str) -> Unit:
    if name in LENGTHS:
        return Unit(LENGTHS[name], Dimension(length=1))
    if name in ANGLES:
        return Unit(ANGLES[name], Dimension(angle=1))
    return Unit(1.0, PLAIN)


def _order_of_time(unit: re.Match[str]) -> int:
    exponent = unit["square"] or unit["power"] or ""
    return 2 if exponent.endswith(("2", "²")) else 1
