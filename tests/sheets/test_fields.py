"""The routes of the Data tab."""

import pytest
from pytest import approx

import sheets
import solver
from sheets.loading.sources import example_names
from sheets.web.app import create_app
from sheets.web.forms_edits import CONDITIONS
from tests.support.cases import text_of

COMPRESSOR, FOUR_BAR, VARIANTS = map(text_of, ("compressor", "four-bar", "variants"))


def ask(route, text, lang="en", **body):
    return create_app().test_client().post(f"/api/fields/{route}?lang={lang}", json={"text": text, **body})


def edit(route, text, **body):
    return ask(route, text, **body).json["text"]


def mechanism(text):
    return sheets.parse_task(text).mechanism


def test_a_comment_labels_its_field_in_the_language_of_the_page():
    assert ask("form", COMPRESSOR).json["given"][1]["label"] == "crank speed"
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
    text = edit("move", COMPRESSOR, name="r", to="given")
    text = edit("remove", text, path=["require", "mean_speed"])
    assert "[find]" not in text and "[require]" not in text and "r = 100  # crank, roughly" in text
    assert text.count("crank, roughly") == 1
    text = edit("condition", edit("move", text, name="r", to="find", value="90"), kind="stroke")
    assert "stroke = 180" in text
    text = edit("set", text, path=["require", "stroke"], value="100")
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


def test_equated_symbols_all_take_a_pasted_value_beside_an_unknown_heading():
    variant = ask("preview", VARIANTS, pasted="l_AD = l_BC\t0,4\nzz\t7").json["variants"][-1]
    assert [(each["key"], each["value"]) for each in variant["values"] if each["key"]] == [
        ("given.l_AD", "0,4"),
        ("given.l_BC", "0,4"),
    ]


def test_a_pasted_number_keeps_the_unit_and_the_comment():
    text = pasted_into(COMPRESSOR, "5\t500")
    assert 'n = "500 об/мин"    # crank speed' in text
    assert float(ask("found", text).json["r"]["value"]) == approx(1000 * 15 * 5 / 500)


def test_a_pasted_speed_takes_the_place_of_its_rival():
    text = pasted_into(VARIANTS, "rpm\tangle\n60\t50")
    assert "omega" not in text and "rpm = 60" in text and "angle = 50" in text


def test_what_fits_no_field_is_refused():
    assert "hello" in ask("preview", VARIANTS, pasted="hello").json["error"]["text"]
    assert ask("set", VARIANTS, path=["loads", "F", "strokes", 0], value="1").status_code == 422
    for path in ([], ["links", "1"], ["links", "1", "B"], ["given", None], "given"):
        assert ask("set", VARIANTS, path=path, value="1").status_code == 400


def test_a_cleared_key_leaves_its_comments():
    text = edit("set", "[drive]\nlink = 1\n# As set.\nepsilon = 5  # p. 7\n", path=["drive", "epsilon"], value="")
    assert text == "[drive]\nlink = 1\n# As set.\n# p. 7\n"


def test_a_removed_table_leaves_every_comment_and_no_text_that_looks_like_one():
    text = '[loads.F]  # gas\nat = "#B"\nstrokes = [\n  1,  # out\n  0,\n]  # fig. 2\n'
    assert edit("remove", text, path=["loads", "F"]) == "# gas\n# out\n# fig. 2\n"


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
    assert dict(form["drive"]) == {"angle": "", "step": "3", "omega": "", "rpm": "n", "sense": "cw", "epsilon": "0"}
    assert "step = 3           # position of the cycle" in text


@pytest.mark.parametrize("kind", ["force", "moment", "pressure"])
def test_a_new_load_is_read_on_the_last_link(kind):
    (load,) = mechanism(edit("load", FOUR_BAR, kind=kind)).loads.values()
    assert load.link == 3 and getattr(load, kind) > 0


