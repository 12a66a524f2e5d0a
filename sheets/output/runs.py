"""The positions at which `solve` works a mechanism."""

import math
from typing import NamedTuple

import numpy as np

from sheets.errors import ImpossibleSheetError, TaskError
from sheets.kinds.cycle.options import options_of
from sheets.kinds.cycle.solving import cycle_of
from sheets.kinds.flywheel.options import has_flywheel
from sheets.kinds.flywheel.solving import flywheel_of
from sheets.task.statement import Value
from sheets.task.task import Task
from solver import Flywheel, Mechanism
from solver.errors import Message
from solver.linkage.branch import branch
from solver.linkage.cycle import Cycle
from solver.linkage.known_speed import input_rates
from solver.machine.strokes import cycle_origin

MOST_POSITIONS = 1_000_000


class Run(NamedTuple):
    mechanism: Mechanism
    drive: np.ndarray
    rates: tuple[float, float]
    cycle: Cycle | None = None
    found: tuple[Value, ...] = ()  # the sizes of [find]
    labels: tuple[str, ...] = ()  # of a cycle's positions
    lead: float = (
        0.0  # whole turns that bring `drive` to the count of the loads, which runs on from the working position
    )
    flywheel: Flywheel | None = None


def at_work(mechanism: Mechanism) -> Run:
    return Run(mechanism, np.array([mechanism.drive.position]), input_rates(mechanism))


def over_a_turn(mechanism: Mechanism, count: int, part: Cycle | None) -> Run:
    """Equal steps of one turn, in the direction of rotation; or from end to end of a part of it."""
    if not 1 <= count <= MOST_POSITIONS:
        raise TaskError(
            f"the number of positions must be from 1 to {MOST_POSITIONS:,}",
            f"число положений должно быть от 1 до {MOST_POSITIONS}",
            "--positions",
        )
    rates = input_rates(mechanism)
    if part:
        return Run(mechanism, part.drive(np.linspace(0, 1, count)), rates)
    if count > 1 and not branch(mechanism).turns_fully:
        raise branch(mechanism).reach_error()
    turn = math.copysign(math.tau, rates[0] or 1)
    return Run(mechanism, mechanism.drive.position + turn * np.arange(count) / count, rates)


def over_the_cycle(cycle: Cycle) -> Run:
    """Through both turns, if a load has four strokes."""
    mechanism = cycle.mechanism
    steps = [step for step in cycle.steps_through(mechanism.cycle_turns).values() if step.label.isdigit()]
    shares = np.array([step.turn - 1 + step.share for step in steps])
    run = Run(mechanism, cycle.drive(shares), (cycle.speed, 0.0), cycle, labels=tuple(step.label for step in steps))
    if mechanism.cycle_turns == 1:
        return run
    return run._replace(lead=math.tau * round((cycle_origin(mechanism) - cycle.start) / math.tau))


def asked_for(task: Task, positions: int | None, cycle: bool, warnings: list[Message]) -> Run:
    """The run that --positions and --cycle choose."""
    run = _chosen(task, positions, cycle, warnings)
    return run._replace(found=task.statement.found, flywheel=_flywheel(task, warnings))


def _flywheel(task: Task, warnings: list[Message]) -> Flywheel | None:
    """The motion and the forces are worth printing even where no flywheel can be had."""
    if not has_flywheel(task):
        return None
    try:
        return flywheel_of(task, warnings)
    except ImpossibleSheetError as error:
        cause = error.message
        warnings.append(Message(f"the flywheel is left out: {cause.en}", f"маховик не рассчитан: {cause.ru}"))
        return None


def _chosen(task: Task, positions: int | None, cycle: bool, warnings: list[Message]) -> Run:
    if cycle:
        return over_the_cycle(cycle_of(task, warnings))
    if positions is None:
        return at_work(task.mechanism)
    has_ends = options_of(task).range or not task.mechanism.turns
    return over_a_turn(task.mechanism, positions, cycle_of(task, warnings) if has_ends else None)
