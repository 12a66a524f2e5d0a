"""Linear and angular dimensions to ГОСТ 2.307, each put where it crosses least.

Making one lays its lines on the board; `number` then letters it. A view lays all its dimensions
before it letters any, so that no later line has to cross a number.
"""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from solver.linkage.bodies import dot

from .board import WRITING, Board, best
from .figure import figure_of
from .labels import readable, shelf, tightness
from .shapes import Arc, Dimension, Line, Shape, Text, arrowhead, unit
from .style import Layer

OVERSHOOT = 2.0
TEXT_GAP = 1.0
SHARES = np.array([0.5, 0.42, 0.58, 0.33, 0.67, 0.22, 0.78])
LAYER = Layer.DIMENSIONS


class Laid:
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
        return 0.5 * np.maximum(13 - abs(centres[:, None] - np.array(self.board.points)).min(axis=1), 0)

    def _writing(self, centres: np.ndarray, axes: np.ndarray | complex) -> np.ndarray:
        return tightness(self.board.measure(centres, self.half, axes, far=1.5).least()) + self._near_points(centres)

    def _write(self, centre: complex, axis: complex, aligned: complex | None) -> None:
        number = Text(self.text, centre - axis * (self.box.low + self.box.high) / 2, self.style.mark, axis)
        self.board.occupy([number])
        self.board.shapes.append(Dimension(isinstance(self, Angular), self.points, number, tuple(self.parts), aligned))

    def _shelve(self, anchors: Sequence[complex], aligned: complex | None = None) -> None:
        line, centre = shelf(self.board, self.box, anchors, self.text)
        self.board.occupy([line])
        (self.board.shapes if aligned is None else self.parts).append(line)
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
        self.tight = self.length < 2.6 * arrow  # the arrows stand outside
        self.tail = axis * 1.6 * arrow * self.tight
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
        board, up = self.board, 1j * self.axis
        rise, first = dot(up, b - a), max(10.0, 2.4 * self.style.arrow)
        heights = [dot(up, z - a) for z in (*outline, a, b)]
        low, high = min(heights), max(heights)
        steps = first + np.array([0, 5, 12.5, 20, 27.5, 35, 45])
        offsets = np.concatenate(
            [
                max(rise, 0) + steps,
                min(rise, 0) - steps,
                high + steps[:5],
                low - steps[:5],
                [rise * share for share in (0.5, 0.3, 0.7) if abs(rise) > 3.4 * first],
            ]
        )
        starts = a + up * offsets
        ends, reach = starts + self.axis * self.length, np.maximum(abs(offsets), abs(offsets - rise))
        run = board.lines(starts - self.tail, ends + self.tail, far=6.5)
        # The nearest line leaves little room for a link's own letters and arrows.
        costs = (
            5 * run.crossed(0.5)
            + 25 * run.alongside(6.3)
            + 2.5 * ((offsets > low) & (offsets < high))
            + 0.07 * (abs(offsets) + abs(offsets - rise))
            + 1.5 * (reach < first + 1)
            + self._near_points((starts + ends) / 2)
        )
        for point, feet, side in ((a, starts, np.sign(offsets)), (b, ends, np.sign(offsets - rise))):
            costs += 1.4 * board.lines(
                point + up * side * (self.style.joint + 1.5), feet + up * side * OVERSHOOT
            ).crossed(0.5)
        if costs[i := best(costs)] > WRITING:
            board.crowded.append(self.text)
        return float(offsets[i])

    def number(self) -> None:
        """Between the extension lines if there is room; else beyond one of them, or on a shelf."""
        (_, _, start, end), axis, half, arrow = self.points, self.axis, self.half.real, self.style.arrow
        beyond = half + arrow * self.tight + 2
        inside = [
            self.length * s for s in SHARES if min(s, 1 - s) * self.length > half + (1 if self.tight else 0.6 * arrow)
        ]
        spots = np.array([*inside, self.length + beyond, -beyond])
        centres = start + 1j * axis * self.lift + axis * spots
        costs = self._writing(centres, axis) + [*(0.4 * np.arange(len(inside))), 8, 8.1]
        outward = np.array([end, start]), np.array([axis, -axis])
        costs[-2:] += 2 * self.board.lines(outward[0] + outward[1], outward[0] + outward[1] * (beyond + half)).crossed(
            0.5
        )
        anchors, centre = (
            [start + (end - start) * share for share in (0.5, 0.35, 0.65)],
            complex(centres[i := best(costs)]),
        )
        if costs[i] > WRITING / 2:
            return self._shelve(anchors)
        # Just anticlockwise of the vertical a number would stand almost upside down.
        if axis.real < 0.499 and axis.imag < 0:
            self._shelve(anchors, centre)
            return self.board.reserve(centre, self.half, axis)
        if i >= len(inside):
            far = start + axis * (float(spots[i]) + math.copysign(half, spots[i]))
            self.parts[0] = Line(start - self.tail, far, LAYER) if spots[i] > 0 else Line(far, end + self.tail, LAYER)
            self.board.occupy(self.parts[:1])
        self._write(centre, axis, centre)


