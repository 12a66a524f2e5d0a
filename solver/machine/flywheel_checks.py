"""What a mechanism and its data must be for a flywheel to be found."""

import math

from solver.errors import MechanismError
from solver.linkage.assembly import coordinate
from solver.linkage.branch import branch
from solver.linkage.known_speed import input_rates
from solver.linkage.mechanism import Mechanism

from .flywheel_section import BORES


def check_data(delta: float, present: float, shape: str, ratio: float) -> None:
    if not 0 < delta < 1:
        raise MechanismError(
            "the coefficient of fluctuation lies between 0 and 1. Give one like 0.05",
            "коэффициент неравномерности лежит между 0 и 1. Задайте, например, 0.05",
            ("flywheel", "delta"),
        )
    if not 0 <= present < math.inf:
        raise MechanismError(
            "the inertia that the drive has must be a finite number, and not negative",
            "момент инерции привода должен быть конечным и неотрицательным",
            ("flywheel", "present"),
        )
    if shape not in BORES:
        raise MechanismError(
            'the flywheel\'s shape is "disc" or "rim"', 'форма маховика — "disc" или "rim"', ("flywheel", "shape")
        )
    if not 0 < ratio < math.inf:
        raise MechanismError(
            "the ratio of the speeds must be a finite number above zero",
            "передаточное отношение должно быть конечным и больше нуля",
            ("flywheel", "ratio"),
        )


def check_machine(mechanism: Mechanism) -> None:
    link = mechanism.drive.link
    if not mechanism.turns:
        raise MechanismError(
            f"the input, link {link}, moves along a line, and a flywheel needs a shaft. Make a crank the input",
            f"входное звено {link} движется по прямой, а маховику нужен вал. Сделайте входным звеном кривошип",
            ("drive", "link"),
        )
    if not any(0 in mechanism.owners[name] for name in mechanism.links[link].points):
        raise MechanismError(
            f"the input, link {link}, has no fixed pivot, and a flywheel needs a shaft. Make a crank the input",
            f"у входного звена {link} нет неподвижной оси, а маховику нужен вал. Сделайте входным звеном кривошип",
            ("drive", "link"),
        )
    _check_turning(mechanism)
    if not mechanism.is_loaded:
        raise MechanismError(
            "there are no masses or loads, so nothing makes the speed vary. Add some",
            "нет ни масс, ни нагрузок, и скорости не от чего меняться. Добавьте их",
            ("flywheel",),
        )


def _check_turning(mechanism: Mechanism) -> None:
    path, link = branch(mechanism), mechanism.drive.link
    if not path.turns_fully:
        low, high = (coordinate(mechanism, end) for end in path.limits)
        raise MechanismError(
            f"a flywheel needs a crank that turns fully, and link {link} reaches only from {low[0]} to {high[0]}. "
            "Check the lengths, or make a crank the input",
            f"маховику нужен кривошип, делающий полный оборот, а звено {link} движется лишь от {low[1]} до {high[1]}. "
            "Проверьте длины или сделайте входным звеном кривошип",
            ("drive",),
        )
    if mechanism.timing.range:
        raise part_of_a_turn_error()
    if not input_rates(mechanism)[0]:
        raise MechanismError(
            "the input stands still, and a flywheel is found for a mean speed. Give it a speed",
            "входное звено неподвижно, а маховик рассчитывают по средней скорости. Задайте его скорость",
            ("drive",),
        )


def part_of_a_turn_error() -> MechanismError:
    return MechanismError(
        "a flywheel is found over whole turns, and the cycle is a part of one. Remove `range` from [cycle]",
        "маховик рассчитывают по целым оборотам, а цикл — лишь часть оборота. Уберите `range` из [cycle]",
        ("cycle", "range"),
    )


def out_of_range_error() -> MechanismError:
    return MechanismError(
        "the flywheel is too large to compute. Check the input's speed, `delta`, `ratio` and the units",
        "маховик слишком велик для расчёта. Проверьте скорость входного звена, `delta`, `ratio` и единицы",
        ("flywheel",),
    )
