"""The equations of the forces, checked with a calculator from the printed names, signs and numbers alone."""

import re
from dataclasses import replace

import pytest

from drafting.lettering.formula import plain
from drafting.shapes import Text
from drafting.views.forces import equations, table
from drafting.views.forces.notation import LetteredForces
from drafting.views.plans.analysis import LetteredAnalysis
from drafting.words import words_of
from sheets.kinds.forces.options import ForcesOptions
from solver.machine.running import running_pose
from tests.support.weighted import CASES, weighted

HEIGHT = 3.5
LEVER_SCALE = 0.01
NUMBER = r"−?\d+(?:\.\d+)?(?:·10−?\d+)?"
STATED = re.compile(rf"([^=;]+)=(?:[^;]*=)?({NUMBER})(?:N·m|N|mm|m)?(?:;|$)")
ROUNDING = 2e-3  # two factors of four figures each


def lettered(mechanism, language="en", **options):
    words = words_of(language)
    return LetteredForces(LetteredAnalysis(running_pose(mechanism), words), words, ForcesOptions(**options))


def lines_of(block):
    runs = ([shape.text for shape in line.flat() if isinstance(shape, Text)] for _, line in block.parts)
    return ["".join(texts).replace(" ", "") for texts in runs]


def number(text):
    return float(re.match(NUMBER, text)[0].replace("·10", "e").replace("−", "-"))


def tabulated(forces):
    sizes = {}
    for link, _, _, weight, force, couple, _ in table.inertia_table(forces).rows:
        sizes |= {f"G{link}": weight, f"Fi{link}": force, f"Mi{link}": couple}
    for name, _, size in table.reactions_table(forces).rows:
        sizes[plain(name)] = size
        sizes.setdefault(plain(name._replace(sub=name.sub[::-1])), size)
    return {name: number(plain(size)) for name, size in sizes.items()}


def read(forces):
    """The text of each moment equation, and every size that the sheet states."""
    blocks = [block for group in forces.groups for block in equations.group_blocks(forces, group, HEIGHT)]
    sums, sizes = [], tabulated(forces)
    for lines in map(lines_of, [*blocks, *equations.lever_blocks(forces, HEIGHT, LEVER_SCALE)]):
        if lines[0].startswith("Σ"):
            sums.append(re.match(r"Σ.*?=0:(.*?)=0", "".join(lines))[1])
        for line in lines:
            if twins := re.match(rf"(F′[^=]*)=(F′′[^=]*)=(?:.*=)?({NUMBER})", line):
                sizes |= dict.fromkeys(twins.group(1, 2), number(twins[3]))
            else:
                sizes |= {name: number(value) for name, value in STATED.findall(line)}
    if "Fb" in sizes:
        sizes.setdefault("F′b", sizes["Fb"])
    return sums, sizes


@pytest.mark.parametrize("balance", ["force", "moment"])
@pytest.mark.parametrize("case", CASES[::2])
def test_the_printed_moments_sum_to_zero(case, balance):
    forces = lettered(weighted(case), balance=balance)
    sums, sizes = read(forces)
    assert len(sums) == 1 + sum(len(group.moments) for group in forces.groups)
    for text in sums:
        moments = []
        for sign, name, arm in re.findall(r"([+−]?)([^+−·]+)(?:·([^+−]+))?", text):
            moment = sizes[name] * (sizes[arm] if arm else 1)
            moments.append(-moment if sign == "−" else moment)
        assert abs(sum(moments)) <= ROUNDING * sum(map(abs, moments)), text


def test_a_negative_result_is_said_to_be_reversed():
    remarks = set()
    for case in CASES[:12]:
        forces = lettered(weighted(case))
        for block in (block for group in forces.groups for block in equations.group_blocks(forces, group, HEIGHT)):
            lines = lines_of(block)
            is_said = any(line.startswith("Minus") for line in lines)
            assert is_said == any(re.search(r"=−\d", line) for line in lines)
            remarks.add(is_said)
    assert remarks == {True, False}


def test_the_slot_of_a_block_with_inertia_states_its_arm():
    forces = lettered(weighted("shaper"))
    slotted = next(group for group in forces.groups if group.group.kind == "RPR")
    _, sizes = read(forces)
    indices = forces.indices(slotted.inner[0])
    assert sizes[f"x{indices}"] == pytest.approx(sizes[f"M{indices}"] / sizes[f"R{indices}"], rel=ROUNDING)


@pytest.mark.parametrize("case", CASES[::4])
def test_a_couple_on_the_lever_is_its_forces_times_their_printed_span(case):
    forces = lettered(weighted(case), balance="moment")
    _, sizes = read(forces)
    for couple, (force, _), span, _ in forces.lever.pairs:
        product = sizes[plain(forces.name(force))] * sizes[plain(forces.length(span))]
        assert product == pytest.approx(sizes[plain(forces.name(couple))], rel=ROUNDING)


def marked(forces, step):
    group = forces.groups[0]
    terms = equations.vector_equation(forces, group, group.polygons[step])
    return [(plain(term.symbol), term.underlines, plain(term.beneath)) for term in terms]


def test_a_four_bar_is_named_and_underlined_as_in_the_textbook():
    mechanism = replace(weighted("four-bar"), loads={})
    group, link = (marked(lettered(mechanism, "ru"), step) for step in (0, 1))
    assert [name for name, _, _ in group] == ["R12n", "R12τ", "G2", "Fи2", "G3", "Fи3", "R03τ", "R03n"]
    assert [lines for _, lines, _ in group] == [1, 2, 2, 2, 2, 2, 2, 1]
    assert (group[0][2], group[-1][2]) == ("∥AB", "∥O4B")
    assert link == [("R12", 2, ""), ("G2", 2, ""), ("Fи2", 2, ""), ("R32", 0, "")]
    assert marked(lettered(mechanism, indices="on-from"), 1)[0][0] == "R21"


def test_the_tables_give_drawn_lengths_and_both_ways_to_the_balancing_moment():
    forces = lettered(weighted("shaper"), balance="moment")
    scales = {plan.links: 5.0 * plan.links[0] for group in forces.groups for plan in group.plans}
    rows = {plain(row[0]): row for row in table.reactions_table(forces, scales).rows}
    (pivot,) = forces.statics.pins[1].keys() & forces.mechanism.links[0].points.keys()
    bearing = abs(forces.statics.pins[1][pivot])
    assert number(plain(rows["R01"][2])) == pytest.approx(bearing, rel=1e-3)
    assert number(rows["R01"][3]) == pytest.approx(bearing / 5, abs=0.05)
    by_plans, by_lever, difference = (number(plain(row[1])) for row in table.balancing_table(forces).rows)
    driving = forces.statics.effort * (1 if forces.mechanism.drive.speed > 0 else -1)
    assert [by_plans, by_lever, difference] == pytest.approx([driving, driving, 0], rel=1e-3)
