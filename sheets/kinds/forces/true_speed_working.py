"""What the note on the forces adds when they are found at the true speed."""

from drafting.lettering.formula import Symbol
from drafting.views.forces.notation import LetteredForces
from sheets.document.document import Note
from solver import Flywheel, Mass

from .directions import sense_of


def write_true_speed(note: Note, forces: LetteredForces, wheel: Flywheel) -> None:
    words, link = note.words, forces.mechanism.drive.link
    omega, epsilon = forces.input_rates
    note.say("true_speed", link=link, omega=omega, epsilon=epsilon)
    if not (added := forces.statics.added_inertia):
        return
    own = forces.mechanism.masses.get(link, Mass()).inertia
    name = Symbol("J", f"S{link}")
    note.say("true_speed_inertia", link=link, name=name, whole=words.amount(wheel.constant_inertia, "kgm2"))
    note.formula(name, (words.value(own), " + ", words.value(added)), words.amount(own + added, "kgm2"))


def write_true_speed_check(note: Note, forces: LetteredForces, wheel: Flywheel) -> None:
    words, effort = note.words, forces.statics.effort
    if not wheel.moment:
        note.say("true_speed_idle", effort=words.amount(abs(effort), "Nm"))
        return
    note.say(
        "true_speed_check",
        effort=words.amount(abs(effort), "Nm"),
        moment=words.amount(abs(wheel.moment), "Nm"),
        sense=sense_of(note, wheel.moment),
    )
