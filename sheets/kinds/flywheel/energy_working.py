"""The works and both methods in the note, from the lengths that the sheet shows."""

import math

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.views.flywheel.diagrams import ENERGY, J_II, NET_WORK, T_II, Diagrams, Energy
from drafting.views.flywheel.loop import Loop
from sheets.document.omml import Fenced, Power
from sheets.kinds.forces.moment_lines import added
from solver.machine.flywheel_records import Touch

from .working import DELTA, J_I, Column, Working, figures_for

PHI, CYCLE_ANGLE = Symbol("φ"), Symbol("Φ")
MU_PHI, MU_M, MU_A, MU_J = (Symbol("μ", index) for index in "φMAJ")
FASTEST, SLOWEST = Symbol("ω", "max"), Symbol("ω", "min")
APPROXIMATE = J_I._replace(sup="*")  # Mertsalov's


def _per_mm(working: Working, mu: float, unit: str) -> Phrase:
    return working.words.value(mu), f" {working.words('per_mm', unit=working.words(unit))}"


def _write_coefficients(working: Working, diagrams: Diagrams) -> None:
    note, words, moments, abscissa = working.note, working.words, diagrams.moments, diagrams.abscissa
    length, angle = words.exact(abscissa.length), f"{2 * working.wheel.turns}·π"
    working.say(
        "integration",
        moment=words.coefficient("M", moments.mu, "Nm"),
        angle=(CYCLE_ANGLE, f" = {2 * working.wheel.turns}π"),
        length=(Symbol("L"), f" = {length} {words('mm')}"),
    )
    note.formula(MU_PHI, Ratio(CYCLE_ANGLE, Symbol("L")), Ratio(angle, length), _per_mm(working, abscissa.mu, "rad"))
    working.say("rays", pole=(Symbol("h"), f" = {moments.pole} {words('mm')}"))
    note.formula(
        MU_A,
        (MU_M, "·", MU_PHI, "·", Symbol("h")),
        (words.exact(moments.mu), "·", words.value(abscissa.mu), f"·{moments.pole}"),
        _per_mm(working, diagrams.works.mu, "joule"),
    )


def _write_constant_moment(working: Working, mu: float) -> None:
    note, words, wheel = working.note, working.words, working.wheel
    moment, work = Symbol("M", working.of_constant), float(wheel.curves.load_work[-1])
    if not wheel.constant_moment:
        working.say("idle", moment=moment)
        return
    name = Symbol("A", working.of_loads), "(", CYCLE_ANGLE, ")"
    working.say("cycle_work", work=Symbol("A", working.of_loads))
    numbers = working.number(work / mu), "·", words.value(mu)
    note.formula(
        name,
        (Symbol("y"), "·", MU_A),
        numbers,
        words.amount(work, "joule"),
        where=working.meanings(ordinate=Symbol("y")),
    )
    working.say("engine" if wheel.is_engine else "motor", moment=moment)
    quotient = "−", Ratio(words.value(work), f"{2 * wheel.turns}·π")
    note.formula(moment, ("−", Ratio(name, CYCLE_ANGLE)), quotient, words.amount(wheel.constant_moment, "Nm"))


def write_works(working: Working, diagrams: Diagrams) -> None:
    working.heading("work")
    _write_coefficients(working, diagrams)
    _write_constant_moment(working, diagrams.works.mu)


def write_net_work(working: Working) -> None:
    positions = working.positions
    loads = Column(Symbol("A", working.of_loads), "joule", positions.load_work)
    constant = Column(Symbol("A", working.of_constant), "joule", positions.constant_work)
    working.say("ordinates", loads=loads.name, constant=(constant.name, " = ", Symbol("M", working.of_constant), "·φ"))
    working.say("excess", work=NET_WORK, label=working.label)
    numbers = added(working.signed([working.here(loads.values), working.here(constant.values)]))
    result = working.words.amount(working.here(positions.work), "joule")
    working.note.formula(NET_WORK, (loads.name, " + ", constant.name), numbers, result)
    working.table(
        "works", [Column(PHI, "rad", positions.angle), loads, constant, Column(NET_WORK, "joule", positions.work)]
    )


