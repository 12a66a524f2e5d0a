"""[find] and [require]: sizes from conditions, checked against closed formulas and against plain sweeps."""

import json
import math
import random
from pathlib import Path

import numpy as np
import pytest

from drafting.words import words_of
from sheets.errors import TaskError
from sheets.loading.reader import load_task, parse_task
from sheets.output import json_report, runs, text_report
from sheets.task.units import Dimension
from solver import Drive, Guide, Link, Mechanism, MechanismError, solve
from solver.synthesis import Stroke, find_sizes

ASSIGNMENTS = Path(__file__).parents[1] / "assignments"
TURN = np.linspace(0, math.tau, 7201)
SLIDER = """
0 = { O = [0, 0] }
1 = { O = 0, A = "r" }
2 = { A = 0, B = "l" }
3 = { B = 0, slides = { on = 0, through = [0, "e"] } }
[sketch]
B = [300, 0]
"""
FOUR_BAR = """
0 = { O = [0, 0], C = [300, 0] }
1 = { O = 0, A = "r" }
2 = { A = 0, B = "l" }
3 = { C = 0, B = "c" }
[sketch]
B = [280, 200]
"""
SHAPER = """
0 = { O = [0, "l"], C = [0, 0] }
1 = { O = 0, A = "r" }
2 = { A = 0, slides = { on = 3 } }
3 = { C = 0, B = "c" }
4 = { B = 0, D = "0.4*c" }
5 = { D = 0, slides = { on = 0, through = [0, "0.95*c"] } }
[sketch]
B = [80, 480]
D = [280, 470]
"""


def task_of(links, given="", find="", require="", **overrides):
    tables = {"given": given, "find": find, "require": require}
    text = "".join(f"[{name}]\n{lines.replace('; ', chr(10))}\n" for name, lines in tables.items())
    drive = "[drive]\nlink = 1\nangle = 50\nomega = 10\n"
    return parse_task(f'units = "mm"\n{text}{drive}[links]{links}', overrides=overrides)


def sizes(task):
    return {value.name: value.value / value.unit.size for value in task.statement.found}


def slider_x(r, rod, e, angle):
    return r * np.cos(angle) + np.sqrt(rod**2 - (r * np.sin(angle) - e) ** 2)


def stroke_and_ratio(values):
    share = (TURN[values.argmax()] - TURN[values.argmin()]) % math.tau / math.tau
    return np.ptp(values), max(share, 1 - share) / min(share, 1 - share)


def rocker_angles(task, positions=TURN):
    return np.degrees(np.unwrap(solve(task.mechanism, positions).links[3].angle))


@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("compressor-by-speed", {"r": 100}),
        ("slider-by-travel", {"r": 113.275}),
        ("shaper-by-stroke", {"d": 85.396, "L": 128.093}),
    ],
)
def test_assignments(name, right):
    task = load_task(ASSIGNMENTS / f"{name}.toml")
    assert sizes(task) == pytest.approx(right, abs=1e-3)
    assert not task.warnings
    assert task.statement == load_task(ASSIGNMENTS / f"{name}.toml").statement


def test_the_statement_has_kinds_and_checks():
    statement = load_task(ASSIGNMENTS / "shaper-by-stroke.toml").statement
    length = Dimension(length=1)
    assert [(v.name, v.text, v.value, v.dimension) for v in statement.given] == [
        ("H", "120", 0.12, length),
        ("K", "1.9", 1.9, Dimension()),
        ("r", "40", 0.04, length),
    ]
    assert [(c.kind, c.link, c.wanted) for c in statement.conditions] == [("stroke", 5, 0.12), ("time_ratio", 5, 1.9)]
    assert [c.achieved for c in statement.conditions] == pytest.approx([0.12, 1.9])


def test_solve_prints_what_was_found():
    run = runs.asked_for(load_task(ASSIGNMENTS / "slider-by-travel.toml"), None, False, [])
    assert json.loads("".join(json_report.as_json(run)))["found"] == pytest.approx({"r": 113.275}, abs=1e-3)
    assert "Найдено: r = 113,275 мм" in "".join(text_report.as_text(run, words_of("ru")))


