"""A Word document being written: headings, sentences with symbols, equations, tables and figures."""

import io
import zipfile
from collections.abc import Sequence
from itertools import count
from string import Formatter
from typing import Any, NamedTuple

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from drafting.lettering.formula import Phrase, separated
from drafting.paper.title_block import Title
from drafting.tables import Table
from drafting.words import Words
from drafting.writers import svg
from sheets.storage.seals import PROPERTIES, docx_seal

from . import omml
from .fields import Heading, Numbering, Reference, run
from .formulas import displayed, lines_of
from .page_frame import add_frame
from .pages import Pages
from .pictures import Picture
from .tables import CELL_SIZE, fitting_parts, ruled
from .text import paragraph, runs

UNSEALED = "unsealed"
CENTRE = WD_ALIGN_PARAGRAPH.CENTER
LEGEND_INDENT = 12.5  # mm: the symbols stand in a column after «где»
TAB = "<w:r><w:tab/></w:r>"
UNINDENTED = '<w:ind w:firstLine="0"/>'
CENTRED = '<w:jc w:val="center"/>'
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
    "Gap": _Look(6, CENTRE, before=0, after=0),
    "Cell": _Look(CELL_SIZE, CENTRE, before=1, after=1),
    "Figure": _Look(12, CENTRE, before=8, after=0),
}


def _apply(look: _Look, style: Any) -> None:
    font, form = style.font, style.paragraph_format
    font.name, font.size = "Times New Roman", Pt(look.size)
    font.color.rgb, font.bold = RGBColor(0, 0, 0), look.bold
    # A theme's font would win over the one named here.
    fonts = style.element.rPr.rFonts
    for theme in [key for key in fonts.attrib if key.lower().endswith("theme")]:
        del fonts.attrib[theme]
    form.first_line_indent = Mm(look.indent)
    form.space_before, form.space_after = Pt(look.before), Pt(look.after)
    form.line_spacing, form.alignment = look.line_spacing, look.alignment


class Note:
    def __init__(self, title: Title, words: Words) -> None:
        self.words, self.document = words, docx.Document()
        self._numbering, self._headings = Numbering(), list[tuple[Heading, Any]]()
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
        self._pages = Pages(self.document.styles, self._end)
        facts = self.document.core_properties
        facts.title, facts.author, facts.comments = (
            svg.NOT_XML.sub(" ", text)[:255] for text in (title.name, title.author, "")
        )

    def _set_styles(self) -> None:
        styles: Any = self.document.styles
        for name in ("Formula", "Legend", "Gap", "Cell", "Figure"):
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        for name, look in LOOKS.items():
            _apply(look, styles[name])
        styles["Legend"].paragraph_format.left_indent = Mm(LEGEND_INDENT)
        for language in styles.element.iter(qn("w:lang")):
            language.set(qn("w:val"), self.words("locale"))

    def _add(self, xml: str) -> Any:
        block = parse_xml(xml)
        self._end.addprevious(block)
        return block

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
        self._add(paragraph(runs(separated(list(sentences), " ")), "Normal", leads))

    def say(self, key: str, /, **values: Phrase | int) -> None:
        self.write(self.phrase(key, **values), leads=self.words.table[key].endswith(":"))

    def heading(self, text: str, level: int = 1, numbered: bool = True) -> None:
        number, content = "", run(text)
        if numbered:
            number, fields = self._numbering.take_chapter() if level == 1 else self._numbering.take("section")
            content = fields + run(f" {text}")
        bookmark = f"_Toc{len(self._headings) + 1:09}"
        placing = "" if numbered else UNINDENTED + CENTRED
        block = self._add(paragraph(self._numbering.bookmarked(bookmark, content), f"Heading{level}", placing=placing))
        self._headings.append((Heading(str(number), text, level, bookmark, page=0), block))

    def _lay_out(self) -> None:
        """From the first heading on: what stands before it has pages of its own."""
        if self._headings:
            self._pages.lay_out(first=self._headings[0][1])

    @property
    def headings(self) -> list[Heading]:
        """To be read when all is written."""
        self._lay_out()
        page_of = self._pages.page_of
        return [heading._replace(page=self.first_page + page_of[block]) for heading, block in self._headings]

    @property
    def pages(self) -> list[list[Any]]:
        """The blocks of each, from the first heading on. To be read when all is written."""
        self._lay_out()
        return [[block for chain in page for block in chain] for page in self._pages.pages]

    def equation(self, markup: str, *, where: Legend = (), end: str = ".") -> Reference:
        return self._numbered([markup], where, end)

    def formula(self, *sides: Phrase, where: Legend = (), end: str = ".") -> Reference:
        """One that stops at a sign goes on in the next, which takes the number and the full stop."""
        if omml.breaks_off(separated(list(sides), " = ")):
            self._add(displayed(lines_of(sides), number=""))
            return self._numbering.coming("formula")
        return self._numbered(lines_of(sides), where, end)

    def _numbered(self, lines: list[str], where: Legend, end: str) -> Reference:
        reference, number = self._numbering.take("formula")
        self._add(displayed([*lines[:-1], omml.punctuated(lines[-1], "," if where else end)], number))
        for index, (symbol, meaning) in enumerate(where):
            opening = run(self.words("formula_where")) if index == 0 else ""
            mark = end if index == len(where) - 1 else ";"
            self._add(paragraph(opening + TAB + runs((symbol, " – ", meaning, mark)), "Legend"))
        return reference

    def next_figure(self) -> Reference:
        return self._numbering.coming("figure")

    def next_table(self) -> Reference:
        return self._numbering.coming("table")

    def _caption(self, kind: str, title: Phrase) -> str:
        reference, number = self._numbering.take(kind)
        parts = self.phrase(f"{kind}_caption", number=reference, title=title)
        return "".join(number if part is reference else runs(part) for part in parts)

    def table(self, table: Table, introduced: bool = False) -> None:
        """It is `introduced` if the chapter's own sentence has referred to it."""
        if not table.rows:
            return
        if not introduced:
            self.say("see_table", title=table.title, number=self.next_table())
        continued = paragraph(runs(self.phrase("table_continued", number=self.next_table())), "Caption", keep=True)
        caption = paragraph(self._caption("table", table.title), "Caption", keep=True)
        for part in fitting_parts(table):
            self._add(caption)
            self._pages.continuations[self._add(ruled(part))] = continued
            self._add(paragraph("", "Gap"))
            caption = continued

    def figure(self, pictures: Sequence[Picture], title: Phrase) -> None:
        """Pictures that run on to other pages are further sheets of the same figure."""
        number = self.next_figure()
        for picture in pictures:
            holder = self.document.add_paragraph(style="Figure")
            holder.paragraph_format.keep_with_next = True
            holder.add_run().add_picture(io.BytesIO(picture.png), Mm(picture.size.real), Mm(picture.size.imag))
        self._add(paragraph(self._caption("figure", title), "Caption", placing=CENTRED))
        later = (self.phrase("figure_continued", number=number, part=part) for part in count(2))
        self._pages.further_sheets[holder._p] = (paragraph(runs(text), "Caption", placing=CENTRED) for text in later)

    def content(self) -> bytes:
        """With no date inside, so that the same task gives the same file."""
        self._lay_out()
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
