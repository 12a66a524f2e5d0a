"""The curved arrows of ω and ε."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from drafting import labels, symbols
from drafting.board import WRITING, Board, best
from drafting.lettering.formula import Symbol
from drafting.shapes import unit
from drafting.views.plans.analysis import LetteredAnalysis
from solver.linkage.structure import slides_of

from .guides import ON_LINE
from .linkwork import Linkwork

SHARES = (0.68, 0.78, 0.6, 0.4, 0.32, 0.86, 0.24, 0.5, 0.16)  # of a bar's length, at which an arrow may cross it


def turn_arrow(
    board: Board,
    name: Symbol,
    sense: float,
    bars: Sequence[tuple[complex, complex]],
    shares: Sequence[float] = SHARES,
    bend: float = 4.5,
) -> None:
    """A curved arrow across one of the bars, each of which runs outward from its centre of turning.

    Its radius is at most `bend` arrowheads, so that it shows as curved on a long link.
    """
    style = board.style
    options = [
        (a, unit(b - a), abs(b - a) * share)
        for a, b in bars
        for share in shares
        if abs(b - a) * share > 2.2 * style.arrow
    ]
    across = len(options)
    # A short link has no room for an arrow, which then stands about its pivot.
    options += [
        (bars[0][0], unit(bars[0][1] - bars[0][0]) * cmath.rect(1, turn * math.pi / 4), radius * style.arrow)
        for radius in (2.6, 3.6, 5, 6.5)
        for turn in (0, 1, -1, 2, -2, 3, -3, 4)
    ]
    starts, outward, distances = (np.array(column) for column in zip(*options))
    radii = np.minimum(distances, bend * style.arrow)
    centres, sweeps = starts + outward * (distances - radii), 4 * style.arrow / radii
    corners = centres[:, None] + (outward * radii)[:, None] * np.exp(
        1j * sweeps[:, None] * np.array([-0.6, -0.1, 0.1, 0.6])
    )
    costs = 0.05 * np.arange(len(options)) + (0.35 * distances - 1) * (np.arange(len(options)) >= across)
    for a, b in ((0, 1), (2, 3)):
        gaps = board.lines(corners[:, a], corners[:, b], far=4.0)
        costs += 2 * gaps.crossed(1.0) + 2 * gaps.alongside(4.0)
    costs += WRITING * (board.lines(corners[:, 1], corners[:, 2]).crossed(1.0) >= WRITING)
    costs += 0.4 * np.maximum(9 - abs(corners[:, 1:3].mean(axis=1)[:, None] - np.array(board.points)).min(axis=1), 0)
    ends = corners[:, 3 if sense > 0 else 0]
    costs += 0.5 * np.minimum(
        board.measure(ends + (ends - corners[:, 1]) * 0.3, style.letter * (0.7 + 0.6j)).crossed(), 6
    )
    i = best(costs)
    centre, radius, middle, sweep = complex(centres[i]), float(radii[i]), cmath.phase(outward[i]), float(sweeps[i])
    board.add(symbols.rotation(centre, radius, middle, sweep, sense, 0.8 * style.arrow))
    tip, tail, neck = (centre + cmath.rect(radius, middle + math.copysign(sweep, sense) * s) for s in (0.5, -0.5, 0.3))
    board.points.append(tip)
    labels.label(board, name, tip, style.letter, 0.3, tip - tail, [neck, tail])


def arrow_across(board: Board, work: Linkwork, link: int, name: Symbol, rate: float) -> None:
    """On a link with a fixed pivot, the arrow goes about that pivot."""
    own = work.mechanism.links[link]
    hub = complex(work.pose.bodies[link].place(0j)) / work.mu
    if own.rolls:
        radii = [
            (hub, hub + cmath.rect(own.rolls.radius / work.mu + 5, turn)) for turn in (1.9, 1.2, 2.6, 0.5, 3.3, 6.1)
        ]
        return turn_arrow(board, name, rate, radii, (1.0,), math.inf)
    names = sorted(own.points, key=lambda name: name not in work.mechanism.shapes[0])
    pivot, bars = work.places[names[0]] if names else hub, []
    for a, b in work.edges[link]:
        # Each part of a bar runs outward from its point nearest to the pivot.
        nearest = a + (b - a) * min(1.0, max(0.0, ((pivot - a) / (b - a)).real))
        bars += [(nearest, end) for end in (a, b) if abs(end - nearest) > ON_LINE]
    bars.sort(key=lambda bar: (round(abs(bar[0] - pivot), 3), -round(abs(bar[0] - bar[1]), 3)))
    radial = [bar for bar in bars if abs(bar[0] - pivot) < 0.5 * abs(bar[1] - bar[0])]
    turn_arrow(board, name, rate, radial[:2] or [(pivot, pivot + 1)])


def turn_arrows(board: Board, work: Linkwork, analysis: LetteredAnalysis) -> None:
    # Links that slide on each other turn as one, and get one arrow.
    families = {link: [link] for link in work.mechanism.shapes}
    for pair in slides_of(work.mechanism):
        family = sorted({*families[pair.link], *families[pair.carrier]})
        families |= dict.fromkeys(family, family)
    for family in (family for link, family in families.items() if link == family[0] != 0):
        link = max(family, key=lambda n: sum(abs(a - b) for a, b in work.edges[n]))
        for symbol in "ωε":
            if rate := analysis.rate(symbol, link):
                arrow_across(board, work, link, Symbol(symbol, ",".join(map(str, family))), rate)
