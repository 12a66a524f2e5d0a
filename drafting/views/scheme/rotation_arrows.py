"""The curved arrows of ω and ε."""

import cmath
import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from drafting import labels, symbols
from drafting.board import WRITING, Board, best
from drafting.lettering.formula import Symbol
from drafting.shapes import unit
from drafting.views.plans.analysis import LetteredAnalysis
from solver.linkage.mechanism import Mechanism
from solver.linkage.structure import slides_of

from .guides import ON_LINE, Edge
from .linkwork import Linkwork

SHARES = (0.68, 0.78, 0.6, 0.4, 0.32, 0.86, 0.24, 0.5, 0.16)  # of a bar's length, at which an arrow may cross it
ROUND_WHEEL = (1.9, 1.2, 2.6, 0.5, 3.3, 6.1)  # radians: above a wheel first, away from its rail
QUARTERS = np.array([-0.6, -0.1, 0.1, 0.6])  # of the sweep: an arrow's two halves, with a gap for its own bar

# In arrowheads.
LENGTH = 4
HEAD = 0.8
LEAST_RADIUS = 2.2  # a tighter arrow would curl round its joint
PIVOT_RADII = (2.6, 3.6, 5, 6.5)

# In millimetres.
OFF_RIM = 5
LINE_ROOM = 4.0  # a line nearer than this seems to run with the arrow
POINT_ROOM = 9  # left round a point for its letter

# The costs of a place, in crossed lines.
LATER_CHOICE = 0.05  # only settles ties
FROM_PIVOT = 0.55  # for each millimetre: a far arrow that is off its bar could be any link's
OVER_LINE = 2  # an arrow is thin, and is lost among lines
NEAR_POINT = 0.4  # for each millimetre of the point's room
CROWDED_LETTER = 0.5  # light, as the letter can move
MOST_CROWDED = 6  # past this the letter goes on a leader anyway


class Place(NamedTuple):
    """The middle of an arrow is at `distance` from `start`, in the direction `outward`."""

    start: complex
    outward: complex
    distance: float


def turn_arrow(
    board: Board,
    name: Symbol,
    sense: float,
    bars: Sequence[Edge],
    shares: Sequence[float] = SHARES,
    bend: float = 4.5,
) -> None:
    """A curved arrow across one of the bars, each of which runs outward from its centre of turning.

    Its radius is at most `bend` arrowheads, so that it shows as curved on a long link.
    """
    style = board.style
    across = _across_bars(bars, shares, style.arrow)
    places = across + _about_pivot(bars[0], style.arrow)
    starts, outward, distances = (np.array(column) for column in zip(*places))
    radii = np.minimum(distances, bend * style.arrow)
    centres = starts + outward * (distances - radii)
    sweeps = LENGTH * style.arrow / radii
    arcs = centres[:, None] + (outward * radii)[:, None] * np.exp(1j * sweeps[:, None] * QUARTERS)

    costs = LATER_CHOICE * np.arange(len(places))
    costs[len(across) :] += FROM_PIVOT * distances[len(across) :] - 1
    i = best(_with_crowding(costs, board, arcs, sense))

    centre, radius, middle, sweep = complex(centres[i]), float(radii[i]), cmath.phase(outward[i]), float(sweeps[i])
    board.add(symbols.rotation(centre, radius, middle, sweep, sense, head=HEAD * style.arrow))
    tip, tail, neck = (centre + cmath.rect(radius, middle + math.copysign(sweep, sense) * s) for s in (0.5, -0.5, 0.3))
    board.points.append(tip)
    labels.label(board, name, tip, style.letter, rim=0.3, away=tip - tail, spare=[neck, tail])


def _across_bars(bars: Sequence[Edge], shares: Sequence[float], arrowhead: float) -> list[Place]:
    places = [Place(a, unit(b - a), abs(b - a) * share) for a, b in bars for share in shares]
    return [place for place in places if place.distance > LEAST_RADIUS * arrowhead]


