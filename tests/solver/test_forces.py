import json
import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import sheets
import solver
from solver import Drive, Guide, Link, Load, Mass, Mechanism, MechanismError
from solver.linkage.bodies import cross, dot
from solver.linkage.known_speed import input_rates
from solver.linkage.motion import poses
from solver.linkage.pairs import Roll, line_pairs
from solver.linkage.structure import DYADS, structure
from solver.machine.forces import working_statics
from tests.support.cases import ALL, TESTS, task
from tests.support.random_loads import random_loaded_task

MACHINES = TESTS / "reference" / "machines"
SEEDS = range(24)
SLIDER_CRANK = Mechanism(
    {
        0: Link({"O": (0, 0)}),
        1: Link({"O": (0, 0), "A": (0.1, 0)}),
        2: Link({"A": (0, 0), "B": (0.4, 0)}),
        3: Link({"B": (0, 0)}, slides=Guide(0)),
    },
    Drive(1, math.radians(60), 10),
    {"B": (0.45, 0)},
)


def machine(name):
    """Without [forces], whose true speed comes from a flywheel."""
    return sheets.parse_task((MACHINES / f"{name}.toml").read_text("utf-8").split("[forces]")[0]).mechanism


def assert_agrees(found, name, tolerance):
    expected = json.loads((MACHINES / f"{name}.json").read_text("utf-8"))["positions"][0]
    assert found.effort[0] == approx(expected["effort"], rel=tolerance)
    for number, link in expected["links"].items():
        assert found.pins[int(number)].keys() == link["pins"].keys()
        for hinge, force in link["pins"].items():
            assert found.pins[int(number)][hinge][0] == approx(force, rel=tolerance, abs=1e-6)
        if guide := link.get("guide"):
            assert found.guides[int(number)].force[0] == approx(guide["force"], rel=tolerance, abs=1e-6)
            assert found.guides[int(number)].moment[0] == approx(guide["moment"], rel=tolerance, abs=1e-6)


@pytest.mark.parametrize("name", sorted({path.stem for path in MACHINES.iterdir()} - {"rocker-shaper"}))
def test_agrees_with_an_independent_solver(name):
    assert_agrees(solver.forces(machine(name)), name, 1e-7)


def test_agrees_with_it_at_a_given_speed_and_with_a_flywheel():
    """The reference's true ω and ε are found from its own pin force, on which they act as ω² and ε."""
    mechanism = machine("rocker-shaper")
    expected = json.loads((MACHINES / "rocker-shaper.json").read_text("utf-8"))

    def pin(speed, acceleration):
        return solver.forces(mechanism, speed=speed, acceleration=acceleration).pins[2]["A"][0]

    base = pin(-1, 0)
    slopes = np.column_stack([pin(-math.sqrt(2), 0) - base, pin(-1, 1) - base])
    square, epsilon = np.linalg.solve(slopes, expected["positions"][0]["links"]["2"]["pins"]["A"] - base)
    inertia = expected["flywheel"]["required"]
    found = solver.forces(mechanism, speed=-math.sqrt(1 + square), acceleration=epsilon, inertia=inertia)
    assert_agrees(found, "rocker-shaper", 1e-4)


def loaded(case):
    """A random machine; or a stated mechanism, with a mass, a force and a moment on every link."""
    if isinstance(case, int):
        return random_loaded_task(case, full_turn=case % 4 == 3).mechanism
    mechanism, chance = task(case).mechanism, random.Random(case)
    links = list(filter(None, mechanism.links))
    loads = {f"F{n}": Load(n, chance.uniform(10, 500), chance.uniform(0, 6)) for n in links}
    loads |= {f"M{n}": Load(n, moment=chance.uniform(-20, 20)) for n in links}
    return replace(mechanism, masses={n: Mass(chance.uniform(1, 9), chance.random() / 9) for n in links}, loads=loads)


def actions(statics):
    """Everything on every link, as (link, force, place, couple)."""
    pose, mechanism, lines = statics.pose, statics.mechanism, line_pairs(statics.mechanism)
    found = [(force.link, force.value, force.place, 0) for force in statics.forces]
    found += [(couple.link, 0j, 0j, couple.value) for couple in statics.couples]
    found += [(n, force, pose.points[name].r, 0) for n, pins in statics.pins.items() for name, force in pins.items()]
    for link, guide in statics.guides.items():
        found.append((link, guide.force, guide.place, guide.moment))
        found.append((lines[link].carrier, -guide.force, guide.place, -guide.moment))
    link = mechanism.drive.link
    if mechanism.turns:
        return [*found, (link, 0j, 0j, statics.effort)]
    push, place = statics.effort * pose.line(lines[link])[1], pose.bodies[link].place(0j)
    return [*found, (link, push, place, 0), (lines[link].carrier, -push, place, 0)]


@pytest.mark.parametrize("case", [*ALL, *SEEDS])
def test_every_link_and_pair_is_in_balance_and_the_effort_is_that_of_virtual_power(case):
    mechanism = loaded(case)
    statics = working_statics(mechanism)
    acting = actions(statics)
    small = 1e-8 * max(abs(force) for _, force, _, _ in acting)
    for link in filter(None, mechanism.links):
        own = [action[1:] for action in acting if action[0] == link]
        assert abs(sum(force for force, _, _ in own)) < small
        assert abs(sum(cross(place, force) + couple for force, place, couple in own)) < small * mechanism.size
    for name, links in mechanism.owners.items():
        if len(links) > 1 and 0 not in links:
            assert abs(sum(statics.pins[link][name] for link in links)) < small
    for link, pair in line_pairs(mechanism).items():
        guide = statics.guides[link]
        assert abs(guide.moment if isinstance(pair, Roll) else dot(statics.pose.line(pair)[1], guide.force)) < small

    bodies = poses(mechanism, [mechanism.drive.position], 1.0, 0.0)[0].bodies
    power = sum(dot(force.value, bodies[force.link].under(force.place).v) for force in statics.forces)
    power += sum(couple.value * bodies[couple.link].omega for couple in statics.couples)
    assert statics.effort == approx(-power, abs=small)
    assert solver.forces(mechanism).effort == approx([statics.effort], abs=small)


