"""Each group's balance as it is worked by hand: which moments and which polygons give its reactions."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from solver.linkage.analysis import LENGTH_NOISE, PositionAnalysis
from solver.linkage.bodies import cross, dot
from solver.linkage.pairs import Slide, line_pairs
from solver.linkage.structure import DYADS, Group

from .actions import (
    Reactions,
    Spot,
    applied_couples,
    applied_forces,
    centre_of,
    is_hinge,
    points_of,
    scaled,
    unit,
    unit_balancing,
)
from .moments import MomentTaker
from .statics import Statics
from .working import (
    Action,
    Couple,
    Force,
    ForcePlan,
    GroupBalance,
    GuideArm,
    Known,
    MomentEquation,
    Part,
    Polygon,
    Side,
)


def balance_groups(analysis: PositionAnalysis, statics: Statics, as_force: bool = True) -> tuple[GroupBalance, ...]:
    """From the last group to the input. With `as_force`, a crank is held by a force at its pin, not by a moment."""
    reactions = Reactions(analysis, statics)
    taker = MomentTaker(LENGTH_NOISE * analysis.mechanism.size)
    balances = []
    for group in reversed(reactions.groups):
        work = _Work(group, reactions, taker)
        if group.driven:
            work.hold(unit_balancing(analysis, as_force))
        if group.kind == "input":
            _balance_input(work)
        elif _is_dyad(group):
            _Dyad(work).balance()
        else:
            _balance_link_by_link(work)
        balances.append(work.record())
    return tuple(balances)


def _is_dyad(group: Group) -> bool:
    """With a wheel's contact for a hinge, any dyad is one of the five."""
    letters = group.kind.replace("W", "R")
    return letters in DYADS or letters[::-1] in DYADS


def _laid(forces: Iterable[Force]) -> list[Side]:
    sides, start = [], 0j
    for force in forces:
        sides.append(Side(force, start, start + force.value))
        start += force.value
    return sides


def _spot(force: Force) -> Spot:
    return Spot(force.point, force.place)


