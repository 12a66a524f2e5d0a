"""Points of links and of the sketch, placed as they are asked for, since one size may be stated through another."""

from collections.abc import Callable, Collection, Iterator, Mapping

from . import lengths, units
from .arithmetic import Numbers
from .drafts import Draft
from .lengths import Shape, Triangulation
from .names import distance_ends
from .points import locate
from .syntax import Node

Sides = Mapping[int, tuple[int, ...]]  # by link: the side of each triangle of its `lengths`


class _OnDemand(Mapping[str, complex]):
    def __init__(self, names: Collection[str], place: Callable[[str], complex]) -> None:
        self.names, self.place = names, place

    def __getitem__(self, name: str) -> complex:
        return self.place(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)


class Measurer:
    def __init__(self, drafts: dict[int, Draft], marks: dict[str, Node], numbers: Numbers, kept: Sides) -> None:
        self.drafts, self.marks, self.numbers, self.kept = drafts, marks, numbers, kept
        self.fitting: dict[int, list[Shape]] = {}  # by link, the shapes that the sketch allows; the first is taken
        self.distances: dict[Collection[str], float] = {}
        self.open: list[str] = []

    def shape(self, number: int, wanted: Collection[str] | None = None) -> dict[str, complex]:
        """Points, in its own axes, of a link that does not take its shape from the sketch."""
        draft = self.drafts[number]
        measured = lengths.points_of(draft.lengths)
        known = _OnDemand(measured, lambda name: self._by_lengths(number)[name])
        names = [*measured, *draft.own] if wanted is None else wanted
        return locate(draft.own, self.numbers, known, names)

    def _by_lengths(self, number: int) -> dict[str, complex]:
        if number not in self.fitting:
            sides = self.drafts[number].lengths
            triangulation = Triangulation(sides, self.numbers)
            shapes = triangulation.best({}, self.kept.get(number, ()))
            if len(shapes) > 1:
                places = self._places(lengths.points_of(sides), with_frame=number != 0)
                shapes = triangulation.best(places, self.kept.get(number, ()))
            self.fitting[number] = shapes
        return self.fitting[number][0].points

    def _places(self, names: Collection[str], with_frame: bool = True) -> dict[str, complex]:
        """Of those points that the frame or the sketch places."""
        frame = self.drafts.get(0)
        fixed = frame.measured if frame and with_frame and not frame.sketched else []
        known = _OnDemand(fixed, lambda name: self.shape(0, [name])[name])
        drawn = locate(self.marks, self.numbers, known, [name for name in names if name in self.marks])
        return drawn | {name: known[name] for name in names if name in fixed}

    def distance(self, typed: str, node: Node) -> float | None:
        """Between two points of one link, if that is what the name means."""
        pairs = distance_ends(typed)
        for ends in pairs:
            for number, draft in self.drafts.items():
                if set(ends) <= set(draft.points):
                    # In `B = "l_AB"` the name is one that [given] lacks, rather than a circle.
                    is_undefined = typed.startswith("l") and {"".join(ends), "".join(ends[::-1])} & set(self.open)
                    return None if is_undefined else self._once(number, ends, node)
        named = {name for draft in self.drafts.values() for name in draft.points}
        for first, second in pairs:
            if {first, second} <= named:
                raise node.fault(
                    f"`{typed}` is no fixed distance: {first} and {second} are not on one link. Define it in [given]",
                    f"`{typed}` — не постоянное расстояние: {first} и {second} не лежат на одном звене. "
                    "Задайте его в [given]",
                )
        return None

    def _once(self, number: int, ends: lengths.Ends, node: Node) -> float:
        name = "".join(ends)
        if name in self.open:
            circle = " → ".join([*self.open[self.open.index(name) :], name])
            raise node.fault(
                f"circular definition: {circle}. Give one of them as a number",
                f"определение идёт по кругу: {circle}. Задайте одну из величин числом",
            )
        if ends not in self.distances:
            self.open.append(name)
            self.distances[ends] = self._between(number, ends)
            self.open.pop()
        return self.distances[ends]

    def _between(self, number: int, ends: lengths.Ends) -> float:
        draft = self.drafts[number]
        if node := lengths.stated(draft.lengths, *ends):
            return self.numbers.read(node, units.LENGTH)
        if draft.sketched:
            known = _OnDemand(draft.sketched, lambda name: self._as_sketched(draft, name))
            places = locate(draft.own, self.numbers, known, ends)
        elif set(ends) <= set(draft.measured):
            places = self.shape(number, ends)
        else:
            places = self._places(ends)
        if len(places) < len(ends):
            raise draft.node.fault(
                f"{''.join(ends)} is measured on the sketch. Put both of its points in [sketch]",
                f"{''.join(ends)} измеряется по эскизу. Задайте в [sketch] обе его точки",
            )
        return abs(places[ends[0]] - places[ends[1]])

    def _as_sketched(self, draft: Draft, name: str) -> complex:
        """In the axes of a link that lies along its first two points."""
        origin = draft.sketched[0]
        places = self._places([*draft.sketched[:2], name])
        span = places[draft.sketched[:2][-1]] - places[origin]
        axis = span / abs(span) if span else 1
        return (places[name] - places[origin]) / axis
