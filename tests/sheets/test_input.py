"""Task files as people write and save them."""

import math
import re

import pytest
from pytest import approx

import sheets
import solver
from drafting.paper.title_block import NOTE_ONLY
from sheets.kinds.cycle.options import options_of
from tests.support.cases import TESTS, task, text_of

CLEAN = text_of("conveyor")
CYRILLIC = str.maketrans("ABCEO", "АВСЕО")


def values(loaded):
    return [
        x for point in solver.solve(loaded.mechanism).points.values() for x in (*point.r[0], *point.v[0], *point.a[0])
    ]


def changed(old, new):
    assert old in CLEAN
    return CLEAN.replace(old, new)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, ending):
    path = tmp_path / "задание № 1.toml"
    path.write_bytes(CLEAN.replace("\n", ending).encode(encoding))
    loaded = sheets.load_task(path)
    assert (values(loaded), loaded.title, loaded.name) == (
        values(task("conveyor")),
        task("conveyor").title,
        "задание № 1",
    )


FORMS = {
    "curly quotes": re.sub('"(.*?)"', r"“\1”", CLEAN),
    "guillemets": re.sub('"(.*?)"', r"«\1»", CLEAN),
    "no-break spaces": changed(" = ", "\u00a0=\u00a0"),
    "true minus": changed("-120", "−120"),
    "dash": changed("-120", "–120"),
    "decimal comma": changed("omega = 12", "omega = 12,0"),
    "decimal comma in braces": changed("A = 90 }", "A = 90,0 }"),
    "semicolon list": changed("[300, -120]", "[300,0; -120,0]"),
    "upper case": re.sub(r"\b(links|drive|omega|slides|on|through|units|mm|sketch)\b", lambda m: m[0].upper(), CLEAN),
    "subscripts": changed("1 = { O1", "1 = { O₁"),
    "cyrillic points": CLEAN.translate(CYRILLIC),
    "mixed alphabets": changed("4 = { B = 0, C", '4 = { "В" = 0, С'),
    "units": changed("A = 90 }", 'A = "0,09 м" }').replace("B = 240", 'B = "24cm"'),
    "radians": changed("angle = 60", 'angle = "π/3 rad"'),
    "minutes": changed("angle = 60", 'angle = "59°60\'"'),
    "rpm": changed("omega = 12", f'omega = "{12 * 30 / math.pi} об/мин"'),
    "sense": changed("omega = 12", 'omega = 12\nsense = "против часовой"'),
    "given": changed("A = 90 }", 'A = "0.5*l_AB" }') + '[given]\nl_AB = "2*r"\nr = "30√9"',
    "polar point": changed(
        "D = [160, 90]",
        f'D = {{ from = "A", length = {math.hypot(160, 90)}, angle = {math.degrees(math.atan2(90, 160))} }}',
    ),
    "two distances": changed("D = [160, 90]", 'D = { A = "sqrt(160^2+90^2)", B = "√33700", side = "left" }'),
    "through a point": changed("through = [0, 0]", 'through = "O1"'),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_file_s_result(form):
    assert values(sheets.parse_task(FORMS[form])) == approx(values(task("conveyor")), abs=1e-9)


@pytest.mark.parametrize(
    "speed", ['omega = "12 cw"', 'omega = "12 рад/с по часовой стрелке"', 'omega = 12\nsense = "CW"']
)
def test_clockwise_in_words(speed):
    assert sheets.parse_task(changed("omega = 12", speed)).mechanism.drive.speed == -12


def test_a_title_stays_exactly_as_typed():
    title = "Станок  «АВС» − O₁, 10,5\u00a0мм"
    assert sheets.parse_task(changed("Механизм качающегося конвейера", title)).title.name == title


def test_overrides_reach_given_and_the_drive():
    mechanism = sheets.load_task("variants", {"l_AB": "120 мм", "rpm": 60, "angle": 200}).mechanism
    assert (mechanism.shapes[1]["B"], mechanism.drive.speed, mechanism.drive.position) == approx(
        (0.12, math.tau, math.radians(200))
    )


def test_an_override_keeps_the_sense_and_warns_of_what_may_be_unmeant():
    text = changed("omega = 12", 'omega = "12 cw"').replace("A = 90", 'A = "r"') + '[given]\nr = "0,09 м"\nspare = 1'
    loaded = sheets.parse_task(text, overrides={"omega": 5, "r": 80, "spare": 2})
    assert (loaded.mechanism.drive.speed, loaded.mechanism.shapes[1]["A"]) == (-5, 0.08)
    assert [str(warning).split()[0] for warning in loaded.warnings] == ["given.r", "`spare`"]


@pytest.mark.parametrize(
    ("keys", "omega"),
    [
        ('speed_of = "A"\nvelocity = "0,9 м/с"\nsense = "cw"', -10),
        ('speed_of = "A"\nvelocity = 900\ndirection = "влево"', 10),
        ('omega = "10 1/с"\n[given]\nc = 5', 10),
        ('omega = "50/c"\n[given]\nc = 5', 10),
    ],
)
def test_speeds_as_textbooks_give_them(keys, omega):
    assert solver.solve(sheets.parse_task(changed("omega = 12", keys)).mechanism).links[1].omega[0] == approx(omega)


def test_another_angle_keeps_the_sketched_assembly():
    base = task("four-bar").mechanism
    for angle in range(0, 360, 40):
        moved = sheets.load_task("four-bar", {"angle": angle}).mechanism
        assert solver.solve(moved).points["B"].r == approx(solver.solve(base, [math.radians(angle)]).points["B"].r)


def test_an_open_choice_prints_the_line_that_selects_the_other():
    text = changed("C = [720, 0]\n", "")
    (warning,) = sheets.parse_task(text).warnings
    other = sheets.parse_task(text.replace("[sketch]", "[sketch]\n" + str(warning).rpartition(": ")[2]))
    assert not other.warnings and solver.solve(other.mechanism).points["C"].r[0, 0] < 0.1


def test_format_1_opens_whole():
    """The file is frozen: it uses every table of format 1, and every later release must read it."""
    loaded = sheets.load_task(TESTS / "formats" / "1.toml")
    unset = [key for key, value in vars(loaded.title).items() if not value]
    assert not loaded.warnings and unset == ["strip", *NOTE_ONLY]  # the title page has a sample of its own
    assert (loaded.sheet.paper, loaded.sheet.language, loaded.sheet.mu_l, loaded.sheet.pb, loaded.sheet.mu_a) == (
        "A2",
        "en",
        0.004,
        60,
        0.5,
    )
    assert (
        options_of(loaded).positions,
        options_of(loaded).output,
        options_of(loaded).method,
        options_of(loaded).hodograph,
    ) == (
        8,
        3,
        "tangents",
        "D",
    )
    assert (options_of(loaded).accelerations, options_of(loaded).traces) == (("1", "4"), ("D", "E"))
    assert [options_of(loaded).start, *options_of(loaded).range] == approx([0, math.radians(10), math.radians(170)])
    assert values(loaded) == approx(values(task("conveyor")), abs=1e-9)