class Angular(Laid):
    """Anticlockwise from `first` to `second`, each as long as that leg is drawn already. The arc lies past `beyond`."""

    def __init__(
        self, board: Board, vertex: complex, first: complex, second: complex, text: str, beyond: float = 0.0
    ) -> None:
        super().__init__(board, text)
        style, legs = self.style, ((unit(first), abs(first)), (unit(second), abs(second)))
        start, sweep = cmath.phase(first), cmath.phase(second / first) % math.tau
        radii = beyond + style.arrow * np.array([3.2, 4.2, 5.4, 6.8, 8.4, 10.4, 13, 16])
        corners = vertex + radii[:, None] * np.exp(1j * (start + np.linspace(0, sweep, math.ceil(sweep / 0.35) + 1)))
        arcs = board.lines(corners[:, :-1].ravel(), corners[:, 1:].ravel(), far=5.0)
        costs = (3 * arcs.crossed(0.5) + arcs.alongside(5.0)).reshape(len(radii), -1).sum(axis=1) + 0.05 * radii * max(
            sweep, 1
        )
        costs += 4 * (radii * sweep < 2.6 * style.arrow) + 8 * (radii * sweep < 2 * self.half.real + 4)
        for leg, length in legs:
            reach = np.maximum(radii + OVERSHOOT, length + 4)
            lacking = board.lines(np.full(len(radii), vertex + leg * (length + 3.5)), vertex + leg * reach).crossed(0.5)
            costs += (radii > length) * (lacking + 4 * (length > 1))
        if costs[i := best(costs)] > WRITING:
            board.crowded.append(text)
        radius = float(radii[i])
        self.arc = Arc(vertex, radius, start, sweep, LAYER)
        head, tight = style.arrow / radius, radius * sweep < 2.6 * style.arrow
        self.parts = [self.arc._replace(start=start - 1.6 * head, sweep=sweep + 3.2 * head) if tight else self.arc]
        for (leg, length), sense in zip(legs, (-1, 1) if tight else (1, -1)):
            self.parts.append(
                arrowhead(vertex + leg * radius, leg * (1 - cmath.rect(1, head * sense)), style.arrow, LAYER)
            )
            if radius + OVERSHOOT > length + style.joint:
                self.parts.append(
                    Line(vertex + leg * (length + style.joint), vertex + leg * (radius + OVERSHOOT), LAYER)
                )
        self.points = (vertex, *(vertex + leg * max(length, style.joint) for leg, length in legs), self.arc.at(0.5))
        board.occupy(self.parts)

    def number(self) -> None:
        arc = self.arc
        outward = np.exp(1j * (arc.start + arc.sweep * SHARES))
        axes = np.array([readable(1j * z) for z in outward])
        # Above the horizontal the number is on the arc's convex side; below it, on the concave side.
        sides = np.sign(dot(outward, 1j * axes))
        radii = arc.radius + sides * (self.lift + 0.2 + (sides < 0) * self.half.real**2 / (1.6 * arc.radius))
        room = np.minimum(SHARES, 1 - SHARES) * arc.sweep * (radii - self.half.imag) > self.half.real + 1.2
        costs = self._writing(arc.centre + outward * radii, axes) + 1.5 * np.arange(len(SHARES)) + WRITING * ~room
        if costs[i := best(costs)] > WRITING / 2:
            return self._shelve([arc.at(share) for share in (0.5, 0.35, 0.65)])
        centre = complex(arc.centre + outward[i] * radii[i])
        self._write(centre, complex(axes[i]), centre if i == 0 and sides[0] > 0 else None)
