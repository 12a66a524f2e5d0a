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
    Text,
    Vector,
    arrowhead,
    moved,
    unit,
)
from drafting.style import Layer

from .dxf_setup import DIMENSION_STYLE, SLANT, TEXT_STYLE, new_document, without_timestamps

FIT = 5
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


class _Writer:
    def __init__(self, page: Page, strokes: bool) -> None:
        self.document, self.strokes = new_document(page), strokes

    def add(self, space: Any, shape: Shape) -> None:
        if isinstance(shape, Text):
            return self.text(space, shape, Layer.TEXT)
        if isinstance(shape, Dimension):
            return self.dimension(space, shape)
        attributes: dict[str, Any] = {"layer": shape.layer.value}
        if isinstance(shape, (Line, Polyline)) and shape.weight:
            attributes["lineweight"] = _lineweight(shape.weight)
        if isinstance(shape, (Line, Vector)):
            space.add_line(_xy(shape.start), _xy(shape.end), attributes)
            if isinstance(shape, Vector) and shape.head:
                self.add(space, arrowhead(shape.end, shape.end - shape.start, shape.head, shape.layer))
        elif isinstance(shape, Polyline):
            space.add_lwpolyline(list(map(_xy, shape.points)), "xy", close=shape.closed, dxfattribs=attributes)
        elif isinstance(shape, Arc):
            ends = (round(math.degrees(angle) % 360, 6) for angle in (shape.start, shape.start + shape.sweep))
            space.add_arc(_xy(shape.centre), round(shape.radius, 6), *ends, dxfattribs=attributes)
        elif isinstance(shape, Circle) and not shape.filled:
            space.add_circle(_xy(shape.centre), round(shape.radius, 6), attributes)
        elif isinstance(shape, Solid) and len(shape.points) == 3:
            space.add_solid(list(map(_xy, shape.points)), attributes)
        else:
            edge = (
                [_xy(z) for z in shape.points]
                if isinstance(shape, Solid)
                else [(*_xy(shape.centre + side * shape.radius), 1.0) for side in (1, -1)]
            )
            space.add_hatch(256, attributes).paths.add_polyline_path(edge)

    def text(self, space: Any, text: Text, layer: Layer) -> None:
        common = {"layer": layer.value, "lineweight": _lineweight(text.height / 10)}
        for piece, as_lines in [(text, True)] if self.strokes else _pieces(text):
            if as_lines:
                for points in polylines(piece.text):
                    stroke = (
                        piece.start + piece.axis * piece.height * complex(z.real * piece.narrow, z.imag) for z in points
                    )
                    self.add(space, Polyline(tuple(stroke), layer, False, piece.height / 10))
                continue
            attributes = common | {
                "text": piece.text.replace("^", "^ "),
                "style": TEXT_STYLE,
                "height": piece.height,
                "oblique": SLANT,
                "insert": _xy(piece.start),
            }
            if (piece.narrow, piece.axis) != (1, 1):
                attributes |= {
                    "width": round(piece.narrow, 4),
                    "rotation": round(math.degrees(cmath.phase(piece.axis)), 6) + 0.0,
                }
            if len(piece.text) >= 3:
                # FIT makes a run take the same room in any font.
                attributes |= {"halign": FIT, "align_point": _xy(piece.start + piece.axis * piece.width)}
            space.new_entity("TEXT", attributes)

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
                "dimtype": 2 + 32 + 128,
                "defpoint2": vertex,
                "defpoint3": first,
                "defpoint4": vertex,
                "defpoint": second,
                "defpoint5": on_arc,
            }
        else:
            a, b, start, end = shape.points
            attributes |= {
                "dimtype": 32 + 128,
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
