"""The routes of the Data tab."""

import pytest
from pytest import approx

import sheets
from sheets.loading.sources import example_names
from sheets.web.app import create_app
from tests.support.cases import text_of

COMPRESSOR, FOUR_BAR, VARIANTS = map(text_of, ("compressor", "four-bar", "variants"))


def ask(route, text, lang="en", **body):
    return create_app().test_client().post(f"/api/fields/{route}?lang={lang}", json={"text": text, **body})


def edit(route, text, **body):
    return ask(route, text, **body).json["text"]


def mechanism(text):
    return sheets.parse_task(text).mechanism


def test_a_comment_labels_its_field_in_the_language_of_the_page():
    assert ask("form", COMPRESSOR).json["given"][1] == {"name": "n", "value": "600 об/мин", "label": "crank speed"}
    assert ask("form", COMPRESSOR, "ru").json["given"][1]["label"] == "частота вращения кривошипа"
    assert ask("form", "[given]\nk = 2 # a / b", "ru").json["given"][0]["label"] == "a / b"


@pytest.mark.parametrize("name", example_names())
def test_a_load_that_is_added_and_removed_leaves_the_text_as_it_was(name):
    text = text_of(name)
    loaded = edit("load", text, kind="pressure")
    added, load = ask("form", loaded).json["loads"][-1]
    assert load["bore"] == "100 mm" and edit("remove", loaded, path=["loads", added]) == text


def test_a_field_mends_the_error_that_it_caused():
    broken = edit("set", COMPRESSOR, path=["loads", "F", "bore"], value='"oops')
    assert ask("found", broken).status_code == 422
    assert ask("form", broken).json["loads"][0][1]["bore"] == '"oops'
    assert edit("set", broken, path=["loads", "F", "bore"], value="d") == COMPRESSOR


def test_a_found_size_is_shown_and_can_become_a_given_one():
    found = ask("found", COMPRESSOR).json["r"]
    assert float(found["value"]) == approx(1000 * 15 * 4 / 600) and found["kind"] == "length"
    text = edit("move", COMPRESSOR, name="r", to="given", value=found["value"])
    text = edit("remove", text, path=["require", "mean_speed"])
    assert "[find]" not in text and "[require]" not in text and "r = 100  # crank, roughly" in text
    text = edit("condition", edit("move", text, name="r", to="find", value="90"), kind="stroke")
    assert float(ask("found", text).json["r"]["value"]) == approx(50)


def test_names_differ_by_their_case_and_are_not_taken_twice():
    text = edit("set", edit("name", COMPRESSOR, table="find", name="R"), path=["find", "R"], value="2,5")
    assert [(each["name"], each["value"]) for each in ask("form", text).json["find"]] == [("r", "80"), ("R", "2.5")]
    assert [ask("name", text, table="given", name=name).status_code for name in ("R", "1 x")] == [422, 422]


def test_masses_are_set_and_cleared():
    text = edit("set", FOUR_BAR, path=["masses", "2", "mass"], value="5")
    text = edit("set", text, path=["masses", "2", "inertia"], value="0.3")
    mass = mechanism(text).masses[2]
    assert (mass.mass, mass.inertia) == (5, 0.3)
    for key in ("inertia", "mass"):
        text = edit("set", text, path=["masses", "2", key], value="")
    assert text == FOUR_BAR


def test_a_table_of_a_stroke_is_edited_between_its_comments():
    stroke = ["loads", "F", "strokes", 0]
    text = edit("pair", COMPRESSOR, path=[*stroke, 3])
    text = edit("set", text, path=[*stroke, 4, 1], value="0,1")
    assert mechanism(text).loads["F"].strokes[0][3:] == ((0.2, 0), (0.6, 0.1), (1, 0))
    assert edit("remove", text, path=[*stroke, 4]) == COMPRESSOR
    four = edit("strokes", COMPRESSOR, load="F", count="4")
    assert mechanism(four).loads["F"].strokes[2:] == (0, 0)
    assert edit("strokes", four, load="F", count="2") == COMPRESSOR
    assert mechanism(edit("switch", four, path=[*stroke[:3], 2])).loads["F"].strokes[2] == ((0, 0), (1, 0))
    assert not mechanism(edit("strokes", four, load="F", count="0")).loads["F"].strokes


def test_an_inline_load_gains_and_loses_keys():
    text = FOUR_BAR + "\n[loads]\nM = { link = 3, moment = 5 }  # brake\n"
    timed = edit("strokes", text, load="M", count="2")
    assert mechanism(timed).loads["M"].strokes == (1, 0)
    assert edit("strokes", timed, load="M", count="0") == text


def pasted_into(text, pasted):
    variant = ask("preview", text, pasted=pasted).json["variants"][-1]
    return edit("row", text, values=[[each["key"], each["value"]] for each in variant["values"]])


@pytest.mark.parametrize(
    "pasted",
    [
        "0,12\t0,3\t0,5",
        "7 0,12 0,3 0,5",
        "0,12\n0,3\n0,5\n",
        "Вариант\tl_BC\tl_AB\tl_AD\n1\t1\t1\t1\n2\t0,5\t0,12\t0,3",
    ],
)
def test_a_pasted_row_fills_the_given_values(pasted):
    given = ask("form", pasted_into(VARIANTS, pasted)).json["given"]
    assert [each["value"] for each in given] == ["0.12", "0.3", "0.5"]


def test_a_pasted_number_keeps_the_unit_and_the_comment():
    text = pasted_into(COMPRESSOR, "5\t500")
    assert 'n = "500 об/мин"    # crank speed' in text
    assert float(ask("found", text).json["r"]["value"]) == approx(1000 * 15 * 5 / 500)


def test_a_pasted_speed_takes_the_place_of_its_rival():
    text = pasted_into(VARIANTS, "rpm\tangle\n60\t50")
    assert "omega" not in text and "rpm = 60" in text and "angle = 50" in text


def test_what_fits_no_field_is_refused():
    assert "headings" in ask("preview", VARIANTS, pasted="1 2 3 4 5").json["error"]["text"]
    assert ask("set", VARIANTS, path=["loads", "F", "strokes", 0], value="1").status_code == 422
    for path in ([], ["links", "1"], ["given", None], "given"):
        assert ask("set", VARIANTS, path=path, value="1").status_code == 400


def test_a_cleared_key_leaves_the_comment_above_it():
    text = edit("set", "[drive]\nlink = 1\n# As set.\nepsilon = 5\n", path=["drive", "epsilon"], value="")
    assert text == "[drive]\nlink = 1\n# As set.\n"


def test_the_drive_the_flywheel_and_the_title_take_their_values():
    text = COMPRESSOR
    for name, value in {
        "drive.step": "3",
        "drive.sense": "cw",
        "flywheel.delta": "1/20",
        "gravity": "0",
        "title.group": "101",
    }.items():
        text = edit("set", text, path=name.split("."), value=value)
    task, form = sheets.parse_task(text), ask("form", text).json
    assert (task.mechanism.gravity, task.title.group, task.options["flywheel"].delta) == (0, "101", approx(0.05))
    assert dict(form["drive"]) == {"angle": "", "step": "3", "rpm": "n", "sense": "cw", "epsilon": "0"}
    assert "step = 3           # position of the cycle" in text


@pytest.mark.parametrize("kind", ["force", "moment", "pressure"])
def test_a_new_load_is_read_on_the_last_link(kind):
    (load,) = mechanism(edit("load", FOUR_BAR, kind=kind)).loads.values()
    assert load.link == 3 and getattr(load, kind) > 0
