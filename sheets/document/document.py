"""A Word document being written: headings, sentences with symbols, equations, tables and figures."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from string import Formatter
from typing import Any, NamedTuple

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from drafting.labels import SUBSCRIPTS
from drafting.lettering.formula import Phrase, Symbol, pieces, plain, separated
from drafting.paper.title_block import Title
from drafting.tables import Table
from drafting.words import Words
from drafting.writers import svg
from sheets.storage.seals import PROPERTIES, docx_seal

from . import omml
from .fields import Heading, Numbering, Reference, referring, run
from .page_frame import SPACES, add_frame
from .pictures import Picture

WIDTH = 175.0  # mm, of the text
UNSEALED = "unsealed"
CENTRE = WD_ALIGN_PARAGRAPH.CENTER
TWIPS_PER_MM = 56.7
KEPT_ROWS = 3  # of a table, which stay with its head when the paper runs out
NUMBER_WIDTH = 15.0  # mm, enough for (10.100)
LEGEND_INDENT = 12.5  # mm: the symbols stand in a column after «где»
TAB = "<w:r><w:tab/></w:r>"
UNINDENTED = '<w:ind w:firstLine="0"/>'
Legend = Sequence[tuple[Phrase, Phrase]]


class _Look(NamedTuple):
    size: int  # pt, as are the spaces before and after
    alignment: WD_ALIGN_PARAGRAPH
    before: int
    after: int
    indent: float = 0  # mm, of the first line
    bold: bool = False
    line_spacing: float = 1.0


LOOKS = {
    "Normal": _Look(12, WD_ALIGN_PARAGRAPH.JUSTIFY, before=0, after=3, indent=12.5, line_spacing=1.15),
    "Heading 1": _Look(14, WD_ALIGN_PARAGRAPH.LEFT, before=16, after=8, indent=12.5, bold=True),
    "Heading 2": _Look(12, WD_ALIGN_PARAGRAPH.LEFT, before=10, after=6, indent=12.5, bold=True),
    "Caption": _Look(12, WD_ALIGN_PARAGRAPH.LEFT, before=8, after=6),
    "Formula": _Look(12, CENTRE, before=3, after=5),
    "Legend": _Look(12, WD_ALIGN_PARAGRAPH.LEFT, before=0, after=3, indent=-LEGEND_INDENT, line_spacing=1.15),
    "Cell": _Look(10, CENTRE, before=1, after=1),
    "Figure": _Look(12, CENTRE, before=8, after=0),
}


def _apply(look: _Look, style: Any) -> None:
    font, paragraph = style.font, style.paragraph_format
    font.name, font.size = "Times New Roman", Pt(look.size)
    font.color.rgb, font.bold = RGBColor(0, 0, 0), look.bold
    # A theme's font would win over the one named here.
    fonts = style.element.rPr.rFonts
    for theme in [key for key in fonts.attrib if key.lower().endswith("theme")]:
        del fonts.attrib[theme]
    paragraph.first_line_indent = Mm(look.indent)
    paragraph.space_before, paragraph.space_after = Pt(look.before), Pt(look.after)
    paragraph.line_spacing, paragraph.alignment = look.line_spacing, look.alignment


def _index(phrase: Phrase) -> str:
    """Plain text has one level of indices, so an index's own takes subscript characters."""
    return "".join(
        p.base + plain(p.sub).translate(SUBSCRIPTS) if isinstance(p, Symbol) else plain(p) for p in pieces(phrase)
    )


def _runs(phrase: Phrase) -> Iterator[str]:
    if isinstance(phrase, Symbol):
        yield run(phrase.base, "" if phrase.base.isdigit() else "<w:i/>")
        for text, side in ((phrase.sup, "superscript"), (_index(phrase.sub), "subscript")):
            if text:
                yield run(text, f'<w:vertAlign w:val="{side}"/>')
    elif isinstance(phrase, Reference):
        yield referring(phrase)
    elif isinstance(phrase, str):
        yield run(phrase)
    else:
        yield from (piece for part in phrase for piece in _runs(part))


def _paragraph(content: str, style: str, keep: bool = False, placing: str = "") -> str:
    kept = "<w:keepNext/>" if keep else ""
    return f'<w:p {SPACES}><w:pPr><w:pStyle w:val="{style}"/>{kept}{placing}</w:pPr>{content}</w:p>'


