"""The ЕСКД frame of a text document: drawn lines in the header, and the title block as a table in the footer."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import qn

from drafting.paper.fitted import fitted
from drafting.paper.frame import COLUMNS
from drafting.paper.title_block import FORM_2, FORM_2A, WIDTH, Cell, Form, Title, cells, rules
from drafting.shapes import Line
from drafting.style import Layer
from drafting.words import Words
from drafting.writers.svg import escaped

SPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:v="urn:schemas-microsoft-com:vml" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
)
FONT = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>'
FIELDS = {"\0page": "PAGE", "\0pages": "NUMPAGES"}
HAIRLINE = '<w:pPr><w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/><w:ind w:firstLine="0"/></w:pPr>'


def _twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)


def _paragraph(cell: Cell | None) -> str:
    if not cell or not (lines := fitted(*cell._replace(text="00" if cell.text in FIELDS else cell.text))):
        return f"<w:p>{HAIRLINE}</w:p>"
    # Arial's capitals are 0.72 of its size, and a little wider than the sheet's.
    size, narrow = round(lines[0].height / 0.72 * 72 / 25.4 * 1.8), round(90 * lines[0].narrow)
    look = f'<w:rPr>{FONT}<w:i/><w:w w:val="{max(narrow, 1)}"/><w:sz w:val="{size}"/></w:rPr>'
    if cell.text in FIELDS:
        parts = [
            '<w:fldChar w:fldCharType="begin"/>',
            f"<w:instrText>{FIELDS[cell.text]}</w:instrText>",
            '<w:fldChar w:fldCharType="separate"/>',
            "<w:t>1</w:t>",
            '<w:fldChar w:fldCharType="end"/>',
        ]
    else:
        parts = ["<w:br/>".join(f'<w:t xml:space="preserve">{escaped(line)}</w:t>' for line in cell.text.splitlines())]
    indent, alignment = (30, "left") if cell.left else (0, "center")
    return (
        f'<w:p><w:pPr><w:spacing w:before="0" w:after="0" w:line="240" w:lineRule="auto"/>'
        f'<w:ind w:left="{indent}" '
        f'w:firstLine="0"/><w:jc w:val="{alignment}"/></w:pPr>'
        + "".join(f"<w:r>{look}{part}</w:r>" for part in parts)
        + "</w:p>"
    )


def _weight(lines: list[Line], point: complex) -> int:
    """Of the rule through this point, in eighths of a point; 0 if there is none."""
    met = [
        line
        for line in lines
        if abs(abs(point - line.start) + abs(line.end - point) - abs(line.end - line.start)) < 1e-9
    ]
    return max((12 if line.layer is Layer.FRAME else 4 for line in met), default=0)


class _Grid:
    """A form's rules as the grid of a Word table. Cells with no rule between them are merged."""

    def __init__(self, form: Form, texts: list[Cell]) -> None:
        self.texts = texts
        self.lines = [
            *rules(form),
            Line(0j, WIDTH + 0j, Layer.FRAME),
            Line(WIDTH + 0j, complex(WIDTH, form.height), Layer.FRAME),
        ]
        self.xs = sorted({line.start.real for line in self.lines if line.start.real == line.end.real})
        self.ys = sorted({line.start.imag for line in self.lines if line.start.imag == line.end.imag}, reverse=True)

    def row(self, top: float, bottom: float) -> str:
        ruled = [x for x in self.xs if _weight(self.lines, complex(x, (top + bottom) / 2))]
        content = "".join(self._cell(left, right, top, bottom) for left, right in pairwise(ruled))
        return f'<w:tr><w:trPr><w:trHeight w:val="{_twips(top - bottom)}" w:hRule="exact"/></w:trPr>{content}</w:tr>'

    def _cell(self, left: float, right: float, top: float, bottom: float) -> str:
        # Rules are looked for just inside the cell, clear of those that cross at its corner.
        x, middle = left + 0.5, (top + bottom) / 2
        foot = next(y for y in self.ys if y <= bottom and _weight(self.lines, complex(x, y)))
        weights = {
            "top": _weight(self.lines, complex(x, top)),
            "left": _weight(self.lines, complex(left, middle)),
            "bottom": _weight(self.lines, complex(x, foot)),
            "right": _weight(self.lines, complex(right, middle)),
        }
        borders = "".join(f'<w:{side} w:val="single" w:sz="{size}"/>' for side, size in weights.items() if size)
        if weights["top"]:
            merge = "" if foot == bottom else '<w:vMerge w:val="restart"/>'
            content = self._paragraphs(complex(left, foot), complex(right, top))
        else:
            merge, content = "<w:vMerge/>", _paragraph(None)
        return (
            f'<w:tc><w:tcPr><w:tcW w:w="{_twips(right - left)}" w:type="dxa"/>'
            f'<w:gridSpan w:val="{self.xs.index(right) - self.xs.index(left)}"/>'
            f'{merge}<w:tcBorders>{borders}</w:tcBorders><w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'
        )

    def _paragraphs(self, low: complex, high: complex) -> str:
        """Word needs one even in an empty cell."""
        inside = [c for c in self.texts if low.real <= c.low.real < high.real and low.imag <= c.low.imag < high.imag]
        return "".join(map(_paragraph, inside)) or _paragraph(None)


