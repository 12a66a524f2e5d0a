"""What a ruler finds on a sheet. Views are found by id, and all else by its shape."""

import re
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from drafting.shapes import Arc, Circle, Solid, Vector
from drafting.style import Layer
from tests.support.lettering import inscriptions, symbols
from tests.support.ruled import grids, segments

SMALLEST_DETAIL = 10  # mm of radius; the ring that marks its place is smaller


def views(sheet, name=".*"):
    """The shapes of each view with this id, or of each numbered part of it, on any page."""
    found = [v.shapes for page in sheet.pages for v in page.views if re.fullmatch(rf"{name}(-\d+)*", v.id)]
    assert found, f"no view {name}"
    return found


def view(sheet, name):
    (shapes,) = views(sheet, name)
    return shapes


def tables(sheet):
    return [grid for shapes in views(sheet) for grid in grids(shapes)]


def of_kind(shapes, kind, *layers):
    return [shape for shape in shapes if isinstance(shape, kind) and (not layers or shape.layer in layers)]


def fans(shapes, layer):
    """The vectors that run from each pole."""
    found = defaultdict(list)
    for vector in of_kind(shapes, Vector, layer):
        found[complex(round(vector.start.real, 4), round(vector.start.imag, 4))].append(vector.end - vector.start)
    return found


def outside_details(shapes, vectors):
    """An enlarged detail stands in a circle, and has a scale of its own."""
    rings = [ring for ring in of_kind(shapes, Circle, Layer.LEADERS) if ring.radius > SMALLEST_DETAIL]
    return [v for v in vectors if not any(abs(v.end - ring.centre) < ring.radius for ring in rings)]


def missing(wanted, found, within):
    return [z for z in wanted if not any(abs(z - other) <= within for other in found)]


def origin_of(shapes, places, within=0.1):
    """The shift that puts a drawn pin on each of these places, in mm."""
    pins = [circle.centre for circle in of_kind(shapes, Circle, Layer.JOINTS)]
    shifts = [pin - places[0] for pin in pins]
    fitting = [shift for shift in shifts if not missing([z + shift for z in places], pins, within)]
    assert fitting, "the pins are not where the coefficient puts them"
    return fitting[0]


def _sense(arc, heads):
    tips = [head.points[0] for head in heads]
    on_circle = [tip for tip in tips if abs(abs(tip - arc.centre) - arc.radius) < 1e-6]
    behind, ahead = (min(abs(tip - arc.at(share)) for tip in on_circle) for share in (0, 1))
    return 1 if ahead < behind else -1


def turn_arrows(shapes):
    """The label of each curved arrow, with 1 if it runs anticlockwise and -1 if not."""
    arcs, heads = of_kind(shapes, Arc, Layer.ROTATION), of_kind(shapes, Solid, Layer.ROTATION)
    written = list(symbols(shapes))
    # The ω of a note such as "ω = 0" names no arrow.
    equated = [symbol for symbol, after in pairwise(written) if after.text.startswith("=")]
    labels = [symbol for symbol in written if re.fullmatch(r"[ωε][\d,]+", symbol.text) and symbol not in equated]

    def apart(pair):
        label, arc = pair
        return min(label.distance(arc.at(share)) for share in (-0.15, 0, 0.5, 1, 1.15))

    found, taken = {}, []
    for label, arc in sorted(((label, arc) for label in labels for arc in arcs), key=apart):
        if label.text not in found and arc not in taken:
            found[label.text] = _sense(arc, heads)
            taken.append(arc)
    assert len(found) == len(arcs)
    return found


class Underlined(NamedTuple):
    name: str
    underlines: int
    beneath: str


def _underlined(symbol, rules, notes):
    below = [symbol.local(a) for a, b in rules if a.real < symbol.middle.real < b.real]
    underlines = [at for at in below if -1.5 < at.imag / symbol.height < -0.5]
    beneath = [
        note.text
        for note in notes
        if abs(note.middle.real - symbol.middle.real) < symbol.height
        and -2.9 < symbol.local(note.start).imag / symbol.height < -1.5
    ]
    return Underlined(symbol.text, len(underlines), "".join(beneath) if underlines else "")


def vector_equations(shapes):
    """Each equation as its left side and then its terms. A vector is a letter with a bar over it."""
    rules, notes, found = segments(shapes, (Layer.TEXT,)), inscriptions(shapes), []
    sign = ""
    for symbol in symbols(shapes):
        starts = [symbol.local(a) / symbol.height for a, _ in rules]
        if symbol.text in ("=", "+"):
            sign = symbol.text
        elif (
            "→" not in symbol.text
            and symbol.text[0].isalpha()
            and any(0 < at.real < 0.3 and 0.8 < at.imag < 1.4 for at in starts)
        ):
            if not sign:
                found.append([])
            found[-1].append(_underlined(symbol, rules, notes))
            sign = ""
        else:
            sign = ""
    return found
