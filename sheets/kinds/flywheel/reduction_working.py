"""The reduced moment and the reduced inertia in the note: one position in numbers, and the rest in tables."""

import numpy as np

from drafting.lettering.formula import Phrase, Ratio, Symbol
from drafting.notation import letter, of_link
from drafting.views.flywheel.diagrams import J_II
from drafting.views.forces.notation import load_symbol
from sheets.document.omml import Power
from sheets.kinds.forces.load_working import RELATIVE, SHARE
from sheets.kinds.forces.moment_lines import Signed, added, write_sum
from solver.linkage.loads import AGAINST
from solver.machine.strokes import load_readings

from .working import J_I, Column, Working, cleaned, figures_for

SHORT_SUM = 3  # terms, whose symbols and numbers fit in one line


def _centre(working: Working, link: int) -> Symbol:
    mechanism = working.mechanism
    return letter(mechanism.centre(link)[0] or f"S{mechanism.printed(link)}")


def _share(working: Working, name: Phrase) -> Symbol:
    return Symbol("M", name, working.title("index_reduced"))


def _velocity(working: Working, link: int) -> Column:
    speed = abs(working.positions.centre_rates[link]) * working.wheel.omega
    return Column(Symbol("v", _centre(working, link)), "m/s", speed)


def _rise(working: Working, link: int) -> Column:
    speed = working.positions.centre_rates[link].imag * working.wheel.omega
    return Column(Symbol("v", (_centre(working, link), "y")), "m/s", speed)


def _turning(working: Working, link: int, rate: np.ndarray) -> Column:
    return Column(of_link("ω", working.mechanism.printed(link)), "rad/s", rate * working.wheel.omega)


def _lifted(working: Working) -> list[int]:
    """The links whose weights do work."""
    if not working.mechanism.gravity:
        return []
    centres = working.wheel.curves.centre_rates
    return [link for link, rate in centres.items() if cleaned(np.append(rate.imag, abs(rate).max()))[:-1].any()]


def _of_load(working: Working, symbol: Symbol, name: str) -> Symbol:
    """A single load needs no index."""
    return symbol._replace(sub=load_symbol(name)) if len(working.mechanism.loads) > 1 else symbol


def _angle(working: Working, name: str) -> Symbol:
    return _of_load(working, Symbol("α"), name)


def _readings(working: Working, name: str) -> list[Column]:
    """Where each position lies on the load's diagram, and what the diagram gives there."""
    load = working.mechanism.loads[name]
    if not load.strokes or not load.size:
        return []
    places, values = np.array(load_readings(working.mechanism, name, working.positions.drive)).T
    return [
        Column(_of_load(working, RELATIVE, name), None, places),
        Column(_of_load(working, SHARE, name), None, values / load.size),
    ]


def _write_load_data(working: Working) -> None:
    loads = working.positions.load_moments
    columns = [column for name in loads for column in (*_readings(working, name), *_factors(working, name))]
    if any(working.mechanism.loads[name].strokes for name in loads):
        working.say("readings", relative=RELATIVE, share=SHARE)
    if any(working.mechanism.loads[name].direction == AGAINST for name in loads):
        working.say("resistance_at_rest")
    working.table("load_data", columns)


def _factors(working: Working, name: str) -> list[Column]:
    """Those of a load's power."""
    mechanism, load = working.mechanism, working.mechanism.loads[name]
    value, rate = working.positions.load_values[name], working.positions.load_rates[name]
    if load.is_couple:
        return [Column(load_symbol(name), "Nm", value), _turning(working, load.link, rate)]
    point = mechanism.point_of(load)[0]
    place = letter(point) if point else _centre(working, load.link)
    sizes = abs(value) * abs(rate)
    cosine = np.divide(working.positions.load_moments[name], sizes, out=np.zeros(len(sizes)), where=sizes > 0)
    return [
        Column(load_symbol(name), "N", abs(value)),
        Column(Symbol("v", place), "m/s", abs(rate) * working.wheel.omega),
        Column(("cos ", _angle(working, name)), None, cosine),
    ]


def _product(factors: list[Phrase]) -> Phrase:
    return tuple(part for factor in factors for part in ("·", factor))[1:]


def _load_meanings(working: Working, name: str, factors: list[Column]) -> list[tuple[Phrase, Phrase]]:
    if working.mechanism.loads[name].is_couple:
        return working.meanings(turning=factors[1].name)
    return working.meanings(speed=factors[1].name, angle=_angle(working, name))


def _write_load(working: Working, name: str) -> None:
    factors, share = _factors(working, name), working.here(working.positions.load_moments[name])
    numbers = [working.number(working.here(column.values)) for column in factors]
    working.say("of_couple" if working.mechanism.loads[name].is_couple else "of_force", name=load_symbol(name))
    working.note.formula(
        _share(working, load_symbol(name)),
        Ratio(_product([column.name for column in factors]), working.mean),
        Ratio(_product(numbers), working.number(working.wheel.omega)),
        working.words.amount(share, "Nm"),
        where=_load_meanings(working, name, factors),
    )


