"""The weights and the inertia forces in the note."""

from drafting.lettering.formula import Symbol
from drafting.notation import of_link
from drafting.views.forces.notation import LetteredForces
from sheets.document.document import Note
from solver import Mass

from .directions import sense_of, way_of
from .mass_working import centre_of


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
    name, acceleration = Symbol("F", f"{words('index_inertia')}{link}"), Symbol("a", centre_of(forces, link))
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
