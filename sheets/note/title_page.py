"""The title page: a section of its own, with a frame and no title block."""

import re
from collections.abc import Iterator

from docx.shared import Mm, Pt

from drafting.paper.title_block import Title
from drafting.words import Words
from drafting.writers.svg import escaped
from sheets.document.page_frame import HAIRLINE, SPACES

DRAWING_CODE = re.compile(r"(?<=[\d\s])(?:[КK][1-7З]|СБ|ВО|ТЧ)$")  # of ГОСТ 2.701 and 2.102
NOTE_CODES = ("ПЗ", "PZ")
SIGNATURE = "_" * 12
SIGNATURES_FROM = 85  # mm from the left margin
AT_THE_FOOT = (
    f'<w:framePr w:w="{Mm(175).twips}" w:wrap="notBeside" w:vAnchor="margin" w:hAnchor="margin" '
    'w:xAlign="center" w:yAlign="bottom"/>'
)
# The margins are 5 mm, or 14 pt, inside the frame.
BORDERS = "".join(f'<w:{side} w:val="single" w:sz="12" w:space="14"/>' for side in ("top", "left", "bottom", "right"))
SECTION = (
    f'<w:sectPr><w:pgSz w:w="{Mm(210).twips}" w:h="{Mm(297).twips}"/>'
    f'<w:pgMar w:top="{Mm(10).twips}" w:right="{Mm(10).twips}" w:bottom="{Mm(10).twips}" w:left="{Mm(25).twips}" '
    f'w:header="0" w:footer="0" w:gutter="0"/><w:pgBorders w:offsetFrom="text">{BORDERS}</w:pgBorders></w:sectPr>'
)


def note_designation(designation: str, words: Words) -> str:
    """The note's code takes the place of a drawing's. With no designation it stands alone."""
    typed = designation.strip()
    if typed.endswith(NOTE_CODES):
        return typed
    return f"{DRAWING_CODE.sub('', typed).rstrip()} {words('front_code')}".lstrip()


def _line(text: str, *, size: int = 14, bold: bool = False, above: float = 0, left: float = 0, frame: str = "") -> str:
    """Centred, unless it starts `left` mm in. `size` is in pt and `above` in mm."""
    look = f'{"<w:b/>" if bold else ""}<w:sz w:val="{2 * size}"/>'
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escaped(line)}</w:t>' for line in text.splitlines())
    return (
        f'<w:p {SPACES}><w:pPr>{frame}<w:spacing w:before="{Mm(above).twips}" w:after="{Pt(4).twips}"/>'
        f'<w:ind w:left="{Mm(left).twips}" w:firstLine="0"/><w:jc w:val="{"left" if left else "center"}"/></w:pPr>'
        f"<w:r><w:rPr>{look}</w:rPr>{lines}</w:r></w:p>"
    )


def _signatures(title: Title, words: Words) -> Iterator[str]:
    author = words("front_author_of_group", group=title.group) if title.group else words("front_author")
    for role, name, above in ((author, title.author, 30), (words("front_checker"), title.checker, 6)):
        yield _line(role, above=above, left=SIGNATURES_FROM)
        yield _line(f"{SIGNATURE} {name}", above=2, left=SIGNATURES_FROM)


def title_page(title: Title, words: Words) -> Iterator[str]:
    """Its paragraphs. A line with no text keeps its place, for the student to fill in."""
    yield _line(title.university or title.organisation, above=5)
    yield _line(title.department, above=3)
    yield _line(title.work or words("front_work"), size=16, above=45)
    yield _line(words("front_in_discipline", discipline=title.discipline or words("front_discipline")))
    yield _line(title.name, size=20, bold=True, above=10)
    yield _line(title.document, size=16, above=4)
    yield _line("" if title.designation in NOTE_CODES else title.designation, size=16)
    yield _line(title.variant and words("front_variant", variant=title.variant), above=4)
    yield from _signatures(title, words)
    yield _line(" ".join(filter(None, (title.city, title.year))), frame=AT_THE_FOOT)
    yield f"<w:p {SPACES}>{HAIRLINE.replace('</w:pPr>', SECTION + '</w:pPr>')}</w:p>"
