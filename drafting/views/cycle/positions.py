"""The positions of the cycle, overlaid: one thick, the rest thin, with the paths of points."""

import math
from collections.abc import Sequence

import numpy as np

from drafting import dimensions, labels
from drafting.board import Board
from drafting.figure import Figure
from drafting.notation import letter, of_link
from drafting.shapes import Circle, Polyline, unit, vector
from drafting.style import Layer, Style, smaller
from drafting.views.scheme.linkwork import Linkwork
from drafting.views.scheme.rotation_arrows import turn_arrow
from drafting.views.scheme.scheme import axes, laid_out, name_points, number_links
from solver.linkage.mechanism import collinear

from .lettered import LetteredCycle


def _path(board: Board, lettered: LetteredCycle, name: str, mu: float) -> None:
    places = (np.atleast_1d(lettered.solved.fine.points[name].r)[::2] / mu).tolist()
    if len(places) > 1 and not collinear(places[::6]):
        # A rocker's point goes over its arc twice, and dashes laid over dashes would make a solid line.
        steps = np.diff(places)
        turns = np.flatnonzero((steps[1:] * steps[:-1].conj()).real < 0) + 1
        pinned = any(
            lettered.mechanism.shapes[0].keys() & lettered.mechanism.shapes[n].keys()
            and name in lettered.mechanism.shapes[n]
            for n in lettered.mechanism.links
            if n
        )
        once = (
            places[turns[0] : turns[1] + 1]
            if pinned and len(turns) == 2
            else places[: turns[0] + 1]
            if pinned and len(turns) == 1 and lettered.cycle.closed
            else places
        )
        board.add([Polyline(tuple(once), Layer.PATHS)])


def _spots(lettered: LetteredCycle, name: str, mu: float) -> dict[complex, list[str]]:
    spots: dict[complex, list[str]] = {}
    for label in lettered.numbered:
        place = complex(lettered.solved.poses[label].points[name].r) / mu
        spots.setdefault(next((z for z in spots if abs(z - place) < 0.4), place), []).append(label)
    return spots


def _stroke(board: Board, lettered: LetteredCycle, work: Linkwork) -> None:
    cycle, link = lettered.cycle, lettered.cycle.output.link
    if not cycle.stroke or cycle.output.pair and cycle.output.pair.carrier:
        return
    ends = lettered.solved.stroke_ends()
    name, shape = lettered.leading_point(link), lettered.mechanism.shapes[link]
    if cycle.output.pair:
        local = shape[name] if name and not lettered.mechanism.links[link].rolls else 0j
        a, b = (complex(pose.bodies[link].place(local)) / work.mu for pose in ends)
        if abs(a - b) > 1:
            dimensions.Linear(
                board,
                a,
                b,
                f"H={lettered.words.size(cycle.stroke * 1000)}",
                outline=[a + z for z in (9 + 9j, -9 - 9j, 9 - 9j, -9 + 9j)],
            ).number()
    elif (pivots := [n for n in shape if n in lettered.mechanism.shapes[0]]) and 0.01 < cycle.stroke < 6.2:
        arm = shape[name] - shape[pivots[0]] if name else 1e-9
        first, second = [complex(pose.bodies[link].axis) * arm / work.mu for pose in ends][:: int(cycle.sign)]
        dimensions.Angular(
            board,
            work.places[pivots[0]],
            first,
            second,
            f"{lettered.words.size(math.degrees(cycle.stroke))}°",
            abs(first),
        ).number()


def positions(lettered: LetteredCycle, mu: float, style: Style, traces: Sequence[str]) -> Figure:
    mechanism, drive = lettered.mechanism, lettered.mechanism.drive.link
    others = [pose for label, pose in lettered.solved.poses.items() if label != lettered.shown]
    work = Linkwork(lettered.solved.poses[lettered.shown], mu, style, others)
    work.names = [name for name in work.names if name in mechanism.owners or name in traces]
    board = laid_out(work)
    board.shapes[:0] = ghosts = [shape for pose in others for shape in work.ghost(pose)]
    board.occupy(ghosts)
    axes(board, work)
    leading = [lettered.leading_point(link) for link in (drive, lettered.cycle.output.link)]
    counted = [name for name in dict.fromkeys([*leading, *traces]) if name and name not in mechanism.shapes[0]]
    for name in dict.fromkeys([*counted, *(name for name in work.pins if name not in mechanism.shapes[0])]):
        _path(board, lettered, name, mu)
    spots = {name: _spots(lettered, name, mu) for name in counted}
    between = {name: _spots(lettered, name, mu) for name in work.pins if name not in (*counted, *mechanism.shapes[0])}
    for name, found in (spots | between).items():
        board.points += found
        board.add(Circle(z, 0.3 * style.joint, Layer.JOINTS, True) for z in found if name not in work.pins)
    _stroke(board, lettered, work)
    name_points(board, work, style.letter, [name for name in work.names if name not in counted])
    for name, found in spots.items():
        middle, symbol = sum(found) / len(found), letter(name)
        for place, shared in found.items():
            numbers, thick = ",".join(shared), lettered.shown in shared
            # A letter with an index of its own has no room for the position's, and stands once.
            phrase = symbol._replace(sub=numbers) if not symbol.sub else (symbol, f" ({numbers})") if thick else numbers
            rim = style.joint * (1.05 if thick and name in work.pins else 0.55)
            labels.label(
                board, phrase, place, style.letter if name == counted[0] else style.mark, rim, unit(place - middle)
            )
    if mechanism.turns and work.edges[drive]:
        pivot = next(
            (work.places[n] for n in mechanism.links[drive].points if n in mechanism.shapes[0]), work.edges[drive][0][0]
        )
        radius = max(abs(z - pivot) for edge in work.edges[drive] for z in edge)
        bars = [
            (pivot, pivot + (radius + 4.5 * style.letter) / 0.68 * z)
            for z in np.exp(1j * np.radians([135, 225, 45, 315, 180, 90]))
        ]
        turn_arrow(board, of_link("ω", drive), lettered.cycle.speed, bars, (0.68,), math.inf)
    number_links(board, work, style.letter, frame=False)
    for found in between.values():
        for place, shared in found.items():
            if lettered.shown not in shared:
                labels.label(
                    board,
                    ",".join(shared),
                    place,
                    smaller(style.mark, 2.5),
                    0.55 * style.joint,
                    place - sum(found) / len(found),
                    needed=False,
                )
    return board.figure()


def hodograph(lettered: LetteredCycle, name: str, mu: float, style: Style) -> Figure:
    """The velocities of a point from one pole, and the curve through their tips."""
    board = Board(style)
    curve = lettered.solved.fine_velocities(name) / mu
    spots: dict[complex, list[str]] = {0j: ["p"]}
    for label in lettered.numbered:
        tip = complex(lettered.solved.poses[label].points[name].v) / mu
        spots.setdefault(next((z for z in spots if abs(z - tip) < 0.4), tip), []).append(label)
    board.add(
        [
            Polyline(tuple(curve.tolist()), Layer.CURVES),
            *(vector(0j, tip, Layer.RELATIVE, 0.8 * style.arrow) for tip in spots if tip),
            *(Circle(tip, 0.65, Layer.JOINTS, True) for tip in spots),
        ]
    )
    board.points += spots
    for tip, shared in spots.items():
        labels.label(board, ", ".join(shared), tip, style.mark, away=tip)
    return board.figure()
