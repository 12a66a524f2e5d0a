import json
import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import sheets
import solver
from solver import Drive, Load, Mass, MechanismError
from solver.linkage.loads import TrueSpeed
from solver.machine.flywheel import true_rates
from solver.machine.running import running_pose
from tests.solver.test_forces import MACHINES, SLIDER_CRANK, assert_agrees, machine
from tests.support.cases import task
from tests.support.random_loads import random_loaded_task

DELTAS = {"engine": 0.02, "loaded-rocker": 0.1, "rocker-shaper": 0.05, "slotted-shaper": 0.04}
CUT = Load(3, force=1000, direction=0.0, working=math.pi, strokes=[[(0.2, 1), (0.7, 1)], 0])
PRESS = replace(SLIDER_CRANK, loads={"F": CUT})


@pytest.mark.parametrize("name", DELTAS)
def test_agrees_with_an_independent_solver(name):
    expected = json.loads((MACHINES / f"{name}.json").read_text("utf-8"))["flywheel"]
    found = solver.flywheel(machine(name), DELTAS[name])
    assert {key: getattr(found, key) for key in expected} == approx(expected, rel=1e-5)
    assert (found.is_engine, found.turns) == ((True, 2) if name == "engine" else (False, 1))


def test_the_shaper_of_chernayas_manual():
    mechanism = sheets.load_task(MACHINES / "rocker-shaper.toml").mechanism
    found, forces = solver.flywheel(mechanism, 0.05), solver.forces(mechanism)
    assert (found.constant_moment, found.required, found.mertsalov) == approx((38.199, 63.966, 64.451), rel=3e-4)
    assert running_pose(mechanism).bodies[1].epsilon == approx(1.258, abs=1e-3)
    assert forces.pins[2]["A"][0] == approx((1321.8, 1552.7), rel=3e-4)
    assert forces.pins[3]["B"][0] == approx((1286, 1323.7), rel=3e-4)
    assert forces.pins[3]["C"][0] == approx((-315.7, -963), rel=3e-4)
    assert_agrees(forces, "rocker-shaper", 1e-5)


def speeds_in_time(mechanism, wheel, steps=6000):
    """One cycle of J·ε + J′·ω²/2 = M, whose terms are read from the efforts that balance the links."""
    angle = np.linspace(0, wheel.span, 4 * steps + 1)
    drive, creep = wheel.curves.drive[0] + wheel.sense * angle, 1e-6

    def effort(speed, gain):
        rates = {"speed": wheel.sense * speed, "acceleration": wheel.sense * gain}
        return wheel.sense * solver.forces(mechanism, drive, **rates, inertia=max(wheel.inertia, 0)).effort

    still = effort(creep, 0)
    terms = np.column_stack([wheel.constant_moment - still, effort(1, 0) - still, effort(creep, 1) - still]).tolist()

    def gain(place, speed):
        moment, half_slope, inertia = terms[round(place / angle[1]) % (4 * steps)]
        return (moment - half_slope * speed**2) / inertia

    tick, place, speeds = wheel.span / wheel.omega / steps, 0.0, [wheel.curves.omega[0]]
    while place < wheel.span:
        speed = speeds[-1]
        halfway = speed + gain(place, speed) * tick / 2
        speeds.append(speed + gain(place + speed * tick / 2, halfway) * tick)
        place += halfway * tick
    return np.array(speeds)


@pytest.mark.parametrize("seed", range(12))
def test_the_motion_in_time_gives_back_delta(seed):
    mechanism, delta = random_loaded_task(seed, full_turn=True).mechanism, (0.01, 0.05, 0.15)[seed % 3]
    wheel = solver.flywheel(mechanism, delta)
    speeds = speeds_in_time(mechanism, wheel)
    assert np.ptp(speeds) / wheel.omega == approx(delta if wheel.is_needed else wheel.true_delta, rel=0.01)
    assert (speeds.max() + speeds.min()) / 2 == approx(wheel.omega, rel=0.01 * delta)
    assert speeds[-1] == approx(speeds[0], rel=0.01 * delta)


@pytest.mark.parametrize("present", [0, 1e6])
@pytest.mark.parametrize("seed", range(6))
def test_at_the_true_speed_the_effort_is_the_constant_moment(seed, present):
    mechanism = replace(random_loaded_task(seed, full_turn=True).mechanism, true_speed=TrueSpeed(0.05, present))
    wheel = solver.flywheel(mechanism, 0.05, present=present)
    efforts = solver.forces(mechanism, np.linspace(-9, 9, 41)).effort
    assert efforts == approx(wheel.moment, abs=1e-7 * abs(wheel.curves.moment).max())
    speed, _ = true_rates(wheel, wheel.positions.drive)
    assert wheel.sense * speed == approx(wheel.positions.omega)


