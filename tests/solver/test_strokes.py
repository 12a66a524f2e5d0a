import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import sheets
import solver
from solver import Load, MechanismError
from solver.linkage.loads import Timing
from solver.machine.shares import outline, share_at
from solver.machine.strokes import cycle_origin, load_diagram
from tests.solver.test_forces import MACHINES, SLIDER_CRANK, machine

ENGINE = (MACHINES / "engine.toml").read_text("utf-8")


def push(load, degrees, **changes):
    """The load on a massless slider, read from the force on its pin."""
    mechanism = replace(SLIDER_CRANK, loads={"F": load}, **changes)
    return -solver.forces(mechanism, np.radians(degrees)).pins[3]["B"][:, 0]


def test_s_runs_from_the_same_end_on_both_strokes():
    ramp = [(0, 0), (1, 1)]
    s = (0.5 - math.sqrt(0.4**2 - 0.1**2)) / 0.2
    assert push(Load(3, 1, 0.0, strokes=[ramp, ramp], working=math.pi), [90, 270]) == approx([s, s])
    assert push(Load(3, 1, 0.0, strokes=[ramp, 0], working=0.0), [90, 270]) == approx([0, 1 - s])


def test_a_dead_centre_belongs_to_the_stroke_that_begins_there():
    load = Load(3, 1, 0.0, strokes=[1, 2], working=math.pi)
    assert push(load, [0, 90, 180, 270, 360]) == approx([1, 1, 2, 2, 1])
    assert push(load, [0, 90, 180, 270], drive=replace(SLIDER_CRANK.drive, speed=-5)) == approx([1, 2, 2, 1])


@pytest.mark.parametrize(
    ("timing", "turn", "shares"),
    [
        (Timing(0.0), 1, [1, 2, 3, 4, 1]),
        (Timing(0.0), 2, [3, 4, 1, 2, 3]),
        (Timing(0.0, turn=2), 1, [3, 4, 1, 2, 3]),
        (Timing(math.radians(30)), 1, [3, 4, 1, 2, 3]),
    ],
)
def test_four_strokes_count_from_position_zero(timing, turn, shares):
    load = Load(3, 1, 0.0, strokes=[1, 2, 3, 4], working=math.pi, turn=turn)
    assert push(load, [60, 240, 420, 600, 780], timing=timing) == approx(shares)


@pytest.mark.parametrize("step", [0, 1, 6, 11, 12, 13, 18, 23])
def test_step_runs_on_into_the_second_turn(step):
    mechanism = sheets.parse_task(ENGINE.replace("step = 13", f"step = {step}")).mechanism
    assert load_diagram(mechanism, "F").stroke == step // 6
    assert cycle_origin(mechanism) - mechanism.drive.position == approx(math.radians(30 * step))


def test_without_step_the_position_lies_in_the_first_turn():
    diagram = load_diagram(sheets.parse_task(ENGINE.replace("step = 13", "")).mechanism, "F")
    height = 0.05 * math.cos(math.pi / 6) + math.sqrt(0.19**2 - 0.025**2)
    assert (diagram.stroke, diagram.travel, diagram.s) == approx((0, 0.1, (0.24 - height) / 0.1))
    assert diagram.value == approx(-0.005 * 4e6 * math.pi * 0.045**2)


def test_a_swing_is_a_stroke():
    load = Load(3, moment=1, strokes=[[(0, 0), (1, 1)], 0], working="cw")
    mechanism = replace(machine("loaded-rocker"), masses={}, loads={"M": load})
    angles = np.linspace(0, math.tau, 3600)
    rocker = solver.solve(mechanism, angles).links[3]
    swing = np.unwrap(rocker.angle)
    moment = np.where(rocker.omega < 0, (swing.max() - swing) / np.ptp(swing), 0)
    assert solver.forces(mechanism, angles).effort == approx(-moment * rocker.omega / 15, abs=1e-5)


def test_an_input_that_does_not_turn_takes_its_stroke_from_the_range():
    text = (MACHINES / "loaded-lift.toml").read_text("utf-8")
    text = text.replace("link = 3, force = 4000", 'link = 3, working = "ccw", strokes = [1, 0.5], force = 4000')
    with pytest.raises(sheets.TaskError, match=r"range = \["):
        sheets.parse_task(text)
    text += "[cycle]\nrange = [600, 750]\n"
    out, back = (sheets.parse_task(text, overrides={"drive.velocity": v}).mechanism for v in (80, -80))
    assert [load_diagram(mechanism, "F").value for mechanism in (out, back)] == [4000, 2000]
    assert load_diagram(out, "F").s == approx(1)
    with pytest.raises(MechanismError, match="two full turns"):
        solver.forces(replace(out, loads={"F": replace(out.loads["F"], strokes=[1, 0, 0, 0])}))


def test_a_table_is_zero_outside_its_points_and_jumps_at_a_repeated_s():
    table = [(0.2, 1), (0.5, 2), (0.5, 4), (0.8, 4)]
    assert share_at(table, np.array([0.1, 0.35, 0.499999, 0.500001, 0.9])) == approx([0, 1.5, 2, 4, 0], abs=1e-4)
    assert outline(table) == [(0, 0), (0.2, 0), *table, (0.8, 0), (1, 0)]


def test_a_smooth_table_passes_its_points_without_corners_or_overshoot():
    table = [(0, 0.3), (0.03, 1), (0.1, 0.7), (0.3, 0.36), (0.6, 0.18), (0.6, 0.1), (1, 0.06)]
    for (start, first), (end, last) in zip(table, table[1:]):
        if start < end:
            values = share_at(table, np.linspace(start + 1e-9, end - 1e-9, 50), smooth=True)
            assert (values[0], values[-1]) == approx((first, last), abs=1e-6)
            assert (np.diff(values) * (last - first) >= 0).all()
    before, at, after = share_at(table, 0.3 + np.array([-1e-6, 0, 1e-6]), smooth=True)
    assert at - before == approx(after - at, rel=1e-3)
    s, drawn = np.array([point for point in outline(table, smooth=True) if abs(point[0] - 0.6) > 1e-9]).T
    assert share_at(table, s, smooth=True) == approx(drawn)
