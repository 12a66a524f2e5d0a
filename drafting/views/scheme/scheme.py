"""The kinematic scheme: the linkwork with its letters, numbers, dimensions and arrows."""

import cmath
from collections.abc import Sequence

import numpy as np

from drafting import labels
from drafting.board import Board
from drafting.figure import Figure, column
from drafting.lettering.formula import separated, typeset
from drafting.notation import letter
from drafting.shapes import Circle, Line, bounds, unit
from drafting.style import Layer, Style
from drafting.symbols import Box, dot_mark, trimmed
from drafting.views.plans.analysis import LetteredAnalysis
from solver.linkage.bodies import Pose
from solver.linkage.pairs import Roll, Slide, line_pairs
from solver.linkage.terms import Site

from .crowding import Knot, clipped, find_knot, fitted_style, round_ring
from .dimensioning import add_dimensions, add_input_angle
from .guides import ON_LINE, Stretch, block_of, wheel_corners
from .hatching import hatch_plates
from .linkwork import Linkwork
from .measures import NONE_FOUND, Found
from .rotation_arrows import turn_arrows

# In radii of a joint.
AXIS_OVERRUN = 3
BLOCK_RIM, PIN_RIM, DOT_RIM = 2.3, 1.05, 0.45  # a letter stands just outside its point's symbol

# In millimetres.
SAME_SPOT = 0.5  # points closer than this share a label
LEG_OVERRUN = 4  # of a construction line past the point that it finds
CROSSING = 2.2 + 2.2j  # half the square round a leader's arrow that other lines should keep out of

OVER_BLOCK = 2.0  # in crossed lines: an arrow over a block would seem to be the block's

# Where a link's leader may start, best first.
ON_BLOCK = ((0.72, 0.55), (0.72, -0.55), (-0.72, 0.55), (-0.72, -0.55))  # in its corners, clear of the pin
ON_WHEEL = (0.6, 1.1, 2.0, 2.5)  # radians round its upper half
ON_EDGE = (0.38, 0.62, 0.25, 0.75, 0.5, 0.87)  # the middle comes late, as a centre of mass is often there
NEARLY_AS_CLEAR = 0.51  # less than the cost of one more crossed line
# Each start is tried with every shelf, so they are kept few.
MOST_EDGES, MOST_STARTS, MOST_FRAME_STARTS = 3, 5, 8


def reach(poses: Sequence[Pose]) -> complex:
    """The width and height that the mechanism takes up, in metres."""
    points = [complex(state.r) for pose in poses for state in pose.points.values()]
    for pose in poses:
        for pair in line_pairs(pose.mechanism).values():
            points += _pair_extent(pose, pair)
    low, high = bounds(points or [0j])
    return high - low or complex(poses[0].mechanism.size, 0)


def _pair_extent(pose: Pose, pair: Slide | Roll) -> list[complex]:
    """The places of a wheel or a block that may lie beyond all the named points."""
    centre = complex(pose.bodies[pair.link].place(0j))
    if isinstance(pair, Roll):
        return wheel_corners(centre, pair.radius)
    names = pose.mechanism.links[pair.link].points
    if pair.carrier and names:
        return []
    start, axis = pose.line(pair)
    places = [pose.points[name].r for name in names] or [centre]
    return [start + axis * ((z - start) / axis).real for z in places]


def laid_out(work: Linkwork) -> Board:
    board = Board(work.style)
    board.add([*work.shapes(), *work.dots()])
    board.points += [work.places[name] for name in work.names]
    for box in work.blocks.values():
        board.reserve(box.centre, box.half, box.axis, OVER_BLOCK)
    return board


