"""The files in tests/formats are frozen: every later release must read them to the same values."""

from dataclasses import astuple

import numpy as np
from pytest import approx

import sheets
import solver
from tests.support.cases import TESTS


def frozen(name, overrides=None):
    task = sheets.load_task(TESTS / "formats" / f"{name}.toml", overrides)
    assert not task.warnings
    return task


def test_drawn_at_and_the_cycles_own_scales():
    task = frozen("1-drawn-at")
    assert np.hypot(*solver.solve(task.mechanism).points["E"].v[0]) == approx(0.1025, abs=5e-5)
    assert sheets.draw(task).scales["l"] == 0.002
    scales = sheets.draw(task, "cycle").scales
    assert (scales["l"], scales["v"]) == (0.004, 0.02)


def test_a_scale_set_one_way_replaces_the_files_other_way():
    assert sheets.draw(frozen("1-drawn-at", {"cycle.mu_v": 0.025}), "cycle").scales["v"] == 0.025


def test_omit():
    assert [view.id for view in sheets.draw(frozen("1-omit")).views[0]] == [
        "scheme",
        "velocity-plan",
        "acceleration-plan",
    ]


def test_an_assignment_with_sizes_to_find():
    mechanism = frozen("1-assignment").mechanism
    half_swing = np.radians(90 * 0.6 / 2.6)
    assert mechanism.links[1].points["A"][0] == approx(0.3 * np.sin(half_swing))
    assert mechanism.links[3].points["B"][0] == approx(0.15 / np.sin(half_swing))
    assert mechanism.links[4].points["S4"][0] == approx(0.06)
    # Position 1 is an extreme, where the crank is square to the slotted link; position 4 is 90° on.
    assert mechanism.drive.position % (2 * np.pi) == approx(np.pi / 2 - half_swing)


def test_masses_and_loads():
    task = frozen("1-loads")
    mechanism, (resistance, couple, gas) = task.mechanism, task.mechanism.loads.values()
    masses = [(each.mass, each.inertia) for each in mechanism.masses.values()]
    assert masses == [approx((2.5, 0.03)), approx((6, 6 * 0.3**2 / 12)), approx((8, 0))]
    assert mechanism.gravity == 10 and list(mechanism.loads) == ["Fс", "M", "F"] and task.step.turn == 2
    assert resistance == solver.Load(2, force=800, at="T", direction="against")
    assert couple == solver.Load(1, moment=50, direction="cw")
    assert (gas.size, gas.direction, gas.working) == approx((5000 * np.pi, np.pi, np.pi))
    assert (gas.strokes, gas.turn, gas.smooth) == ((((0, 1), (0.5, 0.4), (1, 0.1)), 0.01, -0.01, 0), 2, True)
    assert astuple(task.options["flywheel"])[:5] == (0.05, 0.5, "mertsalov", "rim", 3)
    forces = task.options["forces"]
    assert (forces.speed, forces.balance, forces.indices, forces.mu_f) == ("drive", "moment", "on-from", 200)


def test_a_flywheel_and_the_true_speed():
    task = frozen("1-flywheel")
    assert astuple(task.options["flywheel"])[:5] == (0.04, 0.75, "wittenbauer", "rim", 2)
    # The force resists over two strokes of 0.2 m, and the drive does that work evenly.
    assert solver.forces(task.mechanism, [0.3, 2, 5]).effort == approx(1000 * 0.4 / (2 * np.pi), rel=1e-5)


def test_ratios_as_names_and_a_link_s_own_symbols():
    mechanism = frozen("1-as-printed").mechanism
    assert mechanism.links[2].points["S2"][0] == approx(0.12)
    masses = [(each.mass, each.inertia) for each in mechanism.masses.values()]
    assert masses == [approx((200 / 9.81, 1.5)), approx((48, 0.17 * 48 * 0.4**2)), approx((120, 0))]
    assert mechanism.loads["P"].size == approx(100 * 120 * 9.81)
