"""The note's chapter on the forces, read back against `solver.forces` and `solver.solve`."""

import cmath
import math
import re
from collections import defaultdict
from dataclasses import replace
from functools import cache

import pytest

import sheets
import solver
from drafting.style import NOTE, Layer
from drafting.views.forces.lever import lever_figure
from drafting.views.forces.notation import load_symbol
from drafting.words import words_of
from sheets.document.document import Note
from sheets.kinds import KINDS
from sheets.kinds.centres.figures import figures as centre_figures
from sheets.kinds.forces.figures import figures as force_figures
from sheets.kinds.forces.options import ForcesOptions
from sheets.kinds.forces.solving import forces_of
from sheets.sheet import Sheet
from sheets.task.task import Task
from solver.machine.forces import working_statics
from tests.support import cases
from tests.support.answers import SENSES
from tests.support.calculator import calculated, equations
from tests.support.lettering import NUMBER
from tests.support.note_reader import NoteReader
from tests.support.weighted import MACHINES, weighted

LOADED = [name for name in cases.ALL if "[loads" in cases.text_of(name)]
WEIGHTED = ["wheel-input", "wheel-on-rocker", "fourth-class", "machines/loaded-lift", "machines/two-blocks", 1, 10]
EACH_CASE = pytest.mark.parametrize("case", [*WEIGHTED, *(f"own {name}" for name in LOADED)])
SENSE = "по ходу часовой стрелки|против хода часовой стрелки"
WAYS = {"вправо": 0, "вверх": 90, "влево": 180, "вниз": 270}
WAY = rf"{'|'.join(WAYS)}|под углом {NUMBER}°"


def mechanism_of(case):
    return cases.task(case[4:]).mechanism if str(case).startswith("own ") else weighted(case)


def written(task, sheet):
    note = Note(task.title, words_of(task.sheet.language))
    KINDS["forces"].write_chapter(note, sheet)
    return NoteReader(note.content())


def without_figures(mechanism, balance="force", language="ru"):
    """No sheet is laid out, which is what takes the time."""
    task = Task(mechanism, options={"forces": ForcesOptions(balance=balance)})
    task = replace(task, sheet=replace(task.sheet, omit=("scheme",), language=language))
    return written(task, Sheet(task, "forces", "Forces", views=[], scales=defaultdict(lambda: 0.25)))


@cache
def chapter(case):
    return without_figures(mechanism_of(case), balance="moment" if len(str(case)) % 2 else "force")


def text(case):
    return "\n".join(chapter(case).paragraphs)


def direction(words):
    degrees = WAYS[words] if words in WAYS else float(re.search(NUMBER, words)[0].replace(",", "."))
    return cmath.rect(1, math.radians(degrees))


def test_the_true_speed_is_stated_and_checked_by_the_constant_moment():
    case = "machines/rocker-shaper"
    assert "6,132" in text(case) and "1,258" in text(case)
    (check,) = [line for line in chapter(case).paragraphs if "постоянному моменту" in line]
    assert check.count("38,20") == 2 and re.search(SENSE, check)[0] == "по ходу часовой стрелки"
    test_a_calculator_gives_every_result(case)


@EACH_CASE
def test_a_calculator_gives_every_result(case):
    worked = 0
    for sides in equations(chapter(case)):
        values = [value for value in map(calculated, sides) if value is not None]
        if len(values) == 2:
            worked += 1
            assert values[0] == pytest.approx(values[1], rel=2e-3, abs=0 if values[1] else 0.2), sides
    assert worked >= len(mechanism_of(case).links)


@EACH_CASE
def test_nothing_is_used_before_it_is_found(case):
    found = set()
    for name, *rest in equations(chapter(case)):
        if len(rest) > 1 and calculated(rest[-1]) is not None and not name.startswith(("Δ", "Σ")):
            # R₂₁ is as large as R₁₂, and a segment is named after the force that it gives.
            used = set(re.findall(r"(?:[RM]_\d\d|G_\d+|[FM]_и\d+)(?![\d,])", rest[0])) - {name[:4]}
            assert {symbol for symbol in used if not {symbol, symbol[:2] + symbol[:1:-1]} & found} == set(), name
        found |= {name, name[:4]}


