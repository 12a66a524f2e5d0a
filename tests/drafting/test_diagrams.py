"""The drawn diagrams and centres, measured."""

import numpy as np
import pytest
from pytest import approx

import sheets
from drafting.shapes import Line, Polyline, Text
from drafting.style import Layer
from sheets.kinds.cycle.solving import cycle_of
from tests.support.cases import FILES, sheet, view
from tests.support.inspection import texts_of, words_on


def measured(name, method):
    drawn = sheets.draw(sheets.load_task(FILES[name], {"method": method}), "cycle")
    diagrams = view(drawn, "diagrams")
    lines = {
        layer: [s for s in diagrams.shapes if isinstance(s, Line) and s.layer is layer]
        for layer in (Layer.RAYS, Layer.CHORDS)
    }
    poles = list(dict.fromkeys(ray.start for ray in lines[Layer.RAYS]))
    rays = [[ray.end - ray.start for ray in lines[Layer.RAYS] if ray.start == pole] for pole in poles]
    printed = [
        float(text.text.split("= ")[-1].split()[0].replace(",", "."))
        for text in texts_of([diagrams])
        if text.text.endswith("/мм")
    ]
    return (
        cycle_of(drawn.task, []),
        rays,
        [chord.end - chord.start for chord in lines[Layer.CHORDS]],
        printed[1:3],
        diagrams,
    )


@pytest.mark.parametrize("name", ["shaper", "four-bar", "four-bar-yoke", "wheel-on-rocker"])
@pytest.mark.parametrize("method", ["chords", "tangents"])
def test_rays_are_parallel_to_their_chords_and_ordinates_give_the_derivatives(name, method):
    cycle, rays, chords, coefficients, _ = measured(name, method)
    assert np.angle([*rays[0], *rays[1]]) == approx(np.angle(chords), abs=1e-9)
    assert all(15 <= round(ray.real, 6) <= 60 for own in rays for ray in own)
    shares = np.linspace(0, 1, cycle.steps + 1)
    if method == "tangents":
        shares = np.array(sorted({*cycle.numbered().values(), 1.0}))
    anticlockwise = 1 if cycle.output.is_linear else cycle.sign
    s, v, a = (anticlockwise * values for values in cycle.motion(shares))
    if method == "chords":
        step = cycle.period / cycle.steps
        v = np.diff(s) / step
        a = np.diff([v[-1], *v, v[0]] if cycle.closed else v) / step
    for own, mu, expected in zip(rays, coefficients, (v, a)):
        assert np.imag(own) * mu == approx(expected, rel=6e-4, abs=1e-9)


def test_a_chord_s_height_is_carried_to_the_middle_of_its_interval():
    cycle, rays, chords, _, diagrams = measured("shaper", "chords")
    level = [
        s
        for s in diagrams.shapes
        if isinstance(s, Line) and s.layer is Layer.CONSTRUCTION and s.start.imag == s.end.imag
    ]
    tips = [s.end for s in diagrams.shapes if isinstance(s, Line) and s.layer is Layer.RAYS][:12]
    for tip, middle in zip(tips, chords[0].real * (np.arange(12) + 0.5), strict=True):
        assert min(abs(line.end - tip - middle) for line in level) < 1e-6


@pytest.mark.parametrize("name", ["shaper", "four-bar", "v-engine"])
@pytest.mark.parametrize("method", ["chords", "tangents"])
def test_every_ray_has_its_number_at_its_height(name, method):
    cycle, _, _, _, diagrams = measured(name, method)
    tips = [s.end for s in diagrams.shapes if isinstance(s, Line) and s.layer is Layer.RAYS]
    texts = [s for s in diagrams.shapes if isinstance(s, Text) and s.height == 2.5]
    numbers = [(text.text.split(", "), text.start.imag + text.height / 2) for text in texts]
    names = [*cycle.numbered(), "0"] * 2
    if method == "chords":
        names = [*(f"{step}–{(step + 1) % 12}" for step in range(12)), *map(str, range(12)), "0"]
    for label, tip in zip(names, tips, strict=True):
        assert any(label in shared and abs(level - tip.imag) < 8 for shared, level in numbers), label


def test_every_position_has_a_velocity_plan_and_the_other_extreme_a_prime():
    titles = [
        text.text
        for text in texts_of([view(sheet("shaper", "cycle"), "velocity-plans")])
        if text.text.startswith("Положение")
    ]
    assert [title.split()[1] for title in titles] == [*map(str, range(8)), "7′", *map(str, range(8, 12))]
    assert {"H=360", "H = 360 мм;  K = 1,710"} <= set(words_on(sheet("shaper", "cycle")))


def test_the_cycle_table_chooses_plans_and_the_hodograph():
    views = {view.id for page in sheet("whitworth", "cycle").views for view in page}
    assert {"hodograph", "acceleration-plan-1", "acceleration-plan-5", "acceleration-plan-9"} <= views


def test_the_centres_sheet_prints_the_published_distances_and_the_translation():
    words = words_on(sheet("ten-link", "centres"))
    assert {"0,8485", "0,6000", "0,6708", "0,4472", "0,2828", "0,2000", "0,3674", "0,4098", "∞"} <= set(words)


def test_a_centre_off_the_paper_gets_broken_rays():
    centres = view(sheets.draw(sheets.load_task("dead-centre", {"angle": 87}), "centres"), "centres")
    kinks = [s for s in centres.shapes if isinstance(s, Polyline) and s.layer is Layer.RAYS and len(s.points) == 5]
    assert len(kinks) == 2 and sum(text.text == "к" for text in texts_of([centres])) == 2