def _divisor(working: Working) -> tuple[Phrase, Phrase]:
    """δ·ω², in symbols and in numbers."""
    wheel = working.wheel
    return (DELTA, "·", Power(working.mean, "2")), (working.delta, "·", working.square(wheel.omega))


def write_mertsalov(working: Working, energy: Energy) -> None:
    note, words, wheel, positions = working.note, working.words, working.wheel, working.positions
    working.heading("mertsalov")
    working.say("energy_rule", label=working.label)
    work, of_links = working.here(positions.work), working.here(positions.link_energy)
    numbers = Ratio((working.number(working.here(positions.inertia)), "·", working.square(wheel.omega)), "2")
    note.formula(
        T_II, Ratio((J_II, "·", Power(working.mean, "2")), "2"), numbers, words.amount(of_links, "joule"), end=";"
    )
    result = words.amount(working.here(positions.energy_change), "joule")
    note.formula(
        ENERGY,
        (NET_WORK, " − ", T_II),
        added(working.signed([work, -of_links])),
        result,
        where=working.meanings(links_energy=T_II, energy=ENERGY),
    )
    columns = [(NET_WORK, positions.work), (T_II, positions.link_energy), (ENERGY, positions.energy_change)]
    working.table("energies", [Column(name, "joule", values) for name, values in columns])

    gap, (symbols, divisor) = _millimetres(working, energy.gap), _divisor(working)
    working.say("level_tangents", energy=ENERGY, scale=energy.coefficient, cut=f"ab = {gap} {words('mm')}")
    note.formula(
        APPROXIMATE,
        Ratio(("(ab)·", Symbol("μ", "ΔT")), symbols),
        Ratio(f"{gap}·{words.exact(energy.mu)}", divisor),
        words.amount(wheel.mertsalov, "kgm2"),
        where=working.meanings(approximate=APPROXIMATE),
    )


def _millimetres(working: Working, length: float) -> str:
    """As the sheet's dimension has it, unless that has too few figures to give the result."""
    return working.words.size(length) if abs(length) >= 10 else working.words.number(length)


def _write_limits(working: Working) -> None:
    wheel = working.wheel
    working.say("limits")
    for index, sign, speed in (("max", "+", wheel.omega_max), ("min", "−", wheel.omega_min)):
        working.note.formula(
            Symbol("ω", index),
            (working.mean, "·", Fenced("(", (f"1 {sign} ", Ratio(DELTA, "2")), ")")),
            (
                working.number(wheel.omega),
                "·",
                Fenced("(", (f"1 {sign} ", Ratio(working.delta, "2")), ")"),
            ),
            working.words.amount(speed, "rad/s"),
            end=";" if index == "max" else ".",
        )


def _write_slopes(working: Working, loop: Loop) -> None:
    note, words, wheel = working.note, working.words, working.wheel
    first, second = words.coefficient("J", loop.mu_j, "kgm2"), words.coefficient("A", loop.mu_a, "joule")
    working.say("loop_rule", work=NET_WORK, inertia=J_II, first=first, second=second, fastest=FASTEST, slowest=SLOWEST)
    angles = []
    for index, speed, touch in zip(("max", "min"), (wheel.omega_max, wheel.omega_min), wheel.tangents):
        note.formula(
            (f"{working.title('tangent')} ", Symbol("ψ", index)),
            Ratio((MU_J, "·", Power(Symbol("ω", index), "2")), ("2·", MU_A)),
            Ratio((words.exact(loop.mu_j), "·", working.square(speed)), f"2·{words.exact(loop.mu_a)}"),
            words.value(loop.slope(touch)),
            end=";" if index == "max" else ".",
            where=[] if index == "max" else working.meanings(slopes=(Symbol("ψ", "max"), ", ", Symbol("ψ", "min"))),
        )
        angles.append((Symbol("ψ", index), f" = {words.size(math.degrees(math.atan(loop.slope(touch))))}°"))
    working.say("angles", first=angles[0], second=angles[1])