@EACH_CASE
def test_inertia_opposes_the_accelerations(case):
    mechanism = mechanism_of(case)
    motion = solver.solve(mechanism)
    couples = re.findall(rf"Момент сил инерции Mи(\d+) .* то есть ({SENSE})", text(case))
    assert {int(link): SENSES[sense] for link, sense in couples} == {
        link: -math.copysign(1, motion.links[link].epsilon[0])
        for link, body in mechanism.masses.items()
        if body.inertia and abs(motion.links[link].epsilon[0]) > 1e-7
    }
    for point, way in re.findall(rf"противоположно ускорению a(\S+), то есть ({WAY})", text(case)):
        if point in motion.points:
            acceleration = complex(*motion.points[point].a[0])
            assert direction(way) == pytest.approx(-acceleration / abs(acceleration), abs=2e-3), point


@EACH_CASE
def test_the_drive_s_moment_is_the_solver_s(case):
    mechanism = mechanism_of(case)
    effort = solver.forces(mechanism).effort[0]
    if mechanism.turns and abs(effort) > 1e-7:
        size, sense = re.search(rf"момент ({NUMBER}) Н·м, направленный ({SENSE})", text(case)).groups()
        assert SENSES[sense] * number(size) == pytest.approx(effort, rel=1e-3)
    by_groups, by_lever = re.search(rf"по группам дал \S+ = ({NUMBER}).* = ({NUMBER})", text(case)).groups()
    assert by_groups == by_lever


def number(printed):
    return float(printed.replace(",", ".").replace("−", "-").replace("·10^", "e"))


@pytest.mark.parametrize("sense", [1, -1])
def test_a_pressure_is_read_from_its_diagram(sense):
    """A crank of 0.1 m and a rod of 0.5 m: at 90° the piston is 0.1101 m from the outer dead centre."""
    links = {
        0: solver.Link({"O": (0, 0)}),
        1: solver.Link({"O": (0, 0), "A": (0.1, 0)}),
        2: solver.Link({"A": (0, 0), "B": (0.5, 0)}),
        3: solver.Link({"B": (0, 0)}, slides=solver.Guide(0)),
    }
    strokes = ([(0, 1), (1, 0.2)], -0.1)
    gas = solver.Load(3, pressure=1e6, bore=0.1, direction=math.pi, working=math.pi, strokes=strokes)
    drive = solver.Drive(1, math.pi / 2, 10 * sense)
    lines = without_figures(solver.Mechanism(links, drive, {"B": (0.5, 0)}, loads={"P": gas})).paragraphs
    assert "ξ = (s)/(H) = (0,1101)/(0,2000) = 0,5505" in lines
    value, way = ("4395", "влево") if sense > 0 else ("−785,4", "вправо")
    assert any(line.startswith("P = ") and line.endswith(f"= {value} Н") for line in lines)
    assert any(line.endswith(f"сила P направлена {way}.") for line in lines)


def of_task(task):
    task = replace(task, sheet=replace(task.sheet, omit=("scheme",)))
    return written(task, Sheet(task, "forces", "Forces", views=[], scales=defaultdict(lambda: 0.25)))


def test_a_rod_s_inertia_and_an_assumed_centre_are_explained():
    lines = chapter("own press").paragraphs
    assert "JS2 = (m2·lAB^2)/(12) = (12,00·0,4000^2)/(12) = 0,1600 кг·м²" in lines
    assert not any(line.startswith("JS3 = ") for line in lines)
    (centres,) = [line for line in lines if line.startswith("Центры масс")]
    assert "S2 – посередине отрезка AB" in centres and "S3 – в центре тяжести точек" in centres
    assert "S1" not in centres and "S5" not in centres


