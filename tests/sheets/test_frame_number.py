"""A frame with another number than 0."""

import re
from dataclasses import replace

import pytest

import sheets
from sheets.errors import TaskError
from sheets.loading.reader import parse_task
from sheets.note import write_note
from solver import Drive, Guide, Link, Mechanism, MechanismError
from solver.linkage.structure import structure
from tests.support.inspection import words_on
from tests.support.note_reader import NoteReader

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
# In a formula of structure, as an index, after the word for a link, in the list of links, and in a pair.
AS_A_LINK = re.compile(r"I\(0,|[A-Za-zωε](\d,)?0(?!,?\d\d)|[Зз]вен\w+ 0|0 – стойка|\(0,\s\d\)|\(\d,\s0\)")


def note_texts(text):
    note = NoteReader(write_note(parse_task(text), []))
    return note.paragraphs + [str(cell) for table in note.tables for row in table for cell in row]


def test_the_note_has_no_link_zero():
    assert len(list(filter(AS_A_LINK.search, note_texts(PLAIN)))) >= 5
    texts = note_texts(SHAPER)
    assert not list(filter(AS_A_LINK.search, texts))
    assert "77" in texts
    assert {"(1, 77)", "(3, 77)", "(5, 77)"} <= set(re.findall(r"\(\d+, \d+\)", " ".join(texts).replace("\xa0", " ")))


@pytest.mark.parametrize("kind", ["plans", "centres"])
def test_the_sheets_have_no_link_zero(kind):
    """Each of these sheets has two views that number the frame."""
    plain, numbered = (words_on(sheets.draw(parse_task(text), kind)) for text in (PLAIN, SHAPER))
    assert numbered.count("77") == plain.count("0") - numbered.count("0") == 2
    assert not list(filter(AS_A_LINK.search, numbered))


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
