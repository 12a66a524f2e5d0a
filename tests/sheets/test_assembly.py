"""Whatever changes a task, the assembly stays the one that the user chose, or a warning says that it may not."""

import json
import math
import random
import re

import numpy as np
import pytest
from openpyxl import load_workbook

import sheets
import solver
from sheets.web.editing import with_group_flipped, with_value
from tests.support.cases import FILES, text_of
from tests.support.cases import task as task_of

SHAPER = text_of("shaper")
UNDATED = SHAPER.replace("drawn_at = 45\n", "")
BY_NAME = (
    UNDATED.replace("angle = 45", 'angle = "phi"')
    .replace("E = 150", 'E = "rod"')
    .replace("[0, -250]", '[0, "-d"]')
    .replace("[links]", "[given]\nphi = 45\nrod = 150\nd = 250\n\n[links]")
)
FOUR_BAR = """
units = "mm"
[given]
x = 300
y = 0
side = 1
[links]
0 = { A = [0, 0], D = ["x", "y"] }
1 = { A = 0, B = 60 }
2 = { B = 0, C = 300 }
3 = { D = 0, C = 200 }
[drive]
link = 1
angle = 90
omega = 1
[sketch]
C = [260, 195]
"""


def place(task, name):
    return complex(*solver.solve(task.mechanism).points[name].r[0])


def ram_trails(task):
    return place(task, "E").real < place(task, "C").real


def elbow(task):
    b, c, d = (place(task, name) for name in "BCD")
    return math.copysign(1, ((c - b) / (d - b)).imag)


def test_an_angle_set_through_given_keeps_the_assembly(run, tmp_path):
    (tmp_path / "task.toml").write_text(BY_NAME, "utf-8")
    (tmp_path / "table.csv").write_text("variant;phi\n1;45\n2;200\n")
    solved = run("solve", "task.toml", "--set", "phi=200", "--json")
    assert solved.err == ""
    assert math.hypot(*json.loads(solved.out)["positions"][0]["points"]["E"]["v"]) == pytest.approx(0.1025, abs=5e-5)
    assert run("batch", "task.toml", "table.csv", "--format", "svg", "--jobs", 1).status == 0
    head, _, second = load_workbook(tmp_path / "answers.xlsx").active.iter_rows(values_only=True)
    assert dict(zip(head, second))["v_E, м/с"] == pytest.approx(0.1025, abs=5e-5)


def test_any_sizes_and_angle_keep_the_assembly():
    chance = random.Random(1)
    for _ in range(40):
        values = {"phi": chance.uniform(-360, 720), "rod": chance.uniform(110, 400), "d": chance.uniform(230, 290)}
        task = sheets.parse_task(BY_NAME, overrides=values)
        assert ram_trails(task) and not task.warnings


@pytest.mark.parametrize(("x", "y"), [(-300, 0), (0, 330), (-200, 250), (100, -280)])
def test_a_pivot_moved_across_the_sketch_keeps_the_assembly(x, y):
    assert elbow(sheets.parse_task(FOUR_BAR, overrides={"x": x, "y": y})) == 1
    assert elbow(sheets.parse_task(with_value(with_value(FOUR_BAR, "given", "y", str(y)), "given", "x", str(x)))) == 1


def test_a_sketch_written_in_names_may_pick_the_other_assembly_and_says_so():
    task = sheets.parse_task(
        FOUR_BAR.replace("[260, 195]", '["225 + 40*side", "12 + 185*side"]'), overrides={"side": -1}
    )
    assert elbow(task) == -1 and "another assembly" in str(task.warnings[0])


def test_a_triad_keeps_its_assembly_as_a_size_grows():
    text = text_of("triad").replace("length = 40", 'length = "r"').replace("[sketch]", "[given]\nr = 40\n[sketch]")
    first, longer = (sheets.parse_task(text, overrides={"r": r, "angle": 100}) for r in (40, 42))
    assert not longer.warnings
    assert max(abs(place(first, name) - place(longer, name)) for name in first.mechanism.owners) < 0.005


