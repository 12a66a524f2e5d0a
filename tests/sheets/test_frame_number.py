"""A frame with another number than 0."""

from dataclasses import replace

import pytest

from sheets.errors import TaskError
from sheets.loading.reader import parse_task
from solver import Drive, Guide, Link, Mechanism, MechanismError
from solver.linkage.structure import structure

SHAPER = """units = "mm"
frame = 77
[links]
77 = { O = [0, 0], C = [0, -300] }
1 = { O = 0, A = 100 }
2 = { A = 0, slides = { on = 3 } }
3 = { C = 0, B = 500 }
4 = { B = 0, D = 200 }
5 = { D = 0, slides = { on = 77, through = [0, 220] } }
[drive]
link = 1
angle = 30
omega = 10
[sketch]
B = [120, 180]
D = [320, 220]
"""
PLAIN = SHAPER.replace("77", "0")


def test_python_takes_the_number():
    links = {
        4: Link({"O": (0, 0)}),
        1: Link({"O": (0, 0), "A": (0.1, 0)}),
        2: Link({"A": (0, 0), "B": (0.4, 0)}),
        3: Link({"B": (0, 0)}, slides=Guide(4)),
    }
    mechanism = Mechanism(links, Drive(1, 1.0, 10), {"B": (0.45, 0)}, frame=4)
    assert structure(replace(mechanism, sketch={})).formula == "I(4,1) → II(2,3)"
    with pytest.raises(MechanismError, match="numbered 0"):
        Mechanism(links | {0: Link()}, mechanism.drive, frame=4)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("on = 77", "on = 0", "along link 0"),
        ("77 = {", "0 = {", "number it 77"),
        ("frame = 77", "", "like frame = 77"),
        ("link = 1", "link = 77", "no moving link 77"),
        ("C = [0, -300]", "E = [0, -300]", r"E \(link 77\)"),
        ("omega = 10", "omega = 10\nspeed_of = 77", "link 77 has no speed"),
    ],
)
def test_messages(old, new, said):
    with pytest.raises(TaskError, match=said):
        parse_task(SHAPER.replace(old, new))
