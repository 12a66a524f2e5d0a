"""The flywheel from `solve`, in the teacher's key and on the page."""

import json
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pytest import approx

import sheets
from sheets.loading.sources import CATALOGUE
from sheets.web.app import create_app
from tests.support.cases import text_of
from tests.support.note_reader import NoteReader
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


def test_a_batch_of_all_sheets_has_the_sheet_the_chapter_and_the_key(run, tmp_path):
    (tmp_path / "table.csv").write_text("variant;δ\nonly;0,1\n", "utf-8")
    options = "--sheet", "all", "--format", "svg", "--note", "--jobs", 1, "-o", "out"
    assert run("batch", "slider-crank", "table.csv", *options).status == 0
    assert (tmp_path / "out/only/slider-crank-flywheel.svg").exists()
    note = NoteReader((tmp_path / "out/only/slider-crank-note.docx").read_bytes())
    assert any(paragraph.endswith(" Расчёт маховика") for paragraph in note.paragraphs)
    key = dict(zip(*load_workbook(tmp_path / "out/answers.xlsx").active.values))
    found = json.loads(run("solve", "slider-crank", "--set", "δ=0.1", "--json").out)["flywheel"]
    assert key["Постоянный момент, Н·м"] == approx(found["moment"])
    assert key["Необходимый момент инерции (по Мерцалову), кг·м²"] == approx(found["mertsalov"])
    assert key["Приведённый момент инерции маховика, кг·м²"] == approx(found["inertia"])
    assert key["Масса маховика, кг"] * key["Диаметр маховика, м"] ** 2 / 8 == approx(found["inertia"])


def test_the_page_offers_the_sheet():
    client, text = create_app().test_client(), text_of("slider-crank")
    assert "flywheel" in [kind["name"] for kind in client.get("/api/start").json["kinds"]]
    drawn = client.post("/api/download/svg", json={"text": text, "sheet": "flywheel"})
    assert drawn.text == sheets.draw(sheets.parse_task(text), "flywheel").svg()
    refused = client.post("/api/draw", json={"text": text_of("four-bar"), "sheet": "flywheel"})
    assert "[flywheel]" in refused.json["error"]["text"]
