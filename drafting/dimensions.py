"""Linear and angular dimensions to ГОСТ 2.307, each put where it crosses least.

Making one lays its lines on the board; `number` then letters it. A view lays all its dimensions
before it letters any, so that no later line has to cross a number.
"""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from solver.linkage.bodies import dot

from .board import NO_ROOM, WRITING, Board, best, charge
from .figure import figure_of
from .labels import readable, shelf, tightness
from .shapes import Arc, Dimension, Line, Shape, Text, arrowhead, unit
from .style import Layer

LAYER = Layer.DIMENSIONS
OVERSHOOT = 2.0  # of an extension line past the arrow
TEXT_GAP = 1.0
SHARES = np.array([0.5, 0.42, 0.58, 0.33, 0.67, 0.22, 0.78])  # places for the number along the line, best first
SHELF_SHARES = (0.5, 0.35, 0.65)  # and for the start of its leader
ARROWS_ROOM = 2.6  # in arrow lengths: on a shorter line the arrows stand outside
TAIL = 1.6  # in arrow lengths: how far the line then runs on
TOUCH = 0.5  # lines nearer than this count as crossing
POINT_ROOM, POINT_COST = 13, 0.5  # the ground kept for a point's letter, and the cost of each millimetre into it

# A linear dimension's costs. Crossing a thick line with the dimension line is the measure of the others.
CROSSING_COST = 5
EXTENSION_CROSSING_COST = 1.4  # the standard allows it
ALONGSIDE_COST, SPACING = 25, 6.3  # parallel lines should stand 7 mm apart
INSIDE_COST = 2.5  # within the outline
DISTANCE_COST = 0.07  # for each millimetre of extension line
NEAREST_COST = 1.5  # the nearest line leaves little room for a link's own letters and arrows
OFF_CENTRE_COST = 0.4  # for each of SHARES that is passed over
BEYOND_COSTS = (8, 8.1)  # of the number past the end, and before the start
BEYOND_CROSSING_COST = 2  # of the line that is drawn out under it

# An angular dimension's costs.
RADII = np.array([3.2, 4.2, 5.4, 6.8, 8.4, 10.4, 13, 16])  # in arrow lengths
ARC_CROSSING_COST = 3
ARC_LENGTH_COST = 0.05  # for each millimetre
ARROWS_OUTSIDE_COST = 4
SHORT_ARC_COST = 8  # too short for its number
LEG_EXTENSION_COST = 4  # an arc is plainer between the legs themselves
ARC_OFF_CENTRE_COST = 1.5

Legs = Sequence[tuple[complex, float]]  # the direction of each, and the length that is drawn already


class Laid:
    """A dimension whose lines are on the board, and whose number is yet to be placed."""

    def __init__(self, board: Board, text: str) -> None:
        self.board, self.style, self.text = board, board.style, text
        self.box = figure_of([Text(text, 0j, self.style.mark)])
        self.half = self.box.size / 2
        self.lift = TEXT_GAP - 0.15 + self.half.imag
        self.parts: list[Shape] = []
        self.points: tuple[complex, ...] = ()

    def number(self) -> None:
        raise NotImplementedError

    def _near_points(self, centres: np.ndarray) -> np.ndarray:
        """Dimensions leave the ground by a point to its letter."""
        if not self.board.points:
            return np.zeros(len(centres))
        nearest = abs(centres[:, None] - np.array(self.board.points)).min(axis=1)
        return POINT_COST * np.maximum(POINT_ROOM - nearest, 0)

    def _writing(self, centres: np.ndarray, axes: np.ndarray | complex) -> np.ndarray:
        return tightness(self.board.measure(centres, self.half, axes, far=1.5).least()) + self._near_points(centres)

    def _choose(self, costs: np.ndarray) -> int:
        """The best place for the lines. If even that crosses text, the view is crowded."""
        i = best(costs)
        if costs[i] > WRITING:
            self.board.crowded.append(self.text)
        return i

    def _write(self, centre: complex, axis: complex, aligned: complex | None) -> None:
        number = Text(self.text, centre - axis * (self.box.low + self.box.high) / 2, self.style.mark, axis)
        self.board.occupy([number])
        self.board.shapes.append(Dimension(isinstance(self, Angular), self.points, number, tuple(self.parts), aligned))

    def _shelve(self, anchors: Sequence[complex], aligned: complex | None = None) -> None:
        line, centre = shelf(self.board, self.box, anchors, self.text)
        self.board.occupy([line])
        if aligned is None:
            self.board.shapes.append(line)
        else:
            self.parts.append(line)
        self._write(centre, 1 + 0j, aligned)