@pytest.mark.parametrize("angle", range(0, 360, 20))
def test_a_typed_angle_keeps_the_assembly_or_warns_with_a_mend(angle):
    dated = sheets.parse_task(SHAPER.replace("angle = 45", f"angle = {angle}"))
    assert ram_trails(dated) and not dated.warnings
    text = UNDATED.replace("angle = 45", f"angle = {angle}")
    task = sheets.parse_task(text)
    if not ram_trails(task):
        for language in ("en", "ru"):
            line = re.search(r"drawn_at = \S+$", task.warnings[0].text(language))[0]
            mended = sheets.parse_task(text.replace("[sketch]", f"[sketch]\n{line}"))
            assert ram_trails(mended) and not mended.warnings


def test_a_sketch_between_two_assemblies_warns_and_the_line_offered_takes_the_other():
    text = FOUR_BAR.replace("[260, 195]", "[225, 25]")
    task = sheets.parse_task(text)
    line = re.search(r"C = \[.*\]$", str(task.warnings[0]))[0]
    other = sheets.parse_task(text.replace("C = [225, 25]", line))
    assert elbow(other) == -elbow(task) and not other.warnings


def test_a_position_that_the_assembly_cannot_reach_takes_another_with_a_warning():
    text = FOUR_BAR.replace("C = 300 }", "C = 420 }").replace("angle = 90", "angle = 180") + "drawn_at = 0\n"
    text = text.replace("B = 60", "B = 100")
    assert "may not be the one" in str(sheets.parse_task(text).warnings[0])


def test_the_page_dates_the_sketch_when_it_moves_the_crank():
    for text, table, key in ((UNDATED, "drive", "angle"), (BY_NAME, "given", "phi")):
        moved = with_value(text, table, key, "200")
        assert "drawn_at = 45" in moved and "E = [-50, 180]" in moved
        assert ram_trails(sheets.parse_task(moved))
        assert not ram_trails(sheets.parse_task(with_value(with_group_flipped(moved, 1), table, key, "10")))


def test_an_angle_may_be_counted_clockwise():
    task = sheets.parse_task(SHAPER.replace("angle = 45", 'angle = "30 cw"'))
    assert task.mechanism.drive.position == pytest.approx(-np.pi / 6) and ram_trails(task)


@pytest.mark.parametrize(("value", "warns"), [("100", True), ("100 мм", False), ("0,12", False), ("100 м", True)])
def test_a_value_hundreds_of_times_the_files_own_warns(value, warns):
    task = sheets.load_task("variants", {"l_AB": value})
    assert any("1000 times larger" in str(warning) for warning in task.warnings) == warns


def test_every_example_dates_its_sketch():
    assert all("drawn_at" in path.read_text("utf-8") for path in FILES.values() if path.parent.name == "examples")


def test_a_sketch_that_gives_the_input_its_shape_outranks_drawn_at():
    task = sheets.parse_task(text_of("triad").replace("drawn_at = 60", "drawn_at = 100"))
    assert task.mechanism.drive.position == pytest.approx(np.pi / 3) and "passed over" in str(task.warnings[0])


def test_a_triad_in_its_own_axes_keeps_its_assembly_far_from_the_sketch():
    mechanism = task_of("triad").mechanism
    lines = ['units = "m"', "[given]", "shift = 0", "[drive]", "link = 1", "angle = 60", "omega = 1", "[links]"]
    for number, link in mechanism.links.items():
        shift = " + shift" if number == 0 else ""
        points = (f'{name} = ["{x}{shift}", {y}]' for name, (x, y) in link.points.items())
        lines.append(f"{number} = {{ {', '.join(points)} }}")
    lines += ["[sketch]", *(f"{name} = [{x}, {y}]" for name, (x, y) in mechanism.sketch.items())]
    home, far = (sheets.parse_task("\n".join(lines), overrides={"shift": shift}) for shift in (0, 0.5))
    assert not far.warnings
    assert all(place(far, name) - place(home, name) == pytest.approx(0.5) for name in mechanism.owners)
