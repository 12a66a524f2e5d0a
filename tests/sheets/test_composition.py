"""How views stand on a sheet: their order, their size, and those that a task leaves out."""

import itertools
import random

import pytest

import sheets
from drafting.figure import figure_of
from drafting.shapes import Line
from drafting.style import Layer
from sheets.kinds import KINDS
from sheets.layout.arrangement import TITLE_BLOCK, Block, Form, beside, ready, stacked
from sheets.layout.bareness import NARROWEST, Grid, ink_of
from sheets.layout.fitting import Fitter, Leaf, leaves
from sheets.layout.paper import Paper
from sheets.layout.sliding import slid
from sheets.layout.spacing import need, page_places
from sheets.layout.tucking import tucks
from sheets.note import write_note
from tests.support.cases import sheet
from tests.support.inspection import faults
from tests.support.paper_use import is_well_used
from tests.support.random_tasks import random_task


def boxes(drawn):
    found = {view.id: (figure_of(view.shapes), view.origin) for view in drawn.views[0]}
    return {name: (figure.low + origin, figure.high + origin) for name, (figure, origin) in found.items()}


def area(box):
    return (box[1] - box[0]).real * (box[1] - box[0]).imag


def reads_before(first, second):
    return first[1].real < second[0].real or first[0].imag > second[1].imag


@pytest.mark.parametrize("seed", range(6))
def test_a_plans_sheet_reads_in_order_and_the_drawings_come_first(seed):
    at = boxes(sheets.draw(random_task(seed)))
    assert reads_before(at["scheme"], at["velocity-plan"]) and reads_before(
        at["velocity-plan"], at["acceleration-plan"]
    )
    drawings = sum(area(at[name]) for name in ("scheme", "velocity-plan", "acceleration-plan"))
    assert drawings > 2 * sum(area(box) for name, box in at.items() if "table" in name)


def test_omitted_views_go_and_the_rest_grow():
    whole = sheet("conveyor")
    task = sheets.load_task("conveyor", {"omit": '["structure", "tables", "equations"]'})
    spare = sheets.draw(task)
    assert set(boxes(spare)) == {"scheme", "velocity-plan", "acceleration-plan"} and faults(spare) == []
    assert sum(map(area, boxes(spare).values())) > 1.2 * sum(area(boxes(whole)[name]) for name in boxes(spare))


@pytest.mark.parametrize("paper", ["A1", "A4"])
def test_all_that_may_be_omitted_leaves_sheets_and_a_note(paper):
    kinds = [KINDS[name] for name in ("plans", "cycle", "centres")]
    names = {name for kind in kinds for name in kind.omittable}
    task = sheets.load_task("shaper", {"omit": " ".join(sorted(names)), "paper": paper})
    left = [{view.id for page in sheets.draw(task, kind.name).views for view in page} for kind in kinds]
    assert left[:2] == [{"scheme", "velocity-plan"}, {"positions"}] and "workings" not in left[2]
    assert write_note(task, [])


def test_an_unknown_view_is_refused_with_the_nearest_name():
    with pytest.raises(sheets.TaskError, match="Did you mean `structure`"):
        sheets.load_task("shaper", {"omit": "structur"})


def test_a_page_left_from_a_longer_sheet_is_named(tmp_path):
    sheets.draw(sheets.load_task("shaper"), paper="A4").save(tmp_path / "s.svg")
    with pytest.warns(UserWarning, match="left from an earlier sheet"):
        sheet("shaper").save(tmp_path / "s.svg")


@pytest.mark.parametrize("seed", range(5))
def test_the_fitter_finds_the_best_forms_that_fit(seed):
    chance, fitter = random.Random(seed), Fitter(Paper("A1", strip=True), first=True, least_rank=0)

    def block():
        sizes = [complex(chance.uniform(50, 500), chance.uniform(50, 330)) for _ in range(4)] + [20 + 20j]
        return Block("view", [Form(size, print, round(abs(size) / 100, 3)) for size in sizes])

    def worth(blocks):
        return fitter.worth(stacked(beside(*blocks[:2]), beside(blocks[2], TITLE_BLOCK)))

    blocks = [block() for _ in range(3)]
    each = [worth([Block("one", [form]) for form in forms]) for forms in itertools.product(*(b.forms for b in blocks))]
    assert worth(blocks) == max(value for value in each if value is not None)
    tree = fitter.tree(stacked(beside(*blocks[:2]), beside(blocks[2], TITLE_BLOCK)))
    spare = fitter.paper.field - need(fitter, tree)
    assert spare.real >= 0 and spare.imag >= 0 and leaves(tree)[-1].block is TITLE_BLOCK


