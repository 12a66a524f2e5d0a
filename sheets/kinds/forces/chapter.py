"""The note's chapter on the forces."""

from drafting.lettering.formula import Symbol
from drafting.views.forces.notation import LetteredForces, unit_of
from drafting.views.forces.table import reactions_table
from drafting.words import rounded
from sheets.document.document import Note
from sheets.kinds.common.referring import refer_to_table, refer_to_view
from sheets.sheet import Sheet
from solver.machine.running import running_flywheel
from solver.machine.working import GroupBalance

from . import names
from .applied_working import write_inertia, write_weights
from .group_working import GroupWorking
from .lever_working import write_comparison, write_drive_moment, write_lever_equation, write_lever_opening
from .load_working import RELATIVE, SHARE, LoadWorking
from .mass_working import write_masses
from .namesakes import say_namesakes
from .solving import forces_of
from .true_speed_working import write_true_speed, write_true_speed_check


def _write_method(note: Note, forces: LetteredForces) -> None:
    reaction, printed = forces.groups[0].outer[0], forces.mechanism.printed
    note.say("forces_method")
    note.say("forces_conventions", name=forces.name(reaction), link=reaction.link, by=printed(reaction.by or 0))


def _own_symbols(forces: LetteredForces) -> list[Symbol]:
    """The arms h, and the coordinates of a load's diagram."""
    equations = [*(equation for balance in forces.groups for equation in balance.moments), forces.lever.equation]
    arms = [forces.arm(term.arm) for equation in equations for term in equation.terms if term.arm]
    symbols = [arm for arm in arms if arm.base == "h"]
    if any(load.strokes for load in forces.mechanism.loads.values()):
        symbols += [SHARE, RELATIVE]
    return symbols


def _write_known_forces(note: Note, forces: LetteredForces, sheet: Sheet) -> None:
    words = note.words
    note.heading(words("forces_data"), 2)
    write_masses(note, forces, sheet.task)
    for name in forces.mechanism.loads:
        LoadWorking(note, forces, sheet.task, name).write()
    shown = "forces_scheme_figure" if forces.mechanism.loads else "forces_bare_scheme_figure"
    refer_to_view(note, sheet, "scheme", words("forces_scheme"), shown)
    if wheel := running_flywheel(forces.mechanism):
        write_true_speed(note, forces, wheel)
    if forces.masses:
        note.heading(words("forces_inertia"), 2)
        write_weights(note, forces)
        write_inertia(note, forces)


def _write_group(note: Note, forces: LetteredForces, sheet: Sheet, number: int, balance: GroupBalance) -> None:
    drawing, plans = names.of_group(number), [names.of_plan(number, i) for i in range(len(balance.plans))]
    mu_f = [sheet.scales[plan.scale] for plan in plans]
    working = GroupWorking(note, forces, balance, mu_l=sheet.scales[drawing.scale], mu_f=mu_f)
    note.heading(forces.title(balance), 2)
    working.write_opening()
    whose = working.whose(tuple(balance.group.links))
    refer_to_view(note, sheet, drawing.view, forces.title(balance), "forces_group_figure", whose=whose)
    working.write_steps()
    for named, plan in zip(plans, balance.plans):
        if any(side.force.value for side in plan.sides):
            whose = working.whose(plan.links)
            title = note.words("forces_plan"), " ", whose
            refer_to_view(note, sheet, named.view, title, "forces_plan_figure", whose=whose)


def _write_lever(note: Note, forces: LetteredForces, sheet: Sheet) -> None:
    title, mu_v = note.words("by_lever"), sheet.scales[names.LEVER.scale]
    note.heading(title, 2)
    write_lever_opening(note, forces, mu_v)
    refer_to_view(note, sheet, names.LEVER.view, title, "forces_lever_figure")
    write_lever_equation(note, forces, mu_v)


def _write_results(note: Note, forces: LetteredForces) -> None:
    note.heading(note.words("forces_results"), 2)
    refer_to_table(note, reactions_table(forces), "forces_reactions_table")
    write_comparison(note, forces)
    if forces.mechanism.turns and forces.statics.effort:
        write_drive_moment(note, forces)
    if wheel := running_flywheel(forces.mechanism):
        write_true_speed_check(note, forces, wheel)


def _conclude(note: Note, forces: LetteredForces) -> None:
    words, balancing, by_lever = note.words, forces.balancing, forces.lever.result
    reactions = [force for balance in forces.groups for force in (*balance.outer, *balance.inner)]
    # Reactions that are equal but for rounding give the first of them.
    greatest = max(reactions, key=lambda force: rounded(abs(force.value)))
    value = words.amount(abs(greatest.value), "N")
    note.conclusions.append(note.phrase("forces_conclusion_reaction", name=forces.name(greatest), value=value))
    for bearing in (side.force for plan in forces.groups[-1].plans for side in plan.by_moment):
        if rounded(abs(bearing.value)) > rounded(abs(greatest.value)):
            value = words.amount(abs(bearing.value), "N")
            note.conclusions.append(note.phrase("forces_conclusion_bearing", name=forces.name(bearing), value=value))
    note.conclusions.append(
        note.phrase(
            "forces_conclusion_balancing",
            name=forces.name(balancing),
            first=words.amount(balancing.size, unit_of(balancing)),
            second=words.amount(by_lever.size, unit_of(by_lever)),
        )
    )


def write(note: Note, sheet: Sheet) -> None:
    forces = forces_of(sheet.task)
    note.heading(sheet.document)
    _write_method(note, forces)
    say_namesakes(note, sheet.task, _own_symbols(forces))
    _write_known_forces(note, forces, sheet)
    for number, balance in enumerate(forces.groups, 1):
        _write_group(note, forces, sheet, number, balance)
    _write_lever(note, forces, sheet)
    _write_results(note, forces)
    _conclude(note, forces)