def axes(board: Board, work: Linkwork) -> dict[Slide, Line]:
    """The axis of each fixed guide."""
    found: dict[Slide, Line] = {}
    covers: list[Circle | Box] = [*work.pins.values(), *work.blocks.values()]
    for pair, guide in work.guides.items():
        if isinstance(pair, Slide) and pair.carrier == 0:
            # Dashes laid over dashes would make a solid line.
            shared = [_strip(line) for line in found.values() if guide.holds(line.start, line.end)]
            found[pair] = _axis(work, guide)
            board.add(trimmed([found[pair]], [*covers, *shared]))
    return found


def _strip(line: Line) -> Box:
    run = line.end - line.start
    return Box((line.start + line.end) / 2, unit(run), complex(abs(run) / 2, ON_LINE))


def _axis(work: Linkwork, guide: Stretch) -> Line:
    """It runs on to a pivot that lies on it, and starts from that end."""
    pivots = guide.among(work.fixed_places())
    nearest = sorted(pivots, key=lambda z: abs(guide.along(z) - guide.low))[:1]
    low, high = guide.reaching(*guide.ends, *nearest, margin=AXIS_OVERRUN * work.style.joint).ends
    if nearest and abs(high - nearest[0]) <= abs(low - nearest[0]):
        return Line(high, low, Layer.AXES)
    return Line(low, high, Layer.AXES)


def name_points(
    board: Board, work: Linkwork, height: float, names: Sequence[str] | None = None, needed: bool = True
) -> None:
    """Letters that are not `needed` are left out where they would take a leader."""
    spots = _spots(work, work.names if names is None else names)
    middle = sum(spots) / max(len(spots), 1)
    joints_first = sorted(spots, key=lambda place: work.pins.keys().isdisjoint(spots[place]))
    joint = work.style.joint
    for place in joints_first:
        if work.blocks_at(place):
            rim, start = joint * BLOCK_RIM, joint
        elif work.pins.keys() & spots[place]:
            rim = start = joint * PIN_RIM
        else:
            rim = start = joint * DOT_RIM
        letters = separated([letter(name) for name in spots[place]], ", ")
        labels.label(board, letters, place, height, rim=rim, away=place - middle, start=start, needed=needed)


def _spots(work: Linkwork, names: Sequence[str]) -> dict[complex, list[str]]:
    spots: dict[complex, list[str]] = {}
    for name in names:
        place = work.places[name]
        spot = next((z for z in spots if abs(z - place) < SAME_SPOT), place)
        spots.setdefault(spot, []).append(name)
    return spots


def number_links(board: Board, work: Linkwork, height: float, frame: bool = True) -> None:
    _number(board, work, height, work.links if frame else work.moving)


def _number(board: Board, work: Linkwork, height: float, links: Sequence[int]) -> None:
    # Links with no edges have the least choice, and go first.
    for link in sorted(links, key=lambda link: bool(work.edges[link])):
        starts, end = leader_starts(board, work, link)
        if starts:
            labels.leader(board, str(work.mechanism.printed(link)), starts, height, end)


def leader_starts(board: Board, work: Linkwork, link: int) -> tuple[list[complex], str]:
    """Where the leader of a link's number may start, and the mark that it has there."""
    if link == 0:
        return work.grounds[:MOST_FRAME_STARTS], "arrow"
    for pair, box in work.blocks.items():
        if block_of(work.mechanism, pair) == link:
            return [box.at(x, y) for x, y in ON_BLOCK], "dot"
    return _clearest(board, _on_outline(work, link)), "arrow"


def _on_outline(work: Linkwork, link: int) -> list[complex]:
    for part in work.parts[link]:
        if isinstance(part, Circle):
            return [part.centre + part.radius * cmath.rect(1, turn) for turn in ON_WHEEL]
    longest = sorted(work.edges[link], key=lambda edge: -round(abs(edge[0] - edge[1]), 3))[:MOST_EDGES]
    return [a + (b - a) * share for a, b in longest for share in ON_EDGE]


