"""One group, or the input link, worked through in the note, from the same records as the sheet."""

from collections.abc import Sequence

from drafting.lettering.formula import Phrase, Ratio, Symbol, plain, separated
from drafting.notation import letter
from drafting.tables import Table
from drafting.views.forces.notation import LetteredForces, unit_of
from drafting.views.plans.omissions import TIGHT
from sheets.document.document import Note
from sheets.document.omml import Fenced, Power, Root, Underlined
from sheets.kinds.common.referring import refer_to_table
from solver.linkage.bodies import cross
from solver.linkage.pairs import Pin, Slide
from solver.machine.working import (
    Action,
    Cause,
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

from .directions import sense_of, way_of
from .moment_lines import MomentLines, Ruler, Signed, say_if_reversed, write_series, write_sum

VECTORS_IN_LINE = 9
MU_F = Symbol("μ", "F")


class GroupWorking:
    """`mu_l` is that of the group's drawing, and `mu_f` has a coefficient for each of its plans."""

    def __init__(
        self, note: Note, forces: LetteredForces, balance: GroupBalance, mu_l: float, mu_f: Sequence[float]
    ) -> None:
        self.note, self.words, self.forces, self.balance, self.mu_l = note, note.words, forces, balance, mu_l
        self.scales = dict(zip(balance.plans, mu_f, strict=True))
        self.laid: dict[ForcePlan, set[Symbol]] = {}  # the forces on each plan so far

    def write_opening(self) -> None:
        """What is put in place of the links that are taken away."""
        note, balance = self.note, self.balance
        scale = self.words.coefficient("l", self.mu_l, "m")
        note.say("forces_input_apart" if balance.group.kind == "input" else "forces_group_apart", scale=scale)
        known: list[Action] = [*balance.applied, *balance.couples]
        for action in known:
            if action.cause is Cause.REACTION:
                self._say_passed_on(action)
        for force in (*balance.outer, *balance.inner):
            self._say_unknown(force)
        for couple in balance.guide_couples:
            note.say("forces_guide_couple", name=self.forces.name(couple), **self._parties(couple))
            if couple.by in balance.group.links:
                note.say("forces_inner_couple", other=self.forces.name(couple.opposite()), link=couple.by)
        if balance.balancing:
            self._say_balancing(balance.balancing)

    def write_steps(self) -> None:
        if self.balance.computed:
            self._write_computed()
        for step in self.balance.steps:
            if isinstance(step, Polygon):
                self._write_polygon(step)
            else:
                self._write_moments(step)
        for arm in self.balance.guide_arms:
            self._write_guide_arm(arm)
        for plan in self.balance.plans:
            for side in plan.by_moment:
                self._write_by_moment(plan, side.force)

    def _parties(self, reaction: Action) -> dict[str, int]:
        printed = self.forces.mechanism.printed
        return {"by": printed(reaction.by or 0), "link": printed(reaction.link)}

    def _amount(self, action: Action) -> Phrase:
        return self.words.amount(abs(action.value), unit_of(action))

    def _say_passed_on(self, action: Action) -> None:
        self.note.say(
            "forces_passed_couple" if isinstance(action, Couple) else "forces_passed_force",
            name=self.forces.name(action),
            other=self.forces.name(action.opposite()),
            value=self._amount(action),
            **self._parties(action),
        )

    def _say_unknown(self, force: Force) -> None:
        name = self.forces.name
        parts = {
            part.part: name(part) for part in self.balance.parts if (part.link, part.pair) == (force.link, force.pair)
        }
        if isinstance(force.pair, Pin):
            sentences = [
                self.note.phrase(
                    "forces_in_hinge", name=name(force), point=letter(force.pair.name), **self._parties(force)
                )
            ]
        else:
            key = "forces_in_guide" if isinstance(force.pair, Slide) else "forces_in_contact"
            sentences = [self.note.phrase(key, name=name(force), **self._parties(force))]
        if parts:
            sentences.append(
                self.note.phrase(
                    "forces_split", along=parts[Part.ALONG], across=parts[Part.ACROSS], line=self._axis(force)
                )
            )
        if force in self.balance.inner:
            sentences.append(self.note.phrase("forces_inner", other=name(force.opposite())))
        self.note.write(*sentences)

    def _axis(self, outer: Force) -> Phrase:
        """The line along which an outer reaction is split: from its point to the inner hinge."""
        return letter(outer.point), letter(self.balance.inner[0].point)

    def _say_balancing(self, actions: Sequence[Action]) -> None:
        action, name = actions[0], self.forces.name(actions[0])
        if isinstance(action, Couple):
            self.note.say("forces_drive_moment", name=name, link=action.link, sense=sense_of(self.note, action.sense))
        elif self.forces.mechanism.turns and action.point:
            turning = sense_of(self.note, cross(action.place - self.balance.outer[0].place, action.sense))
            self.note.say("forces_drive_at_pin", name=name, link=action.link, point=letter(action.point), sense=turning)
        else:
            self.note.say("forces_drive_force", name=name, link=action.link, way=way_of(self.note, action.sense))
        for back in actions[1:]:
            self.note.say("forces_drive_back", name=self.forces.name(back), link=back.link)

    def _write_computed(self) -> None:
        balance = self.balance
        self.note.say("forces_computed")
        reactions: list[Action] = [*balance.outer, *balance.inner, *balance.guide_couples]
        results = [(self.forces.name(action), self._amount(action)) for action in reactions]
        results += [(self.forces.name(action), self.forces.amount(action)) for action in balance.balancing[:1]]
        write_series(self.note, results)
        for action in balance.balancing[:1]:
            say_if_reversed(self.note, self.forces, action)

    def whose(self, links: tuple[int, ...]) -> Phrase:
        if len(links) == 1:
            return self.note.phrase("forces_of_link", link=links[0])
        return self.note.phrase("forces_of_links", links=", ".join(map(str, links)))

    def _write_moments(self, equation: MomentEquation) -> None:
        unknown = equation.unknown
        self._say_inner(equation)
        self.note.say(
            "forces_moments",
            name=self.forces.name(unknown),
            whose=self.whose(equation.links),
            point=letter(equation.point),
        )
        MomentLines(self.note, self.forces, equation, Ruler("m", mu=self.mu_l)).write()
        say_if_reversed(self.note, self.forces, unknown)

    def _say_inner(self, equation: MomentEquation) -> None:
        """The group's drawing has no inner reactions, so one that enters an equation is described."""
        inner = [force.pair for force in self.balance.inner]
        for force in (term.action for term in equation.terms if term.sought):
            if isinstance(force, Force) and force.pair in inner and force.point:
                name, way = self.forces.name(force), way_of(self.note, force.sense)
                self.note.say("forces_inner_acts", name=name, link=force.link, point=letter(force.point), way=way)

    def _plan_of(self, polygon: Polygon) -> ForcePlan:
        return next(plan for plan in self.balance.plans if set(polygon.links) <= set(plan.links))

    def _write_polygon(self, polygon: Polygon) -> None:
        note, plan = self.note, self._plan_of(polygon)
        if not any(side.force.value for side in polygon.sides):
            zeros = [self.forces.name(force) for force in polygon.found]
            note.say("forces_unloaded", whose=self.whose(polygon.links))
            if zeros:
                note.formula(*zeros, "0")
            return
        note.say("forces_polygon", whose=self.whose(polygon.links))
        write_sum(note, "", [Signed(1, self._marked(side)) for side in polygon.sides], " = 0", VECTORS_IN_LINE)
        if len(polygon.sides) == 2 and len(polygon.found) == 1 and polygon.found[0].cause is Cause.REACTION:
            self._write_two_forces(plan, polygon)
        else:
            self._say_scale(plan)
            note.write(self._lay(plan, polygon), *self._closing(polygon), leads=bool(polygon.found))
            self._read(polygon.found, self.scales[plan])
        self._write_totals(plan, polygon)

    def _say_scale(self, plan: ForcePlan) -> None:
        if plan not in self.laid:
            self.note.say("forces_plan_scale", scale=self.words.coefficient("F", self.scales[plan], "N"))
            self.laid[plan] = set()

    def _write_two_forces(self, plan: ForcePlan, polygon: Polygon) -> None:
        """They need no polygon, though the sheet's plan has them."""
        (found,), name = polygon.found, self.forces.name
        (known,) = (side.force for side in polygon.sides if side.known is Known.FULLY)
        self.note.say("forces_two")
        self.note.formula(name(found), name(known), self._amount(found))
        if polygon is [other for other in self.balance.polygons if self._plan_of(other) is plan][-1]:
            self._say_scale(plan)

    def _write_by_moment(self, plan: ForcePlan, reaction: Force) -> None:
        name, (push, bearing) = self.forces.name, (side.force for side in plan.sides[-2:])
        self.note.say("forces_bearing_by_moment", force=name(push), name=name(reaction))
        self.note.formula(name(reaction, bar=True), (name(push, bar=True), " + ", name(bearing, bar=True)), end=";")
        self._read([reaction], self.scales[plan])

    def _marked(self, side: Side) -> Phrase:
        marked: Phrase = self.forces.name(side.force, bar=True)
        for _ in range(side.known.value):
            marked = Underlined(marked)
        return marked

    def _lay(self, plan: ForcePlan, polygon: Polygon) -> Phrase:
        """Tables the segments that the plan still lacks. Returns the sentence on how they are laid."""
        words, mu, laid = self.words, self.scales[plan], self.laid[plan]
        known = [side.force for side in polygon.sides if side.known is Known.FULLY and side.force.value]
        new = [force for force in known if self.forces.name(force) not in laid]
        for force in (*(side.force for side in polygon.sides), *(side.force for side in plan.totals)):
            laid.add(self.forces.name(force))
        head = [[words("forces_force")], [f"{words('value')}, {words('N')}"], [f"{words('on_plan')} {words('mm')}"]]
        rows = [[self.forces.name(f), words.value(abs(f.value)), words.value(abs(f.value) / mu)] for f in new]
        title = words("forces_segments", whose=plain(self.whose(polygon.links)))
        refer_to_table(self.note, Table(title, head, rows), "forces_segments_table")
        short: list[Phrase] = [self.forces.name(force) for force in new if abs(force.value) < TIGHT * mu]
        if short:
            self.note.say("forces_too_short", least=words.exact(TIGHT), names=separated(short, ", "))
        return self.note.phrase("forces_lay" if new else "forces_same_plan")

    def _closing(self, polygon: Polygon) -> list[Phrase]:
        """What the draughtsman does once the known forces are laid."""
        phrase, unknown = self.note.phrase, [side for side in polygon.sides if side.known is not Known.FULLY]
        if not unknown:
            return [phrase("forces_closes")]
        if len(unknown) == 1:
            return [phrase("forces_closing_side", name=self.forces.name(unknown[0].force)), phrase("note_read")]
        lines = [self._line(polygon, side) for side in unknown]
        return [*lines, phrase("forces_crossing"), phrase("note_read")]

    def _line(self, polygon: Polygon, side: Side) -> Phrase:
        index, name = polygon.sides.index(side), self.forces.name
        before, after = polygon.sides[index - 1], polygon.sides[(index + 1) % len(polygon.sides)]
        key, neighbour = ("forces_from_end", before) if before.known is Known.FULLY else ("forces_from_start", after)
        way = self._way(side.force)
        return self.note.phrase(key, vector=name(neighbour.force), name=name(side.force), way=way)

    def _way(self, force: Force) -> Phrase:
        if force.cause is Cause.BALANCING:
            return self.note.phrase("forces_along_guide")
        if force.part is Part.WHOLE and isinstance(force.pair, Slide):
            return self.note.phrase("forces_square_to_guide")
        if force.part is Part.ALONG:
            return self.note.phrase("note_along", line=self._axis(force))
        return self.note.phrase("forces_as_drawn")

    def _read(self, found: Sequence[Force], mu: float) -> None:
        write_series(self.note, [self._reading(force, mu) for force in found])
        for force in found:
            if 0 < abs(force.value) < TIGHT * mu:
                self.note.say("forces_segment_computed", name=self.forces.name(force))
            if force.cause is Cause.BALANCING and force.size < 0:
                self.note.say("forces_against_assumed", name=self.forces.name(force))

    def _reading(self, force: Force, mu: float) -> list[Phrase]:
        name, size = self.forces.name(force), abs(force.value)
        if size < TIGHT * mu:
            return [name, self._amount(force)]
        numbers = self.words.value(size / mu), f"·{self.words.exact(mu)}"
        return [name, ("(", name, ")·", MU_F), numbers, self._amount(force)]

    def _write_totals(self, plan: ForcePlan, polygon: Polygon) -> None:
        """The whole reactions whose last part this polygon gave."""
        found = {(force.link, force.pair) for force in polygon.found if force.part is not Part.WHOLE}
        for total in (side.force for side in plan.totals if (side.force.link, side.force.pair) in found):
            parts = [part for part in self.balance.parts if (part.link, part.pair) == (total.link, total.pair)]
            symbols: list[Phrase] = [Power(Fenced("(", self.forces.name(part), ")"), "2") for part in parts]
            numbers = [self._squared(abs(part.value)) for part in parts]
            self.note.say("forces_total", point=letter(total.point))
            self.note.formula(
                self.forces.name(total),
                Root(separated(symbols, " + ")),
                Root(separated(numbers, " + ")),
                self._amount(total),
            )

    def _squared(self, value: float) -> Phrase:
        number = self.words.value(value)
        return Power(number if isinstance(number, str) else Fenced("(", number, ")"), "2")

    def _write_guide_arm(self, arm: GuideArm) -> None:
        force, couple, number = self.forces.name(arm.force), self.forces.name(arm.couple), self.words.value
        self.note.say("forces_guide_arm", force=force, couple=couple)
        self.note.formula(
            self.forces.guide_arm(arm),
            Ratio(couple, force),
            Ratio(number(abs(arm.couple.value)), number(abs(arm.force.value))),
            self.words.amount(arm.length, "m"),
        )