def _row(cells: Sequence[Sequence[Phrase]], widths: list[int], *, head: bool, keep: bool) -> str:
    """Each cell is a list of lines. A head is repeated after a break."""
    parts = ["<w:tr><w:trPr><w:cantSplit/>", "<w:tblHeader/>" if head else "", "</w:trPr>"]
    for width, lines in zip(widths, cells):
        parts.append(f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>')
        parts += [_paragraph("".join(_runs(line)), "Cell", keep) for line in lines]
        parts.append("</w:tc>")
    return "".join([*parts, "</w:tr>"])


def _table(table: Table) -> str:
    """As wide as the text, which the columns share by their longest cells."""
    sizes = [3 + max(len(plain(cell)) for cell in (*head, *cells)) for head, *cells in zip(table.head, *table.rows)]
    widths = [round(WIDTH * TWIPS_PER_MM * size / sum(sizes)) for size in sizes]
    kept = min(len(table.rows) - 1, KEPT_ROWS)
    rows = [_row(table.head, widths, head=True, keep=True)]
    for index, cells in enumerate(table.rows):
        rows.append(_row([[cell] for cell in cells], widths, head=False, keep=index < kept))
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl {SPACES}><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        '<w:jc w:val="center"/><w:tblLayout w:type="fixed"/>'
        '<w:tblCellMar><w:left w:w="40" w:type="dxa"/><w:right w:w="40" w:type="dxa"/></w:tblCellMar>'
        f"</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _formula(lines: list[str], number: str) -> str:
    """A row with no rules: Word shrinks the fractions of an equation that shares its paragraph with a number."""
    widths = [round(width * TWIPS_PER_MM) for width in (WIDTH - NUMBER_WIDTH, NUMBER_WIDTH)]
    contents = (
        "".join(_paragraph(f"<m:oMathPara><m:oMath>{line}</m:oMath></m:oMathPara>", "Formula") for line in lines),
        _paragraph(number, "Formula", placing='<w:jc w:val="right"/>'),
    )
    cells = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'
        for width, content in zip(widths, contents)
    )
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl {SPACES}><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid><w:tr><w:trPr><w:cantSplit/></w:trPr>{cells}</w:tr></w:tbl>"
    )


