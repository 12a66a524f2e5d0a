"""The teacher's key, written a row at a time."""

import io
import math
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from drafting.words import Words
from drafting.writers.svg import NOT_XML
from sheets.storage.seals import Stamp, short_digest, stamped
from sheets.tables.variants import Variant, place_of
from solver.errors import Message

from .worker import Outcome

FIGURES = 4  # as on the sheets
NARROWEST = 13  # characters, in which a small value's figures fit after its zeros


def _number_format(value: float) -> str:
    if not value:
        return "0"
    places = FIGURES - 1 - math.floor(math.log10(abs(value)))
    if places > NARROWEST - len("-0. "):
        return "0.000E+00"
    return "0." + "0" * places if places > 0 else "0"


class Answers:
    def __init__(self, keys: list[str], words: Words) -> None:
        self.keys, self.words = keys, words
        self.book = Workbook(write_only=True)
        self.book.properties.identifier = "unsealed"
        self.sheet = self.book.create_sheet(words("answers"))
        self.names: list[str] | None = None
        # The first variant that is solved tells which answers there are. Any before it wait.
        self.waiting: list[tuple[Variant, Outcome]] = []

    def _text(self, text: str, bold: bool = False) -> Any:
        """Text that starts with = would otherwise be a formula."""
        cell = WriteOnlyCell(self.sheet, NOT_XML.sub(" ", text)[:2000])
        cell.data_type = "s"
        if text.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
        if bold:
            cell.font = Font(bold=True)
        return cell

    def _number(self, value: float) -> Any:
        cell = WriteOnlyCell(self.sheet, value)
        cell.number_format = _number_format(value)
        return cell

    def _given(self, key: str, text: str) -> Any:
        digits = text.replace(",", ".", 1).replace("−", "-", 1)
        is_number = digits.isascii() and digits.removeprefix("-").replace(".", "", 1).isdigit() and len(digits) < 20
        if is_number and not key.startswith("title"):
            return float(digits)
        return self._text(text) if text else None

    def _fault(self, variant: Variant, fault: Message) -> Any:
        place = place_of([variant]).text(self.words.language)
        return self._text(f"{place[0].upper()}{place[1:]}: {fault.text(self.words.language)}")

    def _flush(self, names: list[str]) -> None:
        if self.names is None:
            self.names = names
            head = [self.words("variant"), *(key.partition(".")[2] for key in self.keys), *names, self.words("fault")]
            for i, name in enumerate(head, 1):
                self.sheet.column_dimensions[get_column_letter(i)].width = max(NARROWEST, len(name) + 3)
            self.sheet.freeze_panes = "B2"
            self.sheet.append([self._text(name, True) for name in head])
        for variant, outcome in self.waiting:
            answers, fault = outcome.answers, outcome.fault
            self.sheet.append(
                [
                    self._text(variant.name),
                    *(self._given(key, variant.values.get(key, "")) for key in self.keys),
                    *(self._number(answers[name]) if name in answers else None for name in self.names),
                    fault and self._fault(variant, fault),
                ]
            )
        self.waiting.clear()

    def add(self, variant: Variant, outcome: Outcome) -> None:
        self.waiting.append((variant, outcome))
        if outcome.answers or self.names is not None:
            self._flush(list(outcome.answers))

    def content(self) -> bytes:
        self._flush([])
        stream = io.BytesIO()
        self.book.save(stream)
        blank = short_digest("")
        return stamped(stream.getvalue(), ".xlsx", Stamp(blank, blank, blank))
