import io
import json
import math
import tomllib
import zipfile
from urllib.parse import unquote

import ezdxf
import pytest
from pytest import approx

import sheets
import solver
from sheets.kinds import KINDS
from sheets.web.app import create_app
from sheets.web.editing import with_group_flipped, with_value
from tests.support.cases import task, text_of

SHAPER = text_of("shaper")


@pytest.fixture
def client():
    return create_app().test_client()


def place(text, point):
    return solver.solve(sheets.parse_task(text).mechanism).points[point].r[0]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.test"},
        {"Host": "localhost.other.test"},
        {"Origin": "http://other.test"},
        {"Origin": "null"},
        {"Origin": "http://localhost:1"},
    ],
)
def test_another_host_or_origin_is_refused(client, headers):
    assert client.post("/api/draw", json={"text": SHAPER}, headers=headers).status_code == 403
    assert client.get("/", headers=headers).status_code == 403


def test_a_request_is_limited_and_names_no_path(client, tmp_path):
    (tmp_path / "task.toml").write_text(SHAPER, "utf-8")
    assert client.post("/api/draw", json={"text": "#" * 3_000_000}).status_code == 413
    assert "svg" not in client.post("/api/draw", json={"text": str(tmp_path / "task.toml")}).json
    assert [
        client.get(path).status_code for path in ("/static/../app.py", "/api/examples/..%2Fexamples%2Fshaper.svg")
    ] == [404, 404]


@pytest.mark.parametrize(
    "body", [[], {"text": 5}, {"text": SHAPER, "sheet": "x"}, {"text": SHAPER, "edit": ["links", "0", "1"]}]
)
def test_a_malformed_request_is_refused(client, body):
    assert client.post("/api/draw", json=body).status_code == 400


def test_an_error_comes_with_its_line_in_the_browser_s_language(client):
    answer = client.post(
        "/api/draw", json={"text": SHAPER.replace("omega", "omgea")}, headers={"Accept-Language": "ru-RU,ru"}
    ).json
    assert answer["error"]["line"] == 16 and "неизвестный ключ" in answer["error"]["text"] and "svg" not in answer


def test_a_file_opens_in_its_own_encoding(client):
    assert client.post("/api/open", data=SHAPER.encode("cp1251")).json["text"] == SHAPER


def test_several_pages_download_as_one_archive(client):
    answer = client.post("/api/download/svg", json={"text": with_value(SHAPER, "sheet", "paper", "A4")})
    assert zipfile.ZipFile(io.BytesIO(answer.data)).namelist()[:2] == ["sheet.svg", "sheet-page2.svg"]


@pytest.mark.parametrize(
    "text", [SHAPER, SHAPER.partition("[title]")[0], 'title = { name = "x" }\n' + SHAPER.partition("[title]")[0]]
)
def test_a_field_changes_one_value_and_leaves_valid_toml(text):
    typed = 'a "b" \\ # c\n[drive]'
    edited = with_value(with_value(text, "title", "author", typed), "drive", "omega", "-2.5")
    expected = tomllib.loads(text)
    expected.setdefault("title", {})["author"], expected["drive"]["omega"] = typed, -2.5
    assert tomllib.loads(edited) == expected and "# A slotted link" in edited


@pytest.mark.parametrize("name", ["four-bar", "rocking-block", "triad"])
def test_the_slider_keeps_the_assembly_in_the_saved_text(name):
    text, point = text_of(name), "B" if name == "four-bar" else "C"
    for angle in (200, 330, 20):
        text = with_value(text, "drive", "angle", str(angle))
        assert place(text, point) == approx(
            solver.solve(task(name).mechanism, [math.radians(angle)]).points[point].r[0]
        )


@pytest.mark.parametrize(
    ("name", "index", "point"), [("shaper", 1, "E"), ("ten-link", 1, "K"), ("rocking-block", 0, "C")]
)
def test_flipping_twice_comes_back(name, index, point):
    once = with_group_flipped(text_of(name), index)
    assert place(once, point) != approx(place(text_of(name), point), abs=0.01)
    assert place(with_group_flipped(once, index), point) == approx(place(text_of(name), point))