def test_a_rough_value_may_have_a_unit_or_be_zero():
    task = task_of(SLIDER, "l = 300", 'r = "0.08 м"; e = 0', "poses = { link = 3, at = [[0, 395], [90, 296]] }")
    found = sizes(task)
    assert slider_x(found["r"], 300, found["e"], np.radians([0, 90])) == pytest.approx([395, 296])


def test_three_unknowns_of_a_slider():
    require = "stroke = 200; time_ratio = 1.1; pressure_angle = { link = 3, largest = 35 }"
    r, rod, e = sizes(task_of(SLIDER, "", "r = 80; l = 350; e = 40", require)).values()
    assert stroke_and_ratio(slider_x(r, rod, e, TURN)) == pytest.approx((200, 1.1), rel=1e-3)
    assert (r + e) / rod == pytest.approx(math.sin(math.radians(35)))


def test_extremes_of_a_rocker():
    task = task_of(FOUR_BAR, "c = 200", "r = 70; l = 300", "extremes = { link = 3, at = [70, 130] }")
    far, near = (abs(300 + 200 * np.exp(1j * math.radians(angle))) for angle in (70, 130))
    assert sizes(task) == pytest.approx({"r": (far - near) / 2, "l": (far + near) / 2})


def test_poses_of_a_rocker():
    poses = "poses = { link = 3, at = [[30, 80], [90, 95], [150, 120]] }"
    task = task_of(FOUR_BAR, "", "r = 80; l = 300; c = 200", poses)
    assert rocker_angles(task, np.radians([30, 90, 150])) == pytest.approx([80, 95, 120])


def test_pressure_angle_of_a_rocker():
    r = sizes(task_of(FOUR_BAR, "l = 300; c = 200", "r = 70", "pressure_angle = { link = 3, largest = 45 }"))["r"]
    cosines = [(300**2 + 200**2 - reach**2) / (2 * 300 * 200) for reach in (300 - r, 300 + r)]
    assert max(map(abs, cosines)) == pytest.approx(math.sin(math.radians(45)))


def test_swing_travel_and_mean_speed_of_a_rocker():
    def found(require):
        return task_of(FOUR_BAR, "l = 300; c = 200", "r = 70", require)

    assert np.ptp(rocker_angles(found("stroke = 50"))) == pytest.approx(50, rel=1e-5)
    assert np.ptp(rocker_angles(found("mean_speed = 3"))) == pytest.approx(180 * 3 / 10, rel=1e-5)
    travelled = found("travel = { link = 3, from = 150, to = 60, by = 30 }")
    assert np.ptp(rocker_angles(travelled, np.radians([60, 150]))) == pytest.approx(30)


@pytest.mark.parametrize(("rough", "sign"), [(10, 1), (-10, -1), (150, 1)])
def test_the_answer_nearest_to_the_rough_value_is_taken(rough, sign):
    e = sizes(task_of(SLIDER, "r = 100; l = 300", "e = 30", "time_ratio = 1.1", e=rough))["e"]
    theta = math.asin(abs(e) / 200) - math.asin(abs(e) / 400)
    assert (math.pi + theta) / (math.pi - theta) == pytest.approx(1.1)
    assert e * sign > 0


def test_rough_values_that_do_not_turn_still_lead_to_the_answer():
    assert sizes(task_of(SLIDER, "l = 300; e = 0", "r = 320", "stroke = 400")) == {"r": 200}


@pytest.mark.parametrize("side", [1, -1])
def test_the_sketched_assembly_is_kept_under_other_values(side):
    links = SLIDER.replace("[300, 0]", f"[{side * 300}, 0]")
    task = task_of(links, 'H = 200; l = "1.2*r"; e = 0', "r = 100", 'stroke = "H"', H=3000)
    assert sizes(task) == {"r": 1500}
    assert side * solve(task.mechanism).points["B"].r[0, 0] > 0


