"""Masses and loads as people type them, set them from outside, and get them wrong."""

import re

import pytest
from pytest import approx

import sheets
from drafting.words import words_of
from sheets.document.amounts import printable, unit_name
from sheets.kinds.forces.options import require_loads
from sheets.loading.reader import names_and_language
from sheets.loading.symbols import target_of
from sheets.tables.headings import column_of
from sheets.web.editing import with_value
from solver import Mass

BARE = """units = "mm"
[links]
0 = { O = [0, 0] }
1 = { O = 0, A = 100 }
2 = { A = 0, B = "l" }
3 = { B = 0, slides = { on = 0 } }
[drive]
link = 1
angle = 30
omega = 10
[sketch]
B = [400, 0]
[given]
l = 300
"""
FORCE = 'link = 3, force = 800, direction = "left"'


def text_with(given="", masses="2 = { weight = 98.1, inertia = 0.5 }\n3 = 4", load=FORCE):
    return f"{BARE}{given}\n[masses]\n{masses}\n[loads]\nF = {{ {load} }}\n"


def machine(overrides=None, **parts):
    return sheets.parse_task(text_with(**parts), overrides=overrides).mechanism


def force(typed, given=""):
    return machine(given=given, load=f'link = 3, direction = 0, force = "{typed}"').loads["F"].size


@pytest.mark.parametrize(
    ("typed", "value", "printed"),
    [
        ("2 т", 2000, "т"),
        ("500g", 0.5, "г"),
        ("3 кг", 3, "кг"),
        ("1,5 кН", 1500, "кН"),
        ("10 kgf", 98.0665, "кгс"),
        ("5 Н·м", 5, "Н·м"),
        ("5 Nm", 5, "Н·м"),
        ("2 кН*м", 2000, "кН·м"),
        ("500 N·mm", 0.5, "Н·мм"),
        ("0,6 кг·м²", 0.6, "кг·м²"),
        ("0.6 kg*m^2", 0.6, "кг·м²"),
        ("40 кг см2", 0.004, "кг·см²"),
        ("4 MPa", 4e6, "МПа"),
        ("30 кПа", 3e4, "кПа"),
        ("2 кгс/см²", 196133, "кгс/см²"),
        ("20 кг/м", 20, "кг/м"),
    ],
)
def test_a_unit_is_read_and_printed_as_typed(typed, value, printed):
    given = sheets.parse_task(text_with(f'x = "{typed}"')).statement.given[-1]
    assert given.value == approx(value) and not given.formula
    assert unit_name(printable(given.unit), words_of("ru")) == printed


def test_a_unit_in_the_other_alphabet_is_no_name():
    names = 'm = 7\ng = 9.81\nH = 400\nt = 3\nT = 2\nP = "800 Н"'
    found = machine(given=names, masses='1 = "5 г"\n2 = "2 т"\n3 = "m"', overrides={"l": "0,3 м"})
    assert [each.mass for each in found.masses.values()] == approx([0.005, 2000, 7])
    assert found.links[2].points["B"][0] == approx(0.3) and force("P", names) == 800


@pytest.mark.parametrize(
    ("name", "typed"), [("N", "2 N"), ("kg", "2kg"), ("T", "2 t"), ("H", "2 Н"), ("g", "2 g"), ("n", "2 N")]
)
def test_a_name_stays_a_factor_in_a_task_with_no_loads(name, typed):
    task = sheets.parse_task(f"{BARE}{name} = 160", overrides={"l": typed})
    assert task.mechanism.links[2].points["B"][0] == approx(0.32) and task.statement.given[0].formula


def test_a_name_stays_a_factor_beside_loads_unless_its_unit_would_fit():
    assert machine({"l": "2 N"}, given="N = 160").links[2].points["B"][0] == approx(0.32)
    assert force("2*N", "N = 160") == 320
    with pytest.raises(sheets.TaskError, match="may be a unit or the name"):
        force("P", 'N = 160\nP = "2 N"')


@pytest.mark.parametrize(
    ("given", "typed", "newtons"),
    [('m = "10 кг"\ng = 9.81', "m*g", 98.1), ('m = 10\ng = "9,81 м/с²"', "m*g", 98.1), ('P = "2 кН"', "1000*P", 2000)],
)
def test_a_force_by_formula(given, typed, newtons):
    assert force(typed, given) == approx(newtons)


def test_an_inertia_by_formula_has_its_lengths_in_metres():
    def inertia(formula, overrides=None):
        masses = '2 = { mass = "m2", inertia = "J" }'
        return machine(overrides, given=f'm2 = 10\nJ = "{formula}"', masses=masses).masses[2].inertia

    assert inertia("0.1*m2*AB^2") == approx(0.09) == inertia("0.1*m2*(l/1000)^2") == inertia("0.1*m2*l^2")
    with pytest.raises(sheets.TaskError, match="in metres") as refusal:
        inertia("0.5*l^3")
    assert inertia("0.5*l^3", {"l": re.search('l = "(.*)"', refusal.value.message.ru)[1]}) == approx(0.0135)


