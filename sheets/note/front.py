"""The pages before the text, which can be made only when the text is written."""

from docx.oxml import parse_xml

from drafting.paper.title_block import Title
from sheets.document.document import Note
from sheets.document.page_frame import fill_page_numbers

from . import contents
from .title_page import title_page

CONTENTS_PAGE = 2  # the title page is counted, though it shows no number


def put_front_pages(note: Note, title: Title) -> None:
    document = note.document
    note.first_page = CONTENTS_PAGE + contents.pages_taken(note.headings)
    headings = note.headings
    fill_page_numbers(document.sections[-1], first=CONTENTS_PAGE, count=note.first_page - 1 + len(note.pages))
    contents.add_styles(document)
    opening = document.paragraphs[0]
    for part in (*title_page(title, note.words), contents.contents(headings, note.words)):
        opening._p.addprevious(parse_xml(part))
