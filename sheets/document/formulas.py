"""A formula on lines of its own, with its number at the right."""

import re
from collections.abc import Sequence

from docx.oxml import parse_xml

from drafting.lettering.formula import Phrase

from . import omml
from .measures import POINTS_PER_MM, TEXT_WIDTH, TWIPS_PER_POINT, equation_size
from .page_frame import SPACES
from .text import paragraph, parts_of

SIGNS = re.compile("( [=+−] )")
NUMBER_WIDTH = 16 * POINTS_PER_MM  # enough for (10.100)
COLUMNS = [round(width * TWIPS_PER_POINT) for width in (TEXT_WIDTH - NUMBER_WIDTH, NUMBER_WIDTH)]
LONGEST_LINE = 0.95 * (TEXT_WIDTH - NUMBER_WIDTH)  # the rest is for the estimate's error


def _fits(line: str) -> bool:
    return equation_size(parse_xml(f"<m:oMath {SPACES}>{line}</m:oMath>")).width <= LONGEST_LINE


def _terms(side: Phrase) -> list[tuple[str, str]]:
    """Each with the sign before it. Only a sign outside fractions, roots and growing brackets parts them."""
    terms = [("", "")]
    for part in parts_of(side):
        first, *others = SIGNS.split(part) if isinstance(part, str) else [part]
        terms[-1] = terms[-1][0], terms[-1][1] + omml.markup(first)
        terms += [(omml.markup(sign), omml.markup(term)) for sign, term in zip(others[::2], others[1::2])]
    return terms


def _add(lines: list[str], sign: str, term: str) -> None:
    if not (sign and term and lines[-1]) or _fits(lines[-1] + sign + term):
        lines[-1] += sign + term
    else:
        lines[-1] += sign
        lines.append(sign + term)


def lines_of(sides: Sequence[Phrase]) -> list[str]:
    """One that is too long breaks at an equals sign, or else within a sum. The next line repeats the sign."""
    equals, lines = omml.markup(" = "), [""]
    for index, side in enumerate(sides):
        sign, whole = equals if index else "", omml.markup(side)
        # The name alone makes no line, so the side after it must fit beside it.
        start = lines[-1] if index == 1 else ""
        if _fits(start + sign + whole):
            _add(lines, sign, whole)
            continue
        (_, first), *others = _terms(side)
        if index == 1:
            lines[-1] += sign + first
        else:
            _add(lines, sign, first)
        for own_sign, term in others:
            _add(lines, own_sign, term)
    return lines


def _row(line: str, number: str, keep: bool) -> str:
    """One line cannot split, and is not marked so: LibreOffice would then not keep it with what follows."""
    contents = (
        paragraph(f"<m:oMathPara><m:oMath>{line}</m:oMath></m:oMathPara>", "Formula", keep),
        paragraph(number, "Formula", keep, placing='<w:jc w:val="right"/>'),
    )
    cells = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'
        for width, content in zip(COLUMNS, contents)
    )
    return f"<w:tr>{cells}</w:tr>"


def displayed(lines: list[str], number: str) -> str:
    """A table with no rules: Word shrinks the fractions of an equation that shares its paragraph with a number.

    With no number it is the beginning of a formula, and stays with the rest.
    """
    rows = [*(_row(line, "", keep=True) for line in lines[:-1]), _row(lines[-1], number, keep=not number)]
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in COLUMNS)
    return (
        f'<w:tbl {SPACES}><w:tblPr><w:tblW w:w="{sum(COLUMNS)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )
