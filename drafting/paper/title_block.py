"""The title blocks of ГОСТ 2.104: forms 1, 2 and 2а. The origin is the block's lower left corner."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from drafting.shapes import Line, Shape, Text
from drafting.style import Layer
from drafting.words import Words

from .fitted import filled_in, fitted

WIDTH = 185
# Heights of lettering to try in a cell, largest first.
LARGE, MEDIUM, SMALL, SMALLEST = (7.0, 5.0, 3.5, 2.5), (5.0, 3.5, 2.5), (3.5, 2.5), (2.5,)
STRIP = ("pis", "module", "shelf", "part")
NOTE_ONLY = ("university", "department", "discipline", "work", "variant", "city", "year", "sources")  # on no sheet
Rule = tuple[tuple[int, ...], int, int]  # where the lines lie, and from where to where they run


@dataclass(frozen=True)
class Title:
    name: str = ""
    document: str = ""
    designation: str = ""
    author: str = ""
    checker: str = ""
    organisation: str = ""
    group: str = ""
    date: str = ""
    letter: str = ""
    mass: str = ""
    scale: str = ""
    sheet: str = ""
    sheets: str = ""
    pis: str = ""
    module: str = ""
    shelf: str = ""
    part: str = ""
    strip: bool = True
    university: str = ""
    department: str = ""
    discipline: str = ""
    work: str = ""
    variant: str = ""
    city: str = ""
    year: str = ""
    sources: str = ""  # one on each line


class Form(NamedTuple):
    height: int
    changes: int  # the foot of the row Изм., Лист, № докум.
    roles: tuple[str, ...]  # downward from that row
    across: tuple[Rule, ...]
    across_thin: tuple[Rule, ...]
    upright: tuple[Rule, ...]
    upright_thin: tuple[Rule, ...] = ()


FORM_1 = Form(
    55,
    30,
    ("author", "checker", "technology", "", "standards", "approver"),
    (((55,), 0, 185), ((30, 35), 0, 65), ((15, 40), 65, 185), ((20, 35), 135, 185)),
    (((5, 10, 15, 20, 25, 40, 45, 50), 0, 65),),
    (((0, 17, 40, 55, 65), 0, 55), ((7,), 30, 55), ((135,), 0, 40), ((150, 167), 20, 40), ((155,), 15, 20)),
    (((140, 145), 20, 35),),
)
FORM_2 = Form(
    40,
    25,
    ("author", "checker", "", "standards", "approver"),
    (((25, 40), 0, 185), ((30,), 0, 65), ((15, 20), 135, 185)),
    (((5, 10, 15, 20, 35), 0, 65),),
    (((0, 17, 40, 55, 65), 0, 40), ((7,), 25, 40), ((135,), 0, 25), ((150, 165), 15, 25)),
    (((140, 145), 15, 20),),
)
FORM_2A = Form(
    15,
    0,
    (),
    (((15,), 0, 185), ((5,), 0, 65), ((8,), 175, 185)),
    (((10,), 0, 65),),
    (((0, 7, 17, 40, 55, 65, 175), 0, 15),),
)


class Cell(NamedTuple):
    text: str
    low: complex
    high: complex
    heights: tuple[float, ...] = SMALLEST
    left: bool = False


def rules(form: Form) -> Iterator[Line]:
    for lines, layer in ((form.across, Layer.FRAME), (form.across_thin, Layer.FRAME_THIN)):
        yield from (Line(complex(a, y), complex(b, y), layer) for ys, a, b in lines for y in ys)
    for lines, layer in ((form.upright, Layer.FRAME), (form.upright_thin, Layer.FRAME_THIN)):
        yield from (Line(complex(x, a), complex(x, b), layer) for xs, a, b in lines for x in xs)


def cells(form: Form, title: Title, words: Words) -> Iterator[Cell]:
    yield from _signature_cells(form, title, words)
    if form is FORM_2A:
        yield Cell(title.designation, 65 + 0j, 175 + 15j, LARGE)
        yield Cell(words("sheet"), 175 + 8j, 185 + 15j)
        yield Cell(title.sheet, 175 + 0j, 185 + 8j, SMALL)
        return
    yield from _name_cells(form, title, words)
    if form is FORM_2:
        yield from _form_2_cells(title, words)
    else:
        yield from _form_1_cells(title, words)


def _signature_cells(form: Form, title: Title, words: Words) -> Iterator[Cell]:
    y = 1j * form.changes
    for key, a, b in (("change", 0, 7), ("sheet", 7, 17), ("notice", 17, 40), ("signature", 40, 55), ("date", 55, 65)):
        yield Cell(words(key), a + y, b + y + 5j)
    for i, role in enumerate(form.roles, 1):
        foot = y - 5j * i
        yield Cell(role and words(role), foot, foot + 17 + 5j, left=True)
        if role in ("author", "checker"):
            yield Cell(getattr(title, role), foot + 17, foot + 40 + 5j, left=True)
        if role == "author":
            yield Cell(title.date, foot + 55, foot + 65 + 5j)


def _name_cells(form: Form, title: Title, words: Words) -> Iterator[Cell]:
    top = form.height - 15
    yield Cell(title.designation, complex(65, top), complex(185, form.height), LARGE)
    yield Cell(title.name, complex(66, top - 18), complex(134, top), MEDIUM)
    yield Cell(title.document, complex(66, top - 25), complex(134, top - 18), SMALL)
    yield Cell("\n".join(filter(None, (title.organisation, title.group))), 135 + 0j, 185 + 15j, MEDIUM)
    yield Cell(words("letter"), complex(135, top - 5), complex(150, top))


def _letter_cells(letter: str, foot: int, top: int, heights: tuple[float, ...]) -> Iterator[Cell]:
    """Литера has three boxes. One letter, or more than three, goes in the middle one."""
    letters = letter.strip()
    boxes = [letters] if len(letters) > 3 else list(letters)
    first = 1 if len(boxes) == 1 else 0
    for i, text in enumerate(boxes, first):
        yield Cell(text, complex(135 + 5 * i, foot), complex(140 + 5 * i, top), heights)


def _form_1_cells(title: Title, words: Words) -> Iterator[Cell]:
    yield from _letter_cells(title.letter, foot=20, top=35, heights=SMALL)
    for key, a, b in (("mass", 150, 167), ("scale", 167, 185)):
        yield Cell(words(key), a + 35j, b + 40j)
        yield Cell(getattr(title, key), a + 20j, b + 35j, MEDIUM)
    for key, a, middle, b in (("sheet", 135, 146, 155), ("sheets", 155, 170, 185)):
        yield Cell(words(key), a + 15j, middle + 20j, left=True)
        yield Cell(getattr(title, key), middle + 15j, b + 20j)


def _form_2_cells(title: Title, words: Words) -> Iterator[Cell]:
    yield from _letter_cells(title.letter, foot=15, top=20, heights=SMALLEST)
    for key, a, b in (("sheet", 150, 165), ("sheets", 165, 185)):
        yield Cell(words(key), a + 20j, b + 25j)
        yield Cell(getattr(title, key), a + 15j, b + 20j)


def _strip(title: Title, words: Words) -> tuple[list[Line], list[Cell]]:
    """Four cells that are no part of the standard, so they stand on top of form 1 and leave it whole."""
    lines = [Line(65 + 70j, 185 + 70j, Layer.FRAME), Line(65 + 65j, 185 + 65j, Layer.FRAME_THIN)]
    found = []
    for x, key in zip(range(65, 185, 30), STRIP):
        lines.append(Line(x + 55j, x + 70j, Layer.FRAME))
        found += [Cell(words(key), x + 65j, x + 30 + 70j), Cell(getattr(title, key), x + 55j, x + 30 + 65j, SMALL)]
    return lines, found


def title_block(form: Form, title: Title, words: Words) -> list[Shape]:
    lines, extra = _strip(title, words) if form is FORM_1 and title.strip else ([], [])
    blank_form = {*cells(form, Title(), words), *_strip(Title(), words)[1]}
    texts: list[Text] = []
    for cell in (*cells(form, title, words), *extra):
        texts += fitted(*cell) if cell in blank_form else filled_in(*cell)
    return [*rules(form), *lines, *texts]
