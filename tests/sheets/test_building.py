import math
import re

import pytest
from pytest import approx

import sheets
from sheets.web.app import create_app
from solver.linkage.branch import branch
from tests.support.cases import text_of

client = create_app().test_client()


def ask(text, op, **body):
    return client.post("/api/build", json={"text": text, "op": op, **body})


def build(text, op, **body):
    answer = ask(text, op, **body)
    assert answer.status_code == 200, answer.json
    return answer.json["text"]


def model(text, **body):
    return client.post("/api/model", json={"text": text, **body}).json


def places(text):
    return {name: point["at"] for name, point in model(text)["points"].items()}


def test_the_press_is_built_from_nothing():
    text = build(build("", "start"), "length", link=1, to="A", value=80, **{"from": "O1"})
    text = build(text, "group", kind="RRR", points=["A"], values={"x": 400, "y": 250, "l1": 400, "l2": 250})
    text = build(text, "flip", group=model(text)["points"]["B"]["flip"])
    text = build(text, "point", link=3, to="B", values={"d1": 300, "d2": 220}, **{"from": "O2"})
    text = build(text, "group", kind="RRP", points=["C"], values={"l1": 350, "x": 600, "y": 0, "angle": 90})
    wanted = places(build(text_of("press"), "angle", value=60))
    assert places(text) == {name: approx(at) for name, at in wanted.items()}
    assert not sheets.parse_task(text).warnings


@pytest.mark.parametrize("kind", ["RRR", "RRP", "RPR", "rocking-block", "RPP"])
def test_a_default_group_lets_the_crank_turn_and_comes_off_again(kind):
    crank = build("", "start")
    text = build(crank, "group", kind=kind, points=["A"])
    assert branch(sheets.parse_task(text).mechanism).turns_fully
    assert model(build(text, "remove")) == model(crank)


def test_two_blocks_hang_on_a_slotted_link():
    text = build(build("", "start"), "group", kind="RPR", points=["A"])
    text = build(text, "group", kind="PRP", link=3)
    assert [group["kind"] for group in model(text)["groups"]] == ["RPR", "PRP"]
    assert branch(sheets.parse_task(text).mechanism).turns_fully


def test_sizes_are_set_under_their_names_with_the_comments_kept():
    text = build(text_of("press"), "pivot", name="O2", at=[410, 240])
    text = build(text, "guide", link=5, at=[620, -77])
    text = build(text, "length", link=3, to="B", value=230, **{"from": "C"})
    for line in ("a = 410  ", "b = 240  ", "c = 620  ", "l_BC = 230", 'through = ["c", 0]'):
        assert line in text
    assert text.count("#") == text_of("press").count("#")
    at = places(text)
    assert math.dist(at["B"], at["C"]) == approx(230)
    assert at["D"][0] == approx(620) and at["D"][1] < at["C"][1]


def test_a_group_takes_its_masses_and_loads_with_it():
    text = build(text_of("press"), "remove")
    mechanism = sheets.parse_task(text).mechanism
    assert (set(mechanism.links), set(mechanism.masses), mechanism.loads) == ({0, 1, 2, 3}, {2, 3}, {})
    assert "l_CD" not in text


def test_frames_keep_the_lengths():
    frames = model(text_of("press"), frames=True)["frames"]
    assert [math.dist(frame["points"]["C"], frame["points"]["D"]) for frame in frames] == approx([350] * 72)


@pytest.mark.parametrize(
    ("op", "body", "cause"),
    [
        ("group", {"kind": "RRR", "points": ["A"], "values": {"l1": 1, "l2": 1}}, "do not meet at D"),
        ("group", {"kind": "RRP", "points": ["O1"]}, "moving point"),
        ("group", {"kind": "RRP", "points": ["A"], "values": {"l1": -5}}, "above zero"),
        ("length", {"link": 3, "from": "O2", "to": "B", "value": 700}, "found from the task's conditions"),
        ("pivot", {"name": "A", "at": [0, 0]}, "no fixed pivot"),
        ("flip", {"group": 9}, "no such group"),
    ],
)
def test_a_refusal_gives_its_cause(op, body, cause):
    answer = ask(text_of("shaping-machine"), op, **body)
    assert answer.status_code == 422
    assert cause in answer.json["error"]["text"]


def test_found_sizes_outlast_a_change_of_the_output():
    text = text_of("compressor")
    longer = build(text, "group", kind="RRP", points=["B"], values={"angle": 90})
    for changed in (longer, build(longer, "remove"), build(text, "remove")):
        assert model(changed)["lengths"][0]["value"] == approx(100)


def test_a_sketched_pivot_moves():
    x, y = places(text_of("triad"))["O"]
    assert places(build(text_of("triad"), "pivot", name="O", at=[x + 1, y]))["O"] == approx([x + 1, y])


def test_the_frame_keeps_its_number():
    crank = "frame = 4\n" + build("", "start").replace("\n0 = ", "\n4 = ")
    text = build(crank, "group", kind="RRR", points=["A"])
    text = build(build(text, "pivot", name="O2", at=[310, 10]), "group", kind="RRP", points=["B"])
    pivot = model(text)["points"]["O2"]
    assert (pivot["at"], pivot["fixed"], pivot["links"]) == ([310, 10], True, [4, 6])
    assert model(build(build(text, "remove"), "remove")) == model(crank)