def _clearest(board: Board, places: list[complex]) -> list[complex]:
    """An arrow at a crossing could mean either link."""
    if not places:
        return []
    costs = board.measure(np.array(places), CROSSING).crossed()
    return [z for z, cost in zip(places, costs) if cost <= costs.min() + NEARLY_AS_CLEAR][:MOST_STARTS]


def name_guides(board: Board, work: Linkwork, analysis: LetteredAnalysis, lines: dict[Slide, Line]) -> None:
    """A guide has its letter at both ends, past its axis if it has one."""
    named = set()
    for pair, name in analysis.notation.guides.items():
        if name in named or not isinstance(pair, Slide):
            continue
        named.add(name)
        guide = work.guides[pair]
        margin = AXIS_OVERRUN * work.style.joint if pair in lines else 0.0
        for end, sense in ((guide.at(guide.low - margin), -1), (guide.at(guide.high + margin), 1)):
            outward = sense * guide.axis
            inner = [end - outward * distance for distance in (3, 6)]
            labels.label(board, letter(name), end, work.style.mark, rim=0.3, away=outward, spare=inner)


def _add_construction_points(board: Board, work: Linkwork, analysis: LetteredAnalysis) -> None:
    """The points that the plans need and the task does not name: special points and contacts."""
    construction, mu = analysis.construction, work.mu
    for point in construction.special:
        place = complex(construction.states[Site(point.name)].r) / mu
        legs = [Line(leg / mu, place + unit(place - leg / mu) * LEG_OVERRUN, Layer.CONSTRUCTION) for leg in point.legs]
        board.add(trimmed(legs, list(work.pins.values())))
    for name in (*(point.name for point in construction.special), *construction.contacts):
        place = complex(construction.states[Site(name)].r) / mu
        work.places[name] = place
        work.names.append(name)
        board.points.append(place)
        board.add([dot_mark(place, work.style)])


def _detail(analysis: LetteredAnalysis, knot: Knot, mu: float, style: Style) -> Figure:
    """The knot enlarged, with the letters, numbers and arrows that the scheme has no room for."""
    fine, words = mu / knot.zoom, analysis.words
    work = Linkwork(analysis.pose, fine, fitted_style(analysis.pose, fine, style))
    board = Board(work.style)
    board.add([knot.shown, *clipped([*work.shapes(), *work.dots()], knot.shown)])
    board.points += [work.places[name] for name in knot.names]
    if work.mechanism.drive.link in knot.links:
        add_input_angle(board, work, words)
    name_points(board, work, style.letter, knot.names)
    turn_arrows(board, work, analysis, knot.links)
    _number(board, work, style.letter, knot.links)
    title = typeset(f"{words('scheme_detail')} ({words.exact(knot.zoom)}:1)", style.letter)
    return column([title, board.figure()], 0.5 * style.letter, 0.5)


def scheme(analysis: LetteredAnalysis, mu: float, style: Style, found: Found = NONE_FOUND) -> Figure:
    work = Linkwork(analysis.pose, mu, fitted_style(analysis.pose, mu, style), hatched=True)
    knot = find_knot(work)
    board = laid_out(work)
    lines = axes(board, work)
    _add_construction_points(board, work, analysis)
    names, links = work.names, work.links
    if knot:
        board.add([knot.ring])
        names = [name for name in names if name not in knot.names]
        links = [link for link in links if link not in knot.links]
    add_dimensions(board, work, analysis.words, found, input_angle=work.mechanism.drive.link in links)
    name_points(board, work, style.letter, names)
    if knot:
        name_points(board, work, style.letter, [name for name in knot.names if name in work.pins], needed=False)
    turn_arrows(board, work, analysis, links)
    name_guides(board, work, analysis, lines)
    _number(board, work, style.letter, links)
    if knot:
        labels.leader(board, analysis.words("scheme_detail"), round_ring(knot.ring), style.letter)
    hatch_plates(board, work)
    if knot:
        board.inset(_detail(analysis, knot, mu, style), knot.ring.centre)
    return board.figure()