def test_a_bare_name_takes_the_unit_of_its_use():
    text = text_with("m = 10\ng = 9.81\nP = 50", '2 = { weight = "m*g" }\n3 = "m"', FORCE.replace("800", '"P"'))
    given = sheets.parse_task(text).statement.given
    assert [unit_name(value.unit, words_of("en")) for value in given] == ["mm", "kg", "", "N"]


@pytest.mark.parametrize(
    ("name", "value", "part", "expected"),
    [
        ("masses.2", "7", lambda m: m.masses[2], Mass(7, 0.5)),
        ("masses.3", "7 кг", lambda m: m.masses[3], Mass(7)),
        ("masses.3.inertia", "2", lambda m: m.masses[3], Mass(4, 2)),
        ("masses.1", "3", lambda m: m.masses[1], Mass(3)),
        ("loads.F.force", "1 кН", lambda m: m.loads["F"].size, 1000),
        ("loads.f", "900", lambda m: m.loads["F"].size, 900),
        ("loads.F.at", "B", lambda m: m.loads["F"].at, "B"),
        ("gravity", "0", lambda m: (m.gravity, round(m.masses[2].mass, 9)), (0, 10)),
    ],
)
def test_a_value_is_set_by_a_command_a_column_or_the_page(name, value, part, expected):
    text = text_with()
    names = names_and_language(text, {})[0]
    assert part(machine({name: value})) == part(machine({column_of(name, names).key: value})) == expected
    assert part(sheets.parse_task(with_value(text, *target_of(name, names), value)).mechanism) == expected


def test_older_names_are_not_captured():
    names = names_and_language(text_with("H = 1\nP = 2"), {})[0]
    assert [target_of(name, names)[0] for name in ("mass", "method", "direction")] == ["title", "cycle", "drive"]
    assert column_of("delta", names) is None and column_of("P, Н", names)[:2] == ("given.P", "Н")
    assert sheets.parse_task(text_with(), overrides={"flywheel.delta": "1/25"}).options["flywheel"].delta == 0.04


def test_a_table_of_strokes_is_set_as_text():
    found = machine({"loads.F.strokes": "[[[0, 1], [1, 0.5]], 0]", "loads.F.working": "вправо"})
    assert found.loads["F"].strokes == (((0, 1), (1, 0.5)), 0)


def test_a_lost_unit_is_told():
    text = text_with('P = "2 кН"\nQ = "5 Н"', load=FORCE.replace("800", '"P + Q"'))
    warnings = sheets.parse_task(text, overrides={"P": 3, "Q": 6}).warnings
    assert warnings and all("given.P" in warning.en for warning in warnings)


STROKES = FORCE + ', working = "left", strokes = '


@pytest.mark.parametrize(
    ("parts", "key", "cause"),
    [
        ({"masses": "2 = -5"}, "masses.2", "Drop the minus"),
        ({"masses": "0 = 5"}, "masses.0", "is the frame"),
        ({"masses": "7 = 5"}, "masses.7", "no link 7"),
        ({"masses": "m2 = 5"}, "masses.m2", "not a link's number"),
        ({"masses": '2 = "5 mm"'}, "masses.2", "is a length"),
        ({"masses": "2 = { mass = 1, weight = 10 }"}, "masses.2.weight", "Keep one"),
        ({"masses": '3 = { mass = 1, inertia = "rod" }'}, "masses.3.inertia", "no length"),
        ({"load": FORCE.replace("3", "0")}, "loads.F.link", "is the frame"),
        ({"load": FORCE + ', at = "A"'}, "loads.F.at", "no point A"),
        ({"load": FORCE.replace("800", '"80 кг"')}, "loads.F.force", "kgf"),
        ({"load": FORCE.replace("left", "lfet")}, "loads.F.direction", "mean `left`"),
        ({"load": "link = 3, force = 5"}, "loads.F", "Add direction"),
        ({"load": "link = 3, pressure = 5, direction = 0"}, "loads.F.bore", "go together"),
        ({"load": FORCE + ', working = "left"'}, "loads.F.working", "goes with `strokes`"),
        ({"load": STROKES + "[[[0.5, 1], [0.2, 1]], 0]"}, "loads.F.strokes", "out of order"),
        ({"load": STROKES + "[[[0, 1], [20, 1]], 0]"}, "loads.F.strokes", "outside 0 to 1"),
        ({"load": STROKES + "[[0, 1], [1, 1]]"}, "loads.F.strokes", "list of points"),
        ({"load": STROKES + "[1, 0, 1]"}, "loads.F.strokes", "two entries"),
    ],
)
def test_a_fault_is_told_at_its_key(parts, key, cause):
    with pytest.raises(sheets.TaskError, match=cause) as refusal:
        machine(**parts)
    assert refusal.value.key == key and refusal.value.line


def test_the_lines_shown_to_a_task_with_no_loads_can_be_pasted():
    with pytest.raises(sheets.TaskError) as refusal:
        require_loads(sheets.parse_task(BARE))
    for message in refusal.value.message:
        found = sheets.parse_task(BARE + message.partition("\n")[2]).mechanism
        assert found.masses[3].mass == 10 and found.loads["F"].size == 500