class _Work:
    """What acts on a group, and the steps taken so far."""

    def __init__(self, group: Group, reactions: Reactions, taker: MomentTaker) -> None:
        self.group, self.reactions, self.taker = group, reactions, taker
        self.analysis = reactions.analysis
        self.applied, self.outer = self._known_and_outer_forces()
        self.couples, self.guide_couples = self._known_and_guide_couples()
        self.inner = [force for force in reactions.forces if force.link in group.links and force.by in group.links]
        self.parts: list[Force] = []
        self.balancing: list[Action] = []
        self.steps: list[MomentEquation | Polygon] = []
        self.plans: list[ForcePlan] = []
        self.computed = False

    def _known_and_outer_forces(self) -> tuple[list[Force], list[Force]]:
        links, known, outer = self.group.links, [], []
        for link in links:
            for force in self.reactions.forces_on(link):
                if self._is_passed_on(force):
                    if force.value:
                        known.append(force)
                elif force.by not in links:
                    outer.append(force)
        known += [force for force in applied_forces(self.reactions.statics) if force.link in links]
        return known, outer

    def _known_and_guide_couples(self) -> tuple[list[Couple], list[Couple]]:
        links, known, of_guides = self.group.links, [], []
        for link in links:
            for couple in self.reactions.couples_on(link):
                if self._is_passed_on(couple):
                    known.append(couple)
                else:
                    of_guides.append(couple)
        known += [couple for couple in applied_couples(self.analysis, self.reactions.statics) if couple.link in links]
        return known, of_guides

    def _is_passed_on(self, reaction: Action) -> bool:
        """Whether it comes from a group that is already balanced."""
        return self.reactions.rank[reaction.by or 0] > self.reactions.rank[reaction.link]

    def hold(self, units: Sequence[Action]) -> None:
        """Give the balancing actions the size of the drive's effort."""
        first, mechanism = units[0], self.analysis.mechanism
        effort = self.reactions.statics.effort
        if not isinstance(first, Force):
            self.balancing = [scaled(first, effort * first.sense)]
        elif mechanism.turns:
            self._hold_by_crank_pin(first, effort)
        else:
            along = self.analysis.pose.line(line_pairs(mechanism)[first.link])[1]
            self.balancing = [scaled(action, float(effort * dot(along, first.sense))) for action in units]

    def _hold_by_crank_pin(self, push: Force, effort: float) -> None:
        """The bearing carries this force too, which it does not with a pure moment."""
        bearing = self.outer[0]
        size = effort / cross(push.place - bearing.place, push.sense)
        self.balancing = [scaled(push, size)]
        value = self.reactions.clean(bearing.value - size * push.sense)
        self.outer = [replace(bearing, value=value, sense=unit(value))]

    def applied_to(self, link: int) -> list[Force]:
        return [force for force in self.applied if force.link == link]

    def take_moments(self, sought: Action, centre: Spot, found: Iterable[Action] = ()) -> None:
        """For the link that bears the unknown. `found` are its reactions that have a moment about the centre."""
        link = sought.link
        known = [*found, *self.applied_to(link), *(couple for couple in self.couples if couple.link == link)]
        self.steps.append(self.taker.equation((link,), centre, [sought], known))

    def find_couple(self, guide: Force, centre: Spot, found: Iterable[Action] = ()) -> None:
        """With no couple, the guide's force acts where it is drawn, and there is nothing to find."""
        for couple in self.couple_with(guide):
            self.take_moments(couple, centre, [guide, *found])

    def couple_with(self, guide: Force) -> list[Couple]:
        return [couple for couple in self.guide_couples if (couple.link, couple.pair) == (guide.link, guide.pair)]

    def close(self, links: tuple[int, ...], sides: Iterable[Side], unknown: Mapping[Force, Known]) -> tuple[Side, ...]:
        marked = tuple(side._replace(known=unknown.get(side.force, Known.FULLY)) for side in sides)
        self.steps.append(Polygon(links, marked))
        return marked

    def close_alone(self, link: int, forces: Iterable[Force], unknown: Mapping[Force, Known]) -> None:
        """A link's polygon that is a plan of its own."""
        self.plans.append(ForcePlan((link,), self.close((link,), _laid(forces), unknown)))

    def point_on(self, link: int) -> Spot:
        return [*points_of(self.analysis, link), centre_of(self.analysis, link)][0]

    def record(self) -> GroupBalance:
        guides = [(force, couple) for force in (*self.outer, *self.inner) for couple in self.couple_with(force)]
        arms = [
            GuideArm(force, couple, force.place - 1j * force.sense * couple.value / force.size)
            for force, couple in guides
            if force.value
        ]
        return GroupBalance(
            group=self.group,
            applied=tuple(self.applied),
            couples=tuple(self.couples),
            outer=tuple(self.outer),
            parts=tuple(self.parts),
            inner=tuple(self.inner),
            guide_couples=tuple(couple for _, couple in guides),
            guide_arms=tuple(arms),
            balancing=tuple(self.balancing),
            steps=tuple(self.steps),
            plans=tuple(self.plans),
            computed=self.computed,
        )


def _balance_input(work: _Work) -> None:
    (link,), (support,), (balancing,) = work.group.links, work.outer, work.balancing
    pushes = [balancing] if isinstance(balancing, Force) else []
    forces = [*work.applied, *pushes, support]
    if is_hinge(support):
        work.take_moments(balancing, _spot(support))
        work.close_alone(link, forces, {support: Known.NOTHING})
        if pushes and len(work.applied) > 1:  # against a single force, it would only repeat that one
            work.plans[-1] = _with_moment_bearing(work.plans[-1])
    else:
        work.close_alone(link, forces, dict.fromkeys([*pushes, support], Known.LINE))
        work.find_couple(support, work.point_on(link), pushes)


def _with_moment_bearing(plan: ForcePlan) -> ForcePlan:
    """A crank that is driven through a coupling has this reaction, so the plan shows both."""
    push, bearing = plan.sides[-2:]
    value = push.force.value + bearing.force.value
    force = replace(bearing.force, value=value, sense=unit(value), part=Part.BY_MOMENT)
    return replace(plan, by_moment=(Side(force, push.start, bearing.end),))


def _balance_link_by_link(work: _Work) -> None:
    work.computed = True
    pushes = [action for action in work.balancing if isinstance(action, Force)]
    forces = [*work.outer, *work.applied, *pushes, *work.inner, *(force.opposite() for force in work.inner)]
    for link in work.group.links:
        work.close_alone(link, [force for force in forces if force.link == link], unknown={})


