"""Formulas and units: each is read once, or refused with its real cause."""

import math
import random

import pytest
from pytest import approx

import sheets
from sheets.task import units
from sheets.task.arithmetic import Numbers
from sheets.task.syntax import Node
from tests.support.cases import text_of

GIVEN = {
    "n": "600 об/мин",
    "f": "10 об/с",
    "nu": "10 с⁻¹",
    "w": "20 рад/с",
    "bare": "600",
    "u": "5",
    "gear": "9.55",
    "k": "π/30",
    "k2": "0.1047",
    "p": "3.14",
    "per_second": "n/60",
    "per_minute": "2*π*n",
    "w1": "3.14*n/30",
    "slow": "n/30",
    "phi": "30°",
    "thirty": "30",
    "l": "100 мм",
    "lc": "10 см",
    "lm": "0.1 м",
    "V": "4 м/с",
    "H": "30*V/n",
}
OMEGA = 20 * math.pi


def read(text, kind, unit=1e-3):
    numbers = Numbers(unit, {name: Node(value, f"given.{name}", 1) for name, value in GIVEN.items()})
    return numbers.read(Node(text, "key", 2), kind), numbers.warnings


SPEEDS = (
    "n; π*n/30; 3.14*n/30; n/9.55; 0.1047*n; 0,105n; n*2*3.14/60; 6.28*n/60; n/60*2π; 2πn; 2πf; 2π*nu; k*n; "
    "k2*n; p*n/30; "
    "2π*per_second; per_minute/60; w1; 30*w1/π; 60*f; 60*nu; π*(n + n)/30/2; π*n/30/2 + n/9.55/2; (n - 300)*2; "
    "π*600 об/мин/30; π*bare/30; 3.14*bare/30; u*π*n/(30*u); sqrt(π^2*n^2/900); 600 r/min; 600 об/хв; 600 аб/хв; "
    "600 хв⁻¹; 600 об./мин.; 600 оборотов в минуту; 600 rev/min"
)


@pytest.mark.parametrize("kind", [units.OMEGA, units.RPM], ids=["omega", "rpm"])
@pytest.mark.parametrize("text", SPEEDS.split("; "))
def test_a_speed_is_converted_once(text, kind):
    assert read(text, kind) == (approx(OMEGA, rel=1e-3 if "bare" in text else 1e-12), [])


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("n/2", units.OMEGA, OMEGA / 2),
        ("n/30", units.OMEGA, OMEGA / 30),
        ("n/60", units.RPM, OMEGA / 60),
        ("n/u", units.OMEGA, OMEGA / 5),
        ("n*20/191", units.OMEGA, OMEGA * 20 / 191),
        ("w/6.3", units.OMEGA, 20 / 6.3),
        ("π*n/(30*u)", units.OMEGA, OMEGA / 5),
        ("9.55*w", units.RPM, 20),
        ("phi*π/180", units.ANGLE, math.pi / 6),
        ("phi/57.3", units.ANGLE, math.pi / 6),
        ("thirty/57.3", units.ANGLE, math.pi / 6),
        ("phi*0.01745 + 60", units.ANGLE, math.pi / 2),
        ("asin(0.5)*180/π", units.ANGLE, math.pi / 6),
        ("57.3", units.ANGLE, math.radians(57.3)),
        ("l*sin(phi*3.14/180)", units.LENGTH, 0.05),
        ("l*sin(thirty/57.3)", units.LENGTH, 0.05),
        ("l/1000", units.LENGTH, 0.1),
        ("0.001*l + lm", units.LENGTH, 0.2),
        ("(l + l)/1000", units.LENGTH, 0.2),
        ("sqrt(l^2 + l^2)/1000", units.LENGTH, 0.1 * 2**0.5),
        ("1000*lm", units.LENGTH, 0.1),
        ("1000 мм", units.LENGTH, 1),
        ("l*350/1000", units.LENGTH, 0.035),
        ("H/2/0.25", units.LENGTH, 0.4),
        ("V/w", units.LENGTH, 0.2),
        ("H*n/30", units.VELOCITY, 4),
        ("π*l*n/60", units.VELOCITY, math.pi),
        ("π*n/30*l/1000", units.VELOCITY, OMEGA / 10),
        ("n*l", units.VELOCITY, OMEGA / 10),
        ("(n/9.55)^2*l", units.ACCELERATION, OMEGA**2 / 10),
        ("atan2(1, -1)", units.ANGLE, 0.75 * math.pi),
        ("atan2(1,1)", units.ANGLE, 0.25 * math.pi),
        ("atan2(-0,5; 0,5)", units.ANGLE, -0.25 * math.pi),
        ("atan2(l,(50 + 50))*180/π", units.ANGLE, 0.25 * math.pi),
    ],
)
def test_conversions_are_told_from_ratios(text, kind, value):
    assert read(text, kind) == (approx(value), [])


def test_centimetres_are_brought_to_the_file_s_metres_once():
    assert read("lc/100", units.LENGTH, unit=1.0) == (approx(0.1), [])


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("n/60", units.OMEGA, OMEGA / 60),
        ("n/gear", units.OMEGA, OMEGA / 9.55),
        ("10*lc", units.LENGTH, 1),
        ("slow*l", units.VELOCITY, OMEGA / 300),
    ],
)
def test_a_factor_that_may_be_either_is_a_ratio_with_a_warning(text, kind, value):
    found, (warning,) = read(text, kind)
    assert found == approx(value) and text in warning.en and text in warning.ru


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("omega = 10", 'omega = "3.14*n/7"\n[given]\nn = "9 rpm"', "line 16.*converts turns twice"),
        ("omega = 10", 'omega = "10 furlongs/s"', "`furlongs/s` is not a known unit"),
        ("[links]\n0 = { A = [0,", '[given]\nH = "4 m/s / 600 rpm"\n[links]\n0 = { A = ["H/2",', "line 6, given.H"),
        ("omega = 10", 'omega = "log(10)"', "no function `log`"),
        ("omega = 10", "omega = 10 rpm = 5", "line 16.*a line of its own"),
        ("[links]", '[given]\nw = "10 cw"\n[links]', "given.w.*sense in words"),
        ("B = 100", 'B = "100 по часовой"', "line 7.*sense in words"),
        ("B = 0, slides", "B = 0 slides", "line 8.*comma is missing before `slides`"),
        ("[0, 180]", "[0 180]", "line 11.*comma is missing"),
        ("[links]", "[[links]]", "line 5.*single brackets"),
    ],
)
def test_a_refusal_names_the_real_cause(old, new, cause):
    with pytest.raises(sheets.TaskError, match=cause):
        sheets.parse_task(text_of("shaper").replace(old, new))


def test_any_formula_gives_a_number_or_a_clear_error():
    chance, readable = random.Random(1), 0
    terms = [*GIVEN, "π", "30", "60", "1000", "0", "1e300", "1e-300", "57.3", "sin(phi)", "(l - l)", "atan2(l; lm)"]
    for _ in range(400):
        words = [chance.choice(part) for _ in range(chance.randint(1, 5)) for part in ("***///+^", terms)]
        try:
            value, _ = read("".join(words[1:]), chance.choice(units.MEASURES))
        except sheets.TaskError:
            continue
        assert math.isfinite(value)
        readable += 1
    assert readable > 40
