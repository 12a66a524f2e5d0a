"""An assignment typed as its guide prints it gives the guide's values, or a warning where it may not."""

import math
import os
import re
import subprocess
import sys

import pytest
from pytest import approx

import sheets
import solver
from drafting.lettering.formula import Symbol
from sheets.document.amounts import symbol_of
from sheets.loading.reader import names_and_language
from sheets.loading.sources import EXAMPLES
from sheets.note import write_note
from sheets.tables.variants import parse_table
from sheets.task.expression_tree import names_in, tree_of
from tests.support import ruler
from tests.support.lettering import lines
from tests.support.note_reader import NoteReader

HEADER = """units = "mm"
[given]
H = 160
l_AB = 400
l_AS2/l_AB = 0,3
q = 120
n = 140
[find]
r = 70
[require]
stroke = "H"
[links]
0 = { O = [0, 0] }
1 = { O = 0, A = "r" }
2 = { A = 0, B = "l_AB", S2 = "l_AS2/l_AB*AB" }
3 = { B = 0, slides = { on = 0 } }
[drive]
link = 1
angle = 30
rpm = "n"
[sketch]
B = [450, 0]
[masses]
1 = { weight = 200, inertia = "1,5 кг·м²" }
2 = { mass = "q·l_AB", inertia = "0,17·m·l²" }
3 = "2,5·m₂"
[loads.P]
link = 3
force = "60 кН"
direction = "left"
working = "right"
strokes = [[[0.75, 0], [1, 1]], 0]
[flywheel]
delta = "1/10"
"""
RAM, ROD, SIZE, DIAGRAM = '"2,5·m₂"', '"0,17·m·l²"', 'force = "60 кН"', "[[[0.75, 0], [1, 1]], 0]"
CENTRE = '"l_AS2/l_AB*AB"'


def header(changes=None, given="", overrides=None):
    text = HEADER.replace("[find]", f"{given}\n[find]")
    for old, new in (changes or {}).items():
        assert text.count(old) == 1
        text = text.replace(old, new)
    return sheets.parse_task(text, overrides=overrides)


def test_the_heading_press_has_its_sizes_masses_and_work():
    task = header()
    masses = task.mechanism.masses
    assert not task.warnings and task.mechanism.shapes[2]["S2"] == approx(0.12)
    assert (masses[2].mass, masses[2].inertia, masses[3].mass) == approx((48, 0.17 * 48 * 0.16, 120))
    assert solver.flywheel(task.mechanism, 0.1).moment == approx(60e3 * 0.04 / 2 / math.tau, rel=1e-4)


@pytest.mark.parametrize(
    ("given", "typed", "kilograms"),
    [
        ("G = 981", '"G/g"', 100),
        ("", '{ weight = "2*G2" }', 96),
        ("", '"m_1*9.81"', 200),
        ("", '{ weight = "G1 + 781" }', 100),
        ("m2 = 10", '"2*m2"', 20),
        ("", '"q*l2"', 48),
        ('mass = "30 кг/м * l_AB"', '"mass"', 12),
        ("", '"q*AB/1000"', 48),
        ("", '{ weight = "0,981 кH" }', 100),
        ("", '{ weight = "98,1 даН" }', 100),
    ],
)
def test_a_mass_by_formula(given, typed, kilograms):
    assert header({RAM: typed}, given).mechanism.masses[3].mass == approx(kilograms)


@pytest.mark.parametrize(
    "typed",
    [
        "0.1*m2*AB^2",
        "0.1*m2*l_AB^2",
        "0.1*m*(l/1000)^2",
        "0.1*G/g*(AB/1000)^2",
        "0,768 Н·м·с²",
        "7,68 Н·дм·с²",
        "0,5 кг·м² + 0.268",
    ],
)
def test_an_inertia_is_in_metres_however_its_length_is_named(typed):
    assert header({ROD: f'"{typed}"'}).mechanism.masses[2].inertia == approx(0.768)


@pytest.mark.parametrize(("typed", "pascals"), [("2 атм", 202_650), ("2 ат", 196_133), ("0,2 МН/м²", 2e5)])
def test_pressures_of_older_guides(typed, pascals):
    assert header({SIZE: f'pressure = "{typed}"\nbore = 90'}).mechanism.loads["P"].pressure == approx(pascals)


@pytest.mark.parametrize(
    ("typed", "value"),
    [("(a/b)", 5), ("2 a / b", 10), ("1 + a/b", 6), ("12/a/b", 1), ("a/b^2", 1.5), ("a/b²", 1.5), ("2^a/b", 32)],
)
def test_a_ratio_is_a_name_only_where_it_stands_as_a_quotient(typed, value):
    statement = header(given=f'a = 6\nb = 2\na/b = 5\nx = "{typed}"').statement
    assert statement.given[-1].value == approx(value)
    assert ("a/b" in names_in(tree_of(typed, statement.namesakes))) == (value in (5, 6, 10))


