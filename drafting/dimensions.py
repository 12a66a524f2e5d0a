"""Linear and angular dimensions to ГОСТ 2.307, each put where it crosses least."""

import cmath
import math

import numpy as np

from solver.bodies import dot

from .board import WRITING, Board, best
from .figure import figure_of
from .labels import readable, shelf, tightness
from .shapes import Arc, Dimension, Line, Shape, Text, arrowhead, unit
from .style import Layer

OVERSHOOT = 2.0
TEXT_GAP = 1.0
SHARES = np.array([0.5, 0.4, 0.6, 0.28, 0.72])
LAYER = Layer.DIMENSIONS


def _number(text: str, centre: complex, axis: complex, height: float) -> Text:
    run = Text(text, 0j, height, axis)
    return run._replace(start=centre - axis * complex(run.width, height) / 2)


def _half(text: str, height: float) -> complex:
    """The number's box about the middle of its capitals. A comma hangs below them."""
    box = figure_of([Text(text, 0j, height)])
    return complex(box.size.real / 2, min(height / 2 - box.low.imag, height / 2 + 0.35))


def _lift(text: str, height: float) -> float:
    return TEXT_GAP + height / 2 - figure_of([Text(text, 0j, height)]).low.imag / 2


def _near_points(board: Board, centres: np.ndarray) -> np.ndarray:
    """Numbers leave the ground by a point to its letter."""
    if not board.points:
        return np.zeros(len(centres))
    return 0.5 * np.maximum(13 - abs(centres[:, None] - np.array(board.points)).min(axis=1), 0)


def _finish(board: Board, angular: bool, points: tuple[complex, ...], parts: list[Shape], text: str,
            number: Text | list[complex]) -> None:
    """`number` is the placed number, or the places from which a leader may take it to a shelf."""
    if isinstance(number, list):
        board.occupy(parts)
        box = figure_of([Text(text, 0j, board.style.note)])
        line, centre = shelf(board, box, number, text)
        number = Text(text, centre - (box.low + box.high) / 2, board.style.note)
        board.add([line])
    board.add([Dimension(angular, points, number, tuple(parts))])


def linear(board: Board, a: complex, b: complex, text: str, direction: complex = 0j,
           outline: tuple[complex, ...] = ()) -> None:
    """The distance from a to b, or its part along `direction`. `outline` is what the line had best stay outside."""
    style = board.style
    axis = readable(direction or b - a)
    a, b = (a, b) if dot(axis, b - a) > 0 else (b, a)
    up, length, half = 1j * axis, dot(axis, b - a), _half(text, style.note)
    rise, first = dot(up, b - a), 2.4 * style.arrow
    heights = [dot(up, z - a) for z in (*outline, a, b)]
    low, high = min(heights), max(heights)
    steps = first + np.array([0, 7.5, 15, 22.5, 30, 40])
    offsets = np.concatenate([max(rise, 0) + steps, min(rise, 0) - steps, high + steps[:4], low - steps[:4],
                              [rise * share for share in (0.5, 0.3, 0.7) if abs(rise) > 3 * first]])
    tight = length < 2.6 * style.arrow
    tail = axis * 1.6 * style.arrow * tight
    starts = a + up * offsets
    ends = starts + axis * length
    run = board.lines(starts - tail, ends + tail, far=6.0)
    costs = (6 * run.crossed(0.5) + 25 * run.alongside(5.5) + 3 * ((offsets > low) & (offsets < high))
             + 0.045 * (abs(offsets) + abs(offsets - rise)) + _near_points(board, (starts + ends) / 2))
    sides = [np.sign(offsets), np.sign(offsets - rise)]
    for point, feet, side in zip((a, b), (starts, ends), sides):
        costs += 1.6 * board.lines(point + up * side * (style.joint + 1.5), feet + up * side * OVERSHOOT).crossed(0.5)
    # Between the extension lines if there is room; else beyond one of them.
    beyond = half.real + (style.arrow if tight else 0) + 2
    inside = [length * s for s in SHARES if min(s, 1 - s) * length > half.real + (1 if tight else 0.6 * style.arrow)]
    spots = np.array([*inside, length + beyond, -beyond])
    centres = ((starts + up * _lift(text, style.note))[:, None] + axis * spots).ravel()
    writing = tightness(board.measure(centres, half, axis, far=1.5).least()) + _near_points(board, centres)
    writing = writing.reshape(len(offsets), -1) + [*(0.4 * np.arange(len(inside))), 8, 8.1]
    if len(inside) < len(spots):
        outer = [board.lines(x, x + sense * (beyond + half.real)).crossed(0.5) for x, sense in ((ends, axis), (starts, -axis))]
        writing[:, -2:] += 2 * np.array(outer).T
    # Just anticlockwise of the vertical a number would stand almost upside down.
    awkward = 0.02 < axis.real < 0.5 and axis.imag < 0
    i = best(costs + (0 if awkward else np.minimum(writing.min(axis=1), 40)))
    j = best(writing[i])
    on_shelf = awkward or writing[i, j] > WRITING / 2
    if costs[i] > WRITING / 2:
        board.crowded.append(text)
    start, end, spot = complex(starts[i]), complex(ends[i]), 0.0 if on_shelf else float(spots[j])
    parts: list[Shape] = [
        Line(start + axis * min(-abs(tail), spot - half.real if spot < 0 else 0),
             start + axis * max(length + abs(tail), spot + half.real if spot else 0), LAYER),
        arrowhead(start, axis if tight else -axis, style.arrow, LAYER),
        arrowhead(end, -axis if tight else axis, style.arrow, LAYER)]
    for point, foot, side in zip((a, b), (start, end), sides):
        parts.append(Line(point + up * float(side[i]) * style.joint, foot + up * float(side[i]) * OVERSHOOT, LAYER))
    number = ([start + (end - start) * share for share in (0.5, 0.35, 0.65)] if on_shelf
              else _number(text, complex(centres[i * len(spots) + j]), axis, style.note))
    _finish(board, False, (a, b, start, end), parts, text, number)


