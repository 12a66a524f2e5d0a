import math

import numpy as np
import pytest
from pytest import approx

import sheets
import solver
from sheets.kinds.cycle.options import options_of
from solver.linkage.cycle import cycle
from tests.support.cases import task, text_of


def test_offset_slider_crank_against_the_closed_form():
    r, rod, e = 0.1, 0.35, 0.04
    found = cycle(task("floating-speed").mechanism)
    overlap = math.asin(e / (rod - r)) - math.asin(e / (rod + r))
    assert found.stroke == approx(math.sqrt((rod + r) ** 2 - e**2) - math.sqrt((rod - r) ** 2 - e**2), rel=1e-12)
    assert found.time_ratio == approx((math.pi + overlap) / (math.pi - overlap), rel=1e-9)


def test_slotted_link_against_the_closed_form():
    swing = 2 * math.asin(100 / 250)
    rocker, ram = cycle(task("shaper").mechanism, link=3), cycle(task("shaper").mechanism)
    assert (rocker.stroke, ram.stroke) == approx((swing, 0.36), rel=1e-12)
    assert rocker.time_ratio == approx((math.pi + swing) / (math.pi - swing), rel=1e-9)


@pytest.mark.parametrize("name", ["shaper", "four-bar-yoke", "conveyor", "triad", "wheel", "whitworth"])
def test_position_0_is_the_extreme_where_the_slower_stroke_begins(name):
    found = cycle(task(name).mechanism)
    first, other = found.extremes
    s, v, _ = found.motion(np.array([0, other, other / 2]))
    assert first == approx(0, abs=1e-8) and other > 0.5
    assert v[:2] == approx([0, 0], abs=1e-8) and s[1] == approx(found.stroke) and v[2] > 0
    assert found.span * found.speed > 0


@pytest.mark.parametrize("count", [4, 6, 7, 12, 360, 5000])
def test_a_parallelogram_stays_one_through_its_change_points(count):
    motion = solver.solve(task("parallelogram").mechanism, math.tau * np.arange(count) / count)
    assert motion.points["C"].r - motion.points["B"].r == approx(np.tile([0.3, 0], (count, 1)), abs=1e-9)
    assert motion.links[3].omega == approx(5, abs=1e-6) and motion.links[3].epsilon == approx(0, abs=1e-3)


@pytest.mark.parametrize("name", ["triad", "wheel", "kite", "walking-leg"])
def test_the_branch_does_not_depend_on_the_step(name):
    mechanism = task(name).mechanism
    angles = mechanism.drive.position + np.linspace(0, math.tau, 721)
    fine, coarse = solver.solve(mechanism, angles), solver.solve(mechanism, angles[::-240])
    for point, path in fine.points.items():
        assert coarse.points[point].r == approx(path.r[::-240], abs=1e-9)
        assert abs(np.diff(path.r, axis=0)).max() < 0.02


def test_an_output_that_turns_fully_starts_from_the_working_position():
    mechanism = task("whitworth").mechanism
    found = cycle(mechanism, link=3)
    assert (found.start, found.stroke, found.time_ratio, len(found.numbered())) == (
        mechanism.drive.position,
        None,
        None,
        12,
    )


def test_a_crank_that_stops_tells_its_reach_and_takes_a_range():
    with pytest.raises(solver.MechanismError, match="from -90° to 90°, where the group of links 2, 3 stops it"):
        cycle(task("tangent").mechanism)
    for ends in ("[-30, 45]", "[330, 45]"):
        ranged = sheets.parse_task(text_of("tangent") + f"[cycle]\nrange = {ends}")
        assert cycle(ranged.mechanism, part=options_of(ranged).range).stroke == approx(
            0.2 * (1 + math.tan(math.pi / 6))
        )


def test_a_link_that_stands_still_is_not_taken_as_the_output():
    idle = "4 = { B = 0, slides = { on = 5, angle = 90 } }\n5 = { K = 90, slides = { on = 0, angle = 90 } }\n"
    text = text_of("dead-centre").replace("[drive]", idle + "[drive]")
    mechanism = sheets.parse_task(text).mechanism
    assert cycle(mechanism).output.link == 3
    with pytest.raises(solver.MechanismError, match="link 5 neither turns nor slides"):
        cycle(mechanism, link=5)