def test_the_task_s_formulas_for_masses_are_shown(tmp_path):
    typed = '2 = { mass = "2*m2", inertia = "J3/2" }'
    source = cases.text_of("press").replace('2 = { mass = "m2", inertia = "rod" }', typed)
    (tmp_path / "press.toml").write_text(source.replace('5 = "m5"', "5 = { weight = 981 }"), "utf-8")
    task = sheets.load_task(tmp_path / "press.toml")
    lines = of_task(task).paragraphs
    assert "m2 = 2·m2 = 2·12 = 24,00 кг" in lines and "m5 = (G5)/(g) = (981,0)/(9,81) = 100,0 кг" in lines
    (inertia,) = [line for line in lines if line.startswith("JS2 = (J3)/(2) = ")]
    assert number(re.findall(NUMBER, inertia)[-1]) == pytest.approx(task.mechanism.masses[3].inertia / 2, rel=1e-3)


def test_a_mass_by_the_metre_is_worked_in_numbers_that_give_it():
    text = """
        units = "mm"
        [given]
        q = "20 кг/м"
        w = "0,4 кН/м"
        [links]
        0 = { A = 0 }
        1 = { A = 0, B = 100 }
        2 = { B = 0, C = 400 }
        3 = { C = 0, slides = { on = 0 } }
        [drive]
        link = 1
        angle = 30
        omega = 10
        [sketch]
        C = [480, 0]
        [masses]
        2 = { mass = "q*l_BC", inertia = "0.17*q*l_BC^3" }
        3 = { weight = "w*250 мм" }
    """
    lines = of_task(sheets.parse_task(text)).paragraphs
    assert "m2 = q·lBC = 20·0,4 = 8,000 кг" in lines
    assert "G3 = w·250 мм = 400·0,25 = 100,0 Н" in lines
    assert "JS2 = 0,17·q·lBC^3 = 0,17·20·0,4^3 = 0,2176 кг·м²" in lines


def test_a_load_s_diagram_is_tabled_once():
    def tables(name):
        return [table[1:] for table in chapter(f"own {name}").tables if table[0] == ["Ход", "ξ", "k"]]

    assert tables("shaping-machine") == [[["1", "0,05…0,95", "1"], ["2", "0…1", "0"]]]
    assert "За пределами" in text("own shaping-machine") and "За пределами" not in text("own two-cylinder-engine")
    (rows,) = tables("two-cylinder-engine")
    assert len(rows) == 15 and rows[1] == ["1", "0,03", "1"] and rows[8] == ["3", "0…1", "−0,005"]
    assert "между точками (0,03; 1) и (0,1; 0,65)" in text("own two-cylinder-engine")


def test_the_bearing_s_reaction_under_a_moment_is_derived():
    mechanism = mechanism_of("own two-cylinder-engine")
    (line,) = [line for line in without_figures(mechanism).paragraphs if line.startswith("R′01 = (R′01)")]
    bearing = working_statics(mechanism).pins[1]["O"]
    assert number(re.findall(NUMBER, line)[-1]) == pytest.approx(abs(bearing), rel=1e-3)


@EACH_CASE
def test_a_moment_against_the_motion_is_called_a_resistance(case):
    mechanism = mechanism_of(case)
    power = solver.forces(mechanism).effort[0] * solver.solve(mechanism).links[mechanism.drive.link].omega[0]
    if mechanism.turns and abs(power) > 1e-7:
        assert ("преодолевая сопротивление" in text(case)) == (power < 0) != ("движущий момент" in text(case))


def test_nothing_too_short_for_a_ruler_is_measured():
    whole = "\n".join(map(text, WEIGHTED))
    assert min(map(number, re.findall(rf"= ({NUMBER})·0,25 = ", whole))) >= 2
    assert "Плечи, слишком малые для измерения, вычисляем" in whole


def test_two_forces_need_no_polygon():
    assert "R12 = R32 = 3561 Н" in chapter("own shaping-machine").paragraphs
    assert "Известные силы звена 2 " not in text("own shaping-machine")
    assert "в точке A реакцию R23" in text("own shaping-machine")


def test_a_block_s_couple_is_moved_to_the_link_that_turns_with_it():
    lines = of_task(sheets.load_task(MACHINES["machines/loaded-guide"])).paragraphs
    assert re.findall(r"Так как (ω\d = ω\d), момент (Mи\d)", " ".join(lines)) == [("ω5 = ω3", "Mи5")]
    assert "Так как ω" not in text("own press")


