"""Builds each group's vector equations from a solved pose."""

from itertools import combinations
from typing import NamedTuple

from .bodies import Pose, cross, dot
from .pairs import Pair, Pin, Roll, Slide, line_pairs
from .paths import Path, PathFinder
from .structure import Group, pair_links, structure
from .terms import Construction, Similar, Site, SpecialPoint, Stage, Step

PARALLEL = 1e-3  # a sine below this: two lines cross too flatly to fix a point
SAME_PLACE = 1e-6  # of the mechanism's size


class _Crossing(NamedTuple):
    """Where the lines of two legs of a triad meet."""

    distance: float  # from the middle of the base link
    first: int
    second: int
    place: complex


def construct(pose: Pose) -> Construction:
    builder = _Builder(pose)
    parts = structure(pose.mechanism)
    if parts.primary:
        builder.add(parts.primary)
    for group in parts.groups:
        builder.add(group)
    return builder.result


class _Builder:
    """Chooses, group by group, which paths meet at which point."""

    def __init__(self, pose: Pose) -> None:
        self.pose, self.mechanism = pose, pose.mechanism
        self.result = Construction()
        self.paths = PathFinder(pose, self.result)
        self.found = set(self.mechanism.shapes[0])

    def add(self, group: Group) -> None:
        self.stage = Stage(group)
        self.result.stages.append(self.stage)
        for link in group.links:
            self._mark_found_points(link)
        if group.kind == "input":
            self._input(*group.outer[0])
        elif not (self._dyad(group) or self._triad(group)):
            self._computed(group)
        self.found |= {step.target.point for step in self.stage.steps if step.target.link is None}
        for link in group.links:
            self._rest_by_similarity(link)

    def _mark_found_points(self, link: int) -> None:
        self.paths.mark_known(link, *(Site(name) for name in self.mechanism.shapes[link] if name in self.found))

    def _rest_by_similarity(self, link: int) -> None:
        shape = self.mechanism.shapes[link]
        self._mark_found_points(link)
        if self.paths.on_link[link]:
            self.stage.similar += [self.paths.similar(Site(name), link) for name in shape if name not in self.found]
        self.found |= shape.keys()
        self._mark_found_points(link)

    def _step(self, links: tuple[int, ...], *paths: Path) -> None:
        """Find the point where the paths end. It becomes a known point of `links`."""
        # The chain that may shrink to a direction comes second.
        ordered = sorted(paths, key=lambda path: path.velocity[0].fixed and len(path.velocity) == 2)
        self.stage.steps.append(
            Step(paths[0].end, tuple(p.velocity for p in ordered), tuple(p.acceleration for p in ordered))
        )
        for link in links:
            self.paths.mark_known(link, paths[0].end)

    def _input(self, link: int, anchor: Pair) -> None:
        names = list(self.mechanism.links[link].points)
        if isinstance(anchor, Pin):
            names = [name for name in names if self.paths.apart(name, anchor.name)]
        joints = list(filter(self.mechanism.is_joint, names))
        for name in joints or names[-1:]:
            self._step((link,), self.paths.from_anchor(link, anchor, name, known=True))

    def _leg(self, group: Group, link: int, point: str) -> Path | None:
        """The path to a point of `link`, from its outer pair or through the cylinder that holds it."""
        anchors = group.anchors(link)
        if not anchors:
            return self._through_cylinder(group, link, point)
        carries_wheel = isinstance(anchors[0], Roll) and anchors[0].link != link
        if len(anchors) > 1 or carries_wheel:
            return None
        return self.paths.from_anchor(link, anchors[0], point)

    def _through_cylinder(self, group: Group, link: int, point: str) -> Path | None:
        cylinder = self._cylinder(group)
        if not cylinder or link not in (cylinder.link, cylinder.carrier):
            return None
        barrel = cylinder.other(link)
        if not group.anchors(barrel):
            return None
        path = self._leg(group, barrel, point)
        return path and self.paths.slide(path, link, cylinder, known=True)

    def _cylinder(self, group: Group) -> Slide | None:
        pair = line_pairs(self.mechanism).get(self.mechanism.drive.link)
        return pair if group.kind == "cylinder" and isinstance(pair, Slide) else None

    def _links_at(self, group: Group, pair: Pair) -> tuple[int, ...]:
        return tuple(link for link in pair_links(self.mechanism, pair) if link in group.links)

    def _dyad(self, group: Group) -> bool:
        """Two paths that meet at the inner pair, if the group allows. A cylinder counts as one link."""
        cylinder = self._cylinder(group)
        inner = [pair for pair in group.inner if pair != cylinder]
        if len(inner) != 1 or len(group.outer) != 2 or (group.driven and not cylinder):
            return False
        pair = inner[0]
        if isinstance(pair, Pin):
            return self._meet_at_pin(group, pair)
        return isinstance(pair, Slide) and self._meet_at_block(group, pair)

    def _meet_at_pin(self, group: Group, pin: Pin) -> bool:
        links = self._links_at(group, pin)
        first, second, *_ = [self._leg(group, link, pin.name) for link in links]
        if not (first and second and first.action and second.action):
            return False
        self._step(links, first, second)
        return True

    def _meet_at_block(self, group: Group, pair: Slide) -> bool:
        links = self._links_at(group, pair)
        pins = {link: anchor.name for link, anchor in group.outer if isinstance(anchor, Pin) and link in links}
        if not pins:
            return False
        # The block is the link with least to it. Its pin's place is where the two chains meet.
        block = min(pins, key=lambda link: (len(self.mechanism.links[link].points), link != pair.link))
        guide = pair.other(block)
        along_guide = self._leg(group, guide, pins[block])
        if not along_guide:
            return False
        from_block = self.paths.slide(self.paths.start(Site(pins[block], block)), guide, pair)
        self._step((guide,), from_block, along_guide)
        return True

    def _triad(self, group: Group) -> bool:
        """Assur's method, if the group is a base link on three legs whose lines cross."""
        bases = [link for link in group.links if not group.anchors(link)]
        if group.kind != "triad" or len(bases) != 1 or len(group.inner) != 3:
            return False
        base, legs = bases[0], []
        for pair in group.inner:
            leg = self._triad_leg(group, base, pair)
            if not leg:
                return False
            legs.append(leg)
        crossings = self._crossings(legs)
        if not crossings:
            return False
        # The nearest crossing keeps the special point on the paper.
        self._from_special_point(base, legs, min(crossings))
        return True

    def _triad_leg(self, group: Group, base: int, pair: Pair) -> Path | None:
        """The path that reaches the base link through this inner pair."""
        links = [link for link in self._links_at(group, pair) if link != base]
        if len(links) != 1 or len(group.anchors(links[0])) != 1:
            return None
        link = links[0]
        (anchor,) = group.anchors(link)
        if isinstance(pair, Pin):
            return self._leg(group, link, pair.name)
        if isinstance(pair, Slide) and isinstance(anchor, Pin):
            return self.paths.slide(self.paths.start(Site(anchor.name, link)), base, pair)
        return None

    def _crossings(self, legs: list[Path]) -> list[_Crossing]:
        """A leg's line passes through its end, square to its unknown velocity."""
        ends = [self.paths.places[leg.end.point] for leg in legs]
        crossings = []
        for i, j in combinations(range(3), 2):
            sine = cross(legs[i].action, legs[j].action)
            if abs(sine) > PARALLEL:
                place = ends[i] + 1j * legs[i].action * dot(legs[j].action, ends[j] - ends[i]) / sine
                if min(abs(place - end) for end in ends) > SAME_PLACE * self.mechanism.size:
                    crossings.append(_Crossing(abs(place - sum(ends) / 3), i, j, place))
        return crossings

    def _from_special_point(self, base: int, legs: list[Path], crossing: _Crossing) -> None:
        """The special point of the base link, then the third leg's joint, then the other two."""
        paths = self.paths
        crossed = (legs[crossing.first], legs[crossing.second])
        third = legs[3 - crossing.first - crossing.second]
        special = Site(paths.unused_name("QWTUV"))
        paths.places[special.point] = crossing.place
        self.result.states[special] = self.pose.bodies[base].under(crossing.place)
        ends = tuple(paths.places[leg.end.point] for leg in crossed)
        self.result.special.append(SpecialPoint(special.point, base, ends))
        self._step((), *(paths.turn(leg, special, base) for leg in crossed))
        self._step((base,), paths.turn(paths.start(special), third.end, base), third)
        for leg in crossed:
            # The special point lies on this leg's line, so the chain starts from the third joint.
            onward = paths.turn(paths.start(third.end), leg.end, base)
            if abs(cross(onward.action, leg.action)) > PARALLEL:
                self._step((base,), onward, leg)
            else:
                self.stage.similar.append(Similar(leg.end, base, (third.end, special)))
                self.found.add(leg.end.point)

    def _computed(self, group: Group) -> None:
        """Every term is known: each link's joints from its first one, and the sliding at each guide."""
        self.stage.computed = True
        self.stage.guides.clear()
        for link in group.links:
            self._computed_turning(link)
        for pair in (*(pair for _, pair in group.outer), *group.inner):
            if isinstance(pair, Slide):
                self._computed_sliding(pair)

    def _computed_turning(self, link: int) -> None:
        paths = self.paths
        stated = list(self.mechanism.links[link].points)
        names = sorted(filter(self.mechanism.is_joint, stated), key=lambda name: name not in self.found)
        if len(names) < 2:
            names = list(dict.fromkeys(names + stated))[:2]
        paths.mark_known(link, *map(Site, names))
        if link in paths.level:
            return
        for name in names[1:]:
            if paths.apart(name, names[0]):
                self._step((link,), paths.turn(paths.start(Site(names[0])), Site(name), link, known=True))

    def _computed_sliding(self, pair: Slide) -> None:
        for link in (pair.link, pair.carrier):
            names = list(self.mechanism.links[link].points)
            if names:
                self._step((), self.paths.from_anchor(link, pair, names[0], known=True))
                return
