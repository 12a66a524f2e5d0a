import math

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
        ("group", {"kind": "RRR", "points": ["A"], "values": {"l1": 1, "l2": 1}}, "do not meet"),
        ("group", {"kind": "RRP", "points": ["O1"]}, "moving point"),
        ("group", {"kind": "RRP", "points": ["A"], "values": {"l1": -5}}, "above zero"),
        ("length", {"link": 4, "from": "B", "to": "C", "value": 200}, "worked out"),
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
    assert model(text)["points"]["O2"] == {"at": [310, 10], "fixed": True, "links": [4, 6], "flip": None}
    assert model(build(build(text, "remove"), "remove")) == model(crank)
