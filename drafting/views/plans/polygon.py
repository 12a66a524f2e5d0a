"""A plan before it has a scale: its named tips, and the vectors and lines between them."""

from typing import TYPE_CHECKING, NamedTuple

from drafting.lettering.formula import Symbol, plain
from drafting.shapes import bounds
from drafting.symbols import hull, sides
from solver.linkage.mechanism import collinear, extent
from solver.linkage.terms import Chain, Role, Site, Term

if TYPE_CHECKING:
    from .analysis import LetteredAnalysis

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
    def __init__(self, analysis: "LetteredAnalysis", quantity: str) -> None:
        self.analysis, self.quantity = analysis, quantity
        self.pole = analysis.notation.poles[quantity]
        fixed = [Site(name) for name in analysis.mechanism.shapes[0] if analysis.mechanism.is_joint(name)]
        self.tips = [
            Tip(self.pole, 0j),
            *(
                Tip(analysis.notation.tip(site), analysis.vector(quantity, site), site)
                for site in (*fixed, *analysis.moving_sites)
            ),
        ]
        self._legs: dict[tuple[Term, complex], Leg] = {}
        steps = [step for stage in analysis.construction.stages for step in stage.steps]
        self._several = sum(term.role is Role.CORIOLIS for term in analysis.construction.terms("a")) > 1
        self.routes = {step: [self._lay(chain, step.target) for chain in step.chains(quantity)] for step in steps}
        self.legs = list(self._legs.values())
        self.figures = [side for link in analysis.mechanism.links if link for side in self._figure(link)]
        self.low, self.high = bounds([tip.place for tip in self.tips] + [leg.end for leg in self.legs])
        self.longest = max(abs(tip.place) for tip in self.tips)

    def name(self, site: Site) -> Symbol:
        """The tip of a site; the frame's points lie at the pole."""
        if site.link == 0 or site.link is None and site.point in self.analysis.mechanism.shapes[0]:
            return self.pole
        if site not in self.analysis.construction.states:
            site = Site(site.point)
        return self.analysis.notation.tip(site)

    def _lay(self, chain: Chain, target: Site) -> list[Leg]:
        at = chain[0].value if self.analysis.magnitude(chain[0]) else 0j
        name: Symbol | None = self.name(chain[0].of)
        route = []
        for i, term in enumerate(chain[1:], 1):
            end = at + (term.value if self.analysis.magnitude(term) else 0)
            if all(later.known and not self.analysis.magnitude(later) for later in chain[i + 1 :]):
                following: Symbol | None = self.name(target)
            elif twin := self._legs.get((term, at)):
                following = twin.ends[1]
            else:
                following = self._node(term, end) if term.known else None
            route.append(leg := Leg(term, at, end, (name, following)))
            self._legs[term, at] = leg
            at, name = end, following
        return route

    def _node(self, term: Term, place: complex) -> Symbol:
        base, taken = NODES[term.role], {plain(tip.name) for tip in self.tips}
        index = "" if base == "k" and not self._several and "k" not in taken else str(term.link)
        if base + index in taken and term.about:
            index = term.of.point + term.about.point
        while base + index in taken:
            base += "′"
        self.tips.append(Tip(Symbol(base, index), place))
        return self.tips[-1].name

    def _figure(self, link: int) -> list[tuple[complex, complex]]:
        """The sides of the figure that is similar to the link."""
        analysis, states = self.analysis, self.analysis.construction.states
        own = [Site(name) for name in analysis.mechanism.shapes[link]]
        extra = [site for site in states if site.link == link]
        extra += [Site(point.name) for point in analysis.construction.special if point.link == link]
        extra += [Site(name) for name, roll in analysis.construction.contacts.items() if roll.link == link]
        tips = {complex(states[site].r): analysis.vector(self.quantity, site) for site in own + extra}
        places = [complex(states[site].r) for site in own]
        if len(tips) < 2:
            return []
        if collinear(list(tips)):
            found = [extent(list(tips))]
        else:
            corners = hull(places or list(tips))
            found = sides(corners)
            # A point off the link's outline is tied to its two nearest corners.
            loose = [
                z
                for z in tips
                if z not in corners
                and z != getattr(states.get(Site(f"S{link}")), "r", None)
                and not any(collinear([a, b, z]) and abs(z - a) + abs(z - b) < 1.001 * abs(a - b) for a, b in found)
            ]
            found += [(z, c) for z in loose for c in sorted(corners, key=lambda c: abs(c - z))[:2]]
        return [(tips[a], tips[b]) for a, b in found]
