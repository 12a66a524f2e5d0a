"""A Word document being written: headings, sentences with symbols, equations, tables and figures."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from string import Formatter
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from drafting.figure import figure_of
from drafting.labels import SUBSCRIPTS
from drafting.lettering.formula import Phrase, Symbol, pieces, plain, separated
from drafting.paper.title_block import Title
from drafting.shapes import Page, View
from drafting.style import Style
from drafting.tables import Table
from drafting.words import Words
from drafting.writers import render, svg
from sheets.storage.seals import PROPERTIES, docx_seal

from . import omml
from .page_frame import SPACES, add_frame

WIDTH, TALLEST = 175.0, 150.0  # mm, of the text and of a figure
PIXELS_PER_MM = 9
UNSEALED = "unsealed"
CENTRE = WD_ALIGN_PARAGRAPH.CENTER


def _run(text: str, look: str = "") -> str:
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{svg.escaped(text)}</w:t></w:r>'


def _index(phrase: Phrase) -> str:
    """Plain text has one level of indices, so an index's own takes subscript characters."""
    return "".join(
        p.base + plain(p.sub).translate(SUBSCRIPTS) if isinstance(p, Symbol) else plain(p) for p in pieces(phrase)
    )


def _runs(phrase: Phrase) -> Iterator[str]:
    if isinstance(phrase, Symbol):
        yield _run(phrase.base, "<w:i/>")
        for text, side in ((phrase.sup, "superscript"), (_index(phrase.sub), "subscript")):
            if text:
                yield _run(text, f'<w:vertAlign w:val="{side}"/>')
    elif isinstance(phrase, str):
        yield _run(phrase)
    else:
        yield from (run for part in phrase for run in _runs(part))


def _paragraph(content: str, style: str, keep: bool = False) -> str:
    return f'<w:p {SPACES}><w:pPr><w:pStyle w:val="{style}"/>{"<w:keepNext/>" * keep}</w:pPr>{content}</w:p>'


class Note:
    def __init__(self, title: Title, words: Words) -> None:
        self.words, self.document = words, docx.Document()
        self.counts = {"chapter": 0, "section": 0, "figure": 0, "table": 0}
        self._set_styles()
        section = self.document.sections[0]
        section.page_width, section.page_height = Mm(210), Mm(297)
        section.left_margin, section.right_margin, section.top_margin, section.bottom_margin = (
            Mm(25),
            Mm(10),
            Mm(15),
            Mm(15),
        )
        section.header_distance, section.footer_distance = Mm(5), Mm(4.4)
        add_frame(section, title, words)
        self._end = section._sectPr
        facts = self.document.core_properties
        facts.title, facts.author, facts.comments = (
            svg.NOT_XML.sub(" ", text)[:255] for text in (title.name, title.author, "")
        )

    def _set_styles(self) -> None:
        styles: Any = self.document.styles
        for name in ("Formula", "Cell", "Figure"):
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        for name, size, indent, before, after in (
            ("Normal", 12, 12.5, 0, 3),
            ("Heading 1", 14, 12.5, 16, 8),
            ("Heading 2", 12, 12.5, 10, 6),
            ("Caption", 12, 0, 8, 6),
            ("Formula", 12, 0, 3, 5),
            ("Cell", 10, 0, 1, 1),
            ("Figure", 12, 0, 8, 0),
        ):
            font, look = styles[name].font, styles[name].paragraph_format
            font.name, font.size, font.color.rgb, font.bold = (
                "Times New Roman",
                Pt(size),
                RGBColor(0, 0, 0),
                name.startswith("Heading"),
            )
            fonts = styles[name].element.rPr.rFonts
            for theme in [key for key in fonts.attrib if key.lower().endswith("theme")]:
                del fonts.attrib[theme]
            look.first_line_indent, look.space_before, look.space_after = Mm(indent), Pt(before), Pt(after)
            look.line_spacing = 1.15 if name == "Normal" else 1.0
            look.alignment = (
                CENTRE
                if name in ("Formula", "Cell", "Figure")
                else WD_ALIGN_PARAGRAPH.JUSTIFY
                if name == "Normal"
                else WD_ALIGN_PARAGRAPH.LEFT
            )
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

    def heading(self, text: str, level: int = 1) -> None:
        counts = self.counts
        counts["chapter"] += level == 1
        counts["section"] = 0 if level == 1 else counts["section"] + 1
        number = f"{counts['chapter']}" + (f".{counts['section']}" if level > 1 else "")
        self._add(_paragraph(_run(f"{number} {text}"), f"Heading{level}"))

    def equation(self, markup: str) -> None:
        self._add(_paragraph(f"<m:oMathPara><m:oMath>{markup}</m:oMath></m:oMathPara>", "Formula"))

    def formula(self, *sides: Phrase) -> None:
        self.equation(omml.markup(separated(list(sides), " = ")))

    def _caption(self, kind: str, title: Phrase) -> str:
        self.counts[kind] += 1
        return "".join(_runs(self.phrase(f"{kind}_caption", number=self.counts[kind], title=title)))

    def table(self, table: Table) -> None:
        if not table.rows:
            return
        self.say("see_table", title=table.title, number=self.counts["table"] + 1)
        self._add(_paragraph(self._caption("table", table.title), "Caption", True))
        sizes = [3 + max(len(plain(cell)) for cell in (*head, *cells)) for head, *cells in zip(table.head, *table.rows)]
        widths = [round(WIDTH * 56.7 * size / sum(sizes)) for size in sizes]

        def row(cells: Sequence[Sequence[Phrase]], head: bool, keep: bool) -> str:
            return (
                f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * head}</w:trPr>"
                + "".join(
                    f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>'
                    + "".join(_paragraph("".join(_runs(line)), "Cell", keep) for line in lines)
                    + "</w:tc>"
                    for width, lines in zip(widths, cells)
                )
                + "</w:tr>"
            )

        self._add(
            f'<w:tbl {SPACES}><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
            '<w:jc w:val="center"/>'
            '<w:tblLayout w:type="fixed"/>'
            '<w:tblCellMar><w:left w:w="40" w:type="dxa"/><w:right w:w="40" w:type="dxa"/></w:tblCellMar>'
            "</w:tblPr><w:tblGrid>"
            + "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
            + "</w:tblGrid>"
            + row(table.head, True, True)
            + "".join(
                row([[cell] for cell in cells], False, i < min(len(table.rows) - 1, 3))
                for i, cells in enumerate(table.rows)
            )
            + "</w:tbl>"
        )
        self._add(_paragraph("", "Cell"))

    def figure(self, view: View, style: Style, title: Phrase) -> None:
        box = figure_of(view.shapes)
        size = box.size + 4 + 4j
        scale = min(WIDTH / size.real, TALLEST / size.imag, 3.0 / style.letter)
        picture = render.png(
            svg.compact(Page("", size, style, [view._replace(origin=2 + 2j - box.low)])),
            round(size.real * scale * PIXELS_PER_MM),
        )
        paragraph = self.document.add_paragraph(style="Figure")
        paragraph.paragraph_format.keep_with_next = True
        paragraph.add_run().add_picture(io.BytesIO(picture), Mm(size.real * scale))
        self._add(
            _paragraph(self._caption("figure", title), "Caption").replace("</w:pPr>", '<w:jc w:val="center"/></w:pPr>')
        )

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
