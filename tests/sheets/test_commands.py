import csv
import errno
import io
import json
import os
import subprocess
import sys

import numpy as np
import pytest
from pypdf import PdfReader
from pytest import approx

import sheets
import solver
from sheets.drawing import draw_set
from tests.support.cases import text_of
from tests.support.inspection import texts_of


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_public_names():
    assert sheets.__all__ == ["Sheet", "Task", "TaskError", "draw", "load_task", "parse_task"]
    assert solver.__all__ == [
        "Drive",
        "Flywheel",
        "Forces",
        "Guide",
        "GuideForces",
        "Link",
        "LinkMotion",
        "Load",
        "Mass",
        "Mechanism",
        "MechanismError",
        "Motion",
        "PointMotion",
        "Rail",
        "flywheel",
        "forces",
        "solve",
    ]


def test_draw_writes_three_formats_and_prints_their_paths(run, tmp_path):
    result = run("draw", "shaper", "-o", "мои листы")
    assert result.out.splitlines() == [
        os.path.join("мои листы", f"shaper.{suffix}") for suffix in ("dxf", "svg", "pdf")
    ]
    assert (result.status, result.err, len(contents(tmp_path / "мои листы"))) == (0, "", 3)


def test_all_is_a_numbered_set_with_one_pdf(run, tmp_path):
    assert run("draw", "four-bar", "--sheet", "all", "--format", "pdf").status == 0
    assert sorted(contents(tmp_path)) == [
        "four-bar-all.pdf",
        "four-bar-centres.pdf",
        "four-bar-cycle.pdf",
        "four-bar.pdf",
    ]
    assert len(PdfReader(tmp_path / "four-bar-all.pdf").pages) == 3
    blocks = [
        [text.text for text in texts_of(sheet.pages[0].views[1:2])]
        for sheet in draw_set(sheets.load_task("four-bar"), "all")[0]
    ]
    assert [block[block.index("Листов") - 1 :][:3] for block in blocks] == [[n, "Листов", "3"] for n in "123"]


def test_all_leaves_out_a_sheet_that_the_mechanism_cannot_have(run, tmp_path):
    result = run("draw", "tangent", "--sheet", "all", "--format", "svg")
    assert result.status == 0 and "cycle sheet is left out" in result.err
    assert sorted(contents(tmp_path)) == ["tangent-centres.svg", "tangent.svg"]
    assert run("draw", "tangent", "--sheet", "cycle").status == 2


def test_solve_as_json(run):
    answer = json.loads(run("solve", "shaper", "--json").out)
    assert answer["groups"] == [{"links": [2, 3], "kind": "RPR"}, {"links": [4, 5], "kind": "RRP"}]
    (position,) = answer["positions"]
    assert position["links"]["1"] == {"angle": 45.0, "omega": 10.0, "epsilon": 200.0, "centre": [0.0, 0.0]}
    assert position["links"]["5"]["centre"] is None and position["points"]["B"]["v"] == approx([-(0.5**0.5), 0.5**0.5])


def test_positions_follow_the_rotation_and_csv_agrees_with_json(run):
    positions = json.loads(run("solve", "four-bar-yoke", "--json", "--positions", 1200).out)["positions"]
    rows = list(csv.DictReader(io.StringIO(run("solve", "four-bar-yoke", "--csv", "--positions", 1200).out)))
    assert [entry["drive"] for entry in positions] == approx(120 - 0.3 * np.arange(1200))
    assert [float(row["D.ay"]) for row in rows] == [entry["points"]["D"]["a"][1] for entry in positions]


def test_solve_cycle(run):
    answer = json.loads(run("solve", "shaper", "--json", "--cycle").out)
    assert (answer["cycle"]["stroke"], answer["cycle"]["time_ratio"], len(answer["positions"])) == approx(
        (0.36, 1.71, 12), abs=1e-3
    )
    assert json.loads(run("solve", "rocking-block", "--json", "--cycle").out)["cycle"]["stroke"] == approx(
        47.156, abs=1e-3
    )
    assert "Time ratio: 1.710" in run("solve", "shaper", "--cycle").out