CRANK_AND_SLIDER = """units = "mm"
[given]
r = 100
l = 400
spare = 1
[links]
0 = { O = [0, 0] }
1 = { O = 0, A = "r" }
2 = { A = 0, B = "l" }
3 = { B = 0, slides = { on = 0, through = [40, 0], angle = 90 } }
[drive]
link = 1
angle = 60
omega = 10  # as set
[sketch]
B = [40, 480]
"""


def with_fields(text, values):
    for name, value in values.items():
        text = edit("set", text, path=name.split("."), value=value)
    return text


@pytest.mark.parametrize("kind", CONDITIONS)
@pytest.mark.parametrize("text", [CRANK_AND_SLIDER, text_of("jaw-crusher")], ids=["slider", "rocker"])
def test_a_new_condition_is_one_that_the_mechanism_meets(text, kind):
    sizes = [each for each in ask("form", text).json["given"] if each["name"] in ("r", "l", "l_O1A", "l_AB")]
    sizes = sizes[: 2 if kind == "extremes" else 1]
    for size in sizes:
        text = edit("move", text, name=size["name"], to="find")
    found = ask("found", edit("condition", text, kind=kind)).json
    for size in sizes:
        assert float(found[size["name"]]["value"]) == approx(float(size["value"]), rel=0.02)


def test_a_further_pose_is_met_too_and_conditions_know_their_units():
    text = edit("move", edit("move", CRANK_AND_SLIDER, name="r", to="find"), name="l", to="find")
    text = edit("pair", edit("condition", text, kind="poses"), path=["require", "poses", "at", 0])
    assert float(ask("found", text).json["l"]["value"]) == approx(400, rel=0.01)
    assert ask("form", text).json["angular"] == {"1": True, "2": True, "3": False, "input": True, "output": False}


def test_only_an_idle_name_can_go_and_only_one_of_the_motion_can_be_found():
    assert [each["used"] for each in ask("form", CRANK_AND_SLIDER).json["given"]] == [True, True, False]
    assert [each["name"] for each in ask("form", COMPRESSOR).json["given"] if each["findable"]] == ["n", "λ"]


@pytest.mark.parametrize(
    "stated",
    [
        "[loads.F]  # F\nlink = 3\nmoment = 5\n",
        "[loads]\nF = { link = 3, moment = 5 }  # F\n",
        "[loads]\nF.link = 3  # F\n'F' . moment = 5\n",
    ],
)
def test_a_load_is_renamed_however_it_is_written(stated):
    text = edit("rename", FOUR_BAR + stated, load="F", value="Мс")
    assert mechanism(text).loads == {"Мс": mechanism(FOUR_BAR + stated).loads["F"]} and "# F\n" in text


@pytest.mark.parametrize("name", ["", "M", "a name that is too long"])
def test_a_load_is_not_given_a_name_that_cannot_be_lettered(name):
    assert ask("rename", edit("load", COMPRESSOR, kind="moment"), load="F", value=name).status_code == 422


def test_a_new_load_fits_a_vertical_slider():
    text = edit("strokes", edit("load", CRANK_AND_SLIDER, kind="force"), load="F", count="2")
    text = with_fields(edit("load", text, kind="moment"), {"loads.F.at": "B", "loads.F.direction": ""})
    loads = dict(ask("form", text).json["loads"])
    assert (loads["F"]["working"], loads["F"]["direction"], loads["M"]["link"]) == ("down", "against", "2")
    assert mechanism(with_fields(text, {"loads.F.link": "1"})).loads["F"].at is None


@pytest.mark.parametrize("pasted", ["s\t0\t0,5\t1\nF/Fmax\t1\t0,3\t0", "s p\n0 1\n0,5 0,3\n1 0\n"])
def test_a_diagram_is_pasted_in_rows_or_in_columns(pasted):
    text = edit("diagram", COMPRESSOR, path=["loads", "F", "strokes", 0], pasted=pasted)
    assert mechanism(text).loads["F"].strokes[0] == ((0, 1), (0.5, 0.3), (1, 0))
    assert ask("diagram", COMPRESSOR, path=["loads", "F", "strokes", 0], pasted="1\n2").status_code == 422


