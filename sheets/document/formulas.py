"""A formula on lines of its own, with its number at the right."""

from collections.abc import Sequence

from docx.oxml import parse_xml

from drafting.lettering.formula import Phrase

from . import omml
from .measures import POINTS_PER_MM, TEXT_WIDTH, TWIPS_PER_POINT, equation_size
from .page_frame import SPACES
from .text import paragraph

NUMBER_WIDTH = 16 * POINTS_PER_MM  # enough for (10.100)
LONGEST_LINE = 0.95 * (TEXT_WIDTH - NUMBER_WIDTH)  # the rest is for the estimate's error


def _fits(line: str) -> bool:
    return equation_size(parse_xml(f"<m:oMath {SPACES}>{line}</m:oMath>")).width <= LONGEST_LINE


def lines_of(sides: Sequence[Phrase]) -> list[str]:
    """One that is too long breaks at an equals sign, which the next line repeats."""
    equals = omml.markup(" = ")
    first, *others = map(omml.markup, sides)
    lines = [first]
    for index, side in enumerate(others):
        # The name alone makes no line, and nor does the sign at which a chapter has broken off.
        if index == 0 or not side or _fits(lines[-1] + equals + side):
            lines[-1] += equals + side
        else:
            lines[-1] += equals
            lines.append(equals + side)
    return lines


def displayed(lines: list[str], number: str) -> str:
    """A row with no rules: Word shrinks the fractions of an equation that shares its paragraph with a number.

    With no number it is the beginning of a formula, and stays with the rest.
    """
    widths = [round(width * TWIPS_PER_POINT) for width in (TEXT_WIDTH - NUMBER_WIDTH, NUMBER_WIDTH)]
    equations = [f"<m:oMathPara><m:oMath>{line}</m:oMath></m:oMathPara>" for line in lines]
    contents = (
        "".join(paragraph(equation, "Formula") for equation in equations),
        paragraph(number, "Formula", keep=not number, placing='<w:jc w:val="right"/>'),
    )
    level = "center" if len(lines) == 1 else "bottom"
    cells = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="{level}"/></w:tcPr>{content}</w:tc>'
        for width, content in zip(widths, contents)
    )
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl {SPACES}><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid><w:tr><w:trPr><w:cantSplit/></w:trPr>{cells}</w:tr></w:tbl>"
    )
