"""DXF that LibreCAD and AutoCAD can edit. Model space is the sheet, in millimetres."""

import cmath
import io
import math
import re
from collections.abc import Iterator
from typing import Any

from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from drafting.font.strokes import advance, has_glyph, polylines
from drafting.shapes import (
    Arc,
    Circle,
    Dimension,
    Line,
    Page,
    Polyline,
    Shape,
    Solid,
    Stroked,
    Text,
    Vector,
    arrowhead,
    moved,
    unit,
)
from drafting.style import Layer

from .dxf_setup import DIMENSION_STYLE, SLANT, TEXT_STYLE, new_document, without_timestamps

FIT = 5  # a TEXT's alignment
BY_LAYER = 256  # a colour
# A DIMENSION's type, and its flags: it has a block of its own, and its number is placed by hand.
LINEAR, ANGULAR, OWN_BLOCK, PLACED_NUMBER = 0, 2, 32, 128
AS_LINES = "⊥∥→"  # CAD fonts may lack these
# A CAD program reads codes in TEXT: %%u, \P, \U+0041, {…}, ^J. Cut apart, they show as typed.
# A caret itself is written with a space after it.
CODE = re.compile(r"(?<=%)(?=%)|(?<=[\\^{}])|(?=[{}<])(?<=[%{}])|(?=[{}])")


def _xy(z: complex) -> tuple[float, float]:
    return round(z.real, 6) + 0.0, round(z.imag, 6) + 0.0


def _lineweight(millimetres: float) -> int:
    return min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * millimetres))


def _pieces(text: Text) -> Iterator[tuple[Text, bool]]:
    """The run in pieces that are safe as TEXT, and those that must be lines."""
    odd = "".join(sorted({c for c in text.text if c in AS_LINES or not has_glyph(c)}))
    parts = re.split(f"([{re.escape(odd)}])", text.text) if odd else [text.text]
    at, step = text.start, text.axis * text.height * text.narrow / 10
    for piece in (piece for part in parts for piece in CODE.split(part)):
        if words := piece.strip():
            lead = piece[: len(piece) - len(piece.lstrip())]
            yield text._replace(text=words, start=at + step * sum(map(advance, lead))), words[0] in odd
        at += step * sum(map(advance, piece))


def _attributes(shape: Stroked) -> dict[str, Any]:
    attributes: dict[str, Any] = {"layer": shape.layer.value}
    if isinstance(shape, (Line, Polyline)) and shape.weight:
        attributes["lineweight"] = _lineweight(shape.weight)
    return attributes


def _add_line(space: Any, line: Line | Vector) -> None:
    space.add_line(_xy(line.start), _xy(line.end), _attributes(line))
    if isinstance(line, Vector) and line.head:
        _add_solid(space, arrowhead(line.end, line.end - line.start, line.head, line.layer))


def _add_polyline(space: Any, line: Polyline) -> None:
    space.add_lwpolyline(list(map(_xy, line.points)), "xy", close=line.closed, dxfattribs=_attributes(line))


def _add_arc(space: Any, arc: Arc) -> None:
    ends = (round(math.degrees(angle) % 360, 6) for angle in (arc.start, arc.start + arc.sweep))
    space.add_arc(_xy(arc.centre), round(arc.radius, 6), *ends, dxfattribs=_attributes(arc))


def _add_circle(space: Any, circle: Circle) -> None:
    if circle.filled:
        halves = [(*_xy(circle.centre + side * circle.radius), 1.0) for side in (1, -1)]  # a bulge of 1 is a half turn
        space.add_hatch(BY_LAYER, _attributes(circle)).paths.add_polyline_path(halves)
    else:
        space.add_circle(_xy(circle.centre), round(circle.radius, 6), _attributes(circle))


def _add_solid(space: Any, solid: Solid) -> None:
    corners = list(map(_xy, solid.points))
    if len(corners) == 3:
        space.add_solid(corners, _attributes(solid))
    else:
        space.add_hatch(BY_LAYER, _attributes(solid)).paths.add_polyline_path(corners)


