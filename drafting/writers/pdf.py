"""Vector PDF straight from the shapes. It needs no compiled library, so it works wherever Python does."""

import io
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise

from pypdf import PdfWriter
from pypdf.generic import ContentStream

from drafting.font.strokes import glyph
from drafting.shapes import Page, Text

from .paths import Bend, Chain, Path, Pen, glyph_point, letters, paths

POINTS_PER_MM = 72 / 25.4
BUTT_CAP, ROUND_CAP, ROUND_JOIN = "0 J", "1 J", "1 j"


def _pairs(*points: complex) -> str:
    return " ".join(f"{z.real:.3f} {z.imag:.3f}" for z in points)


def _shifted(by: complex, operators: str) -> str:
    return f"q 1 0 0 1 {_pairs(by)} cm {operators} Q"


def _chain(chain: Chain) -> str:
    first, *rest = chain.points
    return " ".join([f"{_pairs(first)} m", *(f"{_pairs(z)} l" for z in rest)])


def _bend(bend: Bend) -> str:
    """PDF has no arcs. A cubic strays from a quarter of a circle by under 0.03% of the radius."""
    knots, centre = bend.knots(), bend.arc.centre
    words = [f"{_pairs(knots[0])} m"]
    for start, end in pairwise(knots):
        sweep = bend.arc.sweep / (len(knots) - 1)
        handle = 4j / 3 * math.tan(sweep / 4)
        words.append(f"{_pairs(start + handle * (start - centre), end - handle * (end - centre), end)} c")
    return " ".join(words)


@lru_cache(maxsize=8192)
def _glyph(char: str, height: float, axis: complex, narrow: float) -> str:
    words, start = [], 0j
    for stroke in glyph(char).strokes:
        for i, move in enumerate(stroke):
            *controls, end = (glyph_point(z, height, axis, narrow) for z in move)
            if i == 0:
                words.append(f"{_pairs(end)} m")
            elif controls:
                # The font's curves are quadratic, and PDF's are cubic.
                words.append(f"{_pairs((start + 2 * controls[0]) / 3, (end + 2 * controls[0]) / 3, end)} c")
            else:
                words.append(f"{_pairs(end)} l")
            start = end
    return " ".join(words)


def _lettered(text: Text) -> Iterator[str]:
    for char, at in letters(text):
        if strokes := _glyph(char, text.height, text.axis, text.narrow):
            yield _shifted(at, f"{strokes} S")


def _painted(path: Path) -> str:
    course = path.course
    if isinstance(course, Text):
        return "\n".join(_lettered(course))
    outline = _chain(course) if isinstance(course, Chain) else _bend(course)
    if path.pen is None:
        return f"{outline} f"
    return f"{outline} h S" if course.closed else f"{outline} S"


def _taken_up(pen: Pen) -> str:
    dashes = " ".join(f"{dash:.3f}" for dash in pen.dashes)
    return f"{pen.width:.3f} w [{dashes}] 0 d {BUTT_CAP if pen.dashes else ROUND_CAP}"


def _operators(page: Page) -> Iterator[str]:
    """In millimetres from the lower left, on white paper."""
    yield f"{POINTS_PER_MM:.8f} 0 0 {POINTS_PER_MM:.8f} 0 0 cm"
    yield f"1 g 0 0 {_pairs(page.size)} re f 0 g 0 G {ROUND_JOIN}"
    for view in page.views:
        words = []
        for pen, run in groupby(paths(view.shapes, page.style), key=lambda path: path.pen):
            if pen is not None:
                words.append(_taken_up(pen))
            words.extend(map(_painted, run))
        yield _shifted(view.origin, "\n".join(words))


def _saved(writer: PdfWriter) -> bytes:
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


def write(pages: Sequence[Page]) -> bytes:
    writer = PdfWriter()
    for page in pages:
        leaf = writer.add_blank_page(page.size.real * POINTS_PER_MM, page.size.imag * POINTS_PER_MM)
        content = ContentStream(None, writer)
        content.set_data("\n".join(_operators(page)).encode("ascii"))
        leaf.replace_contents(content)
        leaf.compress_content_streams()
    return _saved(writer)


def bound(documents: Sequence[bytes]) -> bytes:
    writer = PdfWriter()
    for document in documents:
        writer.append(io.BytesIO(document))
    return _saved(writer)
