"""Builds each group's vector equations from a solved pose."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from .bodies import Pose, State, cross, dot
from .pairs import Pair, Pin, Roll, Slide, line_pairs
from .structure import Group, pair_links, structure
from .terms import Chain, Construction, Direction, Role, Similar, Site, SpecialPoint, Stage, Step, Term

TINY = 1e-9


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
        direction = self.velocity[-1].direction
        return direction.unit if direction else 0j


def construct(pose: Pose) -> Construction:
    builder = _Builder(pose)
    parts = structure(pose.mechanism)
    for group in ([parts.primary] if parts.primary else []) + list(parts.groups):
        builder.add(group)
    return builder.result


class _Builder:
    def __init__(self, pose: Pose) -> None:
        self.pose, self.mechanism = pose, pose.mechanism
        self.result = Construction()
        self.states = self.result.states
        self.states.update({Site(name): state for name, state in pose.points.items()})
        self.places = {name: state.r for name, state in pose.points.items()}
        self.found = set(self.mechanism.shapes[0])
        self.on_link: dict[int, list[Site]] = {link: [] for link in self.mechanism.links}
        # Links whose angle never changes: the frame, and all that slide on such a link.
        self.level = {0}
        for _ in self.mechanism.links:
            for pair in line_pairs(self.mechanism).values():
                if isinstance(pair, Slide) and self.level & {pair.link, pair.carrier}:
                    self.level |= {pair.link, pair.carrier}

    def add(self, group: Group) -> None:
        self.stage = stage = Stage(group)
        self.result.stages.append(stage)
        for link in group.links:
            self.on_link[link] += [Site(name) for name in self.mechanism.shapes[link] if name in self.found]
        if group.kind == "input":
            self._input(*group.outer[0])
        elif not (self._dyad(group) or self._triad(group)):
            self._computed(group)
        self.found |= {step.target.point for step in stage.steps if step.target.link is None}
        for link in group.links:
            shape = self.mechanism.shapes[link]
            self._note(link, *(Site(name) for name in shape if name in self.found))
            stage.similar += [
                self._similar(Site(name), link) for name in shape if name not in self.found and self.on_link[link]
            ]
            self.found |= shape.keys()
            self._note(link, *map(Site, shape))

    def _note(self, link: int, *sites: Site) -> None:
        self.on_link[link] += [site for site in sites if site not in self.on_link[link]]

    def _similar(self, site: Site, link: int) -> Similar:
        known = self.on_link[link]
        apart = [s for s in known if self._apart(s.point, known[0].point)]
        return Similar(site, link, (known[0], *([] if link in self.level else apart[:1])))

    def _apart(self, a: str, b: str) -> bool:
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

    def _fresh(self, letters: Sequence[str]) -> str:
        names = (letter + "′" * primes for primes in range(60) for letter in letters)
        return next(name for name in names if name not in self.places)

    def _from(self, site: Site) -> Path:
        state = self._state(site)
        fixed = (
            site.link == 0
            or site.point in self.mechanism.shapes[0]
            and site.link in (None, *self.mechanism.owners[site.point])
        )
        return Path(
            site,
            (Term("v", Role.ABSOLUTE, site, None, state.v, True, fixed=fixed),),
            (Term("a", Role.ABSOLUTE, site, None, state.a, True, fixed=fixed),),
        )

    def _turn(self, path: Path, end: Site, link: int, known: bool = False) -> Path:
        """Go on to another point of the same link."""
        body, start = self.pose.bodies[link], path.end
        arm = self.places[end.point] - self.places[start.point]
        unit = arm / (abs(arm) or 1.0)
        across = Direction("⊥", 1j * unit, (start.point, end.point))
        inward = Direction("→", -unit, (end.point, start.point))
        return path.then(
            end,
            (Term("v", Role.TURNING, end, start, 1j * body.omega * arm, known, across, link),),
            (
                Term("a", Role.NORMAL, end, start, -(body.omega**2) * arm, True, inward, link),
                Term("a", Role.TANGENTIAL, end, start, 1j * body.epsilon * arm, known, across, link),
            ),
        )

    def _slide(self, path: Path, link: int, pair: Slide, known: bool = False) -> Path:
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
        coriolis = Term(
            "a",
            Role.CORIOLIS,
            end,
            start,
            2j * self.pose.bodies[guide].omega * speed,
            True,
            replace(along, sign="⊥", unit=1j * along.unit),
            pair.carrier,
        )
        return path.then(
            self._site(point, link),
            (Term("v", Role.SLIDING, end, start, speed, known, along, guide),),
            (
                *([] if guide in self.level else [coriolis]),
                Term("a", Role.SLIDING, end, start, gain, known, along, guide),
            ),
        )

    def _along(self, pair: Slide | Roll) -> Direction:
        start, unit = self.pose.line(pair)
        if pair.carrier and isinstance(pair, Slide):
            names = [
                name
                for owner in (pair.carrier, pair.link)
                for name in self.mechanism.links[owner].points
                if abs(cross(unit, self.places[name] - start)) < TINY * self.mechanism.size
            ]
            for a, b in combinations(names, 2):
                if self._apart(a, b):
                    return Direction("∥", unit, (a, b))
        return Direction("∥", unit, guide=pair)

    def _contact(self, pair: Roll) -> Site:
        name = next((n for n, roll in self.result.contacts.items() if roll == pair), None)
        if name is None:
            name = self._fresh([f"P{pair.link}"])
            self.result.contacts[name] = pair
            self.places[name] = self.pose.contact(pair)
            self.states[Site(name)] = self.pose.bodies[pair.link].under(self.places[name])
            self._note(pair.link, Site(name))
        return Site(name)

    def _path(self, link: int, anchor: Pair, point: str, known: bool = False) -> Path:
        """From a link's outer pair to its point at a named place."""
        if isinstance(anchor, Slide):
            guide = anchor.other(link)
            if guide and point not in self.mechanism.shapes[guide] and self.on_link[guide]:
                self.stage.guides.append(self._similar(self._site(point, guide), guide))
            return self._slide(self._from(Site(point, guide)), link, anchor, known)
        if isinstance(anchor, Pin):
            return self._turn(self._from(Site(anchor.name)), self._site(point, link), link, known)
        start = self._from(self._contact(anchor))
        if anchor.carrier == 0:
            start = replace(start, velocity=(replace(start.velocity[0], fixed=True),))
        return self._turn(start, self._site(point, link), link, known)

    def _step(self, links: tuple[int, ...], *paths: Path) -> None:
        # The chain that may shrink to a direction comes second.
        ordered = sorted(paths, key=lambda path: path.velocity[0].fixed and len(path.velocity) == 2)
        self.stage.steps.append(
            Step(paths[0].end, tuple(p.velocity for p in ordered), tuple(p.acceleration for p in ordered))
        )
        for link in links:
            self._note(link, paths[0].end)

    def _input(self, link: int, anchor: Pair) -> None:
        pivot = anchor.name if isinstance(anchor, Pin) else None
        names = [n for n in self.mechanism.links[link].points if not pivot or self._apart(n, pivot)]
        for name in [n for n in names if self.mechanism.is_joint(n)] or names[-1:]:
            self._step((link,), self._path(link, anchor, name, known=True))

    def _leg(self, group: Group, link: int, point: str) -> Path | None:
        """The path to a point of `link`, from its outer pair or through the cylinder that holds it."""
        anchors = group.anchors(link)
        if len(anchors) == 1 and not (isinstance(anchors[0], Roll) and anchors[0].link != link):
            return self._path(link, anchors[0], point)
        cylinder = self._cylinder(group)
        if anchors or not cylinder or link not in (cylinder.link, cylinder.carrier):
            return None
        barrel = self._leg(group, cylinder.other(link), point) if group.anchors(cylinder.other(link)) else None
        return barrel and self._slide(barrel, link, cylinder, known=True)

    def _cylinder(self, group: Group) -> Slide | None:
        pair = line_pairs(self.mechanism).get(self.mechanism.drive.link)
        return pair if group.kind == "cylinder" and isinstance(pair, Slide) else None

    def _dyad(self, group: Group) -> bool:
        inner = [pair for pair in group.inner if pair != self._cylinder(group)]
        if len(inner) != 1 or len(group.outer) != 2 or (group.driven and not self._cylinder(group)):
            return False
        pair = inner[0]
        links = tuple(link for link in pair_links(self.mechanism, pair) if link in group.links)
        if isinstance(pair, Pin):
            paths = [self._leg(group, link, pair.name) for link in links]
            if not (paths[0] and paths[1]) or not (paths[0].action and paths[1].action):
                return False
            self._step(links, paths[0], paths[1])
            return True
        pins = {link: anchor.name for link, anchor in group.outer if isinstance(anchor, Pin) and link in links}
        if not isinstance(pair, Slide) or not pins:
            return False
        # The block is the link with least to it. Its pin's place is where the two chains meet.
        block = min(pins, key=lambda link: (len(self.mechanism.links[link].points), link != pair.link))
        other = self._leg(group, pair.other(block), pins[block])
        if other:
            across = self._slide(self._from(Site(pins[block], block)), pair.other(block), pair)
            self._step((pair.other(block),), across, other)
        return bool(other)

    def _triad(self, group: Group) -> bool:
        """Assur's method: a special point of the base link, then the third leg's joint, then the others."""
        bases = [link for link in group.links if not group.anchors(link)]
        if group.kind != "triad" or len(bases) != 1 or len(group.inner) != 3:
            return False
        base, legs = bases[0], []
        for pair in group.inner:
            links = [n for n in pair_links(self.mechanism, pair) if n in group.links and n != base]
            anchors = group.anchors(links[0]) if len(links) == 1 else []
            path = None
            if len(anchors) == 1 and isinstance(pair, Pin):
                path = self._leg(group, links[0], pair.name)
            elif len(anchors) == 1 and isinstance(pair, Slide) and isinstance(anchors[0], Pin):
                path = self._slide(self._from(Site(anchors[0].name, links[0])), base, pair)
            if not path:
                return False
            legs.append(path)
        ends = [self.places[leg.end.point] for leg in legs]
        options = []
        for i, j in combinations(range(3), 2):
            if abs(sine := cross(legs[i].action, legs[j].action)) > 1e-3:
                place = ends[i] + 1j * legs[i].action * dot(legs[j].action, ends[j] - ends[i]) / sine
                if min(abs(place - end) for end in ends) > 1e-6 * self.mechanism.size:
                    options.append((abs(place - sum(ends) / 3), i, j, place))
        if not options:
            return False
        _, i, j, place = min(options, key=lambda option: option[:3])
        name = self._fresh("QWTUV")
        self.places[name] = place
        self.states[Site(name)] = self.pose.bodies[base].under(place)
        self.result.special.append(SpecialPoint(name, base, (ends[i], ends[j])))
        self._step((), *(self._turn(legs[k], Site(name), base) for k in (i, j)))
        third = legs[3 - i - j]
        self._step((base,), self._turn(self._from(Site(name)), third.end, base), third)
        for k in (i, j):
            # The special point lies on this leg's line, so the chain starts from the third joint.
            onward = self._turn(self._from(third.end), legs[k].end, base)
            if abs(cross(onward.action, legs[k].action)) > 1e-3:
                self._step((base,), onward, legs[k])
            else:
                self.stage.similar.append(Similar(legs[k].end, base, (third.end, Site(name))))
                self.found.add(legs[k].end.point)
        return True

    def _computed(self, group: Group) -> None:
        """Every term is known: each link's joints from its first one, and the sliding at each guide."""
        self.stage.computed = True
        self.stage.guides.clear()
        for link in group.links:
            stated = list(self.mechanism.links[link].points)
            names = sorted((n for n in stated if self.mechanism.is_joint(n)), key=lambda n: n not in self.found)
            names = names if len(names) > 1 else list(dict.fromkeys(names + stated))[:2]
            self._note(link, *map(Site, names))
            for name in names[1:] if link not in self.level else []:
                if self._apart(name, names[0]):
                    self._step((link,), self._turn(self._from(Site(names[0])), Site(name), link, known=True))
        for pair in (*(pair for _, pair in group.outer), *group.inner):
            if isinstance(pair, Slide):
                link = pair.link if self.mechanism.links[pair.link].points else pair.carrier
                for name in list(self.mechanism.links[link].points)[:1]:
                    self._step((), self._path(link, pair, name, known=True))
