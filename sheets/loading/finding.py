"""The unknowns of a task, found by reading its mechanism again for each trial of their values."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from sheets.errors import TaskError
from sheets.kinds.cycle.options import read_cycle
from sheets.task import fields, shortfalls, units
from sheets.task.arithmetic import Numbers
from sheets.task.conditions import as_check, read_conditions
from sheets.task.names import latin
from sheets.task.placing import Stated, assembly_model, resized
from sheets.task.statement import Statement, Value
from sheets.task.syntax import Node
from sheets.task.unknowns import Unknown, read_unknown, with_rough_values
from sheets.task.usage import described, measures
from solver import Mechanism, MechanismError
from solver.errors import Message
from solver.linkage.known_speed import from_the_frame
from solver.linkage.structure import structure
from solver.synthesis.conditions import Condition, Followed, Reading
from solver.synthesis.errors import OtherAssemblyError
from solver.synthesis.sizing import Trial, sized

from .mechanism_reader import MechanismReader


class Found(NamedTuple):
    given: dict[str, Node]  # with the found values in place of the rough ones
    typed: dict[str, str]  # the found values, as a person would type them
    readings: tuple[Reading, ...] = ()
    model: Stated | None = None  # whose assembly was kept
    warnings: tuple[Message, ...] = ()


def _conditions(top: dict[str, Node], numbers: Numbers, mechanism: Mechanism) -> list[Condition]:
    options = read_cycle(top.get("cycle"), numbers, mechanism)
    return read_conditions(
        top["require"], numbers, mechanism, Followed(options.output, options.range, options.direction)
    )


def find_unknowns(reader: MechanismReader, written: Stated | None) -> Found:
    """`written` is the task as its file has it, where names were replaced."""
    top = reader.top
    given, names = with_rough_values(top), list(fields.entries(top.get("find")))
    shortfalls.check_counts(top, names)
    if not names:
        return Found(given, {})
    numbers, rough = reader.read(given, like=written)
    structure(rough.drawn)  # a fault of the scheme is no fault of the rough values
    model, used_as = assembly_model(rough, written), measures(numbers)
    unknowns = [read_unknown(name, numbers, used_as.get(latin(name)), rough.drawn.size) for name in names]

    def trial(values: Sequence[float]) -> Trial:
        try:
            trial_numbers, stated = reader.read(_with_values(given, unknowns, values), like=model or written)
        except TaskError as error:  # such as the root of a negative: the rough values were read without fault
            raise MechanismError(*error.message) from None
        mechanism = resized(stated, model)
        if mechanism is None:
            raise OtherAssemblyError
        mechanism = from_the_frame(mechanism)
        return Trial(mechanism, _conditions(top, trial_numbers, mechanism))

    sizing = sized(trial, rough.drawn, [each.rough for each in unknowns], [each.scale for each in unknowns])
    shortfalls.check_found(top, unknowns, sizing, numbers.unit)
    typed = {unknown.name: unknown.typed(value) for unknown, value in zip(unknowns, sizing.values)}
    warnings = tuple(shortfalls.far_from_rough(unknowns, sizing))
    return Found(_with_values(given, unknowns, sizing.values), typed, sizing.readings, model, warnings)


def _with_values(given: dict[str, Node], unknowns: Sequence[Unknown], values: Sequence[float]) -> dict[str, Node]:
    return given | {unknown.name: unknown.at(value) for unknown, value in zip(unknowns, values)}


def _as_found(value: Value, found: Found, file_unit: float) -> Value:
    """A length is told in the file's unit, whichever its rough value had."""
    unit = value.unit
    if value.dimension in units.LENGTH.dimensions:
        unit = units.Unit(file_unit, value.dimension)
    elif value.dimension in units.ANGLE.dimensions:
        unit = units.DEGREES
    return replace(value, text=found.typed[value.name], unit=unit, formula=False)


def statement_of(top: dict[str, Node], numbers: Numbers, found: Found, mechanism: Mechanism) -> Statement:
    """Once the rest of the task is read, so that every use of a name is known."""
    if found.typed:
        _conditions(top, numbers, mechanism)
    values = described(numbers, {latin(name): name for name in found.given}).values()
    return Statement(
        given=tuple(value for value in values if value.name not in found.typed),
        found=tuple(_as_found(value, found, numbers.unit) for value in values if value.name in found.typed),
        conditions=tuple(map(as_check, found.readings)),
        namesakes=numbers.namesakes,
    )
