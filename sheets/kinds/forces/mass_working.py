"""The masses in the note: how each that is not given outright is had, and their table."""

import math
from collections.abc import Iterator

from drafting.lettering.formula import Phrase, Ratio, Symbol, separated
from drafting.notation import letter, of_link
from drafting.tables import Table
from drafting.views.forces.notation import LetteredForces
from sheets.document.amounts import name_of
from sheets.document.document import Note
from sheets.document.expressions import phrase_of
from sheets.document.omml import Fenced, Power
from sheets.kinds.common.referring import refer_to_table
from sheets.kinds.common.substitution import distances, named_values, substituted
from sheets.task import fields, masses, units
from sheets.task.expression_tree import Operation, Tree, is_bare_number, names_in, tree_of
from sheets.task.names import keyword
from sheets.task.statement import Value
from sheets.task.syntax import Node
from sheets.task.task import Task
from solver.linkage.loads import GRAVITY
from solver.linkage.mechanism import collinear, extent

from .moment_lines import write_series

Sides = tuple[Phrase, ...]


def centre_of(forces: LetteredForces, link: int) -> Symbol:
    return letter(forces.mechanism.centre(link)[0] or f"S{link}")


def _typed(task: Task, link: int) -> dict[str, Node]:
    """The link's entry in [masses], by key. A task that was built in Python has none."""
    top = fields.entries(task.source) if task.source else {}
    for table in (node for key, node in top.items() if keyword(key) == "masses"):
        for key, node in fields.entries(table).items():
            if int(keyword(key)) == link:
                return {"mass": node} if isinstance(node.value, str) else fields.table(node, masses.KEYS)
    return {}


def _implied(task: Task, link: int, names: set[str]) -> dict[str, Value]:
    """g, m2, G2 and l2; and the link's own m, G and l."""
    mechanism, gravity = task.mechanism, task.mechanism.gravity or GRAVITY
    sizes = {"g": (gravity, units.GRAVITY)}
    for name in names:
        symbol = masses.OF_LINK.fullmatch(name)
        if not symbol or (number := int(symbol[2] or link)) not in mechanism.shapes:
            continue
        if symbol[1] == "l" and len(mechanism.shapes[number]) > 1:
            start, end = extent(list(mechanism.shapes[number].values()))
            sizes[name] = abs(end - start), units.LENGTH
        elif body := mechanism.masses.get(number):
            sizes[name] = (body.mass, units.MASS) if symbol[1] == "m" else (body.mass * gravity, units.FORCE)
    return {
        name: Value(name, name, size, kind.dimensions[0], units.Unit(1.0, kind.dimensions[0]), False, formula=True)
        for name, (size, kind) in sizes.items()
    }


def _worked(note: Note, task: Task, link: int, node: Node | None, size: float, measure: units.Measure) -> Sides:
    """The formula, and the same in numbers that give `size` in SI. Nothing for a number or a single name."""
    tree = tree_of(str(node.value), task.statement.namesakes) if node else None
    if not isinstance(tree, Operation) or is_bare_number(tree):
        return ()
    named = named_values(task)
    names = set(names_in(tree))
    values = _implied(task, link, names) | distances(task, names) | named

    def printed(expression: Tree) -> Phrase:
        return phrase_of(expression, note.words, lambda name: name_of(named[name].name if name in named else name))

    dimension = measure.dimensions[0]
    result = Value("", "", size, dimension, units.Unit(1.0, dimension), bare=False, formula=True)
    working = substituted(tree, result, values, task.unit, si_first=True) if any(names_in(tree)) else None
    return (printed(tree), printed(working.numbers)) if working else (printed(tree),)


