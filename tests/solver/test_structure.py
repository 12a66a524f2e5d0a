import random
from dataclasses import replace

import pytest

import sheets
import solver
from solver.linkage.flipping import flipped
from solver.linkage.motion import working_pose
from solver.linkage.structure import structure
from tests.support.cases import task
from tests.support.chains import chain_text


@pytest.mark.parametrize(
    ("name", "formula", "kinds"),
    [
        ("shaper", "I(0,1) → II(2,3) → II(4,5)", ["RPR", "RRP"]),
        ("offset-slot", "I(0,3) → II(1,2)", ["RPR"]),
        ("four-bar-yoke", "I(0,1) → II(2,3) → II(4,5)", ["RRR", "RPP"]),
        ("tangent", "I(0,1) → II(2,3)", ["PRP"]),
        ("triad", "I(0,1) → III(2,3,4,5)", ["triad"]),
        ("fourth-class", "I(0,1) → IV(2,3,4,5)", ["general"]),
    ],
)
def test_groups_and_their_order(name, formula, kinds):
    found = structure(task(name).mechanism)
    assert (found.mobility, found.formula, [group.kind for group in found.groups]) == (1, formula, kinds)


@pytest.mark.parametrize("seed", range(5))
def test_numbering_does_not_change_the_motion(seed):
    mechanism = task("ten-link").mechanism
    new = dict(enumerate([0, *random.Random(seed).sample(range(1, 40), 9)]))
    renumbered = solver.Mechanism(
        {new[n]: link for n, link in mechanism.links.items()}, replace(mechanism.drive, link=new[1]), mechanism.sketch
    )
    for name in mechanism.owners:
        assert solver.solve(renumbered).points[name].a == pytest.approx(solver.solve(mechanism).points[name].a)


def test_sixty_links_are_the_limit():
    assert len(structure(sheets.parse_task(chain_text(29)).mechanism).groups) == 29
    with pytest.raises(sheets.TaskError, match="limit is 60"):
        sheets.parse_task(chain_text(30))


def test_flipping_mirrors_a_dyad_and_keeps_the_later_one():
    mechanism = task("conveyor").mechanism
    before, after = working_pose(mechanism).points, flipped(mechanism, 0).points
    a, pivot = before["A"].r, before["O2"].r
    assert (after["B"].r - a) / (pivot - a) == pytest.approx(((before["B"].r - a) / (pivot - a)).conjugate())
    assert after["C"].r.real > after["B"].r.real
