"""The list of sources, and the sentence that cites them."""

from docx.oxml import parse_xml

from drafting.lettering.formula import Phrase
from drafting.paper.title_block import Title
from sheets.document.document import Note
from sheets.document.fields import Reference, field
from sheets.document.page_frame import SPACES

FIRST_BOOKMARK = 1_000_000  # above the ids that the note gives to its own


def _reference(number: int) -> Reference:
    return Reference(str(number), f"_Ref_source_{number}")


def _citation(first: int, last: int) -> Phrase:
    if first == last:
        return "[", _reference(first), "]"
    return "[", _reference(first), ", " if last == first + 1 else "–", _reference(last), "]"


def cite_sources(note: Note, title: Title) -> None:
    if title.sources:
        note.say("front_own_sources", sources=_citation(1, len(title.sources.splitlines())))
        return
    books = len(note.words("front_books").splitlines())
    note.say("front_methods", books=_citation(1, books), standard=_citation(books + 1, books + 1))


def _number_last_paragraph(note: Note, number: int) -> None:
    mark = f'w:id="{FIRST_BOOKMARK + number}"'
    counter = field("SEQ Source \\* ARABIC", str(number))
    parts = parse_xml(
        f'<w:p {SPACES}><w:bookmarkStart {mark} w:name="{_reference(number).bookmark}"/>'
        f"{counter}<w:bookmarkEnd {mark}/></w:p>"
    )
    paragraph = note.document.paragraphs[-1]._p
    paragraph[1:1] = list(parts)


def write_sources(note: Note, title: Title) -> None:
    words = note.words
    sources = title.sources.splitlines() or [*words("front_books").splitlines(), words("front_standard")]
    note.heading(words("front_sources"), numbered=False)
    for number, source in enumerate(sources, 1):
        note.write(f"\u00a0{source}")
        _number_last_paragraph(note, number)
