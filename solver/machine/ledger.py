"""The forces on each link, summed as the reactions are found. Values are numbers, or arrays over positions."""

from solver.linkage.bodies import Pose, Values, cross
from solver.linkage.pairs import Pair, Pin, Roll, Slide
from solver.linkage.structure import structure

from .applied import Applied
from .statics import GuideReaction


class Resultant:
    """A force at `place`, and a couple."""

    def __init__(self, place: Values) -> None:
        self.place = place
        self.force: Values = 0j
        self.couple: Values = 0.0

    def add(self, force: Values, place: Values) -> None:
        self.force = self.force + force
        if place is not self.place:
            self.couple = self.couple + cross(place - self.place, force)

    def turn(self, couple: Values) -> None:
        self.couple = self.couple + couple

    def moment_about(self, place: Values) -> Values:
        return self.couple if place is self.place else self.couple + cross(self.place - place, self.force)


class Ledger:
    """A hinge of several links is taken to belong to the first of them that is placed, its `holder`.

    Every other link there bears on the holder, whose force in `pins` is thus that from all the others.
    """

    def __init__(self, pose: Pose, applied: Applied) -> None:
        self.pose, mechanism = pose, pose.mechanism
        parts = structure(mechanism)
        self.groups = [parts.primary, *parts.groups] if parts.primary else list(parts.groups)
        self._order = [0, *(link for group in self.groups for link in group.links)]
        self.sums = {link: Resultant(body.state.r) for link, body in pose.bodies.items()}
        self.pins: dict[int, dict[str, Values]] = {
            link: {name: 0j for name in shape if mechanism.is_joint(name)}
            for link, shape in mechanism.shapes.items()
            if link
        }
        self.guides: dict[int, GuideReaction] = {}
        self.effort: Values = 0.0
        for force in applied.forces:
            self.sums[force.link].add(force.value, force.place)
        for couple in applied.couples:
            self.sums[couple.link].turn(couple.value)

    def holder(self, pin: Pin) -> int:
        return min(self.pose.mechanism.owners[pin.name], key=self._order.index)

    def place(self, pair: Pair) -> Values:
        """Where the pair's force is taken to act."""
        if isinstance(pair, Pin):
            return self.pose.points[pair.name].r
        if isinstance(pair, Roll):
            return self.pose.contact(pair)
        return self.pose.bodies[pair.link].place(0j)

    def direction(self, pair: Slide | Roll) -> Values:
        return self.pose.bodies[pair.carrier].axis * pair.direction

    def enter_pin(self, pin: Pin, link: int, force: Values) -> None:
        """The holder's force on this link."""
        for bearer, value in ((link, force), (self.holder(pin), -force)):
            if bearer:
                self.pins[bearer][pin.name] = self.pins[bearer][pin.name] + value
                self.sums[bearer].add(value, self.place(pin))

    def enter_guide(self, pair: Slide | Roll, link: int, force: Values, moment: Values) -> None:
        """What this link takes in the pair, whichever side of it the link is."""
        if link != pair.link:
            force, moment = -force, -moment
        place = self.place(pair)
        self.guides[pair.link] = GuideReaction(force, moment, place)
        if pair.link:
            self.sums[pair.link].add(force, place)
            self.sums[pair.link].turn(moment)
        if pair.carrier:
            self.sums[pair.carrier].add(-force, place)
            self.sums[pair.carrier].turn(-moment)

    def close(self, link: int, pair: Pair) -> None:
        """The link's last unknown pair takes all that is left."""
        left = self.sums[link]
        if isinstance(pair, Pin):
            self.enter_pin(pair, link, -left.force)
        else:
            self.enter_guide(pair, link, -left.force, -left.moment_about(self.place(pair)))