@pytest.mark.parametrize(
    ("name", "parts"),
    [("F3", ("F", "3")), ("Fпс", ("F", "пс")), ("F_cut", ("F", "cut")), ("Push", ("Push", "")), ("Рез", ("Рез", ""))],
)
def test_a_load_s_name_has_an_index_unless_it_is_a_word(name, parts):
    assert load_symbol(name)[:2] == parts


def test_the_lever_names_every_centre_that_bears_a_force():
    figure = lever_figure(forces_of(cases.task("press")), 0.005, NOTE)
    assert sum(1 for shape in figure.flat(0j) if getattr(shape, "text", "").startswith("s")) == 3


def test_the_english_has_no_russian():
    for case in LOADED[:3]:
        lines = without_figures(cases.task(case).mechanism, language="en").paragraphs
        assert len(lines) > 40
        assert not re.search("[а-яё]", " ".join(lines), re.IGNORECASE), case


def test_the_coefficients_and_figures_are_the_sheet_s():
    task = cases.task(LOADED[0])
    sheet = sheets.draw(task, "forces")
    lines = "\n".join(written(task, sheet).paragraphs)
    stated = [number(mu) for mu in re.findall(rf"μF = ({NUMBER}) Н/мм", lines)]
    assert stated == [mu for name, mu in sorted(sheet.scales.items()) if name.startswith("F")]
    assert len(re.findall("^Рисунок", lines, re.MULTILINE)) == 2 * len(stated) + 2


def test_the_stroke_is_described_and_named():
    assert "На первом ходе звено 3 поворачивается против хода часовой стрелки." in text("own pump-jack")
    assert "1-й ход из двух. Это рабочий ход." in text("own pump-jack")
    assert "от другого крайнего" not in text("own pump-jack")
    returning = " ".join(of_task(sheets.load_task("pump-jack", {"drive.step": "8"})).paragraphs)
    assert "2-й ход из двух. Это холостой ход." in returning
    assert "рабочий ход" not in text("own two-cylinder-engine")


def test_a_displacement_from_the_other_end_is_said_to_be_so():
    source = cases.text_of("pump-jack").replace('working = "ccw"', 'working = "cw"').replace("[1, 0.6]", "[0.6, 1]")
    lines = of_task(sheets.parse_task(source)).paragraphs
    assert "2-й ход из двух. Это рабочий ход. Первый ход нагрузки заканчивается в положении 0" in " ".join(lines)
    (line,) = [line for line in lines if line.startswith("ξ = ")]
    assert number(line.split(" = ")[-1]) == pytest.approx(1 - 0.3076, abs=1e-4)


def test_the_forces_too_short_to_lay_off_are_listed():
    task = cases.task("pump-jack")
    scales = defaultdict(lambda: 400.0)
    lines = written(
        task,
        Sheet(replace(task, sheet=replace(task.sheet, omit=("scheme",))), "forces", "Forces", views=[], scales=scales),
    ).paragraphs
    (line,) = [line for line in lines if line.startswith("Отрезки короче 2 мм")]
    assert line.endswith(": R12^τ, Fи2, Fи3.")


def test_an_arm_that_has_the_name_of_a_size_is_told_from_it():
    source = cases.text_of("pump-jack").replace("\nb = 2500", "\nh1 = 2500").replace('"b"', '"h1"')
    assert "Обозначение h1 имеет в этом разделе иной смысл" in " ".join(of_task(sheets.parse_task(source)).paragraphs)
    assert "иной смысл" not in " ".join(of_task(cases.task("pump-jack")).paragraphs)


@pytest.mark.parametrize(("draw", "view"), [(force_figures, "scheme"), (centre_figures, "centres")])
def test_a_centre_of_mass_stands_out_from_its_link(draw, view):
    (figure,) = draw(Sheet(cases.task("pump-jack"), "forces", "Forces", views=[], scales={}), view)
    dots = [shape for shape in figure.flat() if getattr(shape, "filled", False) and shape.layer is Layer.JOINTS]
    assert dots and min(dot.radius for dot in dots) > NOTE.thick