def write_wittenbauer(working: Working, loop: Loop) -> None:
    note, words, wheel = working.note, working.words, working.wheel
    working.heading("wittenbauer")
    _write_limits(working)
    _write_slopes(working, loop)
    (symbols, divisor), result = _divisor(working), words.amount(wheel.required, "kgm2")
    length = _millimetres(working, loop.cut_length)
    cut, formula = f"kl = {length} {words('mm')}", Ratio(("(kl)·", MU_A), symbols)
    if loop.cut_length < 0:
        working.say("crossed")
    if not loop.offset:
        working.say("cut", cut=cut)
        note.formula(J_I, formula, Ratio(f"{length}·{words.exact(loop.mu_a)}", divisor), result)
        return
    working.say("nearer_cut", offset=(Symbol("x"), f" = {loop.offset} {words('mm')}"), cut=cut)

    def inertia(kl: float, delta: float, omega: float) -> float:
        return kl * loop.mu_a / (delta * omega**2) - loop.offset * loop.mu_j

    figures = figures_for(inertia, loop.cut_length, wheel.delta, wheel.omega)
    quotient = Ratio(
        f"{words.number(loop.cut_length, figures)}·{words.exact(loop.mu_a)}",
        (working.number(wheel.delta, figures), "·", working.square(wheel.omega, figures)),
    )
    numbers = quotient, f" − {loop.offset}·{words.exact(loop.mu_j)}"
    note.formula(J_I, (formula, " − ", Symbol("x"), "·", MU_J), numbers, result)


def place_of(working: Working, touch: Touch) -> Phrase:
    """The angle of a touch, with the work and the inertia there."""
    return working.note.phrase(
        "wheel_note_place",
        angle=f"φ = {working.words.fixed(math.degrees(touch.angle))}°",
        work=working.stated(NET_WORK, touch.work, "joule"),
        inertia=working.stated(J_II, touch.inertia, "kgm2"),
    )


def write_refinement(working: Working) -> None:
    """The true motion takes the exact inertia, which a task with Mertsalov's method alone has not met yet."""
    note, words, wheel = working.note, working.words, working.wheel
    _write_limits(working)
    upper, lower = wheel.tangents
    energy_of_links = J_II, "·", Symbol("ω", sup="2"), "/2"
    working.say(
        "refined",
        energy=(NET_WORK, " − ", energy_of_links),
        fastest=FASTEST,
        slowest=SLOWEST,
        upper=place_of(working, upper),
        lower=place_of(working, lower),
    )
    names = [Symbol("ΔT", f"I {index}") for index in ("max", "min")]
    for name, index, touch in zip(names, ("max", "min"), wheel.tangents):
        speed = math.sqrt(2 * touch.slope)
        figures = figures_for(lambda a, j, omega: a - j * omega**2 / 2, touch.work, touch.inertia, speed)
        energy = Ratio((working.number(touch.inertia, figures), "·", working.square(speed, figures)), "2")
        note.formula(
            name,
            (NET_WORK, " − ", Ratio((J_II, "·", Power(Symbol("ω", index), "2")), "2")),
            (words.number(touch.work, figures), " − ", energy),
            words.amount(touch.cut, "joule"),
            end=";",
        )
    symbols, divisor = _divisor(working)
    numbers = Ratio(added(working.signed([upper.cut, -lower.cut])), divisor)
    note.formula(J_I, Ratio((names[0], " − ", names[1]), symbols), numbers, words.amount(wheel.required, "kgm2"))


def write_comparison(working: Working) -> None:
    words, exact, approximate = working.words, working.wheel.required, working.wheel.mertsalov
    if exact <= 0 or words.value(exact) == words.value(approximate):
        working.say("exact", inertia=J_I)
        return
    figures = figures_for(lambda a, b: a - b, approximate, exact)
    difference = working.number(approximate, figures), " − ", working.number(exact, figures)
    working.say("compared", inertia=J_I)
    working.note.formula(
        "Δ",
        (Ratio(Fenced("|", (APPROXIMATE, " − ", J_I), "|"), J_I), "·100 %"),
        (Ratio(Fenced("|", difference, "|"), working.number(exact)), "·100 %"),
        f"{words.number(abs(approximate - exact) / exact * 100)} %",
    )