def _add_strokes(space: Any, text: Text, layer: Layer) -> None:
    for points in polylines(text.text):
        stroke = tuple(text.start + text.axis * text.height * complex(z.real * text.narrow, z.imag) for z in points)
        _add_polyline(space, Polyline(stroke, layer, weight=text.height / 10))


def _add_text(space: Any, text: Text, layer: Layer) -> None:
    attributes = {
        "layer": layer.value,
        "lineweight": _lineweight(text.height / 10),
        "text": text.text.replace("^", "^ "),
        "style": TEXT_STYLE,
        "height": text.height,
        "oblique": SLANT,
        "insert": _xy(text.start),
    }
    if (text.narrow, text.axis) != (1, 1):
        attributes["width"] = round(text.narrow, 4)
        attributes["rotation"] = round(math.degrees(cmath.phase(text.axis)), 6) + 0.0
    if len(text.text) >= 3:
        # FIT makes a run take the same room in any font.
        attributes |= {"halign": FIT, "align_point": _xy(text.start + text.axis * text.width)}
    space.new_entity("TEXT", attributes)


class _Writer:
    def __init__(self, page: Page, strokes: bool) -> None:
        self.document, self.strokes = new_document(page), strokes

    def add(self, space: Any, shape: Shape) -> None:
        if isinstance(shape, Text):
            self.text(space, shape, Layer.TEXT)
        elif isinstance(shape, Dimension):
            self.dimension(space, shape)
        elif isinstance(shape, (Line, Vector)):
            _add_line(space, shape)
        elif isinstance(shape, Polyline):
            _add_polyline(space, shape)
        elif isinstance(shape, Arc):
            _add_arc(space, shape)
        elif isinstance(shape, Circle):
            _add_circle(space, shape)
        else:
            _add_solid(space, shape)

    def text(self, space: Any, text: Text, layer: Layer) -> None:
        if self.strokes:
            _add_strokes(space, text, layer)
            return
        for piece, as_lines in _pieces(text):
            if as_lines:
                _add_strokes(space, piece, layer)
            else:
                _add_text(space, piece, layer)

    def dimension(self, space: Any, shape: Dimension) -> None:
        """AutoCAD shows the block, which is the sheet's own picture. LibreCAD redraws from the points."""
        number, block = shape.number, self.document.blocks.new_anonymous_block("D")
        for part in shape.parts:
            self.add(block, part)
        # A number that a program would misplace in redrawing, or has no font for, stands beside the dimension.
        apart = self.strokes or shape.aligned is None
        self.text(space if apart else block, number, Layer.DIMENSIONS)
        attributes: dict[str, Any] = {
            "layer": Layer.DIMENSIONS.value,
            "dimstyle": DIMENSION_STYLE,
            "geometry": block.name,
            "text": " " if apart else number.text,
            "text_midpoint": _xy(shape.aligned or number.start),
        }
        if shape.angular:
            vertex, first, second, on_arc = map(_xy, shape.points)
            attributes |= {
                "dimtype": ANGULAR | OWN_BLOCK | PLACED_NUMBER,
                "defpoint2": vertex,
                "defpoint3": first,
                "defpoint4": vertex,
                "defpoint": second,
                "defpoint5": on_arc,
            }
        else:
            a, b, start, end = shape.points
            attributes |= {
                "dimtype": LINEAR | OWN_BLOCK | PLACED_NUMBER,
                "defpoint2": _xy(a),
                "defpoint3": _xy(b),
                "defpoint": _xy(end),
                "angle": round(math.degrees(cmath.phase(unit(end - start))) % 360, 6),
            }
        space.new_entity("DIMENSION", attributes)


def write(page: Page, strokes: bool = False) -> bytes:
    """With `strokes`, lettering is drawn as lines, for a CAD program without the font."""
    writer = _Writer(page, strokes)
    space = writer.document.modelspace()
    for view in page.views:
        for shape in view.shapes:
            writer.add(space, moved(shape, view.origin))
    stream = io.StringIO()
    writer.document.write(stream)
    return without_timestamps(stream.getvalue()).encode()
