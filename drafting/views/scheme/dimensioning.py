"""The dimensions of a scheme: every length and offset that rebuilds it, once each, and the input's position."""

import math
from collections.abc import Iterable

import numpy as np

from drafting import dimensions, labels
from drafting.board import Board, best
from drafting.notation import of_link
from drafting.shapes import Line, unit, vector
from drafting.style import Layer
from drafting.symbols import trimmed
from drafting.words import Words
from solver.linkage.pairs import line_pairs

from .frame_sizes import frame_sizes
from .guides import ON_LINE
from .input_angle import InputAngle
from .link_sizes import link_sizes
from .linkwork import Linkwork
from .measures import UNDRAWN, Angle, Axis, Found, Length, Ruler, Size

LEAST_ANGLE = 0.5  # degrees: a smaller input angle has no arc to draw, and goes on a leader
LEAST_CRANK = 8.0  # mm: keeps that leader off the pivot
SPEED_LENGTH = 3.5  # in arrowheads
SPEED_OFFSETS = np.array([4.5, -4.5, 7, -7, 10, -10, 14, -14])  # from the guide, in radii of a joint
FARTHER = 0.01  # the cost of each later offset, which only settles a tie


def sizes(work: Linkwork, found: Found) -> list[Size]:
    ruler = Ruler(work.mu, found)
    moving = [size for link in work.mechanism.links if link for size in link_sizes(work, link, ruler)]
    return _short_first(moving) + _short_first(frame_sizes(work, ruler))


def _short_first(found: Iterable[Size]) -> list[Size]:
    """So that the short ones come to stand inside the long ones. Lengths of zero are dropped."""
    kept = [size for size in found if not isinstance(size, Length) or size.drawn > ON_LINE]
    return sorted(kept, key=lambda size: round(size.drawn, 3) if isinstance(size, Length) else 0)


def add_dimensions(board: Board, work: Linkwork, words: Words, sought: Found, input_angle: bool = True) -> None:
    found = sizes(work, sought)
    centre_lines = [Line(*size, Layer.AXES) for size in found if isinstance(size, Axis)]
    board.add(trimmed(centre_lines, list(work.pins.values())))
    if work.mechanism.turns:
        if input_angle:
            add_input_angle(board, work, words, found)
        else:
            _number(_lay(board, work, words, found))
        return
    travel = _input_travel(work)
    if travel.drawn > ON_LINE:
        found.append(travel)
    _number(_lay(board, work, words, found))
    _input_speed(board, work, travel)


def _lay(board: Board, work: Linkwork, words: Words, found: Iterable[Size]) -> list[dimensions.Laid]:
    laid: list[dimensions.Laid] = []
    for size in found:
        if isinstance(size, Angle):
            laid.append(dimensions.Angular(board, *size, words.size(size.degrees) + "°"))
        elif isinstance(size, Length):
            text = size.prefix + words.size(size.drawn * work.mu * 1000)
            laid.append(dimensions.Linear(board, size.a, size.b, text, size.direction, list(work.places.values())))
    return laid


def _number(laid: Iterable[dimensions.Laid]) -> None:
    """Numbers go on after all the lines, so that they can keep clear of them."""
    for dimension in laid:
        dimension.number()


def add_input_angle(board: Board, work: Linkwork, words: Words, found: Iterable[Size] = ()) -> None:
    """Other sizes that are `found` are laid before any is numbered."""
    drive, angle = work.mechanism.drive, _input_angle(work)
    degrees = round(math.degrees(drive.position), 6) % 360
    text = f"φ{str(drive.link).translate(labels.SUBSCRIPTS)}={words.size(degrees)}°"
    if LEAST_ANGLE < angle.degrees < 360 - LEAST_ANGLE:
        _number([InputAngle(board, work, angle, text), *_lay(board, work, words, found)])
    else:
        _number(_lay(board, work, words, found))
        crank = max(LEAST_CRANK, abs(angle.second))
        labels.leader(board, text, [angle.vertex + crank * share for share in (0.3, 0.7)], work.style.mark)


def _input_angle(work: Linkwork) -> Angle:
    """From the horizontal to the input's own x axis, as far as the link is drawn along that."""
    link = work.mechanism.drive.link
    axis = work.pose.bodies[link].axis
    pivots = filter(work.is_fixed, work.mechanism.links[link].points)
    pivot = next((work.places[name] for name in pivots), work.origin_of(link))
    corners = [(z - pivot) / axis for edge in work.edges[link] for z in edge]
    drawn = max([UNDRAWN, *(z.real for z in corners if abs(z.imag) < ON_LINE)])
    return Angle(pivot, UNDRAWN, complex(axis) * drawn)


def _input_travel(work: Linkwork) -> Length:
    """The position of an input that slides or rolls."""
    link = work.mechanism.drive.link
    line = work.guides[line_pairs(work.mechanism)[link]]
    return Length(line.start, work.origin_of(link), line.axis, prefix="s=")


def _input_speed(board: Board, work: Linkwork, travel: Length) -> None:
    """An arrow beside an input that slides or rolls."""
    link, style = work.mechanism.drive.link, work.style
    origin = work.pose.bodies[link].point(0j)
    carrier = work.pose.bodies[line_pairs(work.mechanism)[link].carrier]
    speed = origin.v - carrier.under(origin.r).v
    if not speed:
        return
    along = unit(complex(speed)) * SPEED_LENGTH * style.arrow
    starts = travel.b - along / 2 + 1j * travel.direction * style.joint * SPEED_OFFSETS
    costs = board.lines(starts, starts + along).crossed(1.0) + FARTHER * np.arange(len(starts))
    start = complex(starts[best(costs)])
    board.add([vector(start, start + along, Layer.ROTATION, style.arrow)])
    labels.label(board, of_link("v", link)._replace(bar=True), start + along, style.letter, spare=[start])
