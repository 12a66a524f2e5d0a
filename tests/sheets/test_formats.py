"""The files in tests/formats are frozen: every later release must read them to the same values."""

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
