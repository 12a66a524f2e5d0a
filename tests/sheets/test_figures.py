"""The sheet's views as the note's figures."""

import pytest

from drafting.paper.title_block import Title
from drafting.words import words_of
from sheets.document.document import Note
from sheets.document.figures import show_view
from tests.support.cases import sheet


def test_only_an_optional_view_may_be_missing():
    note, drawn = Note(Title(), words_of("en")), sheet("shaper")
    with pytest.raises(LookupError, match="velocity"):
        show_view(note, drawn, "velocity", "")
    show_view(note, drawn, "velocity", "", optional=True)
    assert note.counts["figure"] == 0
    show_view(note, drawn, "velocity-plan", "")
    assert note.counts["figure"] == 1
