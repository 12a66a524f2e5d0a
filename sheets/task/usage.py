"""What kind of quantity each name stands for, told by how the task uses it where it has no unit."""

import math
import re
from copy import copy

from sheets.errors import TaskError

from . import units
from .arithmetic import Numbers
from .expression import MINUTES, NUMBER, SIGNS
from .names import latin
from .namesakes import Namesakes
from .quantities import Quantity
from .statement import Value
from .syntax import Node
from .units import PLAIN, Measure, Unit

STRETCH = 1.0625  # what names are scaled by, to see whether a formula scales with them
GRAVITY_SPREAD = 0.2  # m/s²: takes 9.8 and 10 for g


def _trial(node: Node, numbers: Numbers, stretched: set[str]) -> tuple[float, set[str]]:
    """The value with these names scaled, and the names that it mentions."""
    trial = copy(numbers)
    trial.used, trial.warnings, trial.open = set(), [], []
    trial.values = {}
    for name, found in numbers.values.items():
        value = found.value or 1.0  # zero would not show how it scales
        trial.values[name] = found._replace(value=value * STRETCH if name in stretched else value)
    try:
        return trial.quantity(node).value, trial.used & set(numbers.given)
    except TaskError:
        return math.nan, set()


def _scales_with(node: Node, numbers: Numbers, names: set[str]) -> bool:
    before, after = _trial(node, numbers, set())[0], _trial(node, numbers, names)[0]
    return before != 0 and math.isclose(after, before * STRETCH)


def _bare_names(node: Node, numbers: Numbers) -> set[str]:
    return {name for name in _trial(node, numbers, set())[1] if numbers.values[name].dimension == PLAIN}


def telling_name(node: Node, numbers: Numbers, names: set[str]) -> str | None:
    """One of these names, if the value changes when all of them are scaled together."""
    before, mentioned = _trial(node, numbers, set())
    if mentioned.isdisjoint(names) or math.isclose(before, _trial(node, numbers, names)[0]):
        return None
    return min(mentioned & names)


def is_gravity(factor: float) -> bool:
    return math.isclose(factor, units.STANDARD_GRAVITY, abs_tol=GRAVITY_SPREAD)


def _mixes_kinds(node: Node, numbers: Numbers, measure: Measure, known: dict[str, Measure]) -> bool:
    """m·g is a force, though neither of its names is one."""
    mentioned = _trial(node, numbers, set())[1]
    if any(known.get(name, measure) != measure or numbers.values[name].dimension != PLAIN for name in mentioned):
        return True
    return any(is_gravity(max(factor, 1 / factor)) for factor in numbers.quantity(node).factors if factor)


def _from_use(node: Node, measure: Measure, numbers: Numbers, known: dict[str, Measure]) -> dict[str, Measure]:
    """The names of a formula that must be of its own kind: r in 2.5*r, or both in a + b."""
    names = _bare_names(node, numbers)
    alike = {name for name in names if known.get(name) == measure}
    unknown = names - set(known)
    if not unknown or _scales_with(node, numbers, alike):
        return {}
    if measure in units.OF_LOADS and _mixes_kinds(node, numbers, measure, known):
        return {}
    if _scales_with(node, numbers, alike | unknown):
        return dict.fromkeys(unknown, measure)
    scaling = [name for name in unknown if _scales_with(node, numbers, alike | {name})]
    return {scaling[0]: measure} if len(scaling) == 1 else {}


def _from_formula(name: str, numbers: Numbers, known: dict[str, Measure]) -> dict[str, Measure]:
    """A name is of the kind of those that its formula scales with."""
    node = numbers.given[name]
    names = _bare_names(node, numbers)
    for measure in (units.LENGTH, units.ANGLE):
        alike = {other for other in names if known.get(other) == measure}
        if alike and _scales_with(node, numbers, alike):
            return {name: measure}
    return {}


def _from_ratio(name: str, numbers: Numbers, known: dict[str, Measure]) -> dict[str, Measure]:
    """What is divided by a length to give an angle is a length too: H in H/l rad."""
    node = numbers.given[name]
    names = _bare_names(node, numbers)
    lengths = {other for other in names if known.get(other) == units.LENGTH}
    unknown = names - set(known)
    if len(unknown) != 1 or numbers.values[name].dimension != units.ANGLE.dimensions[0]:
        return {}
    is_ratio = telling_name(node, numbers, lengths) and not telling_name(node, numbers, lengths | unknown)
    return dict.fromkeys(unknown, units.LENGTH) if is_ratio else {}


def measures(numbers: Numbers) -> dict[str, Measure]:
    """Of the bare names whose kind shows."""
    known: dict[str, Measure] = {}
    uses = list({(node.value, measure): (node, measure) for node, measure in numbers.bare_uses}.values())
    uses.sort(key=lambda use: use[1] in units.OF_LOADS and latin(str(use[0].value)) not in numbers.given)
    bare = [name for name, found in numbers.values.items() if found.dimension == PLAIN]
    while True:
        count = len(known)
        for node, measure in uses:
            if measure is not units.NUMBER:
                known |= _from_use(node, measure, numbers, known)
        for name in bare:
            if name in known:
                known |= _from_use(numbers.given[name], known[name], numbers, known)
            else:
                known |= _from_formula(name, numbers, known)
        for name in numbers.given:
            known |= _from_ratio(name, numbers, known)
        if len(known) == count:
            return known


def _is_formula(text: str, namesakes: Namesakes) -> bool:
    rest = re.sub(r"^[+-]\s*", "", text.strip().translate(SIGNS))
    number = MINUTES.match(rest) or NUMBER.match(rest)
    if not number:
        return True
    rest = rest[number.end() :].strip()
    unit = units.UNIT.fullmatch(rest)
    return namesakes.is_name(unit) if unit else bool(rest)


def _unit(found: Quantity, measure: Measure | None, file_unit: float) -> Unit:
    if measure:
        return Unit(file_unit if measure.bare is None else measure.bare, measure.dimensions[0])
    if len(found.written) == 1 and found.written[0][0].dimension == found.dimension:
        return found.written[0][0]
    if found.dimension in units.LENGTH.dimensions:
        return Unit(file_unit, found.dimension)
    return Unit(1.0, found.dimension)


def described(numbers: Numbers, spellings: dict[str, str]) -> dict[str, Value]:
    """Every name of a task that has been read through. `spellings` has each as the file spells it."""
    known, values = measures(numbers), {}
    for name, node in numbers.given.items():
        found = numbers.values[name]
        bare, unit = found.dimension == PLAIN, _unit(found, known.get(name), numbers.unit)
        values[name] = Value(
            name=spellings[name],
            text=str(node.value),
            value=found.value * unit.size if bare else found.value,
            dimension=unit.dimension,
            unit=unit,
            bare=bare,
            formula=_is_formula(str(node.value), numbers.namesakes),
        )
    return values
