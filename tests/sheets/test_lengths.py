"""Links given by `lengths`, and distances by name."""

import pytest

from sheets.errors import TaskError
from sheets.loading.reader import parse_task
from solver import solve

ROCKER = "lengths = { O2B = 250, O2C = 300, BC = 150 }"
PRESS = f"""units = "mm"
[given]
l = 380
[links]
0 = {{ O1 = [0, 0], O2 = [400, 250] }}
1 = {{ O1 = 0, A = 80 }}
2 = {{ lengths = {{ AB = "l" }} }}
3 = {{ {ROCKER} }}
4 = {{ C = 0, D = 350 }}
5 = {{ D = 0, slides = {{ on = 0, through = [550, 0], angle = 90 }} }}
[drive]
link = 1
angle = 60
omega = 12
[sketch]
B = [410, 0]
C = [560, 0]
D = [550, -350]
"""
COUPLER = PRESS.replace('AB = "l"', 'AB = "l", AE = 200, BE = 250')


def points(text, link, **overrides):
    return {name: z * 1000 for name, z in parse_task(text, overrides=overrides).mechanism.shapes[link].items()}


def test_a_press_by_its_sides():
    task = parse_task(PRESS)
    motion = solve(task.mechanism)
    assert not task.warnings
    assert list(motion.points["C"].r.ravel()) == pytest.approx([0.5637, -0.0014], abs=5e-5)
    assert abs(motion.points["D"].v.ravel()[1]) == pytest.approx(0.6460, abs=5e-5)


def test_the_sketch_picks_the_side():
    mirrored = PRESS.replace("C = [560, 0]", "C = [260, -10]")
    assert points(PRESS, 3)["C"].imag > 0
    assert points(mirrored, 3)["C"] == pytest.approx(points(PRESS, 3)["C"].conjugate())


@pytest.mark.parametrize("y", [170, -100])
def test_the_crank_pin_need_not_be_sketched(y):
    text = COUPLER + f"E = [190, {y}]"
    assert not parse_task(text).warnings
    assert points(text, 2)["E"].imag * y > 0


def test_an_open_side_has_a_mend():
    (warning,) = parse_task(COUPLER).warnings
    mended = COUPLER + warning.en.rpartition("[sketch]: ")[2]
    assert not parse_task(mended).warnings
    assert points(mended, 2)["E"] == pytest.approx(points(COUPLER, 2)["E"].conjugate())


def test_points_in_line_and_other_keys():
    text = PRESS.replace('AB = "l" }', 'AB = "l", BE = 20, AE = "AB + BE" }, S2 = "0.35*AB"')
    assert not parse_task(text).warnings
    assert points(text, 2) == pytest.approx({"A": 0, "B": 380, "E": 400, "S2": 133})


def test_a_spare_length_picks_between_shapes():
    text = PRESS.replace('AB = "l"', "AB = 400, AE = 300, BE = 500, AF = 500, BF = 300, EF = 400") + "E = [80, 370]"
    shape = points(text, 2)
    assert (shape["E"], shape["F"]) == pytest.approx((300j, 400 + 300j))


def test_distances_across_links_and_in_given_and_sketch():
    text = PRESS.replace("l = 380", 'l = "4.75*O1A"').replace("D = 350", 'D = "O2C + 50", S4 = "DC/5"')
    text = text.replace("C = [560, 0]", 'C = { from = "B", length = "BC" }')
    assert points(text, 2)["B"] == pytest.approx(380)
    assert points(text, 4) == pytest.approx({"C": 0, "D": 350, "S4": 70})


@pytest.mark.parametrize("name", ["l_AB", "lAB", "l_BA"])
def test_a_distance_may_be_spelt_as_guides_print_it(name):
    text = PRESS.replace("D = 350", f'D = 350, S4 = "0.5*{name}"').replace("l = 380", f'l = 380\nk = "2*{name}"')
    assert points(text, 4)["S4"] == pytest.approx(190)


def test_a_given_name_comes_before_a_distance():
    text = PRESS.replace("l = 380", "l = 380\nCD = 100").replace("D = 350", 'D = 350, S4 = "CD"')
    assert points(text, 4)["S4"] == pytest.approx(100)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("l = 380", 'l = "2*AB"', "circular"),
        ("D = 350", 'D = "2*CD"', "circular"),
        ("D = 350", 'D = "l_CD"', "`l_CD` is neither a name"),
        ("D = 350", 'D = " "', "the value is empty"),
        ("D = 350", 'D = "AC"', "not on one link"),
        ("l = 380", 'l = 380\nk = "XY"', "neither a name"),
        ("BC = 150", "BC = 600", "no point C"),
        (", BC = 150", "", "Add BC"),
        ("BC = 150", "BC = 150, CB = 150", "twice"),
        ("BC = 150", "B = 150", "two points"),
        ("BC = 150", "BC = 0", "above zero"),
        ("BC = 150 }", "BC = 150 }, C = 5", "Keep one"),
    ],
)
def test_faults(old, new, said):
    with pytest.raises(TaskError, match=said):
        parse_task(PRESS.replace(old, new))


def test_a_side_typed_as_a_point():
    text = PRESS.replace(ROCKER, "O2 = 0, B = 250, C = 300, BC = 150")
    assert any(warning.en.endswith(f"3 = {{ {ROCKER} }}") for warning in parse_task(text).warnings)


def test_the_side_is_kept_when_a_size_is_set():
    # At the new length the other side would bring E nearer to its rough place.
    text = COUPLER.replace("l = 380", "l = 380\nr = 80").replace("A = 80", 'A = "r"') + "E = [190, 55]"
    assert points(text, 2)["E"].imag > 0
    assert points(text.replace("r = 80", "r = 130"), 2)["E"].imag < 0
    assert points(text, 2, r=130)["E"].imag > 0


def test_an_open_side_is_told_when_a_size_is_set():
    assert parse_task(COUPLER, overrides={"l": 390}).warnings == parse_task(COUPLER).warnings


def test_the_mend_of_a_side_keeps_other_keys():
    typed = "3 = { O2 = 0, B = 250, C = 300, BC = 150, S3 = [100, -5] }"
    text = PRESS.replace(f"3 = {{ {ROCKER} }}", typed)
    mended = text.replace(typed, parse_task(text).warnings[0].en.partition("`lengths`: ")[2])
    assert points(mended, 3) == pytest.approx(points(PRESS, 3) | {"S3": 100 - 5j})