def test_a_return_stroke_may_be_listed_as_it_is_travelled():
    load = header({DIAGRAM: "[1, [[1, 1], [0.8, 0.5], [0.8, 0.1], [0, 0]]]"}).mechanism.loads["P"]
    assert load.strokes == (1, ((0, 0), (0.8, 0.1), (0.8, 0.5), (1, 1)))


@pytest.mark.parametrize(
    ("changes", "given", "cause"),
    [
        ({'"q·l_AB"': '"m3/2"'}, "", "m2 → m3 → m2"),
        ({RAM: '"m3"'}, "", "`m3` is neither"),
        ({RAM: '"0.02*l_AB"'}, "", "in metres"),
        ({RAM: '{ weight = "500 H" }'}, "", "For newtons write N"),
        ({RAM: "{ mass = 5, J = 1 }"}, "", "mean `inertia`"),
        ({ROD: '"0,17ml²"'}, "", "write m*l"),
        ({DIAGRAM: "[1, 0,3]"}, "", "decimal comma"),
        ({RAM: '"m_прв"'}, "m_пр = 5", "mean `m_пр`"),
        ({"delta": "δ"}, "", "mean `delta`"),
        ({"1/10": "1:15"}, "", 'write "1/15"'),
        ({"1/10": "5 %"}, "", 'write "5/100"'),
        ({}, 'P = "q*g"', "g = 9.81"),
    ],
)
def test_a_refusal_leads_to_the_mend(changes, given, cause):
    with pytest.raises(sheets.TaskError, match=re.escape(cause)):
        header(changes, given)


@pytest.mark.parametrize(
    ("changes", "given", "cause"),
    [
        ({"0.75": '"1 - h/H"'}, "", "`H` is taken for it"),
        ({DIAGRAM: "[0,5, 0,3]"}, "", "decimal comma"),
        ({"rpm =": "omega ="}, "", 'write rpm = "n"'),
        ({"H = 160": "H = 0.16"}, "", "far from its rough value"),
        ({CENTRE: "150"}, "", "`l_AS2/l_AB` is given, but nothing uses it"),
        ({}, "l_OS1 = 10", "`l_OS1` is given, but nothing uses it"),
        ({}, "J_S3 = 0.2", "Use it in [masses]"),
        ({CENTRE: '"l_AS2/l_AB"'}, "", "only 0.3 mm"),
        ({", S2 =": ", S ="}, "", "name it S2"),
        ({SIZE: "pressure = 0.6\nbore = 90"}, "", "only 0.6 Pa"),
        ({SIZE: 'pressure = "0,6 МПа"\nbore = 0.09'}, "", "out of scale"),
        ({SIZE: 'pressure = "0,6 МПа"\nbore = 90\nat = "B"', "link = 3": "link = 2"}, "", "rocking cylinder"),
        ({"[1, 1]]": "[1, 60000]]"}, "", "60000 times"),
    ],
)
def test_a_likely_slip_is_told(changes, given, cause):
    (warning,) = header(changes, given).warnings
    assert cause in warning.en


@pytest.mark.parametrize(
    ("changes", "given"),
    [({}, "l_OA = 80"), ({SIZE: 'force = "1 кН"', "[1, 1]]": "[1, 60]]"}, ""), ({'"q·l_AB"': '"q·L_AB"'}, "")],
)
def test_what_is_sound_gets_no_warning(changes, given):
    assert not header(changes, given).warnings


def test_cutting_on_the_quick_stroke_is_told_and_either_mend_works():
    text = (EXAMPLES / "shaping-machine.toml").read_text("utf-8")
    sound = sheets.parse_task(text)
    ((name, load),) = sound.mechanism.loads.items()
    backward = {"omega": -sound.mechanism.drive.speed}
    text = re.sub(r"(?m)^sense = .*", "", text)
    (warning,) = sheets.parse_task(text, overrides=backward).warnings
    assert "quicker stroke" in warning.en and not sound.warnings
    other_way = {f"loads.{name}.working": math.degrees(load.working) + 180}
    assert not sheets.parse_task(text, overrides=backward | other_way).warnings


def test_a_rocker_s_stroke_is_told_to_be_an_angle():
    rocker = {"O = [0, 0]": "O = [0, 0], C = [400, -200]", "B = 0, slides = { on = 0 }": "C = 0, B = 200"}
    (warning,) = header(rocker | {"H = 160": "H = 40"}).warnings
    assert "taken in degrees" in warning.en
    with pytest.raises(sheets.TaskError, match="swing of link 3"):
        header(rocker | {"H = 160": "H = 300"})


TABLE = """Параметр;Обозначение;Единица;1;2
Ход;H;мм;160;200
Шатун;lAB;м;0,4;0,5
Центр масс;k = lAS₂/lAB;–;0,3;0,4
Вес кривошипа;G₁;кН;0,2;0,981
Момент инерции;JS₁;кг·м²;1,5;2
Неравномерность;δ;–;1/10;1/20
Положение для силового расчёта;№;–;3;6
"""


