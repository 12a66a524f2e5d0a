"""Instant centres of velocity."""

import cmath
from collections.abc import Collection
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .analysis import PositionAnalysis
from .bodies import Pose, Values
from .link_kinds import is_pivoted
from .terms import Site

TINY = 1e-9  # of the fastest speed: a link that turns more slowly is in translation


def centres(pose: Pose) -> dict[int, Values]:
    """Each moving link's centre; NaN for a link in translation. A link on a fixed pivot has that, even at rest."""
    mechanism, found = pose.mechanism, {}
    fastest: Values = 0.0
    for body in pose.bodies.values():
        fastest = np.maximum(fastest, abs(body.state.v) + abs(body.omega) * mechanism.size)
    for link, body in sorted(pose.bodies.items())[1:]:
        pivots = [name for name in mechanism.links[link].points if name in mechanism.shapes[0]]
        omega = np.where(abs(body.omega) * mechanism.size > TINY * fastest, body.omega, np.nan)
        with np.errstate(invalid="ignore"):
            found[link] = pose.points[pivots[0]].r if pivots else body.state.r + 1j * body.state.v / omega
    return found


class LinkWorking(NamedTuple):
    """How one link's ω is found, and which velocities follow from it."""

    link: int
    given: bool  # it is the input
    mate: int | None  # a link already worked that turns as this one does
    source: Site | None  # a moving point of the link whose velocity is known already
    found: list[Site]


class InstantCentres:
    """The velocities of one position, found from the centres."""

    def __init__(self, analysis: PositionAnalysis) -> None:
        self.analysis = analysis
        self.places = {
            link: complex(place) for link, place in centres(analysis.pose).items() if self._has_centre(link, place)
        }
        self.sites = {link: self._moving_points(link) for link in analysis.mechanism.shapes if link}
        self.fastest = max(map(self.speed, analysis.moving_sites), default=0.0)

    def _has_centre(self, link: int, place: Values) -> bool:
        if cmath.isnan(place):
            return False
        return is_pivoted(self.analysis.mechanism, link) or bool(self.analysis.rate("ω", link))

    def _moving_points(self, link: int) -> list[Site]:
        shapes = self.analysis.mechanism.shapes
        own = [Site(name) for name in shapes[link] if name not in shapes[0]]
        return own + [site for site in self.analysis.construction.states if site.link == link]

    def speed(self, site: Site) -> float:
        return abs(self.analysis.vector("v", site))

    def radius(self, link: int, site: Site) -> float:
        """From the centre of a link that has one."""
        return self.analysis.clean("l", abs(self.analysis.place(site) - self.places[link]))

    @cached_property
    def workings(self) -> dict[int, LinkWorking]:
        """In the order of the work: group by group, each link as soon as something is known of it."""
        known: set[Site] = set()
        done: dict[int, LinkWorking] = {}
        for stage in self.analysis.construction.stages:
            waiting = list(stage.group.links)
            while waiting:
                link = self._next_link(waiting, known, done)
                waiting.remove(link)
                done[link] = self._working(link, known, done, given=stage.group.kind == "input")
                known.update(self.sites[link])
        return done

    def _mate(self, link: int, done: Collection[int]) -> int | None:
        return next(iter(self.analysis.sliding_mates(link, done)), None)

    def _next_link(self, waiting: list[int], known: set[Site], done: Collection[int]) -> int:
        for link in waiting:
            if known.intersection(self.sites[link]) or self._mate(link, done):
                return link
        return waiting[0]

    def _working(self, link: int, known: set[Site], done: Collection[int], given: bool) -> LinkWorking:
        sites = self.sites[link]
        source = next((site for site in sites if site in known and self.speed(site)), None)
        found = [site for site in sites if site not in known]
        return LinkWorking(link=link, given=given, mate=self._mate(link, done), source=source, found=found)