def _table(form: Form, title: Title, words: Words) -> str:
    grid = _Grid(form, [cell for cell in cells(form, title, words) if cell.text])
    rows = [grid.row(top, bottom) for top, bottom in pairwise(grid.ys)]
    columns = "".join(f'<w:gridCol w:w="{_twips(right - left)}"/>' for left, right in pairwise(grid.xs))
    return (
        f'<w:tbl {SPACES}><w:tblPr><w:tblW w:w="{_twips(WIDTH)}" w:type="dxa"/>'
        f'<w:tblInd w:w="{_twips(-5)}" w:type="dxa"/>'
        '<w:tblLayout w:type="fixed"/>'
        '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar>'
        f"</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _box(left: float, bottom: float, right: float, top: float, text: str = "") -> str:
    place = ";".join(
        f"{key}:{value * 72 / 25.4:.2f}pt"
        for key, value in (
            ("margin-left", left),
            ("margin-top", 297 - top),
            ("width", right - left),
            ("height", top - bottom),
        )
    )
    caption = text and (
        '<v:textbox style="layout-flow:vertical;mso-layout-flow-alt:bottom-to-top" inset="0.6mm,0,0,0"><w:txbxContent>'
        f"{_paragraph(Cell(text, 0j, complex(top - bottom, 5)))}</w:txbxContent></v:textbox>"
    )
    return (
        f'<w:r><w:pict><v:rect style="position:absolute;{place};z-index:-1;mso-position-horizontal-relative:page;'
        f'mso-position-vertical-relative:page" filled="f" stroked="{"f" if text else "t"}" strokeweight="1.5pt">'
        f"{caption}</v:rect></w:pict></w:r>"
    )


def _boxes(words: Words) -> Iterator[str]:
    yield _box(20, 5, 205, 292)
    for key, low, high in COLUMNS:
        yield from (_box(8, low, 13, high, words(key)), _box(8, low, 13, high), _box(13, low, 20, high))


def add_frame(section: Any, title: Title, words: Words) -> None:
    section.different_first_page_header_footer = True
    numbered = replace(title, sheet="\0page", sheets="\0pages")
    for form, header, footer in (
        (FORM_2, section.first_page_header, section.first_page_footer),
        (FORM_2A, section.header, section.footer),
    ):
        old = header.paragraphs[0]._p
        old.getparent().replace(old, parse_xml(f"<w:p {SPACES}>{HAIRLINE}{''.join(_boxes(words))}</w:p>"))
        old = footer.paragraphs[0]._p
        # The first paragraph keeps the text clear of the block. Word needs the last after any table.
        for part in (
            f"<w:p {SPACES}>{HAIRLINE.replace('20', str(_twips(7)))}</w:p>",
            _table(form, numbered, words),
            f"<w:p {SPACES}>{HAIRLINE}</w:p>",
        ):
            old.addprevious(parse_xml(part))
        old.getparent().remove(old)


def fill_page_numbers(section: Any, first: int, count: int) -> None:
    """What the footers' fields show in a program that does not work them out."""
    for footer, page in ((section.first_page_footer, first), (section.footer, first + 1)):
        for code in footer._element.iter(qn("w:instrText")):
            (shown,) = code.getparent().getnext().getnext().iter(qn("w:t"))
            shown.text = str(page if code.text == "PAGE" else count)
