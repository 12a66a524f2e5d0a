"""A mechanism's cycle, worked through: what every view of the cycle starts from."""

import math
from functools import cached_property

import numpy as np

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import letter, of_link
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.scheme.guides import body_points
from drafting.words import Words
from solver.linkage.bodies import Pose, State
from solver.linkage.cycle import Cycle
from solver.linkage.differentiation import Curve, differentiate
from solver.linkage.motion import poses, sweep

FINE = np.linspace(0, 1, 181)
MOST_NUMBERS = 24  # with more positions, only every second or third is numbered


class Tour:
    def __init__(self, cycle: Cycle, method: str, words: Words) -> None:
        self.cycle, self.method, self.words, self.mechanism = cycle, method, words, cycle.mechanism
        self.shares = cycle.numbered()
        shares = np.array(list(self.shares.values()))
        self.poses = dict(zip(self.shares, poses(self.mechanism, cycle.drive(shares), cycle.speed, 0.0)))
        self.exact: State = cycle.motion(shares)
        self.units = ("m", "m/s", "m/s2") if cycle.output.pair else ("rad", "rad/s", "rad/s2")
        self._analyses: dict[str, LetteredAnalysis] = {}

    def analysis(self, label: str) -> LetteredAnalysis:
        if label not in self._analyses:
            self._analyses[label] = LetteredAnalysis(self.poses[label], self.words)
        return self._analyses[label]

    @cached_property
    def fine(self) -> Pose:
        """In arrays over small steps, for paths."""
        return sweep(self.mechanism, self.cycle.drive(FINE), self.cycle.speed, 0.0)

    @cached_property
    def curves(self) -> tuple[Curve, Curve, Curve]:
        return differentiate(self.cycle, self.method)

    @cached_property
    def numbered(self) -> list[str]:
        every = -(-self.cycle.steps // MOST_NUMBERS)
        return [label for label in self.shares if not label.isdigit() or int(label) % every == 0]

    @cached_property
    def shown(self) -> str:
        """The position drawn thick: the one nearest to the working position."""
        cycle = self.cycle
        here = (self.mechanism.drive.position - cycle.start) / cycle.span

        def apart(label: str) -> float:
            gap = self.shares[label] - here
            return round(abs((gap + 0.5) % 1 - 0.5 if cycle.closed else gap), 9)

        return min(filter(str.isdigit, self.numbered), key=apart)

    @property
    def stroke(self) -> Phrase:
        words, stroke = self.words, self.cycle.stroke or 0.0
        if self.cycle.output.pair:
            return f"H = {words.size(stroke * 1000)} {words('mm')}"
        return Symbol("ψ", "max"), f" = {words.size(math.degrees(stroke))}°"

    def leading_point(self, link: int) -> str | None:
        """The point by which a link's positions are told: its moving joint, or else its farthest point."""
        mechanism = self.mechanism
        names = [name for name in body_points(mechanism, link) if name not in mechanism.shapes[0]]
        if mechanism.links[link].rolls:
            return min(names, key=lambda name: abs(mechanism.shapes[link][name]), default=None)
        return max(
            names,
            key=lambda name: (mechanism.is_joint(name), round(abs(mechanism.shapes[link][name]), 9)),
            default=None,
        )

    @cached_property
    def symbols(self) -> list[Symbol]:
        """Of the output's displacement, velocity and acceleration."""
        output = self.cycle.output
        if output.pair is None:
            return [of_link(base, output.link) for base in "ψωε"]
        point = (
            self.leading_point(output.link)
            if output.pair.carrier == 0 and not self.mechanism.links[output.link].rolls
            else None
        )
        return [Symbol(base, letter(point) if point else str(output.link)) for base in "sva"]
