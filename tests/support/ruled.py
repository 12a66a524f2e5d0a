"""Tables and title blocks read by their ruled lines and headings."""

import re
from itertools import pairwise

from drafting.shapes import Line, Polyline, Text, bounds
from drafting.style import Layer
from tests.support.lettering import inscriptions

TOUCH = 1e-3  # mm


def segments(shapes, layers=tuple(Layer)):
    found = []
    for shape in shapes:
        if isinstance(shape, Line) and shape.layer in layers:
            found.append((shape.start, shape.end))
        elif isinstance(shape, Polyline) and shape.layer in layers:
            found += pairwise([*shape.points, shape.points[0]] if shape.closed else shape.points)
    return found


def _inside(place, box):
    low, high = box
    return low.real < place.real < high.real and low.imag < place.imag < high.imag


def text_in(shapes, box):
    runs = [s for s in shapes if isinstance(s, Text) and _inside(s.start + complex(s.width, s.height) / 2, box)]
    return " ".join(line.text for line in inscriptions(runs))


def _touch(one, other):
    gaps = (one[0] - other[1], other[0] - one[1])
    return all(gap.real < TOUCH and gap.imag < TOUCH for gap in gaps)


def _networks(rules):
    """The rules of each table apart."""
    found = []
    for rule in rules:
        box, members = bounds(rule), [rule]
        for other in [network for network in found if _touch(network[0], box)]:
            found.remove(other)
            box, members = bounds([*box, *other[0]]), members + other[1]
        found.append((box, members))
    return [members for _, members in found]


def grids(shapes):
    """Each ruled table, as rows of text from the top."""
    found = []
    for rules in _networks(segments(shapes, (Layer.TABLES, Layer.TABLES_THIN))):
        xs = sorted({round(a.real, 3) for a, b in rules if abs(a.real - b.real) < TOUCH})
        ys = sorted({round(a.imag, 3) for a, b in rules if abs(a.imag - b.imag) < TOUCH}, reverse=True)
        rows = []
        for top, foot in pairwise(ys):
            band = [s for s in shapes if isinstance(s, Text) and foot < s.start.imag + s.height / 2 < top]
            rows.append([text_in(band, (complex(a, foot), complex(b, top))) for a, b in pairwise(xs)])
        found.append(rows)
    return found


class Record:
    """One entry of a table. Headings are patterns, matched at their start."""

    def __init__(self, headings, cells):
        self.headings, self.cells = list(headings), list(cells)

    def __repr__(self):
        return repr(list(zip(self.headings, self.cells)))

    def _index(self, heading, start=0):
        found = [i for i, text in enumerate(self.headings) if i >= start and re.match(heading, text)]
        assert found, f"no {heading} in {self}"
        return found[0]

    def __getitem__(self, heading):
        return self.cells[self._index(heading)]

    def after(self, heading, repeated):
        """Of the cells with a repeated heading, the one that follows this heading."""
        return self.cells[self._index(repeated, self._index(heading) + 1)]


def records(tables, *headings):
    """The entries of every table that has these headings, along its top or down its side."""
    found = []
    for table in tables:
        for head, *body in (table, zip(*table)):
            if all(any(re.match(heading, text) for text in head) for heading in headings):
                found += [Record(head, cells) for cells in body]
                break
    assert found, f"no table has {headings}"
    return found


def _cell_at(rules, place):
    xs = [a.real for a, b in rules if min(a.imag, b.imag) < place.imag < max(a.imag, b.imag)]
    ys = [a.imag for a, b in rules if min(a.real, b.real) < place.real < max(a.real, b.real)]
    # The sheet's frame closes the cells at the block's edge.
    low, high = bounds([end for rule in rules for end in rule])
    left, right = (
        max([low.real, *(x for x in xs if x < place.real)]),
        min([high.real, *(x for x in xs if x > place.real)]),
    )
    foot, top = (
        max([low.imag, *(y for y in ys if y < place.imag)]),
        min([high.imag, *(y for y in ys if y > place.imag)]),
    )
    return complex(left, foot), complex(right, top)


def cell_of(shapes, text):
    """The corners of the ruled cell that holds this text."""
    (label,) = [line for line in inscriptions(shapes) if line.text == text]
    return _cell_at(segments(shapes), label.middle)


def beside(shapes, text, cells=1):
    low, high = cell_of(shapes, text)
    for _ in range(cells):
        low, high = _cell_at(segments(shapes), complex(high.real + 1, low.imag + 1))
    return text_in(shapes, (low, high))


def beneath(shapes, text):
    low, high = cell_of(shapes, text)
    return text_in(shapes, _cell_at(segments(shapes), complex((low.real + high.real) / 2, low.imag - 1)))
