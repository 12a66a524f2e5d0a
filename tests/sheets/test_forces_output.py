"""Forces from `solve`, in the teacher's key and on the page."""

import csv
import io
import json

import numpy as np
from openpyxl import load_workbook
from pytest import approx

import sheets
import solver
from sheets.web.app import create_app
from tests.support.cases import text_of
from tests.support.note_reader import NoteReader
from tests.support.weighted import MACHINES

ENGINE, SHAPER = MACHINES["machines/engine"], MACHINES["machines/slotted-shaper"]
# The rod is horizontal and the crank upright, so the rod passes the load straight to an arm of 0.1 m.
BY_HAND = """
format = 1
units = "m"
gravity = 10
[links]
0 = { O = [0, 0] }
1 = { O = 0, A = 0.1 }
2 = { A = 0, B = 0.4 }
3 = { B = 0, slides = { on = 0, through = [0, 0.1] } }
[drive]
link = 1
angle = 90
omega = 10
[sketch]
B = [0.4, 0.1]
[masses]
3 = 2
[loads]
F = { link = 3, force = 500, direction = "right" }
"""


def positions(run, *arguments):
    return json.loads(run("solve", *arguments, "--json").out)["positions"]


def test_a_position_worked_by_hand(run, tmp_path):
    (tmp_path / "hand.toml").write_text(BY_HAND, "utf-8")
    (entry,) = positions(run, "hand.toml")
    assert entry["effort"] == approx(50)
    assert entry["links"]["2"]["pins"] == {"A": approx([-500, 0], abs=1e-9), "B": approx([500, 0], abs=1e-9)}
    assert entry["links"]["3"]["guide"] == {"force": approx([0, 20]), "moment": approx(0)}
    lines = [line.split() for line in run("solve", "hand.toml", "--lang", "en").out.splitlines()]
    assert ["2", "A", "-500.0", "0", "500.0", "-"] in lines
    assert ["3", "guide", "0", "20.00", "20.00", "0"] in lines
    assert lines[-1] == ["Balancing", "moment:", "50.00", "N*m"]
    run("solve", "hand.toml", "--lang", "ru").out.encode("cp866")


def test_a_task_with_no_loads_has_no_forces(run):
    (entry,) = positions(run, "four-bar")
    assert list(entry) == ["drive", "points", "links"]
    assert "pins" not in entry["links"]["1"]


def test_the_csv_over_a_turn_is_the_solver_s(run):
    rows = list(csv.DictReader(io.StringIO(run("solve", SHAPER, "--csv", "--positions", 7).out)))
    found = solver.forces(sheets.load_task(SHAPER).mechanism, np.radians([float(row["drive"]) for row in rows]))
    expected = {
        "effort": found.effort,
        "3.C.fx": found.pins[3]["C"][:, 0],
        "5.guide.fy": found.guides[5].force[:, 1],
        "2.guide.moment": found.guides[2].moment,
    }
    for column, values in expected.items():
        assert [float(row[column]) for row in rows] == approx(values, abs=1e-6), column


def test_a_cycle_of_two_turns_lists_both(run):
    entries = positions(run, ENGINE, "--cycle")
    assert [entry["drive"] for entry in entries] == approx([90 - 30 * step for step in range(24)])
    for step in (1, 13, 20):
        (alone,) = positions(run, ENGINE, "--set", f"step={step}")
        assert entries[step]["effort"] == approx(alone["effort"]), step
    assert abs(entries[13]["effort"]) > 5 * abs(entries[1]["effort"])
    assert "Position 23:" in run("solve", ENGINE, "--cycle", "--lang", "en").out


def test_a_batch_has_the_sheet_the_chapter_and_the_key(run, tmp_path):
    (tmp_path / "hand.toml").write_text(BY_HAND, "utf-8")
    (tmp_path / "table.csv").write_text("variant;loads.F.force\nonly;800\n")
    options = "--sheet", "all", "--format", "svg", "--note", "--jobs", 1, "-o", "out"
    assert run("batch", "hand.toml", "table.csv", *options).status == 0
    assert (tmp_path / "out/only/hand-forces.svg").exists()
    note = NoteReader((tmp_path / "out/only/hand-note.docx").read_bytes())
    assert any(paragraph.endswith(" Силовой расчёт") for paragraph in note.paragraphs)
    key = dict(zip(*load_workbook(tmp_path / "out/answers.xlsx").active.values))
    expected = {"R_12, Н": 800, "R_23, Н": 800, "R_03, Н": 20, "R_01, Н": 0, "F_ур, Н": 800}
    assert {name: key[name] for name in expected} == approx(expected)


def test_the_page_offers_the_sheet():
    client = create_app().test_client()
    assert "forces" in [kind["name"] for kind in client.get("/api/start").json["kinds"]]
    drawn = client.post("/api/download/svg", json={"text": BY_HAND, "sheet": "forces"})
    assert drawn.text == sheets.draw(sheets.parse_task(BY_HAND), "forces").svg()
    refused = client.post("/api/draw", json={"text": text_of("four-bar"), "sheet": "forces"})
    assert "[masses]" in refused.json["error"]["text"]