def variants(table, text=HEADER):
    return [variant.values for variant in parse_table(table, names_and_language(text, {})[0])]


def test_a_guide_s_table_reaches_ratios_masses_delta_and_the_position():
    task = header(overrides=variants(TABLE)[1])
    assert not task.warnings and task.step.label == "6" and task.options["flywheel"].delta == 0.05
    assert task.mechanism.shapes[2]["S2"] == approx(0.2)
    assert (task.mechanism.masses[1].mass, task.mechanism.masses[1].inertia) == approx((100, 2))


@pytest.mark.parametrize("table", ["Величина;1;2\nH = l_AB, мм;5;6\nn;1;2", "Вариант;H = l_AB, мм;n\n1;5;1\n2;6;2"])
def test_equated_symbols_all_take_the_value(table):
    assert variants(table)[1] == {"given.H": "6 мм", "given.l_AB": "6 мм", "given.n": "2"}


TOP = "Параметр;Обозначение;Единица;1;2\n"


@pytest.mark.parametrize(
    "rows",
    [
        "Ход;H;см;16;20\nШатун;l_AB;-//-;40;50",
        "Ход;H;см;16;20\nШатун;l_AB;то же;40;50",
        "Размеры;H;см;16;20\n;l_AB;;40;50",
        "Размеры, см;H;;16;20\n;l_AB;;40;50",
        "Размеры, см\nХод;H;;16;20\nШатун;l_AB;;40;50",
    ],
)
def test_a_unit_that_is_printed_once_holds_for_its_rows_alone(rows):
    found = variants(f"{TOP}{rows}\nОтношение;lAS2/lAB;б/р;0,3;0,4\nЧастота;n;;1;2")[1]
    assert found == {"given.H": "20 см", "given.l_AB": "50 см", "given.l_AS2/l_AB": "0,4", "given.n": "2"}


@pytest.mark.parametrize("row", ["Вес;G₁;10³ Н", "Вес, 10³ Н;G₁;", "Вес;G₁, 10^3 Н;"])
def test_a_unit_with_a_power_of_ten(row):
    _, second = variants(f"{TOP}{row};1;0,981\nНеравномерность;[δ];;0,1;0,2\nНаправление вращения;;;по часовой;cw")
    mechanism = header(overrides=second).mechanism
    assert mechanism.masses[1].mass == approx(100) and mechanism.drive.speed < 0


def test_a_symbol_in_the_other_case_and_a_fraction_turned_date_are_told():
    names = names_and_language(HEADER, {})[0]
    table = parse_table(f"{TOP}Ход толкателя;h;мм;40;50\nНеравномерность;δ;;1/40;янв.20", names)
    assert ["`h` is taken for the task's `H`" in warning.en for warning in table.warnings] == [True]
    assert table.variants[0].fault is None and "Text format" in table.variants[1].fault.en


def test_a_row_with_a_description_of_its_own_takes_no_unit_from_above():
    assert variants(f"{TOP}Шатун;l_AB;см;40;50\nХод;H;;160;200")[1]["given.H"] == "200"


def test_every_unknown_row_is_named_at_once():
    further = "Зубья;z₁;–;12;14\nМасса шатуна;m₂;кг;5;6\nЗакон движения толкателя;№;–;1;2\n"
    with pytest.raises(sheets.TaskError, match="`z₁`, `m₂`, `Закон движения толкателя`.*name it in .given."):
        variants(TABLE + further)


def test_a_task_has_one_edition_in_every_process():
    """Or the note would call the sheets that were just drawn outdated, and a later sheet would remove them."""
    script = "import sheets.output.folder as f, sheets; print(f.edition_of(sheets.load_task('shaping-machine')))"
    editions = {
        subprocess.check_output([sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(editions) == 1


def test_the_note_works_a_link_s_own_symbols_and_letters_a_ratio_as_two():
    note = NoteReader(write_note(header(), []))
    assert "JS2 = 0,17·m·l^2 = 0,17·48·0,4^2 = 1,306 кг·м²" in note.paragraphs
    assert "m3 = 2,5·m2 = 2,5·48 = 120,0 кг" in note.paragraphs
    assert "lAS2/lAB" in [row[1] for row in note.tables[0]]


def test_the_points_of_a_length_keep_their_own_indices():
    assert symbol_of("l_O1O3") == Symbol("l", (Symbol("O", "1"), Symbol("O", "3")))
    assert (symbol_of("l_AB"), symbol_of("l3")) == (Symbol("l", "AB"), Symbol("l", "3"))


def test_a_resistance_is_marked_as_nil_at_a_dead_centre():
    task = header({'direction = "left"': 'direction = "against"', DIAGRAM: "[1, 0.5]", "angle = 30": "step = 0"})
    written = " ".join(lines(ruler.view(sheets.draw(task, "forces"), "scheme")))
    assert re.search(r"P = 0(?![\d,])", written) and not re.search(r"P = [36]0", written)
