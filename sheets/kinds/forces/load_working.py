"""A load in the note: its size, its diagram's points, and its value and direction at this position."""

from itertools import pairwise

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import letter
from drafting.tables import Row, Table
from drafting.views.forces.notation import LetteredForces, load_symbol
from sheets.document.document import Note
from sheets.document.omml import Power
from sheets.kinds.common.referring import refer_to_table
from sheets.task.task import Task
from solver import Load
from solver.linkage.loads import AGAINST, table_of
from solver.machine.strokes import LoadDiagram, load_diagram

from .directions import sense_of, way_of
from .mass_working import centre_of
from .moment_lines import factor
from .stroke_working import beside_the_cycle, first_stroke

SHARE, RELATIVE = Symbol("k"), Symbol("ξ")
ON_A_POINT = 1e-9  # of the stroke: what rounding leaves between a position and a point of the diagram


class LoadWorking:
    def __init__(self, note: Note, forces: LetteredForces, task: Task, name: str) -> None:
        self.task = task
        self.note, self.words, self.forces, self.name = note, note.words, forces, name
        self.load: Load = forces.mechanism.loads[name]
        self.symbol, self.unit = load_symbol(name), "Nm" if self.load.is_couple else "N"
        # A load that varies has its name for the value here, and another for the size that its shares are of.
        self.nominal = (
            self.symbol._replace(sup=self.words("forces_index_nominal")) if self.load.strokes else self.symbol
        )

    def write(self) -> None:
        self._write_size()
        size = self.load.size
        if self.load.strokes:
            diagram = load_diagram(self.forces.mechanism, self.name)
            size = diagram.value
            self._write_diagram()
            self._write_place(diagram)
            self._write_share(diagram)
        if size:
            self._write_direction(size)

    def _place(self) -> Phrase:
        point = self.forces.mechanism.point_of(self.load)[0]
        return letter(point) if point else centre_of(self.forces, self.load.link)

    def _opening(self) -> Phrase:
        load = self.load
        if load.is_couple:
            return self.note.phrase("forces_load_couple", link=load.link, name=self.symbol)
        return self.note.phrase("forces_load_force_at", link=load.link, name=self.symbol, point=self._place())

    def _write_size(self) -> None:
        note, words, load = self.note, self.words, self.load
        size = words.amount(load.size, self.unit)
        if load.pressure is None or load.bore is None:
            note.write(self._opening(), note.phrase("forces_load_size", name=self.nominal, value=size))
            return
        p, d = Symbol("p"), Symbol("d")
        pressure, bore = (p, " = ", words.amount(load.pressure, "Pa")), (d, " = ", words.amount(load.bore, "m"))
        note.write(self._opening(), note.phrase("forces_pressure", pressure=pressure, bore=bore), leads=True)
        note.formula(
            self.nominal,
            (p, "·", Ratio(("π·", Power(d, "2")), "4")),
            (factor(words, load.pressure), "·", Ratio(("π·", Power(words.number(load.bore), "2")), "4")),
            size,
        )

    def _write_diagram(self) -> None:
        """Loads that have the same diagram share its table."""
        note, loads = self.note, self.forces.mechanism.loads
        shape = self.load.strokes, self.load.smooth
        first = next(name for name, load in loads.items() if (load.strokes, load.smooth) == shape)
        if first != self.name:
            note.say("forces_varies_alike", share=SHARE, size=self.nominal, other=load_symbol(first))
            return
        head: list[list[Phrase]] = [[self.words("forces_stroke")], [RELATIVE], [SHARE]]
        rows = [row for index in range(len(self.load.strokes)) for row in self._points(index)]
        table = Table(self.words("forces_diagram_points", link=self.load.link), head, rows)
        refer_to_table(note, table, "forces_varies", share=SHARE, size=self.nominal, relative=RELATIVE)
        tables, rules = [table_of(stroke) for stroke in self.load.strokes], []
        if len(rows) > len(tables):
            rules.append(note.phrase("forces_points_curved" if self.load.smooth else "forces_points_straight"))
        if any(points[0][0] > 0 or points[-1][0] < 1 for points in tables):
            rules.append(note.phrase("forces_points_range", relative=RELATIVE))
        if rules:
            note.write(*rules)

    def _points(self, stroke: int) -> list[Row]:
        """A share that holds over its whole range takes one row."""
        exact, points, number = self.words.exact, table_of(self.load.strokes[stroke]), str(stroke + 1)
        if len({share for _, share in points}) == 1:
            return [[number, f"{exact(points[0][0])}…{exact(points[-1][0])}", exact(points[0][1])]]
        return [[number, exact(place), exact(share)] for place, share in points]

    def _write_place(self, diagram: LoadDiagram) -> None:
        words, swings = self.words, isinstance(self.load.working, str)
        place, travel = (Symbol("ψ"), Symbol("ψ", "max")) if swings else (Symbol("s"), Symbol("H"))
        unit, gone = "rad" if swings else "m", _clean(diagram.s) * diagram.travel
        self.note.write(
            first_stroke(self.note, self.load, self._place()),
            self.note.phrase(f"forces_of_{len(self.load.strokes)}_strokes", stroke=diagram.stroke + 1),
            *beside_the_cycle(self.note, self.task, self.name, diagram.stroke),
        )
        self.note.say(
            "forces_displacement",
            place=(place, " = ", words.amount(gone, unit)),
            travel=(travel, " = ", words.amount(diagram.travel, unit)),
        )
        numbers = Ratio(words.value(gone), words.value(diagram.travel))
        self.note.formula(RELATIVE, Ratio(place, travel), numbers, words.value(_clean(diagram.s)))

    def _write_share(self, diagram: LoadDiagram) -> None:
        note, words, load = self.note, self.words, self.load
        share = diagram.value / load.size if load.size else 0.0
        table = table_of(load.strokes[diagram.stroke])
        around = [(a, b) for a, b in pairwise(table) if a[0] + ON_A_POINT < diagram.s < b[0] - ON_A_POINT]
        if around and around[0][0][1] == around[0][1][1]:
            note.say("forces_share_steady", share=SHARE, value=words.value(share))
        elif around and not load.smooth:
            self._interpolate(*around[0], s=diagram.s, share=share)
        elif around:
            first, second = map(self._point, around[0])
            note.say("forces_share_curved", first=first, second=second, share=SHARE, value=words.value(share))
        else:
            note.say("forces_share_read", share=SHARE, value=words.value(share))
        numbers = factor(words, share), "·", factor(words, load.size)
        note.formula(self.symbol, (SHARE, "·", self.nominal), numbers, words.amount(diagram.value, self.unit))

    def _point(self, point: tuple[float, float]) -> str:
        return "; ".join(map(self.words.exact, point))

    def _interpolate(self, before: tuple[float, float], after: tuple[float, float], s: float, share: float) -> None:
        exact = self.words.exact
        self.note.say("forces_share_between", first=self._point(before), second=self._point(after))
        (start, low), (end, high) = before, after
        rise = f"({exact(high)} {'+' if low < 0 else '−'} {exact(abs(low))})"
        part = Ratio((self.words.value(s), f" − {exact(start)}"), f"{exact(end)} − {exact(start)}")
        self.note.formula(SHARE, (f"{exact(low)} + {rise}·", part), self.words.value(share), end=";")

    def _write_direction(self, size: float) -> None:
        note, statics, name = self.note, self.forces.statics, self.symbol
        values = [force.value for force in statics.forces if force.kind == "load" and force.name == self.name]
        values += [couple.value for couple in statics.couples if couple.kind == "load" and couple.name == self.name]
        resists, sentences = self.load.direction == AGAINST, []
        if not values[0]:
            if resists:
                note.say("forces_load_at_rest", name=name)
            return
        if size < 0:
            sentences.append(note.phrase("forces_load_negative"))
        elif resists:
            key = "forces_couple_opposes" if self.load.is_couple else "forces_force_opposes"
            sentences.append(note.phrase(key, name=name))
        if self.load.is_couple:
            sentences.append(note.phrase("forces_couple_turns", name=name, sense=sense_of(note, values[0].real)))
        else:
            sentences.append(note.phrase("forces_force_points", name=name, way=way_of(note, values[0])))
        note.write(*sentences)


def _clean(s: float) -> float:
    return s if s > ON_A_POINT else 0.0