class _Dyad:
    """All its polygons lie on one outline: the first link's forces and then the second's, between the outer reactions.

    The inner reaction is the diagonal that parts the two links.
    """

    def __init__(self, work: _Work) -> None:
        self.work, joint = work, work.inner[0]
        # A link with an outer hinge comes first; of two such that slide on each other, the block.
        self.head, self.tail = sorted(work.outer, key=lambda force: (not is_hinge(force), not _is_block(force, joint)))
        self.first, self.second = self.head.link, self.tail.link
        self.on_first = joint if joint.link == self.first else joint.opposite()
        self.on_second = self.on_first.opposite()
        self.parts = {force: self._split(force) for force in work.outer if is_hinge(force) and is_hinge(joint)}
        work.parts = [part for parts in self.parts.values() for part in parts]
        self.unknown: dict[Force, Known] = {}

    def _split(self, reaction: Force) -> tuple[Force, Force]:
        """Along and across. The part across is assumed to turn its link anticlockwise about the inner hinge."""
        outward, clean = unit(reaction.place - self.on_first.place), self.work.reactions.clean
        along, across = (clean(axis * dot(axis, reaction.value)) for axis in (outward, 1j * outward))
        return (
            replace(reaction, part=Part.ALONG, value=along, sense=unit(along, otherwise=outward)),
            replace(reaction, part=Part.ACROSS, value=across, sense=1j * outward),
        )

    def balance(self) -> None:
        letters = "".join("R" if is_hinge(force) else "P" for force in (self.head, self.on_first, self.tail))
        methods = {"RRR": self._rrr, "RRP": self._rrp, "RPR": self._rpr, "PRP": self._prp, "RPP": self._rpp}
        inner = methods[letters]()
        self.work.inner = [inner]
        self.work.plans.append(self._plan(inner))

    def _rrr(self) -> Force:
        for _, across in self.parts.values():
            self.work.take_moments(across, _spot(self.on_first))
        self._close_group(*(along for along, _ in self.parts.values()))
        self._close_link(self.first, {self.on_first: Known.NOTHING})
        return self.on_first

    def _rrp(self) -> Force:
        along, across = self.parts[self.head]
        self.work.take_moments(across, _spot(self.on_first))
        self._close_group(along, self.tail)
        self._close_link(self.second, {self.on_second: Known.NOTHING})
        self.work.find_couple(self.tail, _spot(self.on_second))
        return self.on_second

    def _rpr(self) -> Force:
        self.work.find_couple(self.on_first, _spot(self.head))
        self.work.take_moments(self.on_second, _spot(self.tail), self.work.couple_with(self.on_second))
        self._close_link(self.first, {self.head: Known.NOTHING})
        self._close_link(self.second, {self.tail: Known.NOTHING})
        return self.on_second

    def _prp(self) -> Force:
        self._close_group(self.head, self.tail)
        self._close_link(self.first, {self.on_first: Known.NOTHING})
        for guide in (self.head, self.tail):
            self.work.find_couple(guide, _spot(self.on_first))
        return self.on_first

    def _rpp(self) -> Force:
        work = self.work
        self._close_link(self.second, {self.on_second: Known.LINE, self.tail: Known.LINE})
        self._close_link(self.first, {self.head: Known.NOTHING})
        work.find_couple(self.on_first, _spot(self.head))
        work.find_couple(self.tail, work.point_on(self.second), [self.on_second, *work.couple_with(self.on_second)])
        return self.on_second

    def _outline(self) -> list[Side]:
        head = self.parts.get(self.head, (self.head,))
        tail = self.parts.get(self.tail, (self.tail,))[::-1]
        return _laid([*head, *self.work.applied_to(self.first), *self.work.applied_to(self.second), *tail])

    def _link_sides(self, link: int) -> list[Side]:
        applied = self.work.applied_to(link)
        if link == self.first:
            return _laid([self.head, *applied, self.on_first])
        return _laid([self.on_second, *applied, self.tail])

    def _close_group(self, *lines: Force) -> None:
        unknown = dict.fromkeys(lines, Known.LINE)
        self.unknown |= unknown
        self.work.close(tuple(sorted(self.work.group.links)), self._outline(), unknown)

    def _close_link(self, link: int, unknown: Mapping[Force, Known]) -> None:
        self.unknown |= unknown
        self.work.close((link,), self._link_sides(link), unknown)

    def _plan(self, inner: Force) -> ForcePlan:
        def marked(sides: Iterable[Side]) -> tuple[Side, ...]:
            return tuple(side._replace(known=self.unknown.get(side.force, Known.FULLY)) for side in sides)

        link_sides = [*self._link_sides(self.first), *self._link_sides(self.second)]
        return ForcePlan(
            tuple(sorted(self.work.group.links)),
            sides=marked(self._outline()),
            totals=tuple(side for side in link_sides if side.force in self.parts),
            inner=marked(side for side in link_sides if side.force == inner),
        )


def _is_block(outer: Force, joint: Force) -> bool:
    return isinstance(joint.pair, Slide) and joint.pair.link == outer.link