class Linear(Laid):
    """The distance from a to b, or its part along `direction`. `outline` is what the line had best stay outside."""

    def __init__(
        self, board: Board, a: complex, b: complex, text: str, direction: complex = 0j, outline: Sequence[complex] = ()
    ) -> None:
        super().__init__(board, text)
        self.axis = axis = readable(direction or b - a)
        a, b = (a, b) if dot(axis, b - a) > 0 else (b, a)
        self.length, up, arrow = dot(axis, b - a), 1j * axis, self.style.arrow
        self.tight = self.length < ARROWS_ROOM * arrow  # the arrows stand outside
        self.tail = axis * TAIL * arrow if self.tight else 0j
        offset = self._offset(a, b, outline)
        start = a + up * offset
        end = start + axis * self.length
        self.points = (a, b, start, end)
        inward = axis if self.tight else -axis
        self.parts = [
            Line(start - self.tail, end + self.tail, LAYER),
            arrowhead(start, inward, arrow, LAYER),
            arrowhead(end, -inward, arrow, LAYER),
        ]
        self.parts += [
            Line(point + unit(foot - point) * self.style.joint, foot + unit(foot - point) * OVERSHOOT, LAYER)
            for point, foot in ((a, start), (b, end))
        ]
        board.occupy(self.parts)

    def _offset(self, a: complex, b: complex, outline: Sequence[complex]) -> float:
        """How far above a the dimension line lies."""
        up = 1j * self.axis
        rise, first = dot(up, b - a), max(10.0, 2.4 * self.style.arrow)
        heights = [dot(up, z - a) for z in (*outline, a, b)]
        low, high = min(heights), max(heights)
        offsets = _proposed_offsets(rise, first, low, high)
        starts = a + up * offsets
        ends = starts + self.axis * self.length
        from_a, from_b = abs(offsets), abs(offsets - rise)
        run = self.board.lines(starts - self.tail, ends + self.tail, far=6.5)
        costs = (
            CROSSING_COST * run.crossed(TOUCH)
            + ALONGSIDE_COST * run.alongside(SPACING)
            + charge(INSIDE_COST, (offsets > low) & (offsets < high))
            + DISTANCE_COST * (from_a + from_b)
            + charge(NEAREST_COST, np.maximum(from_a, from_b) < first + 1)
            + self._near_points((starts + ends) / 2)
        )
        for point, feet, side in ((a, starts, np.sign(offsets)), (b, ends, np.sign(offsets - rise))):
            extensions = self.board.lines(point + up * side * (self.style.joint + 1.5), feet + up * side * OVERSHOOT)
            costs += EXTENSION_CROSSING_COST * extensions.crossed(TOUCH)
        return float(offsets[self._choose(costs)])

    def number(self) -> None:
        """Between the extension lines if there is room; else beyond one of them, or on a shelf."""
        start, end = self.points[2:]
        axis, inside = self.axis, self._spots_inside()
        beyond = self.half.real + (self.style.arrow if self.tight else 0.0) + 2
        spots = np.array([*inside, self.length + beyond, -beyond])
        centres = start + 1j * axis * self.lift + axis * spots
        costs = self._writing(centres, axis) + [*(OFF_CENTRE_COST * np.arange(len(inside))), *BEYOND_COSTS]
        tips, outward = np.array([end, start]), np.array([axis, -axis])
        drawn_out = self.board.lines(tips + outward, tips + outward * (beyond + self.half.real))
        costs[-2:] += BEYOND_CROSSING_COST * drawn_out.crossed(TOUCH)
        i = best(costs)
        centre = complex(centres[i])
        anchors = [start + (end - start) * share for share in SHELF_SHARES]
        if costs[i] > NO_ROOM:
            self._shelve(anchors)
        elif axis.real < 0.499 and axis.imag < 0:
            # Within 30° anticlockwise of the vertical a number would stand almost upside down.
            self._shelve(anchors, aligned=centre)
            self.board.reserve(centre, self.half, axis)
        else:
            if i >= len(inside):
                self._draw_out(float(spots[i]))
            self._write(centre, axis, aligned=centre)

    def _spots_inside(self) -> list[float]:
        """Distances along the line at which the number clears both ends."""
        margin = 1 if self.tight else 0.6 * self.style.arrow
        return [self.length * s for s in SHARES if min(s, 1 - s) * self.length > self.half.real + margin]

    def _draw_out(self, spot: float) -> None:
        """Lengthens the dimension line to run under a number that stands beyond its end."""
        start, end = self.points[2:]
        far = start + self.axis * (spot + math.copysign(self.half.real, spot))
        self.parts[0] = Line(start - self.tail, far, LAYER) if spot > 0 else Line(far, end + self.tail, LAYER)
        self.board.occupy(self.parts[:1])


def _proposed_offsets(rise: float, first: float, low: float, high: float) -> np.ndarray:
    """Rows on each side of the two points and of the outline, and between points that are far apart in height."""
    steps = first + np.array([0, 5, 12.5, 20, 27.5, 35, 45])
    offsets = [max(rise, 0) + steps, min(rise, 0) - steps, high + steps[:5], low - steps[:5]]
    if abs(rise) > 3.4 * first:
        offsets.append(rise * np.array([0.5, 0.3, 0.7]))
    return np.concatenate(offsets)