@pytest.mark.parametrize(
    ("given", "find", "require", "words"),
    [
        ("e = 0", "r = 80; l = 300", "stroke = 200", r"too few.*2 \(r, l\).*1 \(stroke\)"),
        ("e = 0; l = 300", "r = 80", "", "too few"),
        ("e = 9; l = 300", "r = 80", "stroke = 200; time_ratio = 1.1", "too many.*Drop 1"),
        ("e = 0; l = 300", "r = 80", "stroke = 700", r"`stroke` is (600|599\.\d) mm instead of 700 mm.*turn fully"),
        ("e = 0; l = 300", "r = 80", "time_ratio = 1.2", "is 1 instead of 1.2.*No condition depends on `r`"),
        ("e = 0", "r = 80; l = 300", "stroke = 200; time_ratio = 1", "do not fix `l`"),
        ("l = 300; r = 400", "e = 10", "stroke = 800", "cannot be checked.*turn fully"),
        ("e = 9; l = 300", "r = 80", "time_ratio = 0.8", "at least 1. Write 1.25"),
        ("e = 0; l = 300", "r = 80", 'stroke = "40°"', "a length"),
        ("e = 0; l = 300", "r = 80", "strok = 200", "Did you mean `stroke`"),
        ("e = 0; l = 300", "r = 80", "pressure_angle = { link = 2, largest = 20 }", "no pressure angle"),
        ("e = 0; l = 300", "r = 80", "pressure_angle = { link = 7, largest = 20 }", "no moving link 7"),
        ("e = 0; l = 300; r = 1", "r = 80", "stroke = 200", "twice"),
    ],
)
def test_messages(given, find, require, words):
    with pytest.raises(TaskError, match=words) as raised:
        task_of(SLIDER, given, find, require)
    assert raised.value.line


@pytest.mark.parametrize("seed", range(12))
def test_sizes_are_recovered_from_their_own_stroke_and_time_ratio(seed):
    chance = random.Random(seed)
    links, ranges, unknown = [
        (SLIDER, {"r": (50, 100), "l": (280, 400), "e": (30, 100)}, "re"),
        (FOUR_BAR, {"r": (50, 90), "l": (290, 330), "c": (180, 220)}, "rl"),
        (SHAPER, {"r": (60, 120), "l": (250, 320), "c": (480, 600)}, "lc"),
    ][seed % 3]
    true = {name: chance.uniform(*ends) for name, ends in ranges.items()}
    given = "; ".join(f"{name} = {value}" for name, value in true.items())
    own = runs.asked_for(task_of(links, given), None, True, []).cycle
    stroke = own.stroke * 1000 if own.output.is_linear else math.degrees(own.stroke)
    task = task_of(
        links,
        given="; ".join(f"{name} = {value}" for name, value in true.items() if name not in unknown),
        find="; ".join(f"{name} = {true[name] * chance.uniform(0.9, 1.1)}" for name in unknown),
        require=f"stroke = {stroke}; time_ratio = {own.time_ratio}",
    )
    assert sizes(task) == pytest.approx({name: true[name] for name in unknown}, rel=1e-6)


def test_from_python():
    def slider_crank(r):
        links = {
            0: Link({"O": (0, 0)}),
            1: Link({"O": (0, 0), "A": (r, 0)}),
            2: Link({"A": (0, 0), "B": (0.3, 0)}),
            3: Link({"B": (0, 0)}, slides=Guide(on=0)),
        }
        return Mechanism(links, Drive(1, 0.5, 10), {"B": (0.4, 0)})

    assert find_sizes(slider_crank, {"r": 0.08}, [Stroke(0.2)]) == {"r": 0.1}
    with pytest.raises(MechanismError, match="no mechanism near"):
        find_sizes(slider_crank, {"r": 0.08}, [Stroke(0.7)])


def test_names_that_are_set_keep_their_order():
    statement = load_task(ASSIGNMENTS / "shaper-by-stroke.toml", {"H": 200, "d": 70}).statement
    assert [value.name for value in (*statement.given, *statement.found)] == ["H", "K", "r", "d", "L"]


def test_a_found_length_is_printed_in_the_unit_of_the_file():
    text = (ASSIGNMENTS / "slider-by-travel.toml").read_text(encoding="utf-8").replace('"mm"', '"cm"')
    run = runs.asked_for(parse_task(text), None, False, [])
    assert "r = 113.275 cm" in "".join(text_report.as_text(run, words_of("en")))


def test_what_is_divided_by_a_length_to_give_an_angle_is_a_length():
    stroke = next(value for value in load_task("pump-jack").statement.given if value.name == "H")
    assert (stroke.value, stroke.unit.size) == (1.5, 0.001)