def test_jumps_are_integrated_exactly():
    wheel = solver.flywheel(PRESS, 0.05)
    assert wheel.moment == approx(1000 * 0.1 / math.tau, rel=1e-7)
    cut_in, cut_out = wheel.jumps
    assert (cut_in.before, cut_out.after) == (0, 0) and cut_in.after < 0
    places = solver.solve(PRESS, wheel.curves.drive[0] + np.array([cut_in.angle, cut_out.angle])).points["B"].r[:, 0]
    assert places == approx([0.5 - 0.2 * 0.2, 0.5 - 0.7 * 0.2])
    swing = 100 - wheel.moment * (cut_out.angle - cut_in.angle)
    assert (wheel.required, wheel.mertsalov) == approx((swing / (0.05 * 10**2),) * 2, rel=1e-6)


def test_a_blow_shorter_than_a_step_is_not_missed():
    blow = replace(CUT, strokes=[[(0.5, 1), (0.5001, 1)], 0])
    assert solver.flywheel(replace(PRESS, loads={"F": blow}), 0.05).moment == approx(0.02 / math.tau, rel=1e-4)


def test_a_second_cylinder_doubles_the_moment_and_evens_the_motion():
    single = machine("engine")
    ((name, gas),) = single.loads.items()
    twin = replace(single, loads={name: gas, "F2": replace(gas, turn=2)})
    one, two = solver.flywheel(single, 0.02), solver.flywheel(twin, 0.02)
    assert two.moment == approx(2 * one.moment) and two.required < one.required
    assert two.positions.work[:13] == approx(two.positions.work[12:], abs=1e-4)


@pytest.mark.parametrize("name", DELTAS)
def test_the_working_hangs_together(name):
    wheel = solver.flywheel(machine(name), DELTAS[name])
    curves, scale = wheel.curves, wheel.delta * wheel.omega**2
    areas = [each.mean_moment * (each.end - each.start) for each in wheel.intervals]
    assert np.cumsum([0, *areas]) == approx(wheel.positions.load_work)
    assert sum(curves.inertia_parts.values()) == approx(curves.inertia)
    assert np.ptp(curves.energy_change) / scale == approx(wheel.mertsalov)
    assert wheel.tangents.gap / scale == approx(wheel.required)
    assert (curves.omega.max(), curves.omega.min()) == approx((wheel.omega_max, wheel.omega_min))
    assert curves.angle[curves.omega.argmax()] == approx(wheel.tangents.upper.angle)
    assert curves.work[-1] == 0 and len(wheel.labels) == len(wheel.positions.angle)


@pytest.mark.parametrize(("shape", "bore"), [("disc", 0), ("rim", 0.8)])
def test_the_section_has_the_inertia(shape, bore):
    wheel = solver.flywheel(PRESS, 0.05, present=2, shape=shape, ratio=3)
    section = wheel.section
    assert (section.bore, section.width) == approx((bore * section.diameter, 0.2 * section.diameter))
    assert section.mass == approx(7800 * section.width * math.pi * (section.diameter**2 - section.bore**2) / 4)
    assert 3**2 * section.mass * (section.diameter**2 + section.bore**2) / 8 == approx(wheel.required - 2)
    assert section.rim_speed == approx(30 * section.diameter / 2)


def test_a_heavy_crank_needs_no_flywheel_and_runs_more_evenly():
    wheel = solver.flywheel(replace(PRESS, masses={1: Mass(400, 99)}, gravity=0), 0.05)
    assert wheel.own == approx(100) and not wheel.is_needed and wheel.section is None
    assert wheel.true_delta == approx(0.05 * wheel.required / 100)


def test_a_steady_moment_needs_none():
    wheel = solver.flywheel(replace(SLIDER_CRANK, loads={"M": Load(1, moment=5, direction="cw")}), 0.05)
    assert (wheel.moment, wheel.required, wheel.true_delta) == (approx(5), 0, 0)


@pytest.mark.parametrize(
    ("mechanism", "delta", "cause"),
    [
        (PRESS, 1, "between 0 and 1"),
        (PRESS, math.nan, "between 0 and 1"),
        (SLIDER_CRANK, 0.05, "no masses or loads"),
        (replace(PRESS, drive=Drive(1, 1, 0)), 0.05, "stands still"),
        (replace(PRESS, drive=Drive(1, 1, 1e-200)), 0.05, "too large"),
        (replace(PRESS, drive=Drive(3, 0.45, 1), sketch={"A": (0.05, 0.08)}), 0.05, "moves along a line"),
        ("tangent", 0.05, "turns fully"),
    ],
)
def test_refusals_have_their_causes(mechanism, delta, cause):
    with pytest.raises(MechanismError, match=cause):
        solver.flywheel(task(mechanism).mechanism if isinstance(mechanism, str) else mechanism, delta)


def test_a_change_point_does_not_spoil_a_centre_of_mass():
    """A parallelogram's links all keep their speeds, so its reduced inertia is constant."""
    mechanism = replace(task("parallelogram").mechanism, masses={2: Mass(3, 0.1), 3: Mass(2, 0.1)}, gravity=0)
    inertia = solver.flywheel(mechanism, 0.05).curves.inertia
    assert inertia == approx(inertia.mean())
