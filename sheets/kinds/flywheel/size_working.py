"""The flywheel's own inertia, its sizes, its mass and its rim's speed in the note."""

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import of_link
from sheets.document.omml import Fenced, Power
from sheets.kinds.forces.moment_lines import added
from solver.machine.flywheel_records import Section
from solver.machine.flywheel_section import BORES, DENSITY, FASTEST_RIM, WIDTH

from .working import J_I, Working

DIAMETER, BORE, BREADTH, RHO, RATIO = (Symbol(name) for name in "Ddbρu")


def _flywheel(working: Working) -> Symbol:
    return Symbol("J", working.title("index_flywheel"))


def _write_own(working: Working, name: Symbol) -> None:
    mechanism, link = working.mechanism, working.mechanism.drive.link
    body, number = mechanism.masses[link], mechanism.printed(link)
    central, result = Symbol("J", f"S{number}"), working.words.amount(working.wheel.own, "kgm2")
    radius = float(abs(working.positions.centre_rates[link][0])) if body.mass else 0.0
    if not radius:
        working.say("own_central")
        working.note.formula(name, central, result)
        return
    arm = Symbol("r", f"S{number}")
    working.say("own", radius=working.stated(arm, radius, "m"))
    numbers = working.number(body.inertia), " + ", working.number(body.mass), "·", working.square(radius)
    working.note.formula(name, (central, " + ", of_link("m", number), "·", Power(arm, "2")), numbers, result)


def _write_share(working: Working) -> None:
    wheel = working.wheel
    result, had = working.words.amount(wheel.inertia, "kgm2"), dict[Symbol, float]()
    if wheel.own:
        own = Symbol("J", working.words("wheel_index_input"))
        _write_own(working, own)
        had[own] = wheel.own
    if wheel.present:
        working.say("present", present=working.stated(Symbol("J", "0"), wheel.present, "kgm2"))
        had[Symbol("J", "0")] = wheel.present
    if not had:
        working.say("all", inertia=J_I)
        working.note.formula(_flywheel(working), J_I, result)
        return
    working.say("share")
    numbers = added(working.signed([wheel.required, *(-value for value in had.values())]))
    working.note.formula(_flywheel(working), (J_I, *((" − ", name) for name in had)), numbers, result)


def _times(ratio: float) -> str:
    """The key of the word that follows this number: Russian has «в 4 раза» and «в 2,5 раза», but «в 5 раз»."""
    is_few = ratio % 10 in (2, 3, 4) and ratio % 100 not in (12, 13, 14)
    return "times_few" if is_few or ratio % 1 else "times_many"


def _write_gearing(working: Working, section: Section) -> Symbol:
    """Returns the name of the inertia on the flywheel's own shaft."""
    if section.ratio == 1:
        return _flywheel(working)
    name, ratio = Symbol("J", working.title("index_shaft")), working.words.exact(section.ratio)
    if section.ratio > 1:
        working.say("geared_up", ratio=(RATIO, f" = {ratio}"), times=working.title(_times(section.ratio)))
    else:
        working.say("geared_down", ratio=(RATIO, f" = {ratio}"))
    numbers = Ratio(working.number(working.wheel.inertia), Power(ratio, "2"))
    result = working.words.amount(section.inertia, "kgm2")
    working.note.formula(name, Ratio(_flywheel(working), Power(RATIO, "2")), numbers, result)
    return name


def _write_sizes(working: Working, section: Section, inertia: Symbol) -> None:
    note, words = working.note, working.words
    width, bore, density = words.exact(WIDTH), words.exact(BORES[section.shape]), words.exact(DENSITY)
    working.say(
        section.shape,
        density=(RHO, f" = {density} {working.title('density')}"),
        width=(BREADTH, f" = {width}·", DIAMETER),
        bore=(BORE, f" = {bore}·", DIAMETER),
    )
    hollow: Phrase = ("·(1 − ", Power(bore, "4"), ")") if section.bore else ""

    def fifth_root(top: Phrase, bottom: Phrase) -> Phrase:
        return Power(Fenced("(", Ratio(("32·", top), (f"{width}·π·", bottom, hollow)), ")"), "1/5")

    diameter = working.number(section.diameter)
    numbers = fifth_root(working.number(section.inertia), density)
    note.formula(DIAMETER, fifth_root(inertia, RHO), numbers, words.amount(section.diameter, "m"), end=";")
    for name, share, size in ((BREADTH, width, section.width), (BORE, bore, section.bore)):
        if size:
            note.formula(name, (f"{share}·", DIAMETER), (f"{share}·", diameter), words.amount(size, "m"), end=";")
    squares: Phrase = Power(DIAMETER, "2")
    values = working.square(section.diameter)
    if section.bore:
        squares, values = (
            ("(", squares, " − ", Power(BORE, "2"), ")"),
            ("(", values, " − ", working.square(section.bore), ")"),
        )
    note.formula(
        Symbol("m"),
        (RHO, "·", BREADTH, "·", Ratio(("π·", squares), "4")),
        (f"{density}·", working.number(section.width), "·", Ratio(("π·", values), "4")),
        words.amount(section.mass, "kg"),
    )


def _write_rim_speed(working: Working, section: Section) -> None:
    words, is_geared = working.words, section.ratio != 1
    symbols = (RATIO, "·") if is_geared else "", working.mean, "·", DIAMETER
    ratio = f"{words.exact(section.ratio)}·" if is_geared else ""
    numbers = ratio, working.number(working.wheel.omega), "·", working.number(section.diameter)
    working.say("rim_speed")
    working.note.formula(Symbol("v"), Ratio(symbols, "2"), Ratio(numbers, "2"), words.amount(section.rim_speed, "m/s"))
    working.say("unsafe" if section.is_too_fast else "safe", limit=f"{words.exact(FASTEST_RIM)} {words('m/s')}")


def conclude(working: Working) -> None:
    note, words, wheel = working.note, working.words, working.wheel
    if wheel.section is None:
        note.conclusions.append(note.phrase("wheel_note_conclusion_needless", delta=working.delta))
        return
    note.conclusions.append(
        note.phrase(
            "wheel_note_conclusion",
            delta=working.delta,
            inertia=working.stated(_flywheel(working), wheel.inertia, "kgm2"),
            diameter=words.amount(wheel.section.diameter, "m"),
            mass=words.amount(wheel.section.mass, "kg"),
        )
    )
    if wheel.section.ratio != 1:
        own = working.stated(Symbol("J", working.title("index_shaft")), wheel.section.inertia, "kgm2")
        ratio = RATIO, f" = {words.exact(wheel.section.ratio)}"
        note.conclusions.append(note.phrase("wheel_note_conclusion_geared", ratio=ratio, inertia=own))
    if wheel.section.is_too_fast:
        note.conclusions.append(note.phrase("wheel_note_conclusion_unsafe"))


def size_symbols(section: Section | None) -> list[Symbol]:
    if section is None:
        return []
    return [DIAMETER, BREADTH, Symbol("m"), *([BORE] if section.bore else [])]


def write_size(working: Working) -> None:
    wheel = working.wheel
    working.heading("size")
    _write_share(working)
    if wheel.section is None:
        working.say("needless", constant=working.stated(J_I, wheel.constant_inertia, "kgm2"))
        return
    _write_sizes(working, wheel.section, _write_gearing(working, wheel.section))
    _write_rim_speed(working, wheel.section)