class Angular(Laid):
    """Anticlockwise from `first` to `second`, each as long as that leg is drawn already. The arc lies past `beyond`."""

    def __init__(
        self, board: Board, vertex: complex, first: complex, second: complex, text: str, beyond: float = 0.0
    ) -> None:
        super().__init__(board, text)
        legs = ((unit(first), abs(first)), (unit(second), abs(second)))
        start, sweep = cmath.phase(first), cmath.phase(second / first) % math.tau
        radii = beyond + self.style.arrow * RADII
        costs = self._arc_costs(vertex, radii, start, sweep)
        for leg, length in legs:
            costs += self._extension_costs(vertex, radii, leg, length)
        self.arc = Arc(vertex, float(radii[self._choose(costs)]), start, sweep, LAYER)
        self.parts = self._lines(legs)
        on_legs = [vertex + leg * max(length, self.style.joint) for leg, length in legs]
        self.points = (vertex, *on_legs, self.arc.at(0.5))
        board.occupy(self.parts)

    def _arc_costs(self, vertex: complex, radii: np.ndarray, start: float, sweep: float) -> np.ndarray:
        angles = start + np.linspace(0, sweep, math.ceil(sweep / 0.35) + 1)  # chords of 20° or less
        corners = vertex + radii[:, None] * np.exp(1j * angles)
        chords = self.board.lines(corners[:, :-1].ravel(), corners[:, 1:].ravel(), far=5.0)
        by_chord = ARC_CROSSING_COST * chords.crossed(TOUCH) + chords.alongside(5.0)
        costs = by_chord.reshape(len(radii), -1).sum(axis=1) + ARC_LENGTH_COST * radii * max(sweep, 1)
        lengths = radii * sweep
        arrows_outside = charge(ARROWS_OUTSIDE_COST, lengths < ARROWS_ROOM * self.style.arrow)
        too_short = charge(SHORT_ARC_COST, lengths < 2 * self.half.real + 4)
        return costs + (arrows_outside + too_short)

    def _extension_costs(self, vertex: complex, radii: np.ndarray, leg: complex, length: float) -> np.ndarray:
        """For the arcs that lie past the end of a leg."""
        reach = np.maximum(radii + OVERSHOOT, length + 4)
        extensions = self.board.lines(np.full(len(radii), vertex + leg * (length + 3.5)), vertex + leg * reach)
        costs = extensions.crossed(TOUCH)
        if length > 1:  # a leg that is not drawn at all needs an extension line at any radius
            costs = costs + LEG_EXTENSION_COST
        return np.where(radii > length, costs, 0.0)

    def _lines(self, legs: Legs) -> list[Shape]:
        """The arc, its arrows, and extension lines from the legs that do not reach it."""
        arc, style = self.arc, self.style
        vertex, radius = arc.centre, arc.radius
        head = style.arrow / radius  # the angle that an arrow takes up
        senses = (1, -1)
        if radius * arc.sweep < ARROWS_ROOM * style.arrow:
            arc = arc._replace(start=arc.start - TAIL * head, sweep=arc.sweep + 2 * TAIL * head)
            senses = (-1, 1)
        parts: list[Shape] = [arc]
        for (leg, length), sense in zip(legs, senses):
            chord = leg * (1 - cmath.rect(1, head * sense))
            parts.append(arrowhead(vertex + leg * radius, chord, style.arrow, LAYER))
            if radius + OVERSHOOT > length + style.joint:
                parts.append(Line(vertex + leg * (length + style.joint), vertex + leg * (radius + OVERSHOOT), LAYER))
        return parts

    def number(self) -> None:
        arc = self.arc
        outward = np.exp(1j * (arc.start + arc.sweep * SHARES))
        axes = np.array([readable(1j * z) for z in outward])
        # Above the horizontal the number is on the arc's convex side; below it, on the concave side.
        sides = np.sign(dot(outward, 1j * axes))
        sag = np.where(sides < 0, self.half.real**2 / (1.6 * arc.radius), 0.0)  # its corners must clear the arc
        radii = arc.radius + sides * (self.lift + 0.2 + sag)
        room = np.minimum(SHARES, 1 - SHARES) * arc.sweep * (radii - self.half.imag) > self.half.real + 1.2
        off_centre = ARC_OFF_CENTRE_COST * np.arange(len(SHARES))
        costs = self._writing(arc.centre + outward * radii, axes) + off_centre + charge(WRITING, ~room)
        i = best(costs)
        if costs[i] > NO_ROOM:
            return self._shelve([arc.at(share) for share in SHELF_SHARES])
        centre = complex(arc.centre + outward[i] * radii[i])
        self._write(centre, complex(axes[i]), centre if i == 0 and sides[0] > 0 else None)
