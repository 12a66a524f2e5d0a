"""The overlaid positions: their numbers, their thin bars and the crank's arrow."""

import re
from functools import cache

import numpy as np
import pytest
from pytest import approx

from drafting.shapes import Arc, Circle, Line, Polyline
from drafting.style import LARGE, Layer
from drafting.views.cycle.numbering import spread
from drafting.views.cycle.positions import positions
from sheets.kinds.cycle.solving import lettered_cycle_of
from tests.support import cases, ruler
from tests.support.lettering import symbols

SCALES = {"shaper": 0.002, "v-engine": 0.001}


@cache
def drawn(name):
    lettered = lettered_cycle_of(cases.task(name), [])
    return lettered, positions(lettered, SCALES[name], LARGE, ()).flat()


def places(name, link):
    lettered, _ = drawn(name)
    point = lettered.leading_point(link)
    return point, {label: complex(pose.points[point].r) / SCALES[name] for label, pose in lettered.solved.poses.items()}


@pytest.mark.parametrize("name", SCALES)
def test_the_crank_s_positions_stand_at_their_places(name):
    point, pins = places(name, 1)
    written = {symbol.text: symbol for symbol in symbols(drawn(name)[1])}
    for label, pin in pins.items():
        text = written[point + label]
        assert text.distance(pin) < 10
        assert min(pins, key=lambda other: abs(pins[other] - text.middle)) == label


@pytest.mark.parametrize("name", SCALES)
def test_a_tick_leads_from_each_of_the_output_s_positions_to_its_number(name):
    lettered, shapes = drawn(name)
    point, pins = places(name, lettered.cycle.output.link)
    ticks = ruler.of_kind(shapes, Polyline, Layer.CONSTRUCTION)
    for label, pin in pins.items():
        tick = min(ticks, key=lambda tick: abs(tick.points[0] - pin))
        text = min(symbols(shapes), key=lambda symbol: symbol.distance(tick.points[-1]))
        assert label in re.sub(f"^{point}", "", text.text).split(",")


@pytest.mark.parametrize("name", SCALES)
def test_the_arrow_is_inside_the_crank_s_circle_and_has_its_sense(name):
    lettered, shapes = drawn(name)
    pins = [pin for label, pin in places(name, 1)[1].items() if label.isdigit()]
    (arc,) = ruler.of_kind(shapes, Arc, Layer.ROTATION)
    assert abs(arc.at(0.5) - np.mean(pins)) < abs(pins[0] - np.mean(pins))
    assert ruler.turn_arrows(shapes) == {"ω1": np.sign(lettered.cycle.speed)}


def test_thin_bars_leave_out_a_coupler_s_free_point():
    lettered = lettered_cycle_of(cases.task("four-bar"), [])
    shapes = positions(lettered, 0.001, LARGE, ()).flat()
    joints = [circle.centre for circle in ruler.of_kind(shapes, Circle) if not circle.filled]
    for bar in ruler.of_kind(shapes, Line, Layer.POSITIONS):
        seen = (np.array(joints) - bar.start) / (bar.end - bar.start) * abs(bar.end - bar.start)
        assert (abs(seen.imag) < 1e-4).sum() >= 2


def test_crowded_numbers_part_evenly_and_the_rest_stay():
    assert spread([0, 1, 2, 30], [4, 4, 4]) == approx([-3, 1, 5, 30])