def _about_pivot(bar: Edge, arrowhead: float) -> list[Place]:
    """A short link has no room for an arrow, which then stands about its pivot."""
    pivot, end = bar
    return [
        Place(pivot, unit(end - pivot) * cmath.rect(1, eighths * math.pi / 4), radius * arrowhead)
        for radius in PIVOT_RADII
        for eighths in (0, 1, -1, 2, -2, 3, -3, 4)
    ]


def _with_crowding(costs: np.ndarray, board: Board, arcs: np.ndarray, sense: float) -> np.ndarray:
    """Adds what each arrow would run into. A row of `arcs` holds its points at QUARTERS."""
    first, before_bar, after_bar, last = arcs.T
    for start, end in ((first, before_bar), (after_bar, last)):
        gaps = board.lines(start, end, far=LINE_ROOM)
        costs = costs + OVER_LINE * (gaps.crossed(1.0) + gaps.alongside(LINE_ROOM))
    # The middle is meant to cross a bar, but never lettering.
    costs[board.lines(before_bar, after_bar).crossed(1.0) >= WRITING] += WRITING
    middles = arcs[:, 1:3].mean(axis=1)
    to_point = abs(middles[:, None] - np.array(board.points)).min(axis=1)
    costs += NEAR_POINT * np.maximum(POINT_ROOM - to_point, 0)
    tips = last if sense > 0 else first
    letters = board.measure(tips + (tips - before_bar) * 0.3, board.style.letter * (0.7 + 0.6j))
    costs += CROWDED_LETTER * np.minimum(letters.crossed(), MOST_CROWDED)
    return costs


def arrow_across(board: Board, work: Linkwork, link: int, name: Symbol, rate: float) -> None:
    """On a link with a fixed pivot, the arrow goes about that pivot."""
    own, hub = work.mechanism.links[link], work.origin_of(link)
    if own.rolls:
        radii = [(hub, hub + cmath.rect(own.rolls.radius / work.mu + OFF_RIM, turn)) for turn in ROUND_WHEEL]
        turn_arrow(board, name, rate, radii, shares=(1.0,), bend=math.inf)
        return
    fixed_first = sorted(own.points, key=lambda point: not work.is_fixed(point))
    pivot = work.places[fixed_first[0]] if fixed_first else hub
    turn_arrow(board, name, rate, _radial_bars(work.edges[link], pivot)[:2] or [(pivot, pivot + 1)])


def _radial_bars(edges: Sequence[Edge], pivot: complex) -> list[Edge]:
    """The parts of edges that run outward from near the pivot: the nearest first, then the longest."""
    bars = []
    for a, b in edges:
        nearest = a + (b - a) * min(1.0, max(0.0, ((pivot - a) / (b - a)).real))
        bars += [(nearest, end) for end in (a, b) if abs(end - nearest) > ON_LINE]
    bars.sort(key=lambda bar: (round(abs(bar[0] - pivot), 3), -round(abs(bar[0] - bar[1]), 3)))
    return [(start, end) for start, end in bars if abs(start - pivot) < 0.5 * abs(end - start)]


def turn_arrows(board: Board, work: Linkwork, analysis: LetteredAnalysis, links: Collection[int]) -> None:
    """The arrows that belong on these links."""
    for family in _turning_together(work.mechanism):
        longest = max(family, key=lambda link: sum(abs(a - b) for a, b in work.edges[link]))
        if longest not in links:
            continue
        for symbol in "ωε":
            if rate := analysis.rate(symbol, longest):
                arrow_across(board, work, longest, Symbol(symbol, ",".join(map(str, family))), rate)


def _turning_together(mechanism: Mechanism) -> list[list[int]]:
    """Links that slide on each other turn as one, and get one arrow. Those that go with the frame get none."""
    families = {link: [link] for link in mechanism.shapes}
    for pair in slides_of(mechanism):
        family = sorted({*families[pair.link], *families[pair.carrier]})
        families |= dict.fromkeys(family, family)
    return [family for link, family in families.items() if link != 0 and link == family[0]]
