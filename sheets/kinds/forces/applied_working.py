"""The known forces in the note: the loads at this position, the weights and the inertia."""

from itertools import pairwise

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import letter, of_link
from drafting.tables import Table
from drafting.views.forces.notation import LetteredForces
from sheets.document.document import Note
from sheets.document.omml import Power
from sheets.kinds.common.referring import refer_to_table
from solver import Load, Mass
from solver.linkage.loads import AGAINST, table_of
from solver.machine.strokes import LoadDiagram, load_diagram

from .directions import sense_of, way_of
from .moment_lines import factor

SHARE, RELATIVE = Symbol("k"), Symbol("ξ")
ON_A_POINT = 1e-9  # of the stroke: what rounding leaves between a position and a point of the diagram


def _centre(forces: LetteredForces, link: int) -> Symbol:
    return letter(forces.mechanism.centre(link)[0] or f"S{link}")


def write_masses(note: Note, forces: LetteredForces) -> None:
    words, mechanism = note.words, forces.mechanism
    if not mechanism.masses:
        note.say("true_speed_no_masses" if forces.masses else "forces_no_masses")
        return
    head: list[list[Phrase]] = [
        [words("link")],
        [words("forces_centre")],
        [(Symbol("m"), f", {words('kg')}")],
        [(Symbol("J", "S"), f", {words('kgm2')}")],
    ]
    rows = [
        [str(link), _centre(forces, link), words.value(body.mass), words.value(body.inertia)]
        for link, body in sorted(mechanism.masses.items())
    ]
    refer_to_table(note, Table(words("forces_masses"), head, rows), "forces_masses_table")
    if len(rows) < len(mechanism.links) - 1:
        note.say("forces_no_mass")


class LoadWorking:
    def __init__(self, note: Note, forces: LetteredForces, name: str) -> None:
        self.note, self.words, self.forces, self.name = note, note.words, forces, name
        self.load: Load = forces.mechanism.loads[name]
        self.symbol, self.unit = Symbol(name), "Nm" if self.load.is_couple else "N"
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
            self._write_place(diagram)
            self._write_share(diagram)
        if size:
            self._write_direction(size)

    def _opening(self) -> Phrase:
        load, point = self.load, self.forces.mechanism.point_of(self.load)[0]
        if load.is_couple:
            return self.note.phrase("forces_load_couple", link=load.link, name=self.symbol)
        place = letter(point) if point else _centre(self.forces, load.link)
        return self.note.phrase("forces_load_force_at", link=load.link, name=self.symbol, point=place)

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

    def _write_place(self, diagram: LoadDiagram) -> None:
        words, swings = self.words, isinstance(self.load.working, str)
        place, travel = (Symbol("ψ"), Symbol("ψ", "max")) if swings else (Symbol("s"), Symbol("H"))
        unit, gone = "rad" if swings else "m", _clean(diagram.s) * diagram.travel
        self.note.say(
            "forces_varies",
            share=SHARE,
            size=self.nominal,
            stroke=diagram.stroke + 1,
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
        else:
            note.say("forces_share_read", share=SHARE, value=words.value(share))
        numbers = factor(words, share), "·", factor(words, load.size)
        note.formula(self.symbol, (SHARE, "·", self.nominal), numbers, words.amount(diagram.value, self.unit))

    def _interpolate(self, before: tuple[float, float], after: tuple[float, float], s: float, share: float) -> None:
        exact = self.words.exact
        first, second = ("; ".join(map(exact, point)) for point in (before, after))
        self.note.say("forces_share_between", first=first, second=second)
        (start, low), (end, high) = before, after
        rise = f"({exact(high)} {'+' if low < 0 else '−'} {exact(abs(low))})"
        part = Ratio((self.words.value(s), f" − {exact(start)}"), f"{exact(end)} − {exact(start)}")
        self.note.formula(SHARE, (f"{exact(low)} + {rise}·", part), self.words.value(share))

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


def write_weights(note: Note, forces: LetteredForces) -> None:
    words, gravity, g = note.words, forces.mechanism.gravity, Symbol("g")
    heavy = {link: body.mass for link, body in sorted(forces.mechanism.masses.items()) if body.mass}
    if not gravity and forces.mechanism.masses:
        note.say("forces_flat")
    elif heavy:
        note.say("forces_weights", gravity=(g, f" = {words.exact(gravity)} {words('m/s2')}"))
        for link, mass in heavy.items():
            end = "." if link == max(heavy) else ";"
            numbers = words.value(mass), f"·{words.exact(gravity)}"
            note.formula(
                of_link("G", link), (of_link("m", link), "·", g), numbers, words.amount(mass * gravity, "N"), end=end
            )


def write_inertia(note: Note, forces: LetteredForces) -> None:
    mass, central = Symbol("m"), Symbol("J", "S")
    acceleration, rate, index = Symbol("a", "S"), Symbol("ε"), note.words("index_inertia")
    meanings = {mass: "mass", acceleration: "acceleration", central: "inertia", rate: "rate"}
    note.say("forces_inertia_rule")
    note.formula(
        (Symbol("F", index), " = ", mass, "·", acceleration, ";  ", Symbol("M", index), " = ", central, "·", rate),
        where=[(symbol, note.words(f"forces_where_{key}")) for symbol, key in meanings.items()],
    )
    note.say("forces_inertia_data")
    for link, body in forces.masses.items():
        if body.mass:
            _write_inertia_force(note, forces, link, body)
        if body.inertia:
            _write_inertia_couple(note, forces, link, body)


def _write_inertia_force(note: Note, forces: LetteredForces, link: int, body: Mass) -> None:
    words = note.words
    value = sum(force.value for force in forces.statics.forces_on(link) if force.kind == "inertia")
    if not value:
        note.say("forces_no_inertia_force", link=link)
        return
    name, acceleration = Symbol("F", f"{words('index_inertia')}{link}"), Symbol("a", _centre(forces, link))
    note.say("forces_inertia_force", name=name, link=link, acceleration=acceleration, way=way_of(note, value))
    numbers = words.value(body.mass), "·", words.value(abs(value) / body.mass)
    note.formula(name, (of_link("m", link), "·", acceleration), numbers, words.amount(abs(value), "N"))


def _write_inertia_couple(note: Note, forces: LetteredForces, link: int, body: Mass) -> None:
    words = note.words
    value = sum(couple.value for couple in forces.statics.couples_on(link) if couple.kind == "inertia")
    if not value:
        note.say("forces_no_inertia_couple", link=link)
        return
    name, rate = Symbol("M", f"{words('index_inertia')}{link}"), of_link("ε", link)
    note.say("forces_inertia_couple", name=name, rate=rate, sense=sense_of(note, value))
    numbers = words.value(body.inertia), "·", words.value(abs(value) / body.inertia)
    note.formula(name, (Symbol("J", f"S{link}"), "·", rate), numbers, words.amount(abs(value), "Nm"))
