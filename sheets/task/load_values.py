"""Masses, inertias, forces, moments and pressures, whose bare numbers are in SI whatever the file's unit of length."""

import math
import re
from collections.abc import Iterator
from copy import copy

from sheets.errors import TaskError

from . import units, usage
from .arithmetic import Numbers
from .expression import NAME, unit_or_name
from .names import latin
from .quantities import Quantity
from .syntax import Node
from .units import PLAIN, Dimension, Measure

AFTER_NUMBER = re.compile(r"(?<=\d)\s*(?=[^\W\d])")
PER_LENGTH = Dimension(length=-1, mass=1)
BARE_FACTORS = (*units.MASS.dimensions, *units.FORCE.dimensions, PER_LENGTH)  # m·AB², F·AB, q·AB


def _formulas(node: Node, numbers: Numbers) -> list[Node]:
    """The value, and those of [given] that it draws on."""
    found = [node]
    for formula in found:
        for name in map(latin, NAME.findall(str(formula.value))):
            if name in numbers.given and numbers.given[name] not in found:
                found.append(numbers.given[name])
    return found


def _units_in(node: Node) -> Iterator[re.Match[str]]:
    text = str(node.value)
    for gap in AFTER_NUMBER.finditer(text):
        if unit := units.UNIT.match(text, gap.end()):
            yield unit


def _check_namesakes(formulas: list[Node], measure: Measure, numbers: Numbers) -> None:
    """With N in [given], "2 N" is twice that. Where a force is wanted, it may as well be two newtons."""
    for node in formulas:
        for unit in _units_in(node):
            if numbers.namesakes.is_name(unit) and units.meaning(unit).dimension in measure.dimensions:
                raise _in_doubt(node, units.load_word(unit) or unit[0])


def _in_doubt(node: Node, word: str) -> TaskError:
    if word != units.LATIN_NEWTON:
        return unit_or_name(node, word)
    return node.fault(
        f"`H` in {node.value!r} is a Latin letter, and a name in [given]. For newtons write N, for a product *H",
        f"`H` в {node.value!r} — латинская буква и имя из [given]. Ньютоны пишите русской Н, а произведение — как *H",
    )


def _converts_to_metres(found: Quantity, file_unit: float) -> bool:
    return any(math.isclose(factor, file_unit**power) for factor in found.factors for power in (1, 2))


def _bare_length(formulas: list[Node], numbers: Numbers) -> tuple[Node, str] | None:
    """A formula, and a length in it that is a bare number of the file's unit."""
    if numbers.unit == 1 or len(formulas) == 1 or not any(re.search(r"[*·/^²×]", str(n.value)) for n in formulas):
        return None
    lengths = _bare_lengths(numbers)
    sizes = [numbers.given[name] for name in lengths]
    for node in formulas:
        if node in sizes or _converts_to_metres(numbers.quantity(node), numbers.unit):
            continue
        if name := usage.telling_name(node, numbers, lengths):
            return node, name
    return None


def _bare_lengths(numbers: Numbers) -> set[str]:
    return {name for name, measure in usage.measures(numbers).items() if measure is units.LENGTH}


def _in_metres(node: Node, measure: Measure, numbers: Numbers) -> Quantity | None:
    """The value with its bare lengths converted, if its units then show that it was meant so."""
    lengths, trial = _bare_lengths(numbers), copy(numbers)
    trial.values = {name: numbers.length(numbers.values[name].value * numbers.unit) for name in lengths}
    found = trial.quantity(node)
    lacking = measure.dimensions[0].over(found.dimension)
    may_be_per_millimetre = lacking == PER_LENGTH and math.prod(found.factors + found.ratios) < 1
    if may_be_per_millimetre or (lacking != PLAIN and not _lacks_only_bare_units(found, measure)):
        return None
    numbers.values.update({name: value for name, value in trial.values.items() if name not in lengths})
    return found


def _needs_metres(formula: Node, name: str, numbers: Numbers) -> TaskError:
    mend = f'{name} = "{numbers.named(name).value * numbers.unit:g}'
    return formula.fault(
        f"{formula.value!r} needs its lengths in metres, but `{name}` is a bare number in the file's unit. "
        f'Give it a unit: {mend} m"',
        f'в {formula.value!r} длины нужны в метрах, а `{name}` — число без единицы. Задайте его с единицей: {mend} м"',
    )


def _lacks_only_bare_units(found: Quantity, measure: Measure) -> bool:
    """Whether a bare factor stands for what the units lack: a mass, a force, or g."""
    lacking, bare = measure.dimensions[0].over(found.dimension), found.factors + found.ratios
    if found.dimension == PLAIN or not bare:
        return False
    if lacking in units.GRAVITY.dimensions:
        return any(map(usage.is_gravity, bare))
    if lacking.raised(-1) in units.GRAVITY.dimensions:
        return any(usage.is_gravity(1 / factor) for factor in bare if factor)
    return lacking in BARE_FACTORS


def read_value(node: Node, measure: Measure, numbers: Numbers) -> float:
    """In SI."""
    found, formulas = numbers.quantity(node), _formulas(node, numbers)
    _check_namesakes(formulas, measure, numbers)
    if bare := _bare_length(formulas, numbers):  # m·l² in bare millimetres would be a million times too much
        converted = _in_metres(node, measure, numbers)
        if converted is None:
            raise _needs_metres(*bare, numbers)
        found = converted
    elif not _lacks_only_bare_units(found, measure):
        return numbers.read(node, measure)
    if (name := latin(str(node.value))) in numbers.given:  # so that the note prints it with the right unit
        numbers.values[name] = Quantity(found.value, measure.dimensions[0])
    return found.value


def read_positive(node: Node, measure: units.Measure, numbers: Numbers) -> float:
    value = numbers.read(node, measure)
    if value <= 0:
        raise node.fault("it must be above zero", "значение должно быть больше нуля")
    return value
