"""The flywheel's diagrams, read with a ruler and their printed coefficients."""

import json
import math
import re
from functools import cache

import numpy as np
import pytest
from pytest import approx

import sheets
from drafting.charts.curves import STRAY, thinned
from drafting.shapes import Circle, Dimension, Line, Page, Polyline, View
from drafting.style import HUGE, LARGE, MIDDLE, SMALL, Layer
from drafting.views.flywheel.diagrams import Diagrams, stacked, stacked_size
from drafting.words import words_of
from sheets.kinds.flywheel.solving import flywheel_of
from tests.support.cases import TESTS
from tests.support.inspection import collisions, texts_of

REFERENCE = TESTS / "reference" / "machines"
MACHINES = ["engine", "loaded-rocker", "rocker-shaper", "slotted-shaper"]
LENGTH = 240
SLIDER_CRANK = """
format = 1
units = "mm"
gravity = 0
[links]
0 = { O = [0, 0] }
1 = { O = 0, A = 50 }
2 = { A = 0, B = 190 }
3 = { B = 0, slides = { on = 0, angle = 0 } }
[drive]
link = 1
angle = 60
rpm = 200
[sketch]
B = [230, 0]
[flywheel]
delta = 0.02
"""


@cache
def wheel_of(name):
    return flywheel_of(sheets.load_task(REFERENCE / f"{name}.toml"), [])


@cache
def diagrams_of(name):
    return Diagrams(wheel_of(name), words_of("en"), LENGTH, 60)


def expected(name):
    return json.loads((REFERENCE / f"{name}.json").read_text("utf-8"))["flywheel"]


def page_of(figure, style=LARGE):
    return Page("A1", figure.size, style, [View("diagrams", 0j, figure.flat())])


class Ruler:
    def __init__(self, diagram):
        page = page_of(stacked([diagram], LARGE))
        self.shapes = diagram.figure(LARGE).flat()
        self.words = "".join(text.text for text in texts_of(page.views)).replace(" ", "").replace("−", "-")

    def printed(self, name):
        """The number that ends the equation for this name."""
        return float(re.search(rf"{name}=(?:[^=;]*[h/][^=;]*=(?=\d))??(-?[\d.]+)(?![\d.π])", self.words)[1])

    def lines(self, layer):
        return [s.end - s.start for s in self.shapes if isinstance(s, Line) and s.layer is layer]

    def curves(self, layer=Layer.CURVES):
        return [np.array(s.points) for s in self.shapes if isinstance(s, Polyline) and s.layer is layer]

    def points(self):
        return np.array([s.centre for s in self.shapes if isinstance(s, Circle)])

    def dimension(self):
        (found,) = (s for s in self.shapes if isinstance(s, Dimension))
        return abs(found.points[1] - found.points[0]), float(found.number.text.split("=")[-1])


def area_to(curve, xs):
    fine = np.unique([*curve.real, *xs])
    ys = np.interp(fine, curve.real, curve.imag)
    return np.interp(xs, fine, np.cumsum([0, *(np.diff(fine) * (ys[1:] + ys[:-1]) / 2)]))


@pytest.mark.parametrize("name", MACHINES)
def test_the_works_are_the_graphical_integral_of_the_moment(name):
    moments, works = Ruler(diagrams_of(name).moments), Ruler(diagrams_of(name).works)
    pole, printed_pole = moments.dimension()
    assert pole == approx(printed_pole)
    assert moments.printed("μφ") * LENGTH == approx(math.tau * (2 if name == "engine" else 1), rel=5e-4)
    assert works.printed("μA") == approx(moments.printed("μM") * moments.printed("μφ") * pole, rel=1e-3)
    rays = moments.lines(Layer.RAYS)
    assert np.real(rays) == approx(pole)
    assert np.angle(rays) == approx(np.angle(works.lines(Layer.CHORDS)), abs=1e-6)
    points = works.points()
    assert area_to(moments.curves()[0], points.real) / pole == approx(points.imag, abs=0.2)


@pytest.mark.parametrize("name", MACHINES)
def test_the_straight_line_gives_the_constant_moment_and_the_sum(name):
    moments, works, net = (Ruler(diagram) for diagram in list(diagrams_of(name))[:3])
    constant = expected(name)["moment"] * wheel_of(name).sense
    assert moments.curves()[1].imag * moments.printed("μM") == approx(constant, rel=1e-3)
    assert moments.printed("Mr" if name == "engine" else "Md") == approx(constant, rel=1e-3)
    closing, (dashed,) = works.curves()[1][-1], moments.curves(Layer.PATHS)
    assert np.angle(dashed[1] - dashed[0]) == approx(np.angle(closing))
    assert -closing.imag * works.printed("μA") / (LENGTH * works.printed("μφ")) == approx(constant, rel=1e-3)
    between = works.points().imag - closing.imag * works.points().real / LENGTH
    assert net.points().imag * net.printed("μAΣ?") == approx(between * works.printed("μA"), rel=1e-3, abs=1e-6)


