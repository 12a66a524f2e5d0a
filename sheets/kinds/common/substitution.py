"""Numbers put into a formula of the task, in units that make a calculator give its result.

A formula may convert units itself, as π·n/30 does, or leave that to the reader. So the choices of units are tried.
"""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from sheets.document.amounts import LENGTH, printable, shortened
from sheets.task.expression import INVERSES, TRIGONOMETRY
from sheets.task.expression_tree import Measured, Name, Operation, Tree, is_bare_number
from sheets.task.names import distance_ends, latin
from sheets.task.statement import Value
from sheets.task.task import Task
from sheets.task.units import DEGREE, DEGREES, RADIANS, Unit

ARITHMETIC: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": lambda *terms: -terms[0] if len(terms) == 1 else terms[0] - terms[1],
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "pi": lambda: math.pi,
    "sqrt": math.sqrt,
    "abs": abs,
}
MOST_SPARE = 8  # figures, for a difference of nearly equal values


class Substitution(NamedTuple):
    numbers: Tree
    unit: Unit  # of what they come to


class _Units(NamedTuple):
    angle: Unit
    length: float | None  # None: each length as it was given
    seconds: bool  # rates are brought to SI

    def of(self, given: Unit) -> Unit:
        dimension = given.dimension
        if dimension == DEGREES.dimension:
            return self.angle
        if dimension.mass:
            return Unit(1.0, dimension) if self.seconds else printable(given)
        if dimension.length and self.length:
            return Unit(self.length**dimension.length, dimension)
        return Unit(1.0, dimension) if self.seconds and dimension.time else printable(given)


def _calculated(tree: Tree, angle: Unit) -> float:
    """As by a calculator that is set to this unit of angle."""
    if isinstance(tree, float):
        return tree
    if isinstance(tree, Measured):
        return _calculated(tree.amount, angle)
    if isinstance(tree, Name):
        raise ValueError(f"{tree.name} has no value")
    operands = [_calculated(operand, angle) for operand in tree.operands]
    if tree.operator in TRIGONOMETRY:
        return TRIGONOMETRY[tree.operator](operands[0] * angle.size)
    if tree.operator in INVERSES:
        return INVERSES[tree.operator](operands[0]) / angle.size
    if tree.operator == "atan2":
        return math.atan2(*operands) / angle.size
    return ARITHMETIC[tree.operator](*operands)


def _has_degrees(tree: Tree) -> bool:
    if isinstance(tree, Operation):
        return tree.operator in (*INVERSES, "atan2") or any(map(_has_degrees, tree.operands))
    return isinstance(tree, Measured)


class _Numbers(NamedTuple):
    values: Mapping[str, Value]
    units: _Units
    spare: int

    def put_into(self, tree: Tree) -> Tree:
        if isinstance(tree, Name) and tree.name in self.values:
            value = self.values[tree.name]
            return self.number(value.value, value.unit, is_exact=not value.formula)
        if isinstance(tree, Measured):
            return self.measured(tree)
        if not isinstance(tree, Operation):
            return tree
        operands = tuple(map(self.put_into, tree.operands))
        if tree.operator in TRIGONOMETRY and self.units.angle == DEGREES and not _has_degrees(operands[0]):
            operands = (Measured(operands[0], DEGREES),)
        return Operation(tree.operator, operands)

    def measured(self, tree: Measured) -> Tree:
        if self.units.of(tree.unit) == tree.unit:
            amount = self.put_into(tree.amount)
            return Measured(amount, DEGREES) if tree.unit == DEGREES and not _has_degrees(amount) else amount
        if tree.unit == RADIANS and not is_bare_number(tree.amount):
            raise ValueError("a formula in radians is worked in radians")
        size = _calculated(self.put_into(tree.amount), self.units.angle) * tree.unit.size
        return self.number(size, tree.unit, is_exact=is_bare_number(tree.amount))

    def number(self, value: float, given: Unit, is_exact: bool) -> Tree:
        unit = self.units.of(given)
        in_full = float(f"{value / unit.size:.12g}")
        is_short = in_full == float(f"{in_full:.8g}")
        number = in_full if is_exact and is_short else shortened(value, unit, self.spare)
        return Measured(number, DEGREES) if unit == DEGREES else number


def _units_of_result(result: Value, file_unit: float) -> list[Unit]:
    found = [printable(result.unit), Unit(1.0, result.dimension)]
    if result.dimension == LENGTH:
        found += [Unit(file_unit, LENGTH), Unit(1e-3, LENGTH)]
    if result.dimension == DEGREES.dimension:
        found.append(Unit(DEGREE, result.dimension))
    return found


def named_values(task: Task) -> dict[str, Value]:
    """Those of [given] and [find]. A found one is printed rounded, as a formula's result is."""
    given = {latin(value.name): value for value in task.statement.given}
    return given | {latin(value.name): replace(value, formula=True) for value in task.statement.found}


def distances(task: Task, names: set[str]) -> dict[str, Value]:
    """Those of the names that are two points of one link."""
    found, unit = {}, Unit(task.unit, LENGTH)
    for shape, name in product(task.mechanism.shapes.values(), names):
        for start, end in distance_ends(name):
            if start in shape and end in shape:
                metres = abs(shape[end] - shape[start])
                found[name] = Value(name, name, metres, LENGTH, unit, bare=False, formula=True)
    return found


def substituted(
    tree: Tree, result: Value, values: Mapping[str, Value], file_unit: float, si_first: bool = False
) -> Substitution | None:
    """None if no choice of units gives the result. `values` that are rounded in print are marked as formulas."""
    order = -1 if si_first else 1
    in_seconds, lengths = (False, True)[::order], (None, file_unit, 1.0)[::order]
    choices = product(in_seconds, lengths, (DEGREES, RADIANS), range(MOST_SPARE + 1))
    for seconds, length, angle, spare in choices:
        try:
            numbers = _Numbers(values, _Units(angle, length, seconds), spare).put_into(tree)
            calculated = _calculated(numbers, angle)
        except (ArithmeticError, ValueError):
            continue
        for unit in _units_of_result(result, file_unit):
            if math.isclose(shortened(calculated * unit.size, unit), shortened(result.value, unit), abs_tol=1e-12):
                return Substitution(numbers, unit)
    return None