def angular(board: Board, vertex: complex, first: complex, second: complex, text: str,
            drawn: tuple[float, float] = (0.0, 0.0), beyond: float = 0.0) -> None:
    """Anticlockwise from direction `first` to `second`. `drawn` is how far each leg is on the board already.

    The arc's radius is more than `beyond`.
    """
    style = board.style
    first, second = unit(first), unit(second)
    start, sweep = cmath.phase(first), cmath.phase(second / first) % math.tau
    half = _half(text, style.note)
    radii = beyond + style.arrow * np.array([3.2, 4.2, 5.4, 6.8, 8.4, 10.4, 13, 16])
    turns = first * np.exp(1j * np.linspace(0, sweep, math.ceil(sweep / 0.35) + 1))
    corners = vertex + radii[:, None] * turns
    crossed = board.lines(corners[:, :-1].ravel(), corners[:, 1:].ravel()).crossed(0.5)
    costs = 3 * crossed.reshape(len(radii), -1).sum(axis=1) + 0.05 * radii * max(sweep, 1)
    for leg, length in zip((first, second), drawn):
        reach = np.maximum(radii + OVERSHOOT, length + 4)
        lacking = board.lines(np.full(len(radii), vertex + leg * (length + 3.5)), vertex + leg * reach).crossed(0.5)
        costs += (radii > length) * (lacking + (4 if length else 0))
    outward = first * np.exp(1j * sweep * SHARES)
    axes = np.array([readable(1j * z) for z in outward])
    # Above the horizontal the number is on the arc's convex side; below it, on the concave side.
    sides = np.sign(dot(outward, 1j * axes))
    sag = half.real**2 / (2 * radii[:, None]) * (sides < 0) * 1.25
    centres = vertex + outward * (radii[:, None] + sides * (_lift(text, style.note) + sag))
    gaps = board.measure(centres.ravel(), half, np.tile(axes, len(radii)), far=1.5).least()
    room = np.minimum(SHARES, 1 - SHARES) * sweep * (abs(centres - vertex) - half.imag) > half.real + 1.2
    writing = (tightness(gaps) + _near_points(board, centres.ravel())).reshape(len(radii), -1)
    writing += 1.5 * np.arange(len(SHARES)) + WRITING * ~room
    i = best(costs + np.minimum(writing.min(axis=1), 12) + 4 * (radii * sweep < 2.6 * style.arrow))
    j, radius = best(writing[i]), float(radii[i])
    if costs[i] > WRITING / 2:
        board.crowded.append(text)
    head, tight = style.arrow / radius, radius * sweep < 2.6 * style.arrow
    arc = Arc(vertex, radius, start, sweep, LAYER)
    parts: list[Shape] = [arc._replace(start=start - 1.6 * head, sweep=sweep + 3.2 * head) if tight else arc]
    for leg, length, sense in zip((first, second), drawn, (1, -1)):
        tip = vertex + leg * radius
        parts.append(arrowhead(tip, leg * (1 - cmath.rect(1, head * (-sense if tight else sense))), style.arrow, LAYER))
        if radius + OVERSHOOT > length:
            parts.append(Line(vertex + leg * max(length, style.joint), tip + leg * OVERSHOOT, LAYER))
    number = ([arc.at(share) for share in (0.5, 0.35, 0.65)] if writing[i, j] > WRITING / 2
              else _number(text, complex(centres[i, j]), complex(axes[j]), style.note))
    _finish(board, True, (vertex, vertex + first * radius, vertex + second * radius, arc.at(0.5)), parts, text, number)