def _write_weights(working: Working, links: list[int]) -> None:
    note, words, mechanism = working.note, working.words, working.mechanism
    masses = [mechanism.masses[link].mass for link in links]
    rises = [working.here(_rise(working, link).values) for link in links]
    count = len(links)
    figures = figures_for(lambda *values: float(np.dot(values[:count], values[count:])), *masses, *rises)
    symbols = [Signed(1, (of_link("m", mechanism.printed(link)), "·", _rise(working, link).name)) for link in links]
    numbers = [Signed(1, (working.number(m, figures), "·", working.number(v, figures))) for m, v in zip(masses, rises)]
    working.say("of_weights")
    write_sum(note, (_share(working, "G"), " = −", Ratio(Symbol("g"), working.mean), "·("), symbols, ") =")
    opening = "= −", Ratio(words.exact(mechanism.gravity), working.number(working.wheel.omega)), "·("
    result = words.amount(working.here(working.positions.weight_moment), "Nm")
    write_sum(note, opening, numbers, (") = ", result), in_line=SHORT_SUM)


def _write_total(working: Working, total: Column, parts: list[Column], key: str) -> None:
    working.say(key, name=total.name)
    result = working.words.amount(working.here(total.values), total.unit or "")
    symbols = [Signed(1, part.name) for part in parts]
    if len(parts) == 1:
        working.note.formula(total.name, added(symbols), result)
        return
    numbers = working.signed([working.here(part.values) for part in parts])
    if len(parts) <= SHORT_SUM:
        working.note.formula(total.name, added(symbols), added(numbers), result)
        return
    write_sum(working.note, (total.name, " = "), symbols, " =", in_line=2 * SHORT_SUM)
    write_sum(working.note, "= ", numbers, (" = ", result), in_line=2 * SHORT_SUM)


def write_moment(working: Working) -> None:
    positions, lifted = working.positions, _lifted(working)
    working.heading("moment")
    parts = [Column(_share(working, load_symbol(name)), "Nm", share) for name, share in positions.load_moments.items()]
    if lifted:
        parts.append(Column(_share(working, "G"), "Nm", positions.weight_moment))
    if not parts:
        working.say("no_moment")
        return
    sentences = [working.note.phrase("wheel_note_moment_rule", label=working.label)]
    if working.has_more_loads_than_own:
        sentences.append(working.title("other_position"))
    working.note.write(*sentences)
    _write_load_data(working)
    working.table("rises", [_rise(working, link) for link in lifted])
    for name in positions.load_moments:
        _write_load(working, name)
    if lifted:
        _write_weights(working, lifted)
    total = Column(Symbol("M", working.of_loads), "Nm", positions.moment)
    _write_total(working, total, parts, "driving_total" if working.wheel.is_engine else "resisting_total")
    working.table("moments", [*parts, total])


def _inertia_terms(working: Working, link: int) -> list[tuple[Symbol, float, Column]]:
    """A mass or an inertia, its value, and the velocity that goes with it."""
    positions, body, number = working.positions, working.mechanism.masses[link], working.mechanism.printed(link)
    terms = []
    if link in positions.mass_parts and positions.mass_parts[link].any():
        terms.append((of_link("m", number), body.mass, _velocity(working, link)))
    if link in positions.turning_parts:
        terms.append((Symbol("J", f"S{number}"), body.inertia, _turning(working, link, positions.turning_rates[link])))
    return terms


def _write_link_inertia(working: Working, link: int, part: Column, end: str) -> None:
    terms = _inertia_terms(working, link)
    symbols = [Signed(1, (name, "·", Power(rate.name, "2"))) for name, _, rate in terms]
    numbers = [
        Signed(1, (working.number(value), "·", working.square(working.here(rate.values)))) for _, value, rate in terms
    ]
    working.note.formula(
        part.name,
        Ratio(added(symbols), Power(working.mean, "2")),
        Ratio(added(numbers), working.square(working.wheel.omega)),
        working.part_of(working.here(working.positions.inertia), working.here(part.values), "kgm2"),
        end=end,
    )


def write_inertia(working: Working) -> None:
    working.heading("inertia")
    parts = {
        link: Column(Symbol("J", f"II({working.mechanism.printed(link)})"), "kgm2", part)
        for link, part in working.positions.inertia_parts.items()
        if part.any()
    }
    if not parts:
        working.say("no_inertia", constant=J_I, varying=J_II)
        return
    working.say("inertia_rule", constant=J_I, varying=J_II)
    working.table("velocities", [rate for link in parts for _, _, rate in _inertia_terms(working, link)])
    working.say("at", label=working.label)
    for link, part in parts.items():
        _write_link_inertia(working, link, part, end="." if link == list(parts)[-1] else ";")
    total = Column(J_II, "kgm2", working.positions.inertia)
    _write_total(working, total, list(parts.values()), "inertia_total")
    working.table("inertias", [*parts.values(), total])
