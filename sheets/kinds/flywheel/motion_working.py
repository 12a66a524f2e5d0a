"""The input's true speed and acceleration in the note, and the checks that they give."""

import math

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.views.flywheel.diagrams import J_II, NET_WORK, STEADY
from sheets.document.omml import Power, Root
from sheets.kinds.forces.moment_lines import added

from .energy_working import FASTEST, SLOWEST, place_of
from .working import DELTA, J_I, Column, Working, figures_for

START, OMEGA, EPSILON = Symbol("T", "0"), Symbol("ω"), Symbol("ε")
SLOPE = Symbol("dJ", "II"), "/", Symbol("dφ")
WHOLE = (J_I, " + ", J_II)


def _write_start(working: Working, fastest: Phrase) -> None:
    wheel, touch = working.wheel, working.wheel.tangents.upper
    if not wheel.is_needed:
        working.say("start_fitted", energy=working.stated(START, wheel.start_energy, "joule"))
        return
    values = wheel.required, touch.inertia, wheel.omega_max, touch.work
    figures = figures_for(lambda constant, varying, omega, work: (constant + varying) * omega**2 / 2 - work, *values)
    inertia = working.number(wheel.required, figures), " + ", working.number(touch.inertia, figures)
    energy = Ratio(("(", inertia, ")·", working.square(wheel.omega_max, figures)), "2")
    working.say("start", where=fastest, upper=place_of(working, touch))
    working.note.formula(
        START,
        (Ratio(("(", WHOLE, ")·", Power(FASTEST, "2")), "2"), " − ", NET_WORK),
        (energy, " − ", working.number(touch.work, figures)),
        working.words.amount(wheel.start_energy, "joule"),
    )


def _whole_inertia(working: Working) -> Phrase:
    return added(working.signed([working.wheel.constant_inertia, working.here(working.positions.inertia)]))


def _write_speed(working: Working) -> None:
    energy = added(working.signed([working.wheel.start_energy, working.here(working.positions.work)]))
    working.say("speed", label=working.label)
    working.note.formula(
        OMEGA,
        Root(Ratio(("2·(", START, " + ", NET_WORK, ")"), WHOLE)),
        Root(Ratio(("2·(", energy, ")"), _whole_inertia(working))),
        working.words.amount(working.here(working.positions.omega), "rad/s"),
    )


def _write_acceleration(working: Working) -> None:
    note, positions, constant = working.note, working.positions, working.wheel.constant_moment
    moment, slope, omega = map(working.here, (positions.moment, positions.inertia_slope, positions.omega))
    figures = figures_for(lambda a, b, j, speed: a + b - j * speed**2 / 2, moment, constant, slope, omega)
    moments = Symbol("M", working.of_loads), " + ", Symbol("M", working.of_constant)
    numbers = (
        (working.words.number(moment, figures), " + ", working.number(constant, figures)),
        (" − ", working.number(slope, figures), "·", working.square(omega, figures), "/2"),
    )
    working.say("acceleration", slope=working.stated(SLOPE, slope, "kgm2"))
    note.formula(EPSILON, Ratio((moments, " − (", SLOPE, ")·", Power(OMEGA, "2"), "/2"), WHOLE), "")
    result = working.words.amount(working.here(positions.epsilon), "rad/s2")
    note.formula("", Ratio(numbers, _whole_inertia(working)), result)


def _write_check(working: Working) -> None:
    wheel = working.wheel
    speeds = added(working.signed([float(wheel.curves.omega.max()), -float(wheel.curves.omega.min())]))
    working.say("check")
    numbers = Ratio(speeds, working.number(wheel.omega))
    working.note.formula(
        DELTA, Ratio((FASTEST, " − ", SLOWEST), working.mean), numbers, working.words.value(wheel.true_delta)
    )


def write_motion(working: Working, fastest: Phrase) -> None:
    """`fastest` says where on a figure the speed is greatest, and may be empty."""
    positions = working.positions
    working.heading("motion")
    if math.isclose(working.wheel.true_delta, 0, abs_tol=STEADY):
        working.say("uniform")
        return
    _write_start(working, fastest)
    _write_speed(working)
    _write_acceleration(working)
    columns = [
        Column(SLOPE, "kgm2", positions.inertia_slope),
        Column(OMEGA, "rad/s", positions.omega),
        Column(EPSILON, "rad/s2", positions.epsilon),
    ]
    working.table("rates", columns)
    _write_check(working)