def test_the_random_machines_have_every_kind_of_dyad():
    assert {group.kind for seed in SEEDS for group in structure(loaded(seed)).groups} == set(DYADS)


@pytest.mark.parametrize("name", ["loaded-guide", "loaded-triad", "loaded-lift", "loaded-wheel", "engine"])
def test_arrays_of_positions_and_rates_give_what_each_gives_alone(name):
    mechanism, count = machine(name), 5000
    positions = mechanism.drive.position + np.linspace(0, 0.05, count)
    speeds, gains = np.linspace(2, 9, count), np.linspace(-30, 30, count)
    whole = solver.forces(mechanism, positions, speed=speeds, acceleration=gains, inertia=2)
    for i in (0, 4095, 4096, count - 1):
        alone = solver.forces(mechanism, positions[i], speed=speeds[i], acceleration=gains[i], inertia=2)
        assert whole.effort[i] == approx(alone.effort[0])
        for link, pins in alone.pins.items():
            for hinge, force in pins.items():
                assert whole.pins[link][hinge][i] == approx(force[0], abs=1e-6)
        for link, guide in alone.guides.items():
            assert whole.guides[link].moment[i] == approx(guide.moment[0], abs=1e-6)


def test_inertia_takes_the_speed_that_speed_of_implies():
    mechanism = loaded("point-speed")
    speed, acceleration = input_rates(mechanism)
    own = replace(mechanism.drive, speed=speed, acceleration=acceleration, speed_of=None, direction=None)
    assert speed != mechanism.drive.speed
    assert solver.forces(mechanism).effort == approx(solver.forces(replace(mechanism, drive=own)).effort)


def test_a_load_against_the_motion_is_zero_at_rest():
    mechanism = replace(SLIDER_CRANK, loads={"F": Load(3, 100, "against")})
    found = solver.forces(mechanism, np.radians([0, 90, 180, 270]))
    assert found.pins[3]["B"][:, 0] == approx([0, -100, 0, 100])
    assert working_statics(mechanism, speed=0).effort == 0


def test_the_record_leaves_out_weights_and_inertia_that_are_zero():
    statics = working_statics(replace(SLIDER_CRANK, masses={1: Mass(0, 1), 3: Mass(2, 1)}, gravity=0))
    assert [(force.kind, force.link, force.point) for force in statics.forces] == [("inertia", 3, "B")]
    assert statics.couples == ()
    assert statics.guides[3].moment == 0


def test_a_group_that_locks_under_load_is_named_and_an_idle_one_does_not_lock():
    mechanism, around = task("parallelogram").mechanism, np.radians(np.arange(0, 360, 30))
    with pytest.raises(MechanismError, match="links 2, 3 locks under load"):
        solver.forces(replace(mechanism, masses={2: Mass(1)}), around)
    assert solver.forces(replace(mechanism, loads={"M": Load(1, moment=3)}), around).effort == approx(-3)


@pytest.mark.parametrize(
    "rates", [{"speed": 1e200}, {"speed": math.nan}, {"acceleration": [1, 2, 3]}, {"inertia": -1}], ids=str
)
def test_rates_that_give_no_finite_forces_are_refused(rates):
    with pytest.raises(MechanismError):
        solver.forces(replace(SLIDER_CRANK, masses={2: Mass(1)}), [1, 2], **rates)


def varying(strokes, **more):
    return Load(3, 1, 0.0, strokes=strokes, **{"working": 0.0, **more})


@pytest.mark.parametrize(
    ("load", "part"),
    [
        (Load(0, 1, 0.0), "link"),
        (Load(3, 1, 0.0, at="A"), "at"),
        (Load(3, math.inf, 0.0), "force"),
        (Load(3, 1), "direction"),
        (Load(3, moment=1, direction=0.5), "direction"),
        (Load(3, pressure=1, direction=0.0), "bore"),
        (Load(3, 1, 0.0, moment=1), None),
        (varying([1, 0, 1]), "strokes"),
        (varying([1, math.nan]), "strokes"),
        (varying([[(0.5, 1), (0.2, 1)], 0]), "strokes"),
        (varying([[(0, 1), (1.2, 1)], 0]), "strokes"),
        (varying([1, 0], turn=2), "turn"),
        (varying([1, 0], working=None), "working"),
        (varying([1, 0], working="cw"), "working"),
        (varying([1, 0], working=math.pi / 2), "working"),
        (Load(1, moment=1, strokes=[1, 0], working="cw"), "strokes"),
    ],
)
def test_a_bad_load_is_refused_with_its_key(load, part):
    with pytest.raises(MechanismError) as caught:
        solver.forces(replace(SLIDER_CRANK, loads={"P": load}))
    assert caught.value.key == (("loads", "P", part) if part else ("loads", "P"))


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"masses": {2: Mass(-1)}}, ("masses", "2", "mass")),
        ({"masses": {2: Mass(1, math.nan)}}, ("masses", "2", "inertia")),
        ({"masses": {7: Mass(1)}}, ("masses", "7")),
        ({"masses": {2: Mass(1)}, "gravity": -9.81}, ("gravity",)),
    ],
)
def test_a_bad_mass_is_refused_with_its_key(change, key):
    with pytest.raises(MechanismError) as caught:
        replace(SLIDER_CRANK, **change)
    assert caught.value.key == key
