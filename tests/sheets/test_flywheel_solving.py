import json

import pytest
from pytest import approx

import sheets
from drafting.views.forces.table import inertia_table
from sheets.errors import ImpossibleSheetError
from sheets.kinds.flywheel.solving import flywheel_of
from sheets.kinds.forces.solving import forces_of
from tests.support.cases import TESTS, text_of

MACHINES = TESTS / "reference" / "machines"
SHAPER = (MACHINES / "rocker-shaper.toml").read_text("utf-8")


def test_a_bare_linkage_is_told_what_to_add():
    with pytest.raises(ImpossibleSheetError, match="no masses or loads") as caught:
        flywheel_of(sheets.load_task("four-bar"), [])
    mend = caught.value.message.en.partition("\n")[2]
    assert flywheel_of(sheets.parse_task(f"{text_of('four-bar')}\n{mend}"), []).is_needed


@pytest.mark.parametrize(("name", "cause"), [("tangent", "turns fully"), ("lift", "moves along a line")])
def test_an_input_with_no_full_turn_has_no_flywheel(name, cause):
    with pytest.raises(ImpossibleSheetError, match=cause):
        flywheel_of(sheets.load_task(name), [])


def test_a_fast_rim_is_warned_of_with_a_ratio_that_mends_it():
    warnings = []
    flywheel_of(sheets.parse_task(SHAPER, overrides={"flywheel.ratio": 100}), warnings)
    (warning,) = warnings
    slower = sheets.parse_task(SHAPER, overrides={"flywheel.ratio": warning.en.rpartition("= ")[2]})
    assert 35 < flywheel_of(slower, []).section.rim_speed <= 40


def test_the_true_speed_without_a_flywheel_is_warned_of():
    task = sheets.parse_task(SHAPER.replace("[flywheel]\ndelta = 0.05", ""))
    assert "the task has no flywheel" in task.warnings[0].en
    assert forces_of(task).pose.bodies[1].epsilon == 0


def test_the_forces_sheet_works_in_the_true_motion():
    forces = forces_of(sheets.parse_task(SHAPER, overrides={"forces.balance": "moment", "language": "en"}))
    assert forces.pose.bodies[1].epsilon == approx(forces.statics.pose.bodies[1].epsilon) == approx(1.258, abs=1e-3)
    assert (forces.balancing.size, forces.lever.result.size) == approx((38.197, 38.197), abs=1e-3)
    link, _, inertia, _, _, couple, _ = inertia_table(forces).rows[0]
    assert (int(link), float(inertia), float(couple)) == approx((1, 63.97, 63.97 * 1.258), rel=2e-3)


def test_solve_gives_the_constant_moment_all_round(run):
    positions = json.loads(run("solve", MACHINES / "rocker-shaper.toml", "--cycle", "--json").out)["positions"]
    assert [position["effort"] for position in positions] == approx([-38.197] * 12, abs=1e-3)
