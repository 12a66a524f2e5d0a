"""A solved cycle with its letters, units and position numbers."""

import math
from functools import cached_property

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import letter, of_link
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.views.scheme.guides import body_points
from drafting.words import Words
from solver.linkage.cycle_analysis import CycleAnalysis
from solver.linkage.mechanism import collinear

MOST_NUMBERS = 24  # with more positions, only every second or third is numbered


class LetteredCycle:
    def __init__(self, solved: CycleAnalysis, words: Words, working: str | None = None) -> None:
        """`working` is the label of the working position, if the task names one."""
        self.solved, self.words, self.working = solved, words, working
        self.cycle, self.mechanism = solved.cycle, solved.mechanism
        self.units = ("m", "m/s", "m/s2") if self.cycle.output.is_linear else ("rad", "rad/s", "rad/s2")
        self._analyses: dict[str, LetteredAnalysis] = {}

    def analysis(self, label: str) -> LetteredAnalysis:
        if label not in self._analyses:
            self._analyses[label] = LetteredAnalysis(self.solved.poses[label], self.words)
        return self._analyses[label]

    @cached_property
    def numbered(self) -> list[str]:
        """The positions whose labels are written beside the points."""
        every = math.ceil(self.cycle.steps / MOST_NUMBERS)
        return [
            label
            for label in self.solved.shares
            if label == self.working or not label.isdigit() or self.cycle.steps_to(label) % every == 0
        ]

    @cached_property
    def shown(self) -> str:
        """The position drawn thick: the working one, or else the nearest to it of the numbered steps."""
        return self.working or self.solved.nearest_to_working(filter(str.isdigit, self.numbered))

    @property
    def sense(self) -> float:
        """What turns the cycle's displacement and its derivatives into printed values: angles go anticlockwise."""
        return 1.0 if self.cycle.output.is_linear else self.cycle.sign

    @property
    def stroke(self) -> Phrase:
        words, stroke = self.words, self.cycle.stroke or 0.0
        if self.cycle.output.is_linear:
            return f"H = {words.size(stroke * 1000)} {words('mm')}"
        return Symbol("ψ", "max"), f" = {words.size(math.degrees(stroke))}°"

    @property
    def stroke_and_ratio(self) -> Phrase:
        ratio = self.cycle.time_ratio
        return self.stroke, f";  K = {self.words.number(ratio)}" if ratio else ""

    @cached_property
    def output_point(self) -> str | None:
        """The point by which the output's positions are told."""
        return self.cycle.output.point or self.leading_point(self.cycle.output.link)

    def leading_point(self, link: int) -> str | None:
        """The point by which a link's positions are told: its moving joint, or else its farthest point."""
        mechanism, shape = self.mechanism, self.mechanism.shapes[link]
        names = [name for name in body_points(mechanism, link) if name not in mechanism.shapes[0]]
        if mechanism.links[link].rolls:
            return min(names, key=lambda name: abs(shape[name]), default=None)
        return max(names, key=lambda name: (mechanism.is_joint(name), round(abs(shape[name]), 9)), default=None)

    @cached_property
    def symbols(self) -> list[Symbol]:
        """Of the output's displacement, velocity and acceleration."""
        output = self.cycle.output
        if output.point:
            return self._point_symbols(output.point)
        if output.pair is None:
            return [of_link(base, output.link) for base in "ψωε"]
        index: Phrase = str(output.link)
        slides_on_frame = output.pair.carrier == 0 and not self.mechanism.links[output.link].rolls
        if slides_on_frame and (point := self.leading_point(output.link)):
            index = letter(point)
        return [Symbol(base, index) for base in "sva"]

    def _point_symbols(self, point: str) -> list[Symbol]:
        """Along a curve, the acceleration is only the tangential part."""
        s, v, a = (Symbol(base, letter(point)) for base in "sva")
        places = [complex(pose.points[point].r) for pose in self.solved.poses.values()]
        if self.cycle.output.path and not collinear(places):
            a = a._replace(sup="τ")
        return [s, v, a]
