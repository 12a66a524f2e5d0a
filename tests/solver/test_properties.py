import numpy as np
import pytest

import solver
from solver.linkage.equations import construct
from solver.linkage.known_speed import input_rates
from solver.linkage.motion import working_pose
from solver.linkage.structure import DYADS, structure
from tests.support.cases import ALL, task
from tests.support.random_tasks import random_task

SEEDS = range(40)


def mechanism_of(case):
    return (random_task(case) if isinstance(case, int) else task(case)).mechanism


@pytest.mark.parametrize("case", [*ALL, *SEEDS])
def test_velocities_and_accelerations_are_the_derivatives_of_position(case):
    mechanism = mechanism_of(case)
    speed, gain = input_rates(mechanism)
    step = 1e-3 * (1 if mechanism.turns else mechanism.size) / abs(speed)
    times = step * np.arange(-2, 3)
    motion = solver.solve(mechanism, mechanism.drive.position + speed * times + gain * times**2 / 2)
    first, second = np.array([1, -8, 0, 8, -1]) / (12 * step), np.array([-1, 16, -30, 16, -1]) / (12 * step**2)
    for values in (
        [(p.r, p.v, p.a) for p in motion.points.values()],
        [(np.unwrap(link.angle), link.omega, link.epsilon) for link in motion.links.values()],
    ):
        for weights, order in ((first, 1), (second, 2)):
            exact = np.array([row[order][2] for row in values])
            numerical = np.array([weights @ row[0] for row in values])
            assert numerical == pytest.approx(exact, abs=1e-4 * (abs(exact).max() + 1e-2 * abs(speed) ** order))


@pytest.mark.parametrize("case", [*ALL, *SEEDS])
def test_each_chain_sums_to_its_point_and_keeps_to_its_lines_of_action(case):
    pose = working_pose(mechanism_of(case))
    construction = construct(pose)
    steps = [step for stage in construction.stages for step in stage.steps]
    assert steps
    for step in steps:
        for quantity in "va":
            scale = 1e-8 * (1 + max(abs(getattr(state, quantity)) for state in construction.states.values()))
            for chain in step.chains(quantity):
                assert (
                    abs(sum(term.value for term in chain) - getattr(construction.states[step.target], quantity)) < scale
                )
                assert [term.known for term in chain] == sorted((term.known for term in chain), reverse=True)
                assert all(
                    abs((term.value * term.direction.unit.conjugate()).imag) < scale for term in chain if term.direction
                )


def test_the_random_mechanisms_have_every_kind_of_dyad():
    assert {group.kind for seed in SEEDS for group in structure(mechanism_of(seed)).groups} == set(DYADS)