def test_the_options_of_the_sheets_take_their_values():
    flywheel = {"delta": "0,05", "ratio": "3", "present": "0,2", "shape": "rim", "method": "mertsalov"}
    others = {"cycle.positions": "24", "cycle.accelerations": "2, 7", "forces.speed": "true", "sheet.language": "en"}
    text = with_fields(COMPRESSOR, {f"flywheel.{key}": value for key, value in flywheel.items()} | others)
    task = sheets.parse_task(text)
    assert vars(task.options["flywheel"]) == flywheel | {"delta": 0.05, "ratio": 3, "present": 0.2}
    assert (task.options["cycle"].positions, task.options["cycle"].accelerations) == (24, ("2", "7"))
    assert (task.options["forces"].speed, task.sheet.language) == ("true", "en")
    assert "[flywheel]" not in with_fields(text, {"flywheel.delta": ""})
    assert ask("fault", with_fields(text, {"flywheel.ratio": "-1"})).json["key"] == "flywheel.ratio"


def test_a_speed_takes_its_rivals_place_and_a_cleared_step_leaves_the_crank_where_it_is():
    text = with_fields(CRANK_AND_SLIDER, {"drive.rpm": "120", "drive.step": "3"})
    assert "rpm = 120  # as set" in text and dict(ask("form", text).json["drive"])["angle"] == ""
    for stepped in (text, text_of("shaping-machine")):
        cleared = with_fields(stepped, {"drive.step": ""})
        before, after = (solver.solve(mechanism(each)).points["A"].r[0] for each in (stepped, cleared))
        assert "step =" not in cleared and after == approx(before, abs=1e-4)


def test_a_guide_and_a_centre_of_mass_are_placed_by_formulas():
    assert [each["name"] for each in ask("form", CRANK_AND_SLIDER).json["places"]] == ["O", "3"]
    text = edit("set", CRANK_AND_SLIDER, path=["links", "3", "slides", "through", 0], value="r/2")
    assert solver.solve(mechanism(text)).points["B"].r[0][0] == approx(0.05)
    centred = with_fields(text, {"links.2.S2": "0,35*AB"})
    assert mechanism(centred).shapes[2]["S2"] == approx(0.14)
    assert with_fields(centred, {"links.2.S2": ""}) == text


def previewed(text, pasted, **body):
    variant = ask("preview", text, pasted=pasted, **body).json["variants"][-1]
    return variant["name"], [(each["key"], each["value"]) for each in variant["values"]]


@pytest.mark.parametrize(
    "pasted",
    [
        "r, м\tm3, кг\tQ, Н\n0,12\t50\t7",
        "r = 0,12 м, m3 = 50 кг; Q = 7 Н.",
        "Параметр\tОбозначение\tЕдиница\t7\t8\nКривошип\tr\tм\t-\t0,12\nМасса\tm3\tкг\t40\t50\nСила\tQ\tН\t6\t7",
    ],
)
def test_a_heading_that_the_task_lacks_is_left_for_the_user_to_place(pasted):
    name, values = previewed(CRANK_AND_SLIDER, pasted)
    assert values == [("given.r", "0,12 м"), ("masses.3.mass", "50 кг"), ("", "7 Н")]
    assert name == ("8" if "Параметр" in pasted else "1")
    assert mechanism(pasted_into(CRANK_AND_SLIDER, pasted)).masses[3].mass == 50


def test_the_user_sends_a_value_elsewhere():
    _, values = previewed(CRANK_AND_SLIDER, "450 120 1 2 3", chosen=[["2)", "given.r"], ["5)", "drive.step"]])
    assert [key for key, _ in values] == ["", "given.r", "given.spare", "", "drive.step"]


def test_a_pasted_number_in_another_unit_is_noticed():
    (variant,) = ask("preview", text_of("shaping-machine"), pasted="H\tK\tF\n0,45\t1,6\t2,5").json["variants"]
    assert [(each["value"], each["doubt"][:5]) for each in variant["values"]] == [
        ("0,45 m", "taken"),
        ("1,6", ""),
        ("2,5 Н", "far f"),
    ]
