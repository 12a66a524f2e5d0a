"""SVG with one element a line and rounded numbers, so that two versions of a sheet diff well."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache

from svgwrite import path as svg_path
from svgwrite.params import Parameter

from ..lettering.font import advance, glyph
from ..shapes import Arc, Circle, Line, Page, Polyline, Shape, Solid, Text, Vector, arrowhead, unit
from ..style import DASHES, LINE_TYPES, Layer, Style

NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
PEN = 'fill="none" stroke="#000" stroke-linecap="round" stroke-linejoin="round"'
Attributes = tuple[tuple[str, str], ...]
FILLED: Attributes = (("fill", "#000"), ("stroke", "none"))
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
            points = [_snapped(axis * complex(z.real * narrow, z.imag) * height / 10) for z in move]
            if first is None:
                first = points[0]
            else:
                words.append(("m" if i == 0 else "lq"[len(move) - 1]) + " ".join(pair(z - pen) for z in points))
            pen = points[-1]
    return first or 0j, "".join(words)


def _text_path(text: Text) -> str:
    at, step, words = text.start, text.axis * text.height * text.narrow / 10, []
    for char in text.text:
        first, rest = _glyph_path(char, text.height, text.axis, text.narrow)
        if rest:
            words.append(f"M{pair(at + first)}{rest}")
        at += step * advance(char)
    return "".join(words)


def _path(data: str, attributes: Attributes) -> str:
    element = svg_path.Path(data, factory=_Unchecked)
    element.update({"d": data, **dict(attributes)})
    # svgwrite's own serializer sorts the attributes and goes through a tree: far slower, and no easier to diff.
    return f"<{element.elementname} " + " ".join(f'{k}="{v}"' for k, v in element.attribs.items()) + "/>"


def _through(points: Iterable[complex], closed: bool = False) -> str:
    return "M" + "L".join(map(pair, points)) + "Z" * closed


@cache
def _pen(layer: Layer, style: Style, weight: float | None = None) -> Attributes:
    pen: Attributes = (("stroke-width", number(weight or style.weight(layer))),)
    if layer in LINE_TYPES:
        pen += (("stroke-dasharray", " ".join(map(number, DASHES[LINE_TYPES[layer]]))), ("stroke-linecap", "butt"))
    return pen


def _arc(arc: Arc) -> str:
    # In quarters at most: a longer arc's centre is ill defined by its rounded ends.
    count, radius = math.ceil(arc.sweep / 1.6), number(arc.radius)
    return f"M{pair(arc.at(0))}" + "".join(
        f"A{radius} {radius} 0 0 0 {pair(arc.at((i + 1) / count))}" for i in range(count)
    )


def _paths(shapes: Iterable[Shape], style: Style) -> Iterator[tuple[str, Attributes, str]]:
    """Each shape's path, its pen, and the text that it spells."""
    for shape in shapes:
        if isinstance(shape, Text):
            yield _text_path(shape), _pen(Layer.TEXT, style, shape.height / 10), shape.text
        elif isinstance(shape, Line):
            yield _through(shape[:2]), _pen(shape.layer, style, shape.weight), ""
        elif isinstance(shape, Vector):
            # The shaft stops inside the head, or its round end would blunt the point.
            run = shape.end - shape.start
            yield _through((shape.start, shape.end - unit(run) * 0.8 * shape.head)), _pen(shape.layer, style), ""
            if shape.head:
                yield _through(arrowhead(shape.end, run, shape.head, shape.layer).points, True), FILLED, ""
        elif isinstance(shape, Polyline):
            yield _through(shape.points, shape.closed), _pen(shape.layer, style, shape.weight), ""
        elif isinstance(shape, Solid):
            yield _through(shape.points, True), FILLED, ""
        elif isinstance(shape, Circle):
            yield (
                _arc(Arc(*shape[:2], 0.0, math.tau, shape.layer)) + "Z",
                FILLED if shape.filled else _pen(shape.layer, style),
                "",
            )
        elif isinstance(shape, Arc):
            yield _arc(shape), _pen(shape.layer, style), ""
        else:
            yield from _paths((*shape.parts, shape.number), style)


def elements(shapes: Iterable[Shape], style: Style) -> Iterator[str]:
    for data, pen, text in _paths(shapes, style):
        yield _path(data, (*pen, ("aria-label", escaped(text))) if text else pen)


def _merged(shapes: Iterable[Shape], style: Style) -> Iterator[str]:
    """Filled shapes stay apart, since two that overlap in one path could cancel."""
    runs: dict[Attributes, str] = {}
    for data, pen, _ in _paths(shapes, style):
        runs[pen] = runs.get(pen, "") + data
        if pen is FILLED or len(runs[pen]) > LONGEST_PATH:
            yield _path(runs.pop(pen), pen)
    yield from (_path(data, pen) for pen, data in runs.items())


def document(size: complex, body: Iterable[str], fixed_size: bool = True) -> str:
    """The origin is at the lower left, as in the DXF; y is negated, since SVG's runs down."""
    width, height = number(size.real), number(size.imag)
    return "\n".join(
        [
            '<?xml version="1.0" encoding="utf-8"?>',
            '<svg xmlns="http://www.w3.org/2000/svg" '
            + f'width="{width}mm" height="{height}mm" ' * fixed_size
            + f'viewBox="0 0 {width} {height}">',
            f'<rect width="{width}" height="{height}" fill="#fff"/>',
            f'<g transform="translate(0 {height})" {PEN}>',
            *body,
            "</g>",
            "</svg>",
            "",
        ]
    )


def write(page: Page, drawn: Callable[[Iterable[Shape], Style], Iterator[str]] = elements) -> str:
    body: list[str] = []
    for view in page.views:
        body += [
            f'<g id="{view.id}" transform="translate({pair(view.origin)})">',
            *drawn(view.shapes, page.style),
            "</g>",
        ]
    return document(page.size, body)


def compact(page: Page) -> str:
    """The same picture in few elements, for a renderer, whose time goes with their number."""
    return write(page, _merged)
