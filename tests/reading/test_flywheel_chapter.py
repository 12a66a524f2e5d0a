"""The note's chapter on the flywheel, redone on a calculator and read against the solver and the sheet."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

import sheets
import solver
from drafting.lettering.formula import plain
from drafting.words import words_of
from sheets.document.document import Note
from sheets.drawing import drawn
from sheets.kinds import KINDS
from sheets.kinds.flywheel.solving import flywheel_of
from tests.support import cases
from tests.support.calculator import calculated, equations
from tests.support.note_reader import NoteReader
from tests.support.weighted import MACHINES

CASES = {
    "shaper": (MACHINES["machines/rocker-shaper"], {}),
    "engine": ("two-cylinder-engine", {"flywheel.shape": "rim", "flywheel.present": "0.05"}),
    "geared": ("pump-jack", {"flywheel.method": "wittenbauer"}),
    "mertsalov": (MACHINES["machines/slotted-shaper"], {"flywheel.method": "mertsalov"}),
    "needless": ("slider-crank", {"flywheel.present": "100"}),
    "heavy": ("swinging-conveyor", {"m5": "3000 кг", "δ": "0.3"}),
}
EACH_CASE = pytest.mark.parametrize("case", CASES)
UNIT = re.compile(r" (?:Дж|кг|рад|м/с).*$")


@cache
def sheet_of(case):
    return drawn(sheets.load_task(*CASES[case]), "flywheel", hasty=True)


def written(sheet, language):
    note = Note(sheet.task.title, words_of(language))
    KINDS["flywheel"].write_chapter(note, sheet)
    return NoteReader(note.content())


@cache
def chapter(case):
    return written(sheet_of(case), "ru")


def value(side):
    return calculated(UNIT.sub("", side))


def results(case):
    return {sides[0]: value(sides[-1]) for sides in equations(chapter(case))}


def column(case, heading):
    table = next(table for table in chapter(case).tables if heading in table[0])
    cells = [row[table[0].index(heading)] for row in table[1:]]
    return [float(cell.replace(",", ".").replace("−", "-").replace("·10^", "e")) for cell in cells]


@EACH_CASE
def test_a_calculator_gives_every_result(case):
    lines = [sides for sides in equations(chapter(case)) if len(sides) > 3]
    assert len(lines) >= 15
    for sides in lines:
        assert value(sides[-2]) == approx(value(sides[-1]), rel=2e-3, abs=1e-9), sides


@EACH_CASE
def test_nothing_is_used_before_it_is_found(case):
    lines, found = equations(chapter(case)), set()
    worked = {sides[0] for sides in lines}
    for name, formula, *_ in lines:
        used = set(re.findall(r"[^\W\d_]+_(?:II\(\d+\)|\w+)|\b[Dbd]\b", formula))
        assert used & worked <= found, name
        found.add(name)


@EACH_CASE
def test_the_results_are_the_solver_s(case):
    wheel, printed = flywheel_of(sheet_of(case).task, []), results(case)
    assert printed["J_I"] == approx(wheel.required, rel=1e-3)
    assert printed["J_м"] == approx(wheel.inertia, rel=1e-3)
    assert printed["M_с" if wheel.is_engine else "M_д"] == approx(wheel.sense * wheel.moment, rel=1e-3)
    assert ("D" in printed) == (case != "needless") == ("маховик не нужен" not in " ".join(chapter(case).paragraphs))
    assert column(case, "ω, рад/с") == approx(wheel.positions.omega, rel=1e-3)


def test_the_tabled_velocities_are_those_of_the_motion():
    task = sheet_of("shaper").task
    motion = solver.solve(task.mechanism, flywheel_of(task, []).positions.drive)
    assert column("shaper", "vT, м/с") == approx(np.hypot(*motion.points["T"].v.T), rel=1e-3, abs=1e-5)
    assert column("shaper", "ω2, рад/с") == approx(motion.links[2].omega, rel=1e-3, abs=1e-5)


@pytest.mark.parametrize("name", ["ab", "kl"])
def test_the_lengths_are_the_sheet_s(name):
    shapes = [shape for page in sheet_of("shaper").views for view in page for shape in view.shapes]
    dimension = re.search(rf"{name}=([\d,]*\d)", repr(shapes))[1]
    assert f"{name} = {dimension} мм" in " ".join(chapter("shaper").paragraphs)


def test_the_readings_of_a_diagram_give_the_tabled_force():
    task = sheet_of("engine").task
    shares, places = np.array(column("engine", "kF3")), column("engine", "ξF3")
    assert abs(shares) * task.mechanism.loads["F3"].size == approx(column("engine", "F3, Н"), rel=2e-3)
    piston = solver.solve(task.mechanism, flywheel_of(task, []).positions.drive).points["B"]
    distance = np.hypot(*piston.r.T)
    assert places == approx((distance.max() - distance) / np.ptp(distance), abs=1e-3)
    assert "номера от 12 до 23" in " ".join(chapter("engine").paragraphs)


def test_a_resistance_that_is_zero_at_rest_is_explained():
    assert column("heavy", "k")[0] and not column("heavy", "F, Н")[0]
    assert "равна нулю там, где движения нет" in " ".join(chapter("heavy").paragraphs)
    assert "где движения нет" not in " ".join(chapter("engine").paragraphs)


def test_a_table_keeps_to_one_way_of_writing_numbers():
    (table,) = [table for table in chapter("engine").tables if "JII, кг·м²" in table[0]]
    assert table[2][2] == "0,0008348" and "10^" not in str(table)


def test_each_diagram_follows_its_values_and_the_fastest_point_cites_the_loop():
    lines = chapter("engine").paragraphs

    def place(pattern):
        return next(index for index, line in enumerate(lines) if re.search(pattern, line))

    assert place("^ΔTI = ") < place("^Рисунок .* изменения энергии")
    assert place("^ω = ") < place("^Рисунок .* угловой скорости")
    loop = lines[place("^Рисунок .* энергия – масса")].split()[1]
    assert f"(рисунок {loop})" in lines[place("^Скорость наибольшая")]


@pytest.mark.parametrize(("ratio", "words"), [("4", "в u = 4 раза"), ("12", "в u = 12 раз "), ("0.5", "медленный")])
def test_the_flywheel_s_shaft_is_described(ratio, words):
    sheet = sheet_of("geared")
    task = sheets.load_task("pump-jack", {"flywheel.method": "wittenbauer", "flywheel.ratio": ratio})
    bare = replace(sheet, task=replace(task, sheet=replace(task.sheet, omit=("positions",))), views=[])
    assert words in " ".join(written(bare, "ru").paragraphs)


def test_the_english_chapter_has_no_russian():
    reader = written(sheet_of("engine"), "en")
    text = plain(tuple(reader.paragraphs[1:])) + str(reader.tables)
    assert "Wittenbauer" in text and not re.search("[а-я]", text)


def test_a_sum_keeps_to_one_way_of_writing_numbers():
    lines = [line for line in chapter("engine").paragraphs if line.startswith(("JII(", "JII = "))]
    assert any(line.endswith("= 0,0008348 кг·м²") for line in lines)
    assert not any("10^" in line.split(" = ")[-1] for line in lines)


def test_letters_with_two_meanings_are_told_apart():
    lines = chapter("geared").paragraphs
    assert "Обозначение b имеет в этом разделе иной смысл, чем в исходных данных." in lines
    assert any("ψmax, ψmin – углы наклона касательных" in line for line in lines)
    assert any(line.startswith("Jм = JI − Jвх") for case in CASES for line in chapter(case).paragraphs)


def test_the_conclusion_gives_a_geared_flywheel_s_own_inertia():
    note = Note(sheet_of("geared").task.title, words_of("ru"))
    KINDS["flywheel"].write_chapter(note, sheet_of("geared"))
    assert re.search(r"u = 60\).*Jмв\s=\s44,78", plain(tuple(note.conclusions)))


@pytest.mark.parametrize(("step", "is_left"), [("2", False), ("8", True)])
def test_leaving_an_idle_working_position_is_explained(step, is_left):
    sheet = sheet_of("geared")
    source = cases.text_of("pump-jack").replace("[1, 0.6]", "[1, 0]").replace("step = 2", f"step = {step}")
    task = sheets.parse_task(source.replace("[flywheel]", '[flywheel]\nmethod = "wittenbauer"'))
    bare = replace(sheet, task=replace(task, sheet=replace(task.sheet, omit=("positions",))), views=[])
    assert ("взято вместо расчётного" in " ".join(written(bare, "ru").paragraphs)) == is_left
