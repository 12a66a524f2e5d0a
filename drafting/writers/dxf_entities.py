"""TEXT and LINE, which are most of a sheet, with their tags ready made: ezdxf's own take several times as long."""

import cmath
import math
from functools import cache
from typing import Any

from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from drafting.shapes import Text
from drafting.style import Layer

from .dxf_setup import SLANT, TEXT_STYLE

CENTRED, FIT = 1, 5  # a TEXT's alignments
SHORTEST_FIT = 3  # characters; fewer would be stretched out of shape


class _Ready(DXFGraphic):
    """ezdxf still writes the handle, the owner and the groups that the entity is in."""

    tags = ""

    def export_entity(self, tagwriter: Any) -> None:
        tagwriter.write_str(self.tags)


class _Line(_Ready):
    DXFTYPE = "LINE"


class _Text(_Ready):
    DXFTYPE = "TEXT"


def xy(z: complex) -> tuple[float, float]:
    return round(z.real, 6) + 0.0, round(z.imag, 6) + 0.0


@cache
def lineweight(millimetres: float) -> int:
    return min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * millimetres))


def _point(code: int, z: complex) -> str:
    x, y = xy(z)
    return f" {code}\n{x}\n {code + 10}\n{y}\n {code + 20}\n0.0\n"


def _pen(layer: Layer, weight: float | None) -> str:
    tags = f"100\nAcDbEntity\n  8\n{layer.value}\n"
    return f"{tags}370\n{lineweight(weight)}\n" if weight else tags


def _alignment(text: Text) -> str:
    """FIT makes a run take the same room in any font, but would squeeze whatever is typed in its place."""
    if text.anchor is None and len(text.text) >= SHORTEST_FIT:
        return f" 72\n{FIT}\n" + _point(11, text.start + text.axis * text.width)
    if text.anchor == "centre":
        return f" 72\n{CENTRED}\n" + _point(11, text.start + text.axis * text.width / 2)
    return ""


def line_entity(start: complex, end: complex, layer: Layer, weight: float | None = None) -> DXFGraphic:
    entity = _Line()
    entity.tags = f"{_pen(layer, weight)}100\nAcDbLine\n{_point(10, start)}{_point(11, end)}"
    return entity


def text_entity(text: Text, layer: Layer) -> DXFGraphic:
    """Of one piece, with no line break or code in it."""
    words = text.text.replace("^", "^ ")
    tags = [_pen(layer, text.height / 10), "100\nAcDbText\n", _point(10, text.start)]
    tags.append(f" 40\n{float(text.height)}\n  1\n{words}\n")
    if rotation := round(math.degrees(cmath.phase(text.axis)), 6):
        tags.append(f" 50\n{rotation}\n")
    tags.append(f" 51\n{float(SLANT)}\n  7\n{TEXT_STYLE}\n")
    if (narrow := round(text.narrow, 4)) != 1:
        tags.append(f" 41\n{narrow}\n")
    entity = _Text()
    entity.tags = "".join([*tags, _alignment(text), "100\nAcDbText\n"])
    return entity