def test_the_largest_bare_patch():
    paper = Paper("A1", strip=False)
    grid, half = Grid(paper, first=True), complex(paper.field.real / 2, paper.field.imag - 1)
    right = grid.placed(grid.mask(half - 3), paper.top_left + half.real)
    assert grid.largest_patch(right) == pytest.approx(0.5, abs=0.01)


def test_a_drawing_slides_up_to_its_neighbour_and_keeps_the_title_line():
    fitter = Fitter(Paper("A1", strip=False), first=True, least_rank=0)
    drawing, text = Block("plan", [Form(100 + 400j, print)], is_drawing=True), Block("text", [Form(100 + 100j, print)])
    tree = fitter.tree(stacked(beside(drawing, text), TITLE_BLOCK))
    before = page_places(fitter, tree)
    left, right = before

    def apart(places):
        return abs(places[right].real - places[left].real) + places[left].imag - places[right].imag

    after = slid(fitter, tree, before, apart)
    assert after[right] == before[right]
    assert after[right] - after[left] == pytest.approx(100 + fitter.paper.gap)


@pytest.mark.parametrize("name", ["shaper", "triad", "wheel"])
def test_the_plans_fill_their_paper(name):
    assert is_well_used(sheet(name))


def test_a_busy_plan_is_no_smaller_than_half_of_a_plain_one():
    at = boxes(sheet("triad"))
    assert area(at["acceleration-plan"]) > area(at["velocity-plan"]) / 2


@pytest.mark.parametrize("seed", range(5))
def test_the_largest_patch_agrees_with_trying_every_rectangle(seed):
    chance, grid = random.Random(seed), Grid(Paper("A1", strip=False), first=True)
    taken = sum({1 << chance.randrange(grid.rows * grid.stride) for _ in range(40)})
    free = [f"{(grid.open & ~taken) >> row * grid.stride & (1 << grid.columns) - 1:b}" for row in range(grid.rows + 1)]
    best = 0
    for top in range(len(free)):
        shared = -1
        for height, row in enumerate(free[top:], 1):
            shared &= int(row, 2)
            width = max(map(len, f"{shared:b}".split("0")))
            best = max(best, width * height if min(width, height) >= NARROWEST else 0)
    assert grid.largest_patch(taken) == best / (grid.rows * grid.columns)


def test_a_patch_names_cells_that_are_bare():
    paper = Paper("A1", strip=False)
    grid = Grid(paper, first=True)
    taken = grid.placed(grid.mask(200 + 300j), paper.top_left + 300)
    share, cells = grid.patch(taken)
    assert not cells & taken and cells.bit_count() == round(share * grid.rows * grid.columns)


@pytest.mark.parametrize(("text", "corners"), [(100 + 80j, {-320j, 400 + 0j}), (260 + 220j, set()), (600 + 20j, set())])
def test_text_goes_only_into_the_corners_that_a_slanting_drawing_leaves_bare(text, corners):
    paper, slanting = Paper("A1", strip=False), figure_of([Line(400j, 500 + 0j, Layer.RAYS)])
    host = Leaf(Block("plan", [ready(slanting)], is_drawing=True), 0)
    guest = Leaf(Block("equations", [Form(text, print)], explains="plan"), 0)
    grid = Grid(paper, first=True)

    def cells(leaf, corner):
        return grid.placed(grid.mask(slanting.size, ink_of(slanting)), corner)

    found = tucks(grid, {host: paper.top_left, guest: paper.top_left + 520}, cells)
    assert {complex(round(tuck.offset.real, -1), round(tuck.offset.imag, -1)) for tuck in found} == corners


@pytest.mark.parametrize("name", ["lift", "scotch-yoke"])
def test_sparse_plans_fill_their_paper_and_stay_clean(name):
    assert is_well_used(sheet(name)) and faults(sheet(name)) == []


@pytest.mark.parametrize("name", ["shaper", "conveyor"])
def test_a_large_centres_sheet_has_the_scheme_and_is_led_by_the_centres(name):
    at = boxes(sheet(name, "centres"))
    assert area(at["centres"]) > area(at["scheme"])
