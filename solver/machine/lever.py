"""Zhukovsky's lever: the balancing force from the applied forces and the velocities alone, with no reactions."""

from dataclasses import replace
from itertools import combinations

from solver.linkage.analysis import PositionAnalysis
from solver.linkage.cycle import NOISE
from solver.linkage.motion import poses
from solver.linkage.terms import Site

from .actions import Spot, applied_couples, applied_forces, are_apart, points_of, scaled, unit, unit_balancing
from .moments import MomentTaker
from .statics import Statics
from .working import Action, Couple, CouplePair, Force, Lever, MomentEquation, Part

TURN = -1j  # clockwise: a force's moment about the pole is then its power


def work_lever(analysis: PositionAnalysis, statics: Statics, as_force: bool = True, first_arm: int = 1) -> Lever:
    """Only the applied forces and couples of `statics` are used."""
    moving = _in_motion(analysis)
    plan = _TurnedPlan(moving)
    known = [plan.carried(force) for force in applied_forces(statics)]
    couples = [couple for couple in applied_couples(analysis, statics) if moving.rate("ω", couple.link)]
    pairs = [plan.pair(couple) for couple in couples]
    known += [force for pair in pairs for force in pair.forces]
    units = unit_balancing(analysis, as_force)

    def equation_for(size: float, first_number: int) -> tuple[list[Force], list[CouplePair], MomentEquation]:
        forces, own_pairs = plan.carry([scaled(action, size) for action in units])
        taker = MomentTaker(plan.noise, first_number)
        return forces, own_pairs, taker.equation(tuple(filter(None, plan.links)), Spot("", 0j), forces, known)

    size = _size_in_balance(equation_for(1.0, first_arm)[2])
    sought, own_pairs, equation = equation_for(size, first_arm)
    return Lever(
        analysis=moving,
        nominal=moving is not analysis,
        turn=TURN,
        tips=plan.tips,
        forces=(*known, *sought),
        pairs=(*pairs, *own_pairs),
        equation=equation,
        result=scaled(units[0], size),
    )


def _size_in_balance(at_unit_size: MomentEquation) -> float:
    moments = [term.value for term in at_unit_size.terms if not term.sought]
    total = sum(moments)
    if abs(total) <= NOISE * max(map(abs, moments), default=0.0):
        return 0.0
    return -total / sum(term.value for term in at_unit_size.terms if term.sought)


def _in_motion(analysis: PositionAnalysis) -> PositionAnalysis:
    """A mechanism at rest has no velocity plan. Any speed serves, since only the plan's shape counts."""
    if any(body.omega or body.state.v for body in analysis.pose.bodies.values()):
        return analysis
    mechanism = analysis.mechanism
    return PositionAnalysis(poses(mechanism, [mechanism.drive.position], speed=1.0, acceleration=0.0)[0])


class _TurnedPlan:
    def __init__(self, analysis: PositionAnalysis) -> None:
        self.analysis, self.links = analysis, sorted(analysis.mechanism.links)
        self.tips = {site: TURN * analysis.vector("v", site) for site in analysis.construction.states}
        self.noise = NOISE * max(map(abs, self.tips.values()), default=0.0)

    def _tip(self, link: int, spot: Spot) -> complex:
        """The image of the link's point at that spot. It joins the tips, if the plan lacks it."""
        tip = complex(TURN * self.analysis.pose.bodies[link].under(spot.place).v)
        if abs(tip) <= self.noise:
            tip = 0j
        if spot.point and all(abs(tip - other) > self.noise for other in self._tips_named(spot.point)):
            is_own = not self._tips_named(spot.point)
            self.tips[Site(spot.point, None if is_own else link)] = tip
        return tip

    def _tips_named(self, point: str) -> list[complex]:
        return [tip for site, tip in self.tips.items() if site.point == point]

    def carried(self, force: Force) -> Force:
        return replace(force, place=self._tip(force.link, Spot(force.point, force.place)))

    def carry(self, actions: list[Action]) -> tuple[list[Force], list[CouplePair]]:
        pairs = [self.pair(action) for action in actions if isinstance(action, Couple)]
        forces = [self.carried(action) for action in actions if isinstance(action, Force)]
        return [*forces, *(force for pair in pairs for force in pair.forces)], pairs

    def pair(self, couple: Couple) -> CouplePair:
        link, start, end = self._base(couple.link)
        length = abs(end.place - start.place)
        across = 1j * couple.sense * unit(end.place - start.place)

        def force_at(spot: Spot, sense: complex, part: Part) -> Force:
            value, tip = sense * couple.size / length, self._tip(link, spot)
            return Force(couple.cause, couple.link, value, sense, tip, spot.point, couple.name, part=part)

        forces = force_at(end, across, Part.FIRST), force_at(start, -across, Part.SECOND)
        return CouplePair(couple, forces, (start.point, end.point), length)

    def _base(self, link: int) -> tuple[int, Spot, Spot]:
        """Two points for a couple's forces, and their link. A block borrows those of the link that it slides on."""
        for bearer in self._turning_with(link):
            for start, end in combinations(self._spots(bearer), 2):
                if are_apart(self.analysis, start.place, end.place):
                    return bearer, start, end
        # Where no link has two, a point of the link's axis is named for the purpose.
        body = self.analysis.pose.bodies[link]
        start = [*self._spots(link), Spot(f"S{link}", complex(body.place(0j)))][0]
        return link, start, Spot(f"K{link}′", start.place + complex(body.axis) * self.analysis.mechanism.size)

    def _turning_with(self, link: int) -> list[int]:
        found = [link]
        for member in found:
            found += self.analysis.sliding_mates(member, among=[other for other in self.links if other not in found])
        return found

    def _spots(self, link: int) -> list[Spot]:
        """The link's points that have tips on the plan."""
        construction = self.analysis.construction
        sites = [site for site in construction.states if site.link == link]
        sites += [Site(name) for name, roll in construction.contacts.items() if roll.link == link]
        return points_of(self.analysis, link) + [Spot(site.point, self.analysis.place(site)) for site in sites]
