"""The sheet's frame, with its margin columns."""

from drafting.shapes import Line, Shape, Text, View, rectangle
from drafting.style import HUGE, LARGE, MIDDLE, SMALL, Layer, Style
from drafting.words import Words

from .fitted import filled_in, fitted
from .title_block import FORM_1, WIDTH, Form, Title, title_block

PAPERS = {"A0": (1189, 841), "A1": (841, 594), "A2": (594, 420), "A3": (420, 297), "A4": (210, 297)}
COLUMNS = (
    ("original_number", 5, 30),
    ("signed", 30, 65),
    ("replaced_number", 65, 90),
    ("duplicate_number", 90, 115),
    ("signed", 115, 150),
)
FIRST_COLUMNS = (("reference_number", 172, 232), ("first_use", 232, 292))


def size_of(paper: str) -> complex:
    return complex(*PAPERS[paper])


def style_of(paper: str) -> Style:
    return {"A0": HUGE, "A1": LARGE, "A2": MIDDLE, "A3": MIDDLE}.get(paper, SMALL)


def _turned(texts: list[Text], origin: complex, turn: complex) -> list[Text]:
    return [text._replace(start=origin + turn * text.start, axis=turn) for text in texts]


def border(paper: str, form: Form, words: Words) -> list[Shape]:
    """The frame and the columns in its left margin."""
    size = size_of(paper)
    shapes: list[Shape] = [rectangle(20 + 5j, size - 5 - 5j, Layer.FRAME)]
    groups = [COLUMNS, FIRST_COLUMNS] if form is FORM_1 else [COLUMNS]
    for columns in groups:
        low, high = columns[0][1], columns[-1][2]
        shapes += [Line(complex(x, low), complex(x, high), Layer.FRAME) for x in (8, 13)]
        shapes += [Line(complex(8, y), complex(20, y), Layer.FRAME) for y in (low, *(c[2] for c in columns))]
        for key, a, b in columns:
            shapes += _turned(fitted(words(key), 0j, complex(b - a, 5), (2.5,)), complex(13, a), 1j)
    corner = size.real - 5 - WIDTH
    shapes += fitted(words("copied"), corner + 65 + 0j, corner + 135 + 5j, (2.5,))
    shapes += fitted(words("format", number=paper[1:]), corner + 135 + 0j, corner + 185 + 5j, (2.5,))
    return shapes


def frame(paper: str, form: Form, title: Title, words: Words) -> list[View]:
    size = size_of(paper)
    top = 1j * size.imag
    # The designation again, upside down, for a sheet that is filed the other way up.
    repeated: list[Shape] = [
        Line(top + 20 - 19j, top + 90 - 19j, Layer.FRAME),
        Line(top + 90 - 19j, top + 90 - 5j, Layer.FRAME),
        *_turned(filled_in(title.designation, 0j, 70 + 14j, (5.0, 3.5, 2.5)), top + 90 - 5j, -1 + 0j),
    ]
    return [
        View("frame", 0j, [rectangle(0j, size, Layer.FRAME_THIN), *border(paper, form, words), *repeated]),
        View("title-block", complex(size.real - 5 - WIDTH, 5), title_block(form, title, words)),
    ]