def length(link, start, end, value):
    return {"op": "length", "link": link, "from": start, "to": end, "value": value}


def comments(text):
    return re.findall("#.*", text)


@pytest.mark.parametrize(
    ("example", "edit", "words"),
    [
        ("press", length(2, "A", "B", 20), ("AB = 20 and O2B = 250 do not meet at B", "Lengthen one of them")),
        ("press", length(2, "A", "B", 2000), ("Lengthen O2B or shorten AB",)),
        ("press", length(3, "B", "C", 900), ("triangle BCO2 can be from 50 mm to 550 mm",)),
        ("press", {"op": "guide", "link": 5, "at": [2000, 0]}, ("rod CD falls", "bring the guide nearer")),
        ("press", {"op": "flip", "group": 0}, ("links 4, 5", "First lengthen them")),
        ("jaw-crusher", length(4, "B", "C", 45), ("needs a full turn", "links 4, 5 stop it")),
        ("ladder", {"op": "position", "value": 30}, ("from −25 m to 25 m", "links 2, 3 stop it")),
        ("tangent", {"op": "angle", "value": 200}, ("from −90° to 90°",)),
        ("four-bar-yoke", {"op": "guide", "link": 4, "angle": 180}, ("links 4, 5 are then parallel",)),
        ("compressor", {"op": "guide", "link": 3, "angle": 90}, ("load F", "under Data")),
        ("compressor", {"op": "pivot", "name": "O", "at": [0, 400]}, ("conditions", "under Data")),
    ],
)
def test_a_refusal_speaks_of_links_and_points_and_not_of_the_text(example, edit, words):
    errors = {
        language: client.post(f"/api/build?lang={language}", json={"text": text_of(example), **edit}).json["error"]
        for language in ("en", "ru")
    }
    assert all(part in errors["en"]["text"] for part in words), errors
    for error in errors.values():
        assert error["line"] is None and not re.search(r"\bline \d|строка|links\.|[`\[]", error["text"])


def test_a_guide_turns_and_moves_in_one_edit():
    text = build(build("", "start"), "group", kind="RRP", points=["A"], values={"l1": 300, "x": 900, "y": 0})
    assert ask(text, "guide", link=3, angle=90).status_code == 422
    text = build(text, "guide", link=3, angle=90, at=[20, 0])
    assert "through = [20, 0], angle = 90" in text and places(text)["B"][0] == approx(20)


def test_a_named_angle_is_set_under_its_name():
    text = text_of("v-engine").replace("angle = 45", 'angle = "β"') + '[given]\nβ = "45°"  # the bank\n'
    assert 'β = "50°"  # the bank' in build(text, "guide", link=3, angle=50)


def test_a_typed_number_replaces_a_formula():
    before = text_of("shaping-machine")
    sources = [(size["source"], size.get("formula")) for size in model(before)["lengths"]]
    assert sources == [("found", None), ("found", None), ("formula", "λ*L")]
    text = build(before, **length(4, "B", "C", 200))
    assert "4 = { B = 0, C = 200 }" in text and "λ" not in text and comments(text) == comments(before)


def test_a_cylinder_is_set_to_a_position():
    assert model(text_of("lift"))["travel"] == {"link": 2, "point": "B", "position": 750}
    at = places(build(text_of("lift"), "position", value=900))
    assert math.dist(at["A"], at["B"]) == approx(900)


def test_a_point_is_turned_mirrored_and_removed():
    crank = build("", "start")
    polar = build(crank, "point", link=1, values={"length": 50, "angle": 10}, **{"from": "O1"})
    assert places(build(polar, "point-angle", name="B", value=30))["B"] == approx([0, 50], abs=1e-6)
    apex = build(crank, "point", link=1, to="A", values={"d1": 100, "d2": 100}, **{"from": "O1"})
    assert places(build(apex, "side", name="B"))["B"] == approx([100, 0], abs=1e-6)
    for text in (polar, apex):
        assert not re.search("B", build(text, "remove-point", name="B"))
    assert ask(build(apex, "group", kind="RRP", points=["B"]), "remove-point", name="B").status_code == 422


def test_a_sketch_that_shapes_the_links_stays_as_typed():
    before = build(text_of("wheel"), "angle", value=100)
    assert build(before, **length(2, "A", "B", 75)) == before.replace("length = 70", "length = 75")
    assert build(before, "pivot", name="O", at=[0, 5]) == before.replace("O = [0, 0]", "O = [0, 5]")


def test_a_removal_keeps_every_comment_and_rounds_the_found_sizes():
    assert comments(build(text_of("compressor"), "remove")) == comments(text_of("compressor"))
    assert re.search(r"^r = 590.6$", build(text_of("pump-jack"), "remove"), re.M)


def test_a_slider_that_runs_to_infinity_is_shown_near_the_machine():
    found = model(text_of("tangent"), frames=True)
    size = max(size["value"] for size in found["lengths"])
    assert max(math.hypot(*at) for frame in found["frames"] for at in frame["points"].values()) < 3 * size
    assert "from −90° to 90°" in found["reach"]


def test_a_pivot_left_out_suits_the_typed_lengths():
    text = build(build("", "start"), "group", kind="RRR", points=["A"], values={"l1": 900, "l2": 250})
    assert branch(sheets.parse_task(text).mechanism).turns_fully