@pytest.mark.parametrize(
    "arguments",
    [
        "solve shaper --positions 1000001",
        "solve shaper --positions 0",
        "solve tangent --positions 12",
        "draw shaper --format jpg",
        "draw shaper --paper A7",
        "draw shaper --set nothing=1",
        "draw shaper --set omega",
        "solve shaper --json --csv",
        "new nothing",
        "draw .",
    ],
)
def test_a_wrong_option_is_refused_before_any_output(run, arguments):
    result = run(*arguments.split())
    assert (result.status, result.out) == (2, "") and result.err.startswith("error: ")


def test_new_copies_a_listed_example_and_never_overwrites(run, tmp_path):
    assert "ten-link" in run("examples").out
    assert run("new", "ten-link", "mine.toml").status == 0
    assert run("new", "shaper", "mine.toml").status == 2
    assert (tmp_path / "mine.toml").read_text("utf-8") == text_of("ten-link")


@pytest.mark.parametrize("encoding", ["ascii", "cp866", "cp1251"])
def test_a_console_that_is_not_utf8(tmp_path, encoding):
    (tmp_path / "схема 1.toml").write_text(text_of("shaper").replace("4 = { C", "4 = { K"), "utf-8")
    for arguments, status in ((["solve", "shaper"], 0), (["draw", "схема 1.toml"], 2)):
        done = subprocess.run(
            [sys.executable, "-m", "sheets", *arguments, "--lang", "ru"],
            cwd=tmp_path,
            capture_output=True,
            env=os.environ | {"PYTHONIOENCODING": encoding},
        )
        assert done.returncode == status and b"Traceback" not in done.stderr
        assert encoding == "ascii" or "вен" in (done.stdout + done.stderr).decode(encoding)


def test_a_dxf_that_was_edited_is_kept_as_a_backup(run, tmp_path):
    path = tmp_path / "four-bar.dxf"
    for angle in (45, 50):
        assert run("draw", "four-bar", "--format", "dxf", "--angle", angle).err == ""
    for backup in ("four-bar.backup.dxf", "four-bar.backup-2.dxf"):
        path.write_bytes(edited := path.read_bytes().replace("Разраб.".encode(), backup.encode()))
        assert backup in run("draw", "four-bar", "--format", "dxf").err
        assert (tmp_path / backup).read_bytes() == edited != path.read_bytes()


@pytest.mark.parametrize(
    ("call", "failure", "message"),
    [
        ("fsync", OSError(errno.ENOSPC, ""), "the disk is full"),
        ("replace", PermissionError(errno.EACCES, ""), "open in another program"),
        ("fsync", KeyboardInterrupt(), "Aborted"),
    ],
)
def test_a_failed_write_leaves_earlier_sheets_whole(run, tmp_path, monkeypatch, call, failure, message):
    run("draw", "four-bar", "--format", "dxf,svg")
    before, real, calls = contents(tmp_path), getattr(os, call), []

    def failing(*arguments):
        calls.append(call)
        if call == "replace" or len(calls) > 1:
            raise failure
        real(*arguments)

    monkeypatch.setattr(os, call, failing)
    result = run("draw", "four-bar", "--format", "dxf,svg", "--angle", 80)
    assert result.status != 0 and message in result.err and contents(tmp_path) == before


def test_csv_for_russian_excel(run):
    (row,) = csv.DictReader(io.StringIO(run("solve", "shaper", "--excel", "--angle", 90).out), delimiter=";")
    assert [row[key] for key in ("drive", "B.x", "B.y", "B.vx", "5.centre_x")] == ["90", "0", "0,1", "-1", ""]


def test_a_closed_pipe_on_windows_is_no_fault_of_a_folder(run, monkeypatch):
    def closed(*_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("sheets.output.text_report.as_text", closed)
    result = run("solve", "shaper")
    assert (result.status, result.err) == (1, "")


def test_the_commands_svg_is_the_one_that_python_gives(run, tmp_path):
    assert run("draw", "shaper", "--format", "svg").status == 0
    assert (tmp_path / "shaper.svg").read_text("utf-8") == sheets.draw(sheets.load_task("shaper")).svg()
