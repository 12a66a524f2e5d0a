"""A point as the cycle's output, and the view of the extreme positions."""

import cmath
import io
import json
import math
from dataclasses import replace

import docx
import numpy as np
import pytest
from pytest import approx

import sheets
from drafting.shapes import Dimension
from sheets.kinds.cycle.solving import cycle_of
from sheets.note import write_note
from sheets.output.json_report import as_json
from sheets.output.runs import over_the_cycle
from sheets.task.statement import Check, Statement
from sheets.task.units import PLAIN
from solver.linkage.motion import sweep
from tests.sheets.test_steps import FAR, NEAR, OFFSET, SLIDER, loaded
from tests.support.cases import text_of, view

SHARES = np.linspace(0, 1, 29)


def followed(name, **overrides):
    return cycle_of(sheets.parse_task(text_of(name), overrides=overrides), [])


@pytest.mark.parametrize("omega", [10, -10])
def test_a_slider_s_point_moves_as_the_slider(omega):
    point, link = (cycle_of(loaded(e=OFFSET, omega=omega, output=output), []) for output in ("B", 3))
    assert (point.stroke, point.time_ratio, point.start) == approx((link.stroke, link.time_ratio, link.start))
    assert np.array(point.motion(SHARES)) == approx(np.array(link.motion(SHARES)), abs=1e-7)


def test_a_rocker_s_point_goes_along_its_arc():
    link = followed("four-bar", output=3)
    (pivot, fixed), (name, moving) = sorted(
        list(link.mechanism.shapes[3].items())[:2], key=lambda item: item[0] not in link.mechanism.shapes[0]
    )
    point, radius = followed("four-bar", output=name), abs(moving - fixed)
    assert pivot != name and point.stroke == approx(radius * link.stroke)
    assert np.array(point.motion(SHARES)) == approx(radius * np.array(link.motion(SHARES)), abs=1e-6)


def test_a_point_on_a_loop_never_comes_back():
    cycle = cycle_of(loaded(output="S2", omega=-10), [])
    places = sweep(cycle.mechanism, cycle.drive(np.linspace(0, 1, 5001)), 1.0, 0.0).points["S2"].r
    assert cycle.stroke is None and cycle.motion(np.ones(1)).r[0] == approx(abs(np.diff(places)).sum(), rel=1e-5)


def test_a_direction_takes_the_projection():
    task = loaded(output="S2", **{"cycle.direction": "up"})
    assert (cycle_of(task, []).stroke, cycle_of(task, []).time_ratio) == approx((0.1, 1))
    shapes = view(sheets.draw(task, "cycle"), "positions").shapes
    assert "H=100" in [shape.number.text for shape in shapes if isinstance(shape, Dimension)]


@pytest.mark.parametrize(
    ("overrides", "said"),
    [
        ({"output": "O"}, "point O stands still"),
        ({"output": "Z"}, "no point Z"),
        ({"output": "B", "cycle.direction": 90}, "does not move along"),
        ({"cycle.direction": 90}, "goes with a point"),
    ],
)
def test_a_point_with_no_diagrams_is_refused(overrides, said):
    with pytest.raises(sheets.TaskError, match=said):
        loaded(**overrides)


@pytest.mark.parametrize(("kind", "name"), [("plans", "extremes"), ("cycle", "positions")])
def test_sizes_from_extremes_are_shown_with_the_stroke_and_theta(kind, name):
    conditions = (Check("time_ratio", 3, 1.0, 1.0, PLAIN),)
    task = replace(loaded(e=OFFSET, language="en"), statement=Statement(conditions=conditions))
    shapes = view(sheets.draw(task, kind), name).shapes
    found = {shape.number.text[0]: shape for shape in shapes if isinstance(shape, Dimension)}
    vertex, first, second, _ = found["θ"].points
    theta = NEAR - FAR - 180
    assert math.degrees(cmath.phase((second - vertex) / (first - vertex))) == approx(theta, abs=0.05)
    assert float(found["θ"].number.text[2:-1]) == approx(theta, abs=0.05)
    assert float(found["H"].number.text[2:]) == approx(208.6, abs=0.05)


def test_the_note_and_the_json_name_the_point():
    task = loaded(e=OFFSET, language="en", output="B", **{"cycle.direction": "left"})
    task = replace(task, statement=Statement(conditions=(Check("time_ratio", 3, 1.0, 1.0, PLAIN),)))
    note = docx.Document(io.BytesIO(write_note(task, [])))
    text = "".join(note.element.xpath("//w:t/text() | //m:t/text()"))
    assert "The output is point B" in text and "axis at 180°" in text and f"{NEAR - FAR - 180:.2f}°" in text
    facts = json.loads("".join(as_json(over_the_cycle(cycle_of(task, [])))))["cycle"]
    assert (facts["output"], facts["stroke"]) == ("B", approx(0.2086, abs=1e-4))


def test_a_required_stroke_is_the_point_s_along_its_direction():
    text = SLIDER.replace("A = 100", 'A = "r"') + "[find]\nr = 90\n[require]\nstroke = 120\n"
    task = loaded(text + '[cycle]\noutput = "S2"\ndirection = "up"\n')
    assert task.statement.found[0].value == approx(0.12)
