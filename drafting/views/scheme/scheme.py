"""The kinematic scheme: the linkwork with its letters, numbers, dimensions and arrows."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from drafting import dimensions, labels, symbols
from drafting.board import Board, best
from drafting.figure import Figure
from drafting.lettering.formula import separated
from drafting.notation import letter, of_link
from drafting.shapes import Circle, Line, bounds, unit, vector
from drafting.style import Layer, Style
from drafting.symbols import trimmed
from drafting.views.plans.analysis import LetteredAnalysis
from solver.linkage.bodies import Pose
from solver.linkage.pairs import Slide, line_pairs
from solver.linkage.terms import Site

from .dimensioning import UNDRAWN, Angle, Axis, Length, input_travel, sizes
from .guides import ON_LINE, block_of
from .linkwork import Linkwork
from .rotation_arrows import turn_arrows


def reach(poses: Sequence[Pose]) -> complex:
    """The width and height that the mechanism takes up, in metres."""
    points = [complex(state.r) for pose in poses for state in pose.points.values()]
    for pose in poses:
        for link, pair in line_pairs(pose.mechanism).items():
            centre, (start, axis) = complex(pose.bodies[link].place(0j)), pose.line(pair)
            if not isinstance(pair, Slide):
                points += [centre + pair.radius * z for z in (1 + 1j, -1 - 1j)]
            elif pair.carrier == 0 or not pose.mechanism.links[link].points:
                points += [
                    start + axis * ((z - start) / axis).real
                    for z in [pose.points[name].r for name in pose.mechanism.links[link].points] or [centre]
                ]
    low, high = bounds(points or [0j])
    return high - low or complex(poses[0].mechanism.size, 0)


def laid_out(work: Linkwork) -> Board:
    board = Board(work.style)
    board.add([*work.shapes(), *work.dots()])
    board.points += [work.places[name] for name in work.names]
    for box in work.blocks.values():
        board.reserve(box.centre, box.half, box.axis, 0.0)
    return board


def axes(board: Board, work: Linkwork) -> dict[Slide, Line]:
    """The axis of each fixed guide. It runs on to a pivot that lies on it."""
    found: dict[Slide, Line] = {}
    covers: list[Circle | symbols.Box] = [*work.pins.values(), *work.blocks.values()]
    drawn: list[Line] = []
    for pair, guide in work.guides.items():
        if isinstance(pair, Slide) and pair.carrier == 0:
            pivots = [work.places[name] for name in work.mechanism.shapes[0] if guide.off(work.places[name]) < ON_LINE]
            nearest = sorted(pivots, key=lambda z: abs(guide.along(z) - guide.low))[:1]
            guide = guide.reaching(guide.at(guide.low), guide.at(guide.high), *nearest, margin=3 * work.style.joint)
            low, high = guide.at(guide.low), guide.at(guide.high)
            outward = not nearest or abs(high - nearest[0]) > abs(low - nearest[0])
            found[pair] = line = Line(*((low, high) if outward else (high, low)), Layer.AXES)
            # Dashes laid over dashes would make a solid line.
            shared = [
                symbols.Box((a + b) / 2, unit(b - a), complex(abs(b - a) / 2, ON_LINE))
                for a, b, *_ in drawn
                if max(guide.off(a), guide.off(b)) < ON_LINE
            ]
            board.add(trimmed([line], [*covers, *shared]))
            drawn.append(line)
    return found


def name_points(board: Board, work: Linkwork, height: float, names: Sequence[str] | None = None) -> None:
    spots: dict[complex, list[str]] = {}
    for name in work.names if names is None else names:
        spots.setdefault(next((z for z in spots if abs(z - work.places[name]) < 0.5), work.places[name]), []).append(
            name
        )
    middle = sum(spots) / max(len(spots), 1)
    for place, shared in sorted(spots.items(), key=lambda spot: not work.pins.keys() & spot[1]):
        boxed = any(abs(box.centre - place) < ON_LINE for box in work.blocks.values())
        rim = work.style.joint * (2.3 if boxed else 1.05 if work.pins.keys() & shared else 0.45)
        labels.label(
            board,
            separated([letter(name) for name in shared], ", "),
            place,
            height,
            rim,
            place - middle,
            start=work.style.joint if boxed else rim,
        )


def number_links(board: Board, work: Linkwork, height: float, frame: bool = True) -> None:
    for link in sorted((link for link in work.links if link or frame), key=lambda link: bool(work.edges[link])):
        boxes = [box for pair, box in work.blocks.items() if block_of(work.mechanism, pair) == link]
        wheels = [shape for shape in work.parts[link] if isinstance(shape, Circle)]
        edges = sorted(work.edges[link], key=lambda edge: -round(abs(edge[0] - edge[1]), 3))[:3]
        if link == 0:
            anchors = work.grounds[:8]
        elif boxes:
            anchors = [boxes[0].at(x, y) for x in (0.72, -0.72) for y in (0.55, -0.55)]
        elif wheels:
            anchors = [wheels[0].centre + wheels[0].radius * cmath.rect(1, turn) for turn in (0.6, 1.1, 2.0, 2.5)]
        else:
            anchors = [a + (b - a) * share for a, b in edges for share in (0.38, 0.62, 0.25, 0.75, 0.5, 0.87)]
        if anchors and link and not boxes:
            # An arrow at a crossing could mean either link.
            met = board.measure(np.array(anchors), 2.2 + 2.2j).crossed()
            anchors = [z for z, cost in zip(anchors, met) if cost <= met.min() + 0.51][:5]
        if anchors:
            labels.leader(board, str(link), anchors, height, "dot" if boxes else "arrow")


def _input_angle(work: Linkwork, analysis: LetteredAnalysis) -> tuple[Angle, str]:
    drive = work.mechanism.drive
    body, names = work.pose.bodies[drive.link], work.mechanism.links[drive.link].points
    pivot = next((work.places[n] for n in names if n in work.mechanism.shapes[0]), complex(body.place(0j)) / work.mu)
    along = [(z - pivot) / body.axis for edge in work.edges[drive.link] for z in edge]
    drawn = max([UNDRAWN, *(z.real for z in along if abs(z.imag) < ON_LINE)])
    degrees = round(math.degrees(drive.position), 6) % 360
    return Angle(
        pivot, UNDRAWN, complex(body.axis) * drawn
    ), f"φ{str(drive.link).translate(labels.SUBSCRIPTS)}={analysis.words.size(degrees)}°"


def _input_speed(board: Board, work: Linkwork) -> None:
    """An arrow beside an input that slides or rolls."""
    link, style, travel = work.mechanism.drive.link, work.style, input_travel(work)
    origin = work.pose.bodies[link].point(0j)
    if speed := origin.v - work.pose.bodies[line_pairs(work.mechanism)[link].carrier].under(origin.r).v:
        along = unit(complex(speed)) * 3.5 * style.arrow
        starts = (
            travel.b - along / 2 + 1j * travel.direction * style.joint * np.array([4.5, -4.5, 7, -7, 10, -10, 14, -14])
        )
        start = complex(starts[best(board.lines(starts, starts + along).crossed(1.0) + 0.01 * np.arange(len(starts)))])
        board.add([vector(start, start + along, Layer.ROTATION, style.arrow)])
        labels.label(board, of_link("v", link)._replace(bar=True), start + along, style.letter, spare=[start])


def _dimensions(board: Board, work: Linkwork, analysis: LetteredAnalysis) -> None:
    words, laid = analysis.words, list[dimensions.Laid]()
    found = sizes(work)
    board.add(trimmed([Line(*size, Layer.AXES) for size in found if isinstance(size, Axis)], list(work.pins.values())))
    angle, text = _input_angle(work, analysis)
    opened = work.mechanism.turns and 0.5 < angle.degrees < 359.5
    if opened:
        laid.append(dimensions.Angular(board, *angle, text))
    elif not work.mechanism.turns and input_travel(work).drawn > ON_LINE:
        found.append(input_travel(work))
    for size in found:
        if isinstance(size, Angle):
            laid.append(dimensions.Angular(board, *size, words.size(size.degrees) + "°"))
        elif isinstance(size, Length):
            laid.append(
                dimensions.Linear(
                    board,
                    size.a,
                    size.b,
                    size.prefix + words.size(size.drawn * work.mu * 1000),
                    size.direction,
                    list(work.places.values()),
                )
            )
    for dimension in laid:
        dimension.number()
    if not work.mechanism.turns:
        _input_speed(board, work)
    elif not opened:
        labels.leader(
            board, text, [angle.vertex + max(8.0, abs(angle.second)) * share for share in (0.3, 0.7)], work.style.mark
        )


def _name_guides(board: Board, work: Linkwork, analysis: LetteredAnalysis, lines: dict[Slide, Line]) -> None:
    named = set()
    for pair, name in analysis.notation.guides.items():
        if name not in named and isinstance(pair, Slide):
            named.add(name)
            guide, margin = work.guides[pair], 3 * work.style.joint * (pair in lines)
            for end, sense in ((guide.at(guide.low - margin), -1), (guide.at(guide.high + margin), 1)):
                inward = [end - sense * guide.axis * step for step in (3, 6)]
                labels.label(board, letter(name), end, work.style.mark, 0.3, sense * guide.axis, inward)


def scheme(analysis: LetteredAnalysis, mu: float, style: Style) -> Figure:
    work = Linkwork(analysis.pose, mu, style)
    board = laid_out(work)
    lines = axes(board, work)
    for point in analysis.construction.special:
        place = complex(analysis.construction.states[Site(point.name)].r) / mu
        board.add(
            trimmed(
                [Line(leg / mu, place + unit(place - leg / mu) * 4, Layer.CONSTRUCTION) for leg in point.legs],
                list(work.pins.values()),
            )
        )
    for name in (*(point.name for point in analysis.construction.special), *analysis.construction.contacts):
        work.places[name] = complex(analysis.construction.states[Site(name)].r) / mu
        work.names.append(name)
        board.points.append(work.places[name])
        board.add([Circle(work.places[name], 0.42 * style.joint, Layer.JOINTS, True)])
    _dimensions(board, work, analysis)
    name_points(board, work, style.letter)
    turn_arrows(board, work, analysis)
    _name_guides(board, work, analysis, lines)
    number_links(board, work, style.letter)
    return board.figure()
