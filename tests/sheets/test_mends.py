"""Whatever a message offers as the mend works when it is pasted, in either language."""

import re
from typing import NamedTuple

import pytest
from pytest import approx

import sheets
import solver
from tests.support.cases import text_of

pytestmark = pytest.mark.parametrize("language", ["en", "ru"])

SHAPER = text_of("shaper")
TICKED = "`([^`]+)`"
MEANT = r"`([^`]+)`\?"
QUOTED = '("[^"]+")'
GIVEN = '\n[given]\nl_AB = 200\nV = "4 м/с"\nn = "600 об/мин"\n'


class Mend(NamedTuple):
    old: str  # in the shaper's file
    fault: str  # what is typed in its place
    offer: str  # finds every mend in the message
    pasted: str  # the same place, with the mend at @
    right: str | None = None  # a plain way to write what the mend should give, if that is not `old`


MENDS = {
    "key": Mend("omega = 10", "omgea = 10", MEANT, "@ = 10"),
    "symbol for a key": Mend("omega = 10", "ω = 10", MEANT, "@ = 10"),
    "table": Mend("[sketch]", "[scetch]", MEANT, "[@]"),
    "link's key": Mend("B = 0, slides", "B = 0, slide", MEANT, "B = 0, @"),
    "word": Mend('units = "mm"', 'units = "mmm"', MEANT, 'units = "@"'),
    "given name": Mend("B = 100", 'B = "l_AV/2"', MEANT, 'B = "@/2"'),
    "point": Mend("B = 100", 'B = { from = "A1", length = 100 }', MEANT, 'B = { from = "@", length = 100 }'),
    "comma in braces": Mend("B = 0, slides", "B = 0 slides", "`([^`]+, [^`]+)`", "B = @"),
    "comma in a list": Mend("[0, 180]", "[0 180]", r"(\[.*\])", "@"),
    "comma beside a decimal one": Mend("[0, 180]", "[0 180,0;]", r"(\[.*\])", "@"),
    "decimal comma": Mend("A = [0, 0]", "A = [10,5, 20]", r"(\[10[^]]*\])", "A = @", "A = [10.5, 20]"),
    "not a list": Mend("A = [0, 0]", "A = [0]", r"(\[.*\])", "A = @", "A = [10, 20]"),
    "double brackets": Mend("[links]", "[[links]]", r"`(\[\w+\])`", "@"),
    "link's line": Mend("1 = { A = 0, B = 100 }", "[[links]]", "`(1 = .*)`", "@"),
    "key and value": Mend("angle = 45", "= 45", TICKED, "@"),
    "radians": Mend("angle = 45", 'angle = "π/4"', "`(rad|рад)`", 'angle = "π/4 @"'),
    "formula": Mend("B = 100", 'B = "100 ?"', r'("0\.5[^"]+")', "B = @"),
    "length": Mend("B = 100", 'B = "100 ?"', '("40 [^"]+")', "B = @", "B = 40"),
    "unit of length": Mend("B = 100", 'B = "100 rpm"', r"\((\w+),", 'B = "100 @"'),
    "unit of speed": Mend("omega = 10", 'omega = "10 m"', r"\((\w+/\w+),", 'omega = "10 @"'),
    "unit of acceleration": Mend("epsilon = 200", 'epsilon = "200 m"', r"\((\w+/\w+²)\)", 'epsilon = "200 @"'),
    "unknown unit": Mend("omega = 10", 'omega = "10 qq"', "(rad/s|рад/с)", 'omega = "10 @"'),
    "stroke": Mend("B = 100", 'B = "V/n"', QUOTED, "B = @", "B = 200"),
    "atan2": Mend("angle = 45", 'angle = "atan2(1)"', QUOTED, "angle = @", 'angle = "atan(0.75)"'),
    "side": Mend(
        "C = 450",
        "C = 450, K = { D = 270, C = 360 }",
        r'(side = "\w+")',
        "C = 450, K = { D = 270, C = 360, @ }",
        "C = 450, K = [162, 216]",
    ),
    "in line, beyond": Mend("C = 450", "C = 450, K = { D = 600, C = 149 }", TICKED, "C = 450, @", "C = 450, K = 600"),
    "in line, between": Mend("C = 450", "C = 450, K = { C = 50, D = 399 }", TICKED, "C = 450, @", "C = 450, K = 400"),
    "in line, behind": Mend("C = 450", "C = 450, K = { D = 50, C = 501 }", TICKED, "C = 450, @", "C = 450, K = -50"),
    "sense": Mend(
        "omega = 10", 'omega = 10\nsense = "back"', '("cw"|"по часовой")', "omega = 10\nsense = @", "omega = -10"
    ),
    "sense for direction": Mend(
        "omega = 10", "omega = 10\ndirection = -1", '(sense = "[^"]+")', "omega = 10\n@", "omega = -10"
    ),
    "speed of a point": Mend(
        "omega = 10\nepsilon = 200", "velocity = 1000", r'(speed_of = "\w+")', "velocity = 1000\n@", "omega = 10"
    ),
    "direction for sense": Mend(
        "omega = 10\nepsilon = 200",
        'speed_of = "E"\nvelocity = "500 cw"',
        r'(direction = "\w+")',
        'speed_of = "E"\nvelocity = 500\n@',
        'speed_of = "E"\nvelocity = -500',
    ),
    "no speed": Mend("omega = 10", "", "`(omega)`", "@ = 10"),
    "angle for position": Mend("angle = 45", "position = 45", TICKED, "@ = 45"),
    "missing key": Mend("{ on = 3 }", "{ angle = 0 }", TICKED, "{ @ = 3 }"),
}


