"""The contents, as a TOC field that already holds its entries."""

import math
from collections.abc import Sequence
from typing import Any

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.shared import Mm, Pt

from drafting.words import Words
from sheets.document.fields import Heading, field, run
from sheets.document.page_frame import SPACES

LEVEL_INDENTS = {1: 0, 2: 5}  # mm
NUMBERS_AT = 175  # mm
# In the entries' type: what fits in a line, above form 2 and above form 2а.
LINE_LETTERS, FIRST_PAGE_LINES, LATER_PAGE_LINES = 86, 39, 45
OPENING = (
    '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
    '<w:r><w:instrText xml:space="preserve"> TOC \\o "1-2" \\h \\z </w:instrText></w:r>'
    '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
)
CLOSING = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def add_styles(document: Any) -> None:
    """Word sets the entries in these again when it updates the field."""
    for level, indent in LEVEL_INDENTS.items():
        style = document.styles.add_style(f"toc {level}", WD_STYLE_TYPE.PARAGRAPH, builtin=True)
        style.style_id, style.base_style = f"TOC{level}", document.styles["Normal"]
        paragraph = style.paragraph_format
        paragraph.alignment, paragraph.line_spacing, paragraph.space_after = WD_ALIGN_PARAGRAPH.LEFT, 1.0, Pt(2)
        paragraph.first_line_indent, paragraph.left_indent = 0, Mm(indent)
        paragraph.tab_stops.add_tab_stop(Mm(NUMBERS_AT), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)


def _label(heading: Heading) -> str:
    return f"{heading.number} {heading.text}".strip()


def pages_taken(headings: Sequence[Heading]) -> int:
    lines = sum(math.ceil(len(_label(heading)) / LINE_LETTERS) for heading in headings)
    return 1 + math.ceil(max(lines - FIRST_PAGE_LINES, 0) / LATER_PAGE_LINES)


def _entry(heading: Heading) -> str:
    page = field(f"PAGEREF {heading.bookmark} \\h", str(heading.page))
    return f'<w:hyperlink w:anchor="{heading.bookmark}">{run(_label(heading))}<w:r><w:tab/></w:r>{page}</w:hyperlink>'


def contents(headings: Sequence[Heading], words: Words) -> str:
    entries = [_entry(heading) for heading in headings]
    entries[0] = OPENING + entries[0]
    entries[-1] += CLOSING
    lines = "".join(
        f'<w:p><w:pPr><w:pStyle w:val="TOC{heading.level}"/></w:pPr>{entry}</w:p>'
        for heading, entry in zip(headings, entries)
    )
    # It looks like a heading, but is none, or the contents would list themselves.
    title = (
        '<w:p><w:pPr><w:spacing w:after="160"/><w:ind w:firstLine="0"/><w:jc w:val="center"/></w:pPr>'
        + run(words("front_contents"), '<w:b/><w:sz w:val="28"/>')
        + "</w:p>"
    )
    return (
        f'<w:sdt {SPACES}><w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/>'
        f"</w:docPartObj></w:sdtPr><w:sdtContent>{title}{lines}</w:sdtContent></w:sdt>"
    )
