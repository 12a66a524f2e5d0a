import json
import math
import pickle

import numpy as np
import pytest
from pytest import approx

import solver
from solver import Drive, Guide, Link, Mechanism
from solver.linkage.centres import centres
from solver.linkage.motion import working_pose
from tests.support.cases import TESTS, task


@pytest.mark.parametrize("path", sorted((TESTS / "reference").glob("*.json")), ids=lambda path: path.stem)
def test_agrees_with_an_independent_solver(path):
    expected, motion = json.loads(path.read_text("utf-8"))["positions"][0], solver.solve(task(path.stem).mechanism)
    for name, point in expected["points"].items():
        for key in "rva":
            assert getattr(motion.points[name], key)[0] == approx(point[key], rel=1e-9, abs=1e-8)
    for number, link in expected["links"].items():
        for key in ("omega", "epsilon"):
            assert getattr(motion.links[int(number)], key)[0] == approx(link[key], rel=1e-9, abs=1e-8)


def test_ten_link_gives_the_textbook_values():
    pose = working_pose(task("ten-link").mechanism)
    speeds = {"B": 60, "C": 42.43, "D": 47.43, "E": 30, "F": 21.21, "G": 23.72, "H": 33.46, "K": 42.43}
    assert {name: 100 * abs(pose.points[name].v) for name in speeds} == approx(speeds, abs=0.006)
    rates = {2: 0.707, 4: 0, 6: 1.06, 7: 1.06, 8: 0.816}
    assert {link: abs(pose.bodies[link].omega) for link in rates} == approx(rates, abs=0.001)
    distances = {
        (2, "B"): 84.85,
        (2, "C"): 60,
        (2, "D"): 67.08,
        (6, "D"): 44.72,
        (6, "E"): 28.28,
        (6, "F"): 20,
        (8, "E"): 36.74,
        (8, "H"): 40.98,
    }
    poles = centres(pose)
    assert {(n, p): 100 * abs(poles[n] - pose.points[p].r) for n, p in distances} == approx(distances, abs=0.006)
    assert np.isnan(poles[4])


def test_four_bar_gives_the_published_values():
    motion = solver.solve(task("four-bar").mechanism)
    assert [motion.links[n].omega[0] for n in (2, 3)] == approx([-13.1675, -5.8506], abs=1e-4)
    assert [motion.links[n].epsilon[0] for n in (2, 3)] == approx([76.8866, 221.0994], abs=1e-4)
    assert [*motion.points["P"].v[0], *motion.points["P"].a[0]] == approx([0.0817, 0.3605, -2.9445, -7.9177], abs=1e-4)


def test_ladder_gives_the_closed_form():
    top = solver.solve(task("ladder").mechanism).points["B"]
    assert (top.v[0, 1], top.a[0, 1]) == approx((-1.5, -0.3125))


def test_a_mechanism_built_in_python_over_many_positions():
    links = {
        0: Link({"O": (0, 0)}),
        1: Link({"O": (0, 0), "A": (0.1, 0)}),
        2: Link({"A": (0, 0), "B": (0.4, 0)}),
        3: Link({"B": (0, 0)}, slides=Guide(on=0)),
    }
    angles = np.linspace(-7, 7, 10_001)
    motion = solver.solve(Mechanism(links, Drive(1, math.radians(30), 10), {"B": (0.5, 0)}), angles)
    assert motion.points["B"].r[:, 0] == approx(0.1 * np.cos(angles) + np.sqrt(0.16 - (0.1 * np.sin(angles)) ** 2))
    assert motion.points["S2"].v == approx((motion.points["A"].v + motion.points["B"].v) / 2)
    assert motion.points["O"].a.shape == (10_001, 2) and motion.links[3].omega.shape == (10_001,)
    assert pickle.loads(pickle.dumps(motion)).links[2].angle == approx(motion.links[2].angle)


def test_the_known_speed_may_be_a_floating_link_s_or_a_point_s():
    coupler = solver.solve(task("floating-speed").mechanism).links[2]
    assert (coupler.omega[0], coupler.epsilon[0]) == approx((-3, 4))
    slider = solver.solve(task("point-speed").mechanism).points["B"]
    assert [*slider.v[0], *slider.a[0]] == approx([0, 2, 0, -5], abs=1e-12)