def shaper(old, new):
    assert old in SHAPER
    return sheets.parse_task(SHAPER.replace(old, new) + GIVEN)


def values(task):
    points = solver.solve(task.mechanism).points
    return [x for name in sorted(points) for x in (*points[name].r[0], *points[name].v[0], *points[name].a[0])]


@pytest.mark.parametrize("name", MENDS)
def test_a_mend_in_a_task_file(name, language):
    mend = MENDS[name]
    with pytest.raises(sheets.TaskError) as refusal:
        shaper(mend.old, mend.fault)
    offers = re.findall(mend.offer, refusal.value.message.text(language))
    assert offers, refusal.value.text(language)
    for offer in offers:
        mended = shaper(mend.old, mend.pasted.replace("@", offer))
        assert values(mended) == approx(values(shaper(mend.old, mend.right or mend.old)), abs=1e-9)


COMMANDS = {
    "example": (["shapper"], MEANT, ["@"], ["shaper"]),
    "setting": (["variants", "--set", "l_AB"], r"(\w+=\d+)", ["variants", "--set", "@"], None),
    "name": (["variants", "--set", "l_ABB=0.12"], MEANT, ["variants", "--set", "@=0.12"], None),
    "angle": (["shaper", "--set", "position=9"], r"--set (\w+)=", ["shaper", "--set", "@=9"], ["shaper", "--angle", 9]),
    "position": (["ladder", "--angle", 12], r"--set (\w+)=", ["ladder", "--set", "@=12"], None),
    "singular": (["tangent", "--angle", 90], r"(?:try|например) (\S+)°", ["tangent", "--angle", "@"], None),
}


@pytest.mark.parametrize("name", COMMANDS)
def test_a_mend_on_the_command_line(run, name, language):
    fault, offer, pasted, right = COMMANDS[name]
    refusal = run("solve", *fault, "--lang", language)
    found = re.search(offer, refusal.err, re.I)
    assert refusal.status == 2 and found, refusal.err
    mended = run("solve", *(word.replace("@", found[1]) for word in pasted))
    assert mended.status == 0, mended.err
    assert right is None or mended.out == run("solve", *right).out


@pytest.mark.parametrize(
    "fault", ['velocity = "2 cw"', 'velocity = 2\ndirection = "left"', 'velocity = 2\nsense = "cw"']
)
def test_an_input_on_a_guide_is_offered_a_sign_and_nothing_that_it_would_refuse(fault, language):
    with pytest.raises(sheets.TaskError) as refusal:
        sheets.parse_task(text_of("ladder").replace("velocity = 2", fault))
    assert refusal.value.text(language).endswith(("use a sign", "используйте знак"))
