"""A plan before it has a scale: its named tips, and the vectors and lines between them."""

from collections.abc import Collection
from copy import copy
from typing import NamedTuple

from drafting.lettering.formula import Phrase, Symbol
from drafting.notation import Notation
from drafting.shapes import bounds
from drafting.symbols import hull, sides
from drafting.words import Words
from solver.linkage.analysis import PositionAnalysis
from solver.linkage.mechanism import collinear, extent
from solver.linkage.plans import LaidTerm, image, lay, with_tip
from solver.linkage.terms import Chain, Role, Site, Term

Side = tuple[complex, complex]

DETOUR = 1.001  # a point is on a side if the way through it is no longer than this, in lengths of the side
MOST_BY_LINK = 2  # nodes named by one link's number: n₃ and n′₃. More primes than one are hard to count
NODES = {Role.NORMAL: "n", Role.CORIOLIS: "k", Role.SLIDING: "r", Role.TANGENTIAL: "t", Role.TURNING: "t"}


class Tip(NamedTuple):
    name: Symbol
    place: complex
    site: Site | None = None  # None: the pole, or a node on the way along a chain


class Leg(NamedTuple):
    """A term as it lies on the plan, between two named tips where they have names."""

    term: Term
    start: complex
    end: complex
    ends: tuple[Symbol | None, Symbol | None]


class Polygon:
    def __init__(self, analysis: PositionAnalysis, quantity: str, notation: Notation, words: Words) -> None:
        self.analysis, self.quantity = analysis, quantity
        self.notation, self.words = notation, words
        self.pole = notation.poles[quantity]
        self.tips = [Tip(self.pole, 0j), *self._tips_of_points()]
        self._legs: dict[tuple[Term, complex], Leg] = {}
        self._several_coriolis = sum(term.role is Role.CORIOLIS for term in analysis.construction.terms("a")) > 1
        self.routes = {
            step: [self._route(chain, step.target) for chain in step.chains(quantity)]
            for stage in analysis.construction.stages
            for step in stage.steps
        }
        self.legs = list(self._legs.values())
        self.figures = self._figures()
        self.low, self.high = bounds([tip.place for tip in self.tips] + [leg.end for leg in self.legs])
        self.longest = max(abs(tip.place) for tip in self.tips)

    def name(self, site: Site) -> Symbol:
        """The tip of a site; the frame's points lie at the pole."""
        if self.analysis.is_fixed(site):
            return self.pole
        return self.notation.tip(with_tip(self.analysis, site))

    def without(self, tips: Collection[Tip]) -> "Polygon":
        """The same construction, with these tips unmarked and no vectors from the pole to them."""
        rest = copy(self)
        rest.tips = [tip for tip in self.tips if tip not in tips]
        return rest

    def _tips_of_points(self) -> list[Tip]:
        analysis, mechanism = self.analysis, self.analysis.mechanism
        pivots = [Site(name) for name in mechanism.shapes[0] if mechanism.is_joint(name)]
        return [
            Tip(self.notation.tip(site), analysis.vector(self.quantity, site), site)
            for site in (*pivots, *analysis.moving_sites)
        ]

    def _route(self, chain: Chain, target: Site) -> list[Leg]:
        """A chain with names at the ends of its terms."""
        start_name: Symbol | None = self.name(chain[0].of)
        route = []
        for laid in lay(self.analysis, chain):
            end_name = self._end_name(laid, target)
            leg = Leg(laid.term, laid.start, laid.end, (start_name, end_name))
            route.append(leg)
            self._legs[laid.term, laid.start] = leg
            start_name = end_name
        return route

    def _end_name(self, laid: LaidTerm, target: Site) -> Symbol | None:
        if laid.arrives:
            return self.name(target)
        if twin := self._legs.get((laid.term, laid.start)):
            return twin.ends[1]
        if not laid.term.known:
            return None
        node = Tip(self._node_name(laid.term), laid.end)
        self.tips.append(node)
        return node.name

    def _node_name(self, term: Term) -> Symbol:
        """k, n₂ or n_DC, with primes if a point has that letter or another node that name."""
        base, index = NODES[term.role], self._node_index(term)
        letters = {tip.name.base for tip in self.tips if tip.site}
        taken = {tip.name for tip in self.tips}
        while base in letters or Symbol(base, index) in taken:
            base += "′"
        return Symbol(base, index)

    def _node_index(self, term: Term) -> Phrase:
        if term.role is Role.CORIOLIS and not self._several_coriolis:
            return ""
        alike = {
            (other.of, other.about)
            for other in self.analysis.construction.terms(self.quantity)
            if other.known and (other.role, other.link) == (term.role, term.link)
        }
        return self.notation.term(term).sub if len(alike) > MOST_BY_LINK else str(term.link)

    def _figures(self) -> list[Side]:
        """The sides of the figures that are similar to the moving links."""
        found = []
        for link in filter(None, self.analysis.mechanism.links):
            tips = image(self.analysis, self.quantity, link)
            found += [(tips[a], tips[b]) for a, b in self._sides(link, list(tips))]
        return found

    def _sides(self, link: int, places: list[complex]) -> list[Side]:
        """Which of a link's places are joined."""
        if len(places) < 2:
            return []
        if collinear(places):
            return [extent(places)]
        analysis, centre_of_mass = self.analysis, Site(f"S{link}")
        own = [analysis.place(Site(name)) for name in analysis.mechanism.shapes[link]]
        if centre_of_mass in analysis.construction.states:
            untied = [place for place in places if place != analysis.place(centre_of_mass)]
        else:
            untied = places
        return _outline_with_ties(hull(own or places), untied)


def _outline_with_ties(corners: list[complex], places: list[complex]) -> list[Side]:
    """A point off the link's outline is tied to its two nearest corners."""
    outline, ties = sides(corners), []
    for place in places:
        if place not in corners and not any(_lies_on(side, place) for side in outline):
            nearest = sorted(corners, key=lambda corner: abs(corner - place))[:2]
            ties += [(place, corner) for corner in nearest]
    return outline + ties


def _lies_on(side: Side, place: complex) -> bool:
    a, b = side
    return collinear([a, b, place]) and abs(place - a) + abs(place - b) < DETOUR * abs(a - b)