def test_the_project_holds_every_sheet_the_note_and_the_task(client):
    answer = client.post("/api/download/project", json={"text": SHAPER, "name": "../мой", "dxf_font": "kompas"})
    archive = zipfile.ZipFile(io.BytesIO(answer.data))
    drawings = [f"{kind}.{suffix}" for kind in ("", "-cycle", "-centres") for suffix in ("dxf", "svg", "pdf")]
    others = ("-all.pdf", "-note.docx", ".toml", "-warnings.txt")  # the shaper's chords are coarse
    assert {f"___мой{tail}" for tail in (*drawings, *others)} == set(archive.namelist())
    assert b"GOST_BU.ttf" in archive.read("___мой.dxf") and archive.read("___мой.toml").decode() == SHAPER


def test_the_project_says_what_it_lacks(client):
    text = text_of("lift") + "\n[flywheel]\ndelta = 0.05\n"
    answer = client.post("/api/download/project?lang=ru", json={"text": text, "name": "lift"})
    told = json.loads(unquote(answer.headers["X-Warnings"]))
    archive = zipfile.ZipFile(io.BytesIO(answer.data))
    assert any(line.startswith("лист «Маховик» пропущен") for line in told)
    assert archive.read("lift-warnings.txt").decode("utf-8-sig").splitlines() == told
    assert "lift-flywheel.pdf" not in archive.namelist()


def test_the_projects_note_is_the_one_that_comes_alone(client):
    body = {"text": text_of("press"), "name": "press"}
    project = zipfile.ZipFile(io.BytesIO(client.post("/api/download/project", json=body).data))
    notes = (project.read("press-note.docx"), client.post("/api/download/docx", json=body).data)
    within, alone = (zipfile.ZipFile(io.BytesIO(note)) for note in notes)
    assert within.namelist() == alone.namelist()
    assert all(within.read(name) == alone.read(name) for name in alone.namelist() if name.startswith("word/"))


def test_a_dxf_may_be_lettered_in_lines(client, tmp_path):
    answer = client.post("/api/download/dxf", json={"text": SHAPER, "dxf_text": "strokes"})
    (tmp_path / "sheet.dxf").write_bytes(answer.data)
    assert not ezdxf.readfile(tmp_path / "sheet.dxf").modelspace().query("TEXT")
    assert client.post("/api/download/dxf", json={"text": SHAPER, "dxf_font": "x"}).status_code == 400


@pytest.mark.parametrize("name", ["shaper", "ten-link", "lift", "dead-centre"])
def test_every_sheet_and_flip_that_is_offered_works(client, name):
    body = {"text": text_of(name), "hasty": True}
    offered = client.post("/api/sheet/kinds", json=body).json["kinds"]
    assert offered == [kind for kind in KINDS if "svg" in client.post("/api/draw", json=body | {"sheet": kind}).json]
    assert client.post("/api/sheet/kinds", json=body | {"among": ["plans", "cam"]}).json["kinds"] == ["plans"]
    for group in client.post("/api/draw", json=body).json["groups"]:
        assert client.post("/api/sheet/edit", json=body | {"flip": group["index"]}).status_code == 200


def test_the_check_finds_a_mechanism_that_does_not_close(client):
    def check(coupler):
        links = f"0 = {{ A = [0, 0], D = [100, 0] }}\n1 = {{ A = 0, B = 20 }}\n2 = {{ B = 0, C = {coupler} }}"
        rest = "3 = { D = 0, C = 60 }\n[drive]\nlink = 1\nangle = 90\nomega = 1\n[sketch]\nC = [80, 60]"
        return client.post("/api/sheet/check", json={"text": f"[links]\n{links}\n{rest}"})

    assert (check(90).status_code, check(10).status_code) == (200, 422)