@pytest.mark.parametrize("name", MACHINES)
def test_mertsalov_s_length_gives_the_inertia(name):
    diagrams, wheel = diagrams_of(name), wheel_of(name)
    net, inertia, energy = Ruler(diagrams.sum), Ruler(diagrams.inertia), Ruler(diagrams.energy)
    assert inertia.points().imag * inertia.printed("μJ") == approx(wheel.positions.inertia)
    left = net.points().imag * net.printed("μAΣ?") - inertia.points().imag * inertia.printed("μT")
    assert energy.points().imag[: len(left)] == approx(left / energy.printed("μΔT"), abs=0.1)
    (curve,), (upper, lower) = energy.curves(), energy.curves(Layer.RAYS)
    assert (upper.imag[0], lower.imag[0]) == approx((curve.imag.max(), curve.imag.min()), abs=0.05)
    measured, printed = energy.dimension()
    assert measured == approx(printed, abs=0.006) and measured == approx(upper.imag[0] - lower.imag[0])
    found = printed * energy.printed("μΔT") / (wheel.delta * wheel.omega**2)
    assert found == approx(expected(name)["mertsalov"], rel=1e-3)


def test_the_parts_of_the_inertia_add_up_and_are_named():
    inertia = Ruler(diagrams_of("engine").inertia)
    points, parts = inertia.points(), inertia.curves(Layer.CHORDS)
    assert sum(np.interp(points.real, part.real, part.imag) for part in parts) == approx(points.imag, abs=0.1)
    assert parts[1].imag.min() == approx(0, abs=0.05)  # the piston stops
    assert "JII(2)" in inertia.words and "JII(3)" in inertia.words


@pytest.mark.parametrize("name", MACHINES)
def test_the_speed_swings_by_delta_about_its_mean(name):
    speed, wheel = Ruler(diagrams_of(name).speed), wheel_of(name)
    swing = speed.curves()[0].imag * speed.printed("μω")
    assert (swing.max(), -swing.min()) == approx([wheel.delta * wheel.omega / 2] * 2, rel=3e-3)
    readings = [speed.printed(index) - speed.printed("ωm") for index in ("ωmax", "ωmin")]
    assert readings == approx([swing.max(), swing.min()], abs=1e-3 * wheel.omega)


def test_wittenbauer_s_method_needs_no_energy_of_either_group():
    diagrams = Diagrams(wheel_of("engine"), words_of("en"), LENGTH, 60, method="wittenbauer")
    assert [diagram.name for diagram in diagrams] == ["moments", "works", "sum", "inertia", "speed"]
    assert "T" not in Ruler(diagrams.inertia).words


@pytest.mark.parametrize(
    ("name", "style", "length"),
    [("engine", SMALL, 120), ("slotted-shaper", MIDDLE, 150), ("loaded-rocker", LARGE, 180), ("engine", HUGE, 360)],
)
def test_lettering_is_clear_and_the_size_is_guessed(name, style, length):
    diagrams = list(Diagrams(wheel_of(name), words_of("ru"), length, length / 4))
    figure, guess = stacked(diagrams, style), stacked_size(diagrams, style)
    assert not figure.crowded and not list(collisions(page_of(figure, style)))
    assert (guess.real, guess.imag) == approx((figure.size.real, figure.size.imag), rel=0.1)


@pytest.mark.parametrize(
    ("table", "flat"),
    [
        ("[masses]\n3 = 5", {"moments", "works", "sum"}),
        ("[masses]\n1 = { mass = 1, inertia = 1 }", {"moments", "works", "sum", "inertia", "energy", "speed"}),
        ('[loads.M]\nlink = 1\nmoment = 30\ndirection = "against"', {"sum", "inertia", "energy", "speed"}),
    ],
)
def test_a_curve_that_is_zero_throughout_lies_on_its_abscissa(tmp_path, table, flat):
    (tmp_path / "task.toml").write_text(SLIDER_CRANK + table, "utf-8")
    diagrams = list(Diagrams(flywheel_of(sheets.load_task(tmp_path / "task.toml"), []), words_of("ru"), LENGTH, 60))
    assert {diagram.name for diagram in diagrams if abs(Ruler(diagram).curves()[0].imag).max() < 1e-6} == flat
    figure = stacked(diagrams, LARGE)
    assert not figure.crowded and not list(collisions(page_of(figure)))


def test_thinning_keeps_a_jump_and_a_peak():
    xs = np.linspace(0, 100, 2001)
    line = xs + 1j * (np.where(xs > 30, 20, 0) + 40 * np.exp(-((xs - 70) ** 2)))
    kept = thinned(line)
    assert len(kept) < 100 and {line[600], line[601]} <= set(kept)
    assert kept.imag.max() == approx(60, abs=STRAY)
