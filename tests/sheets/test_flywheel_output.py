"""The flywheel from `solve`, in the teacher's key and on the page."""

import json
from pathlib import Path

import pytest
from pytest import approx

from sheets.loading.sources import CATALOGUE
from tests.support.cases import text_of
from tests.support.weighted import MACHINES

SHAPER = MACHINES["machines/slotted-shaper"]


@pytest.mark.parametrize("name", ["engine", "rocker-shaper", "slotted-shaper"])
@pytest.mark.parametrize("options", [[], ["--cycle"]])
def test_the_json_has_the_reference_s_flywheel(run, name, options):
    path = Path(MACHINES[f"machines/{name}"])
    expected = json.loads(path.with_suffix(".json").read_text("utf-8"))["flywheel"]
    found = json.loads(run("solve", path, "--json", *options).out)["flywheel"]
    assert list(found) == ["moment", "required", "mertsalov", "inertia"]
    assert found == approx({key: expected[key] for key in found}, rel=1e-3)


def test_the_table_ends_with_the_flywheel(run):
    found = json.loads(run("solve", SHAPER, "--json").out)["flywheel"]
    lines = run("solve", SHAPER, "--lang", "en").out.splitlines()[-7:]
    moment, required, mertsalov, inertia, diameter, _, speed = (float(line.split()[-2]) for line in lines)
    assert [moment, required, mertsalov, inertia] == approx(list(found.values()), rel=1e-3)
    assert speed == approx(10 * diameter / 2, rel=1e-3)
    run("solve", SHAPER, "--lang", "ru").out.encode("cp866")


def test_a_needless_flywheel_is_said_to_be_so(run):
    assert run("solve", SHAPER, "--set", "flywheel.present=1000", "--lang", "en").out.endswith(
        "No flywheel is needed\n"
    )


def test_a_task_that_can_have_no_flywheel_still_solves(run, tmp_path):
    (tmp_path / "bare.toml").write_text(text_of("four-bar") + "\n[flywheel]\ndelta = 0.05\n", "utf-8")
    solved = run("solve", "bare.toml", "--json", "--lang", "en")
    assert solved.status == 0 and "flywheel" not in json.loads(solved.out)
    assert "the flywheel is left out: the task has no masses or loads" in solved.err


@pytest.mark.parametrize("name", CATALOGUE)
def test_each_machine_of_the_catalogue_has_a_sound_flywheel(run, name):
    solved = run("solve", name, "--json")
    assert solved.err == "" and json.loads(solved.out)["flywheel"]["inertia"] > 0
