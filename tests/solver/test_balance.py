"""The hand working of the forces: every equation holds as it is written, and the lever agrees with the groups."""

import math
from dataclasses import replace
from functools import cache

import pytest

from solver.linkage.analysis import PositionAnalysis
from solver.linkage.bodies import cross, dot
from solver.linkage.loads import Load
from solver.linkage.mechanism import Drive, Guide, Link, Mechanism
from solver.machine.balance import balance_groups
from solver.machine.forces import working_statics
from solver.machine.lever import work_lever
from solver.machine.working import Known, MomentEquation, Part
from tests.support.weighted import CASES, weighted

EACH_CASE = pytest.mark.parametrize("case", CASES)
BOTH_WAYS = pytest.mark.parametrize("as_force", [True, False])


def worked(mechanism, as_force=True):
    statics = working_statics(mechanism)
    analysis = PositionAnalysis(statics.pose)
    return balance_groups(analysis, statics, as_force), work_lever(analysis, statics, as_force)


@cache
def working(case, as_force):
    return worked(weighted(case), as_force)


def assert_sums_to_zero(values):
    values = list(values)
    assert abs(sum(values)) <= 1e-7 * max(map(abs, values), default=0) + 1e-7


def assert_holds(equation):
    assert_sums_to_zero(term.value for term in equation.terms)
    assert equation.terms[0].sought
    for term in equation.terms:
        if term.arm:
            force = term.action
            assert term.value == pytest.approx(cross(force.place - equation.about, force.value), abs=1e-7)
            assert term.arm.start == equation.about
            assert dot(term.arm.foot - term.arm.start, force.sense) == pytest.approx(0, abs=1e-9)
            assert cross(term.arm.foot - force.place, force.sense) == pytest.approx(0, abs=1e-9)


def assert_closes(sides):
    assert_sums_to_zero(side.force.value for side in sides)
    for side, following in zip(sides, sides[1:]):
        assert side.end == following.start


@EACH_CASE
@BOTH_WAYS
def test_moments_sum_to_zero_and_polygons_close(case, as_force):
    groups, _ = working(case, as_force)
    for group in groups:
        for equation in group.moments:
            assert_holds(equation)
        for polygon in (*group.polygons, *group.plans):
            assert_closes(polygon.sides)
        for side in (side for plan in group.plans for side in plan.vectors):
            assert side.end - side.start == pytest.approx(side.force.value, abs=1e-6)


@EACH_CASE
@BOTH_WAYS
def test_each_group_is_in_balance_under_what_its_drawing_shows(case, as_force):
    for group in working(case, as_force)[0]:
        forces, couples = group.shown_forces, group.shown_couples
        assert_sums_to_zero(force.size * force.sense for force in forces)
        assert_sums_to_zero([*(cross(f.place, f.value) for f in forces), *(couple.value for couple in couples)])
        for force, couple, place in group.guide_arms:
            assert cross(place - force.place, force.value) == pytest.approx(couple.value)


def identity(action):
    """The same for an action and its opposite."""
    return type(action), action.cause, frozenset((action.link, action.by)), action.pair, getattr(action, "part", None)


@EACH_CASE
def test_each_step_uses_only_what_is_known_and_all_reactions_are_found(case):
    for group in working(case, True)[0]:
        if group.computed:
            continue
        wanted = (*group.outer, *group.parts, *group.inner, *group.guide_couples, *group.balancing)
        unknown = set(map(identity, wanted))
        for step in group.steps:
            if isinstance(step, MomentEquation):
                found, used = [step.unknown], [term.action for term in step.terms[1:]]
            else:
                found, used = step.found, [side.force for side in step.sides if side.known is Known.FULLY]
                assert sum(2 - side.known.value for side in step.sides) == 2
            assert not unknown & set(map(identity, used))
            unknown -= set(map(identity, found))
            unknown -= {identity(replace(f, part=Part.WHOLE)) for f in found if getattr(f, "part", 0) is Part.ALONG}
        assert not unknown


@EACH_CASE
@BOTH_WAYS
def test_the_lever_agrees_with_the_groups(case, as_force):
    groups, lever = working(case, as_force)
    (balancing,) = (group.balancing[0] for group in groups if group.balancing)
    assert lever.result.value == pytest.approx(balancing.value, rel=1e-6, abs=1e-6)
    assert_holds(lever.equation)
    for force in lever.forces:
        assert min(abs(force.place - tip) for tip in (0, *lever.tips.values())) < 1e-6


@EACH_CASE
def test_the_arms_are_numbered_once_each_through_the_groups_and_the_lever(case):
    groups, _ = working(case, True)
    arms = [arm for group in groups for arm in group.arms]
    statics = working_statics(weighted(case))
    arms += work_lever(PositionAnalysis(statics.pose), statics, first_arm=len(arms) + 1).equation.arms
    assert [arm.number for arm in arms] == list(range(1, len(arms) + 1))


def test_the_lever_uses_no_reaction():
    statics = working_statics(weighted("shaper"))
    analysis = PositionAnalysis(statics.pose)
    blind = replace(statics, pins={}, guides={}, effort=0.0)
    assert work_lever(analysis, blind, as_force=False).result.value == pytest.approx(statics.effort)


@pytest.mark.parametrize("case", ["shaper", "lift", "wheel-input"])
def test_a_mechanism_at_rest_has_the_lever_of_a_unit_speed(case):
    mechanism = weighted(case)
    groups, lever = worked(replace(mechanism, drive=replace(mechanism.drive, speed=0.0)))
    assert lever.nominal
    assert lever.result.value == pytest.approx(groups[-1].balancing[0].value)


def test_a_slider_crank_worked_by_hand():
    """The crank stands upright, and the rod makes a 3-4-5 triangle with it. The load is 0.1 m above the guide."""
    links = {
        0: Link({"O": (0, 0)}),
        1: Link({"O": (0, 0), "A": (0.3, 0)}),
        2: Link({"A": (0, 0), "B": (0.5, 0)}),
        3: Link({"B": (0, 0), "T": (0, 0.1)}, slides=Guide(on=0)),
    }
    load = Load(link=3, at="T", force=400, direction=0.0)
    mechanism = Mechanism(links, Drive(1, math.pi / 2, speed=1), {"B": (0.4, 0)}, loads={"F": load})
    (dyad, crank), lever = worked(mechanism)
    assert [force.value for force in dyad.outer] == pytest.approx([-400 + 300j, -300j])
    assert [abs(part.value) for part in dyad.parts] == pytest.approx([500, 0])
    assert dyad.guide_arms[0].place == pytest.approx(0.4 - 40 / 300)
    assert [crank.balancing[0].size, lever.result.size] == pytest.approx([400, 400])
    assert crank.outer[0].value == pytest.approx(300j)