def _by_the_task(note: Note, task: Task, link: int) -> Iterator[Sides]:
    """The link's mass and inertia, if the task has a formula or a weight for them."""
    words, body, typed = note.words, task.mechanism.masses[link], _typed(task, link)
    mass = words.amount(body.mass, "kg")
    if sides := _worked(note, task, link, typed.get("mass"), body.mass, units.MASS):
        yield of_link("m", link), *sides, mass
    if "weight" in typed:
        gravity = task.mechanism.gravity or GRAVITY
        weight, symbol = body.mass * gravity, of_link("G", link)
        if sides := _worked(note, task, link, typed["weight"], weight, units.FORCE):
            yield symbol, *sides, words.amount(weight, "N")
        yield of_link("m", link), Ratio(symbol, Symbol("g")), Ratio(words.value(weight), words.exact(gravity)), mass
    if sides := _worked(note, task, link, typed.get("inertia"), body.inertia, units.INERTIA):
        yield Symbol("J", f"S{link}"), *sides, words.amount(body.inertia, "kgm2")


def _ends(forces: LetteredForces, link: int) -> tuple[str, str]:
    """The link's two points that lie farthest apart."""
    names = {place: name for name, place in reversed(list(forces.mechanism.shapes[link].items()))}
    start, end = extent(list(forces.mechanism.shapes[link].values()))
    return names[start], names[end]


def _as_a_rod(note: Note, forces: LetteredForces, link: int) -> Iterator[Sides]:
    words, body, shape = note.words, forces.mechanism.masses[link], forces.mechanism.shapes[link]
    if len(shape) < 2 or not body.inertia:
        return
    start, end = _ends(forces, link)
    length = abs(shape[end] - shape[start])
    if math.isclose(body.inertia, body.mass * length**2 / 12):
        number = words.value(length)
        squared = Power(number if isinstance(number, str) else Fenced("(", number, ")"), "2")
        yield (
            Symbol("J", f"S{link}"),
            Ratio((of_link("m", link), "·", Power(forces.length((start, end)), "2")), "12"),
            Ratio((words.value(body.mass), "·", squared), "12"),
            words.amount(body.inertia, "kgm2"),
        )


def _write_origins(note: Note, forces: LetteredForces, task: Task) -> None:
    links = sorted(forces.mechanism.masses)
    worked = [sides for link in links for sides in _by_the_task(note, task, link)]
    named = {sides[0] for sides in worked}
    rods = [sides for link in links for sides in _as_a_rod(note, forces, link) if sides[0] not in named]
    if worked:
        note.say("forces_masses_worked")
        write_series(note, worked)
    if rods:
        note.say("forces_rods")
        write_series(note, rods)


def _assumed_centres(note: Note, forces: LetteredForces) -> Iterator[Phrase]:
    for link, body in sorted(forces.mechanism.masses.items()):
        own, centre = f"S{link}", centre_of(forces, link)
        shape = {name: place for name, place in forces.mechanism.shapes[link].items() if name != own}
        if not body.mass or len(shape) < 2 or own in forces.mechanism.owners:
            continue
        if collinear(list(shape.values())):
            yield note.phrase("forces_centre_midway", centre=centre, line=tuple(map(letter, _ends(forces, link))))
        else:
            yield note.phrase("forces_centre_mean", centre=centre, points=separated(list(map(letter, shape)), ", "))


def write_masses(note: Note, forces: LetteredForces, task: Task) -> None:
    words, mechanism = note.words, forces.mechanism
    if not mechanism.masses:
        note.say("true_speed_no_masses" if forces.masses else "forces_no_masses")
        return
    _write_origins(note, forces, task)
    if centres := list(_assumed_centres(note, forces)):
        note.say("forces_centres_assumed", centres=separated(centres, "; "))
    head: list[list[Phrase]] = [
        [words("link")],
        [words("forces_centre")],
        [(Symbol("m"), f", {words('kg')}")],
        [(Symbol("J", "S"), f", {words('kgm2')}")],
    ]
    rows = [
        [str(link), centre_of(forces, link), words.value(body.mass), words.value(body.inertia)]
        for link, body in sorted(mechanism.masses.items())
    ]
    refer_to_table(note, Table(words("forces_masses"), head, rows), "forces_masses_table")
    if not all(body.inertia for body in mechanism.masses.values()):
        note.say("forces_no_inertia")
    if len(rows) < len(mechanism.links) - 1:
        note.say("forces_no_mass")