class Note:
    def __init__(self, title: Title, words: Words) -> None:
        self.words, self.document = words, docx.Document()
        self._numbering, self._headings = Numbering(), list[Heading]()
        self.counts = self._numbering.counts
        self.first_page = 1  # the number of the page that the first heading opens
        self.conclusions: list[Phrase] = []
        self._set_styles()
        section = self.document.sections[0]
        section.page_width, section.page_height = Mm(210), Mm(297)
        section.left_margin, section.right_margin = Mm(25), Mm(10)
        section.top_margin, section.bottom_margin = Mm(15), Mm(15)
        section.header_distance, section.footer_distance = Mm(5), Mm(4.4)
        add_frame(section, title, words)
        self._end = section._sectPr
        facts = self.document.core_properties
        facts.title, facts.author, facts.comments = (
            svg.NOT_XML.sub(" ", text)[:255] for text in (title.name, title.author, "")
        )

    def _set_styles(self) -> None:
        styles: Any = self.document.styles
        for name in ("Formula", "Legend", "Cell", "Figure"):
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        for name, look in LOOKS.items():
            _apply(look, styles[name])
        styles["Legend"].paragraph_format.left_indent = Mm(LEGEND_INDENT)
        for language in styles.element.iter(qn("w:lang")):
            language.set(qn("w:val"), self.words("locale"))

    def _add(self, xml: str) -> None:
        self._end.addprevious(parse_xml(xml))

    def phrase(self, key: str, /, **values: Phrase | int) -> Phrase:
        """A sentence from the table of words, with symbols in its gaps."""
        gaps = {name: str(value) if isinstance(value, int) else value for name, value in values.items()}
        return tuple(
            part
            for text, name, _, _ in Formatter().parse(self.words.table[key])
            for part in (text, gaps[name] if name else "")
            if part
        )

    def write(self, *sentences: Phrase, leads: bool = False) -> None:
        """A paragraph. One that `leads` stays on the page of what follows."""
        self._add(_paragraph("".join(_runs(separated(list(sentences), " "))), "Normal", leads))

    def say(self, key: str, /, **values: Phrase | int) -> None:
        self.write(self.phrase(key, **values), leads=self.words.table[key].endswith(":"))

    def heading(self, text: str, level: int = 1, numbered: bool = True) -> None:
        number, content = "", run(text)
        if numbered:
            number, fields = self._numbering.take_chapter() if level == 1 else self._numbering.take("section")
            content = fields + run(f" {text}")
        bookmark = f"_Toc{len(self._headings) + 1:09}"
        self._headings.append(Heading(str(number), text, level, bookmark, page=0))
        placing = "" if numbered else UNINDENTED + '<w:jc w:val="center"/>'
        self._add(_paragraph(self._numbering.bookmarked(bookmark, content), f"Heading{level}", placing=placing))

    @property
    def headings(self) -> list[Heading]:
        """To be read when all is written."""
        return [heading._replace(page=self.first_page) for heading in self._headings]

    def equation(self, markup: str, *, where: Legend = (), end: str = ".") -> Reference:
        return self._numbered([markup], where, end)

    def formula(self, *sides: Phrase, where: Legend = (), end: str = ".") -> Reference:
        """One that stops at a sign goes on in the next, which takes the number and the full stop."""
        whole = separated(list(sides), " = ")
        if omml.breaks_off(whole):
            self._add(_formula([omml.markup(whole)], number=""))
            return self._numbering.coming("formula")
        return self._numbered([omml.markup(whole)], where, end)

    def _numbered(self, lines: list[str], where: Legend, end: str) -> Reference:
        reference, number = self._numbering.take("formula")
        self._add(_formula([*lines[:-1], lines[-1] + omml.markup("," if where else end)], number))
        for index, (symbol, meaning) in enumerate(where):
            opening = run(self.words("formula_where")) if index == 0 else ""
            mark = end if index == len(where) - 1 else ";"
            self._add(_paragraph(opening + TAB + "".join(_runs((symbol, " – ", meaning, mark))), "Legend"))
        return reference

    def next_figure(self) -> Reference:
        return self._numbering.coming("figure")

    def next_table(self) -> Reference:
        return self._numbering.coming("table")

    def _caption(self, kind: str, title: Phrase) -> str:
        reference, number = self._numbering.take(kind)
        parts = self.phrase(f"{kind}_caption", number=reference, title=title)
        return "".join(number if part is reference else "".join(_runs(part)) for part in parts)

    def table(self, table: Table, introduced: bool = False) -> None:
        """It is `introduced` if the chapter's own sentence has referred to it."""
        if not table.rows:
            return
        if not introduced:
            self.say("see_table", title=table.title, number=self.next_table())
        self._add(_paragraph(self._caption("table", table.title), "Caption", True))
        self._add(_table(table))
        self._add(_paragraph("", "Cell"))

    def figure(self, pictures: Sequence[Picture], title: Phrase) -> None:
        """Pictures after the first are further sheets of the same figure."""
        number = self.next_figure()
        for part, picture in enumerate(pictures, 1):
            paragraph = self.document.add_paragraph(style="Figure")
            paragraph.paragraph_format.keep_with_next = True
            paragraph.add_run().add_picture(io.BytesIO(picture.png), Mm(picture.size.real), Mm(picture.size.imag))
            if part == 1:
                caption = self._caption("figure", title)
            else:
                caption = "".join(_runs(self.phrase("figure_continued", number=number, part=part)))
            self._add(_paragraph(caption, "Caption", placing='<w:jc w:val="center"/>'))

    def content(self) -> bytes:
        """With no date inside, so that the same task gives the same file."""
        dated, stream = io.BytesIO(), io.BytesIO()
        self.document.core_properties.identifier = UNSEALED
        self.document.save(dated)
        with zipfile.ZipFile(dated) as source, zipfile.ZipFile(stream, "w") as target:
            for name in source.namelist():
                part = source.read(name)
                if name == PROPERTIES:
                    part = part.replace(f"{UNSEALED}</dc:identifier>".encode(), docx_seal(source) + b"</dc:identifier>")
                target.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
        return stream.getvalue()
