"""How a drawn page uses its paper."""

from drafting.figure import figure_of
from sheets.layout.bareness import Grid, ink_of
from sheets.layout.paper import Paper

TEXTS = ("table", "equations", "comparison", "working")


def _is_within_larger(size, middle, boxes):
    """A figure in the corner of another adds nothing to the paper that the drawings take."""
    return any(
        abs(other) > abs(size) and abs((middle - at).real) < other.real / 2 and abs((middle - at).imag) < other.imag / 2
        for other, at in boxes
    )


def paper_use(drawn):
    """The shares of the first page that the drawings' boxes take, and that its largest bare patch takes."""
    paper = Paper(drawn.task.sheet.paper, drawn.task.title.strip)
    grid, taken, boxes = Grid(paper, first=True), 0, []
    for view in drawn.views[0]:
        figure, is_text = figure_of(view.shapes), any(word in view.id for word in TEXTS)
        corner = view.origin + complex(figure.low.real, figure.high.imag)
        taken |= grid.placed(grid.mask(figure.size, None if is_text else ink_of(figure)), corner)
        if not is_text:
            boxes.append((figure.size, view.origin + (figure.low + figure.high) / 2))
    drawings = sum(size.real * size.imag for size, middle in boxes if not _is_within_larger(size, middle, boxes))
    return drawings / (paper.field.real * paper.field.imag), grid.largest_patch(taken)


def is_well_used(drawn):
    drawings, patch = paper_use(drawn)
    return drawings >= 0.5 and patch <= 0.07
