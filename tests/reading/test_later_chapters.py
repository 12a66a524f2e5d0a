"""The reasoning of the chapters on the cycle, the centres, the forces and the flywheel, read back."""

import math
import re
from functools import cache
from pathlib import Path

import pytest
from pytest import approx

import sheets
from drafting.lettering.formula import plain
from drafting.paper.title_block import Title
from drafting.words import words_of
from sheets.document.document import Note
from sheets.kinds import KINDS
from sheets.kinds.cycle.solving import lettered_cycle_of
from sheets.kinds.order import in_order_of_work
from solver.linkage.analysis import PositionAnalysis
from solver.linkage.bodies import cross
from solver.linkage.centre_places import Reason, centre_places
from solver.linkage.centres import InstantCentres
from solver.linkage.differences import Cause, large_differences
from solver.machine.running import running_pose
from tests.support import cases, marking
from tests.support.lettering import NUMBER, number
from tests.support.note_reader import NoteReader
from tests.support.ruled import records

TRUE_SPEED = Path(__file__).parents[1] / "formats" / "1-flywheel.toml"


@cache
def chapter(name, kind):
    """Its reader, its text and its conclusions."""
    note = Note(Title(), words_of("ru"))
    KINDS[kind].write_chapter(note, marking.sheet(name, kind))
    reader = NoteReader(note.content())
    return reader, "\n".join(reader.paragraphs), plain(tuple(note.conclusions)).replace("\xa0", " ")


def test_the_period_is_a_turn_at_the_crank_s_speed():
    speed = abs(marking.answers("shaper").rates["ω1"])
    stated = re.search(rf"T = \(Φ\)/\(ω1\) = \(2·π\)/\(({NUMBER})\) = ({NUMBER}) с", chapter("shaper", "cycle")[1])
    assert [number(stated[1]), number(stated[2])] == approx([speed, math.tau / speed], rel=1e-3)


@pytest.mark.parametrize("name", ["shaper", "four-bar"])
def test_the_acceleration_plans_have_their_values(name):
    reader, text, _ = chapter(name, "cycle")
    (head, *rows), angles = next(t for t in reader.tables if t[0][0] == "Величина"), marking.crank_angles(reader.tables)
    assert len(head) == 3
    for column, heading in enumerate(head[1:], 1):
        label = heading.split()[-1]
        assert f"План ускорений, положение {label}" in text
        for row in rows:
            symbol = row[0].rpartition(", ")[0]
            marking.check_at_angle(name, angles[label], row[column], lambda at: at.rates.get(symbol, at.size(symbol)))


@pytest.mark.parametrize("name", ["triad", "four-bar"])
def test_the_output_s_angular_velocity_has_one_sign(name):
    tables = chapter(name, "cycle")[0].tables
    compared = records(tables, "Положение", "φ", "Δ")
    heading = next(text for text in compared[0].headings if text.startswith("ω"))
    by_plans = records([table for table in tables if "Δ, %" not in table[0]], "Положение", heading.split()[0])
    assert [number(row[heading]) for row in compared] == approx([number(row[heading.split()[0]]) for row in by_plans])


@pytest.mark.parametrize("name", ["shaper", "triad"])
def test_each_large_difference_has_a_reason(name):
    reader, text, _ = chapter(name, "cycle")
    head, *rows = next(table for table in reader.tables if "Δ, %" in table[0])
    large = [
        row[0]
        for row in rows
        for title, cell in zip(head, row)
        if title == "Δ, %" and cell != "–" and number(cell) > 10
    ]
    explained = re.findall(r"^В положени(?:и|ях) (.*?) (?:величина|кривая)", text, re.MULTILINE)
    assert large and sorted(large) == sorted(", ".join(explained).split(", "))


def test_the_reasons_are_true():
    causes = set()
    for name in ("shaper", "triad", "four-bar"):
        solved = lettered_cycle_of(marking.task(name), []).solved
        for found in (*large_differences(solved, 1), *large_differences(solved, 2)):
            before, middle, after = found.course
            causes.add(found.cause)
            if found.cause is Cause.PEAK:
                assert (middle - before) * (middle - after) > 0
            if found.cause is Cause.SMALL:
                assert found.miss < 0.05 * found.largest and abs(found.value) < found.largest / 3
    assert {Cause.PEAK, Cause.SMALL} <= causes


def test_the_centres_table_spells_out_the_senses():
    (table,) = chapter("shaper", "centres")[0].tables
    assert table[0][2] == "Направление"
    analysis = PositionAnalysis(running_pose(cases.task("shaper").mechanism))
    for link, _, sense, *_ in table[1:]:
        omega = analysis.rate("ω", int(link))
        if abs(omega) > 1e-9:
            assert sense == ("против часовой стрелки" if omega > 0 else "по часовой стрелке")


def test_the_shaper_s_centres_are_explained():
    text = chapter("shaper", "centres")[1]
    assert re.search(r"P2 звена 2 лежит на пересечении .*к направляющей, общей со звеном 3, из центра P3", text)
    assert re.search(r"Звено 3 соединено со стойкой шарниром", text)
    assert re.search(r"Звено 5 движется поступательно .* P5 находится в бесконечности", text)


@pytest.mark.parametrize("name", ["shaper", "triad", "turning-guide"])
def test_the_measured_distances_are_true(name):
    right, text = marking.answers(name), chapter(name, "centres")[1]
    measured = re.findall(rf"P(\d)([A-Z]\d*) = ({NUMBER}) м[;.]", text)
    assert len(measured) > 3
    for link, point, length in measured:
        assert abs(right.points[point].r - right.centre(int(link))) == approx(number(length), rel=1e-3)


@pytest.mark.parametrize("name", cases.FILES)
def test_each_perpendicular_passes_through_its_centre(name):
    analysis = PositionAnalysis(running_pose(cases.task(name).mechanism))
    centres = InstantCentres(analysis)
    for link, place in centre_places(centres).items():
        if place.reason is Reason.CONTACT:
            assert analysis.mechanism.links[link].rolls
        for ray in place.rays:
            arm = centres.places[link] - (analysis.place(ray.site) if ray.site else centres.places[ray.mate])
            assert cross(ray.direction, arm) == approx(0, abs=1e-6 * (abs(arm) + analysis.mechanism.size))


@pytest.mark.parametrize("kind", ["cycle", "centres", "forces", "flywheel"])
def test_each_figure_and_table_is_referred_to_before_it(kind):
    text = chapter("shaping-machine", kind)[1]
    captions = list(re.finditer(r"^(Рисун|Таблиц)\w+ (\d+\.\d+) – ", text, re.MULTILINE))
    assert captions and "приведено изображение" not in text
    for caption in captions:
        assert re.search(rf"(?i){caption[1]}\w+ {re.escape(caption[2])}\b", text[: caption.start()]), caption[0]


@pytest.mark.parametrize("kind", ["cycle", "centres", "forces", "flywheel"])
def test_the_conclusions_repeat_the_chapter_s_numbers(kind):
    reader, text, conclusions = chapter("shaping-machine", kind)
    values = re.findall(rf"({NUMBER}) (?:мм|м|рад|Н|кг)", conclusions)
    printed = re.findall(NUMBER, text + str(reader.tables))
    assert values and {value.lstrip("−") for value in values} <= {value.lstrip("−") for value in printed}


def test_the_flywheel_comes_before_forces_at_the_true_speed():
    kinds = ["plans", "forces", "flywheel"]
    assert in_order_of_work(sheets.load_task(TRUE_SPEED), kinds) == ["plans", "flywheel", "forces"]
    assert in_order_of_work(cases.task("shaping-machine"), kinds) == kinds
