"""Paths through a mechanism, from a point whose motion is known to one that is sought."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations

from .bodies import Pose, State, cross, dot
from .mechanism import Mechanism
from .pairs import Pair, Pin, Roll, Slide
from .structure import slides_of
from .terms import Chain, Construction, Direction, Role, Similar, Site, Term

TINY = 1e-9  # of the mechanism's size: rounding error, not a distance


@dataclass(frozen=True)
class Path:
    """The two chains, of velocities and of accelerations, that lead to one point."""

    end: Site
    velocity: Chain
    acceleration: Chain

    def then(self, end: Site, velocity: Chain, acceleration: Chain) -> "Path":
        def ordered(chain: Chain) -> Chain:
            return tuple(sorted(chain, key=lambda term: not term.known))

        return Path(end, ordered(self.velocity + velocity), ordered(self.acceleration + acceleration))

    @property
    def action(self) -> complex:
        """The line of action of the last velocity; zero if it has none."""
        direction = self.velocity[-1].direction
        return direction.unit if direction else 0j


def _level_links(mechanism: Mechanism) -> set[int]:
    """Links whose angle never changes: the frame, and all that slide on such a link."""
    level, slides = {0}, slides_of(mechanism)
    for _ in mechanism.links:
        for pair in slides:
            if level & {pair.link, pair.carrier}:
                level |= {pair.link, pair.carrier}
    return level


class PathFinder:
    """Lays paths term by term, and enters the points that they pass in the construction."""

    def __init__(self, pose: Pose, result: Construction) -> None:
        self.pose, self.mechanism = pose, pose.mechanism
        self.result = result
        self.states = self.result.states
        self.states.update({Site(name): state for name, state in pose.points.items()})
        self.places = {name: state.r for name, state in pose.points.items()}
        # The points of each link whose motion is known so far, in the order they were found.
        self.on_link: dict[int, list[Site]] = {link: [] for link in self.mechanism.links}
        self.level = _level_links(self.mechanism)

    def mark_known(self, link: int, *sites: Site) -> None:
        self.on_link[link] += [site for site in sites if site not in self.on_link[link]]

    def similar(self, site: Site, link: int) -> Similar:
        known = self.on_link[link]
        first = known[0]
        if link in self.level:
            return Similar(site, link, (first,))
        others = [other for other in known if self.apart(other.point, first.point)]
        return Similar(site, link, (first, *others[:1]))

    def apart(self, a: str, b: str) -> bool:
        return abs(self.places[a] - self.places[b]) > TINY * self.mechanism.size

    def _site(self, point: str, link: int) -> Site:
        """The point of the link that lies at a named place, entered among the states."""
        if point in self.mechanism.shapes[link] or any((s.name, s.link) == (point, link) for s in self.result.special):
            return Site(point)
        site = Site(point, link)
        if link:
            self.states[site] = self.pose.bodies[link].under(self.places[point])
        return site

    def _state(self, site: Site) -> State:
        if site.link is None:
            return self.states[site]
        return self.pose.bodies[site.link].under(self.places[site.point])

    def unused_name(self, letters: Sequence[str]) -> str:
        names = (letter + "′" * primes for primes in range(60) for letter in letters)
        return next(name for name in names if name not in self.places)

    def start(self, site: Site) -> Path:
        state = self._state(site)
        frame_pivot = site.point in self.mechanism.shapes[0] and site.link in (None, *self.mechanism.owners[site.point])
        fixed = site.link == 0 or frame_pivot
        return Path(
            site,
            (Term("v", Role.ABSOLUTE, site, None, state.v, known=True, fixed=fixed),),
            (Term("a", Role.ABSOLUTE, site, None, state.a, known=True, fixed=fixed),),
        )

    def turn(self, path: Path, end: Site, link: int, known: bool = False) -> Path:
        """Go on to another point of the same link."""
        body, start = self.pose.bodies[link], path.end
        arm = self.places[end.point] - self.places[start.point]
        unit = arm / (abs(arm) or 1.0)
        across = Direction("⊥", 1j * unit, (start.point, end.point))
        inward = Direction("→", -unit, (end.point, start.point))
        term = partial(Term, of=end, about=start, link=link)
        turning = term("v", Role.TURNING, value=1j * body.omega * arm, known=known, direction=across)
        normal = term("a", Role.NORMAL, value=-(body.omega**2) * arm, known=True, direction=inward)
        tangential = term("a", Role.TANGENTIAL, value=1j * body.epsilon * arm, known=known, direction=across)
        return path.then(end, (turning,), (normal, tangential))

    def slide(self, path: Path, link: int, pair: Slide, known: bool = False) -> Path:
        """Cross a sliding pair, to the point of `link` at the same place."""
        guide, point = pair.other(link), path.end.point
        self._site(point, link)
        owner = point in self.mechanism.shapes[link] and self.mechanism.is_joint(point)
        start, end = Site(point, guide), Site(point, link)
        near, far = self._state(start), self._state(end)
        if owner and guide == 0:
            end = Site(point)
        along = self._along(pair)
        speed = dot(along.unit, far.v - near.v) * along.unit
        gain = dot(along.unit, far.a - near.a) * along.unit
        sliding = partial(Term, role=Role.SLIDING, of=end, about=start, known=known, direction=along, link=guide)
        acceleration: Chain = (sliding("a", value=gain),)
        if guide not in self.level:
            coriolis = Term(
                "a",
                Role.CORIOLIS,
                of=end,
                about=start,
                value=2j * self.pose.bodies[guide].omega * speed,
                known=True,
                direction=replace(along, sign="⊥", unit=1j * along.unit),
                link=pair.carrier,
            )
            acceleration = (coriolis, *acceleration)
        return path.then(self._site(point, link), (sliding("v", value=speed),), acceleration)

    def _along(self, pair: Slide | Roll) -> Direction:
        """A moving guide is named by two points on it, if it has them."""
        start, unit = self.pose.line(pair)
        if pair.carrier and isinstance(pair, Slide):
            names = [
                name
                for owner in (pair.carrier, pair.link)
                for name in self.mechanism.links[owner].points
                if abs(cross(unit, self.places[name] - start)) < TINY * self.mechanism.size
            ]
            for a, b in combinations(names, 2):
                if self.apart(a, b):
                    return Direction("∥", unit, (a, b))
        return Direction("∥", unit, guide=pair)

    def _contact(self, pair: Roll) -> Site:
        name = next((n for n, roll in self.result.contacts.items() if roll == pair), None)
        if name is None:
            name = self.unused_name([f"P{pair.link}"])
            self.result.contacts[name] = pair
            self.places[name] = self.pose.contact(pair)
            self.states[Site(name)] = self.pose.bodies[pair.link].under(self.places[name])
            self.mark_known(pair.link, Site(name))
        return Site(name)

    def from_anchor(self, link: int, anchor: Pair, point: str, known: bool = False) -> Path:
        """From a link's outer pair to its point at a named place."""
        if isinstance(anchor, Slide):
            guide = anchor.other(link)
            if guide and point not in self.mechanism.shapes[guide] and self.on_link[guide]:
                self.result.stages[-1].guides.append(self.similar(self._site(point, guide), guide))
            return self.slide(self.start(Site(point, guide)), link, anchor, known)
        if isinstance(anchor, Pin):
            return self.turn(self.start(Site(anchor.name)), self._site(point, link), link, known)
        start = self.start(self._contact(anchor))
        if anchor.carrier == 0:
            start = replace(start, velocity=(replace(start.velocity[0], fixed=True),))
        return self.turn(start, self._site(point, link), link, known)
