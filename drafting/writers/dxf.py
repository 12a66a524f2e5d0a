"""DXF that LibreCAD and AutoCAD can edit. Model space is the sheet, in millimetres."""

import cmath
import io
import math
from collections.abc import Iterator, Sequence
from typing import Any

from drafting.font.strokes import polylines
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
    View,
    arrowhead,
    moved,
    unit,
)
from drafting.style import Layer

from .dxf_entities import line_entity, lineweight, text_entity, xy
from .dxf_lettering import FONTS, USUAL, Lettering, Piece, pieces
from .dxf_setup import DIMENSION_STYLE, new_document, without_timestamps

BY_LAYER = 256  # a colour
# A DIMENSION's type, and its flags: it has a block of its own, and its number is placed by hand.
LINEAR, ANGULAR, OWN_BLOCK, PLACED_NUMBER = 0, 2, 32, 128


def _attributes(shape: Stroked) -> dict[str, Any]:
    attributes: dict[str, Any] = {"layer": shape.layer.value}
    if isinstance(shape, Polyline) and shape.weight:
        attributes["lineweight"] = lineweight(shape.weight)
    return attributes


def _add_vector(space: Any, vector: Vector) -> None:
    space.add_entity(line_entity(vector.start, vector.end, vector.layer))
    if vector.head:
        _add_solid(space, arrowhead(vector.end, vector.end - vector.start, vector.head, vector.layer))


def _add_polyline(space: Any, line: Polyline) -> None:
    space.add_lwpolyline(list(map(xy, line.points)), "xy", close=line.closed, dxfattribs=_attributes(line))


def _add_arc(space: Any, arc: Arc) -> None:
    ends = (round(math.degrees(angle) % 360, 6) for angle in (arc.start, arc.start + arc.sweep))
    space.add_arc(xy(arc.centre), round(arc.radius, 6), *ends, dxfattribs=_attributes(arc))


def _add_circle(space: Any, circle: Circle) -> None:
    if circle.filled:
        halves = [(*xy(circle.centre + side * circle.radius), 1.0) for side in (1, -1)]  # a bulge of 1 is a half turn
        space.add_hatch(BY_LAYER, _attributes(circle)).paths.add_polyline_path(halves)
    else:
        space.add_circle(xy(circle.centre), round(circle.radius, 6), _attributes(circle))


def _add_solid(space: Any, solid: Solid) -> None:
    corners = list(map(xy, solid.points))
    if len(corners) == 3:
        space.add_solid(corners, _attributes(solid))
    else:
        space.add_hatch(BY_LAYER, _attributes(solid)).paths.add_polyline_path(corners)


def _add_strokes(space: Any, text: Text, layer: Layer) -> None:
    for points in polylines(text.text):
        stroke = tuple(text.start + text.axis * text.height * complex(z.real * text.narrow, z.imag) for z in points)
        _add_polyline(space, Polyline(stroke, layer, weight=text.height / 10))


def _wholes(shapes: Sequence[Shape]) -> Iterator[list[Shape]]:
    """The shapes of each formula or label together, and any other by itself."""
    whole: list[Shape] = []
    for shape in shapes:
        follows = isinstance(shape, (Text, Line)) and shape.follows
        if whole and not follows:
            yield whole
            whole = []
        whole.append(shape)
    if whole:
        yield whole


class _Writer:
    def __init__(self, page: Page, lettering: Lettering, length_factor: float) -> None:
        self.document = new_document(page, FONTS[lettering.font], length_factor)
        self.strokes = lettering.strokes

    def view(self, view: View) -> None:
        """The view is a group, and so is whatever in it takes more than one entity."""
        space = self.document.modelspace()
        first, wholes = len(space), []
        for whole in _wholes(view.shapes):
            start = len(space)
            for shape in whole:
                self.add(space, moved(shape, view.origin))
            if len(space) - start > 1:
                wholes.append(slice(start, len(space)))
        entities, name = list(space), self.free_name(view.id.upper())
        if entities[first:]:
            self.document.groups.new(name).set_data(entities[first:])
        for number, members in enumerate(wholes, 1):
            self.document.groups.new(f"{name}_{number}").set_data(entities[members])

    def free_name(self, wanted: str) -> str:
        name, count = wanted, 1
        while name in self.document.groups:
            count += 1
            name = f"{wanted}-{count}"
        return name

    def add(self, space: Any, shape: Shape) -> None:
        if isinstance(shape, Text):
            self.text(space, shape, Layer.TEXT)
        elif isinstance(shape, Dimension):
            self.dimension(space, shape)
        elif isinstance(shape, Line):
            space.add_entity(line_entity(shape.start, shape.end, shape.layer, shape.weight))
        elif isinstance(shape, Vector):
            _add_vector(space, shape)
        elif isinstance(shape, Polyline):
            _add_polyline(space, shape)
        elif isinstance(shape, Arc):
            _add_arc(space, shape)
        elif isinstance(shape, Circle):
            _add_circle(space, shape)
        else:
            _add_solid(space, shape)

    def pieces(self, text: Text) -> list[Piece]:
        return [Piece(text, as_lines=True)] if self.strokes else pieces(text)

    def text(self, space: Any, text: Text, layer: Layer) -> None:
        for piece, as_lines in self.pieces(text):
            if as_lines:
                _add_strokes(space, piece, layer)
            else:
                space.add_entity(text_entity(piece, layer))

    def own_text(self, shape: Dimension) -> str | None:
        """None for a number that a program would misplace in redrawing, or could not show as one run of its font."""
        parts = self.pieces(shape.number)
        if shape.aligned is None or len(parts) != 1 or parts[0].as_lines:
            return None
        return parts[0].text.text

    def dimension(self, space: Any, shape: Dimension) -> None:
        """AutoCAD shows the block, which is the sheet's own picture. LibreCAD redraws from the points."""
        number, block = shape.number, self.document.blocks.new_anonymous_block("D")
        for part in shape.parts:
            self.add(block, part)
        own_text = self.own_text(shape)
        self.text(block if own_text else space, number, Layer.DIMENSIONS)
        attributes: dict[str, Any] = {
            "layer": Layer.DIMENSIONS.value,
            "dimstyle": DIMENSION_STYLE,
            "geometry": block.name,
            "text": own_text or " ",  # a space shows nothing; no text would show the measurement
            "text_midpoint": xy(shape.aligned or number.start),
        }
        if shape.angular:
            vertex, first, second, on_arc = map(xy, shape.points)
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
                "defpoint2": xy(a),
                "defpoint3": xy(b),
                "defpoint": xy(end),
                "angle": round(math.degrees(cmath.phase(unit(end - start))) % 360, 6),
            }
        space.new_entity("DIMENSION", attributes)


def write(page: Page, lettering: Lettering = USUAL, length_factor: float = 1.0) -> bytes:
    """`length_factor` is what a dimension that the user adds will read for each millimetre of paper."""
    writer = _Writer(page, lettering, length_factor)
    for view in page.views:
        writer.view(view)
    stream = io.StringIO()
    writer.document.write(stream)
    return without_timestamps(stream.getvalue()).encode()
