"""SVG with one element a line and rounded numbers, so that two versions of a sheet diff well."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache

from svgwrite import path as svg_path
from svgwrite.params import Parameter

from drafting.font.strokes import glyph
from drafting.shapes import Page, Shape, Text
from drafting.style import Style

from .paths import Bend, Chain, Course, Pen, glyph_point, letters, paths

NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
PEN = 'fill="none" stroke="#000" stroke-linecap="round" stroke-linejoin="round"'
# CairoSVG cannot go back from a group's round caps to butt ones, so for a renderer each path states its own.
PEN_WITHOUT_CAPS = 'fill="none" stroke="#000" stroke-linejoin="round"'
Attributes = tuple[tuple[str, str], ...]
FILLED: Attributes = (("fill", "#000"), ("stroke", "none"))
DRAWING_COMMANDS = {1: "l", 2: "q"}  # by the number of points in a move of the font
LONGEST_PATH = 4000  # characters; longer paths render no faster


class _Unchecked:
    """Stands for a drawing as the elements' factory. Validation would take most of the writing time."""

    _parameter = Parameter(debug=False, profile="full")


def number(value: float) -> str:
    # The nudge settles exact halves, which noise would round either way on different machines.
    text = f"{value + 1e-7:.2f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def pair(z: complex) -> str:
    return f"{number(z.real)} {number(-z.imag)}"


def escaped(text: str) -> str:
    return NOT_XML.sub(" ", text).translate(ESCAPES)


def _snapped(z: complex) -> complex:
    return complex(round(z.real, 2), round(z.imag, 2))


@lru_cache(maxsize=8192)
def _glyph_path(char: str, height: float, axis: complex, narrow: float) -> tuple[complex, str]:
    """Where the glyph starts, and its path from there in relative moves, which fit it anywhere."""
    first, pen, words = None, 0j, []
    for stroke in glyph(char).strokes:
        for i, move in enumerate(stroke):
            points = [_snapped(glyph_point(z, height, axis, narrow)) for z in move]
            if first is None:
                first = points[0]
            else:
                command = "m" if i == 0 else DRAWING_COMMANDS[len(move)]
                words.append(command + " ".join(pair(z - pen) for z in points))
            pen = points[-1]
    return first or 0j, "".join(words)


def _text_path(text: Text) -> str:
    words = []
    for char, at in letters(text):
        first, rest = _glyph_path(char, text.height, text.axis, text.narrow)
        if rest:
            words.append(f"M{pair(at + first)}{rest}")
    return "".join(words)


def _path(data: str, attributes: Attributes) -> str:
    element = svg_path.Path(data, factory=_Unchecked)
    element.update({"d": data, **dict(attributes)})
    # svgwrite's own serializer sorts the attributes and goes through a tree: far slower, and no easier to diff.
    return f"<{element.elementname} " + " ".join(f'{k}="{v}"' for k, v in element.attribs.items()) + "/>"


@cache
def _attributes(pen: Pen | None) -> Attributes:
    if pen is None:
        return FILLED
    attributes: Attributes = (("stroke-width", number(pen.width)),)
    if pen.dashes:
        attributes += (("stroke-dasharray", " ".join(map(number, pen.dashes))), ("stroke-linecap", "butt"))
    return attributes


def _bend(bend: Bend) -> str:
    first, *rest = bend.knots()
    radius = number(bend.arc.radius)
    return f"M{pair(first)}" + "".join(f"A{radius} {radius} 0 0 0 {pair(z)}" for z in rest)


def _data(course: Course) -> str:
    if isinstance(course, Text):
        return _text_path(course)
    data = "M" + "L".join(map(pair, course.points)) if isinstance(course, Chain) else _bend(course)
    return data + "Z" if course.closed else data


def elements(shapes: Iterable[Shape], style: Style) -> Iterator[str]:
    for course, pen in paths(shapes, style):
        attributes = _attributes(pen)
        if isinstance(course, Text) and course.text:
            attributes += (("aria-label", escaped(course.text)),)
        yield _path(_data(course), attributes)


def _merged(shapes: Iterable[Shape], style: Style) -> Iterator[str]:
    """Filled shapes stay apart, since two that overlap in one path could cancel."""
    runs: dict[Attributes, str] = {}
    for course, pen in paths(shapes, style):
        attributes = _attributes(pen)
        if pen is not None and not pen.dashes:
            attributes += (("stroke-linecap", "round"),)
        runs[attributes] = runs.get(attributes, "") + _data(course)
        if pen is None or len(runs[attributes]) > LONGEST_PATH:
            yield _path(runs.pop(attributes), attributes)
    yield from (_path(data, attributes) for attributes, data in runs.items())


def document(size: complex, body: Iterable[str], fixed_size: bool = True, pen: str = PEN) -> str:
    """The origin is at the lower left, as in the DXF; y is negated, since SVG's runs down."""
    width, height = number(size.real), number(size.imag)
    dimensions = f'width="{width}mm" height="{height}mm" ' if fixed_size else ""
    return "\n".join(
        [
            '<?xml version="1.0" encoding="utf-8"?>',
            f'<svg xmlns="http://www.w3.org/2000/svg" {dimensions}viewBox="0 0 {width} {height}">',
            f'<rect width="{width}" height="{height}" fill="#fff"/>',
            f'<g transform="translate(0 {height})" {pen}>',
            *body,
            "</g>",
            "</svg>",
            "",
        ]
    )


def _views(page: Page, drawn: Callable[[Iterable[Shape], Style], Iterator[str]]) -> Iterator[str]:
    for view in page.views:
        yield f'<g id="{view.id}" transform="translate({pair(view.origin)})">'
        yield from drawn(view.shapes, page.style)
        yield "</g>"


def write(page: Page) -> str:
    return document(page.size, _views(page, elements))


def compact(page: Page) -> str:
    """The same picture in few elements, for a renderer, whose time goes with their number."""
    return document(page.size, _views(page, _merged), pen=PEN_WITHOUT_CAPS)
