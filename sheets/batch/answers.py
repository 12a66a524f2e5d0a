"""The teacher's key, written a row at a time."""

import io
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from drafting.words import Words
from drafting.writers.svg import NOT_XML

from .variants import Variant
from .worker import Outcome


class Answers:
    def __init__(self, keys: list[str], words: Words) -> None:
        self.keys, self.words = keys, words
        self.book = Workbook(write_only=True)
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

    def _number(self, value: float, pattern: str = "0.0###") -> Any:
        cell = WriteOnlyCell(self.sheet, value)
        cell.number_format = pattern if abs(value) > 0.1 else "General"
        return cell

    def _given(self, key: str, text: str) -> Any:
        digits = text.replace(",", ".", 1).replace("−", "-", 1)
        is_number = digits.isascii() and digits.removeprefix("-").replace(".", "", 1).isdigit() and len(digits) < 20
        return float(digits) if is_number and not key.startswith("title") else self._text(text) if text else None

    def _flush(self, names: list[str]) -> None:
        if self.names is None:
            self.names = names
            head = [self.words("variant"), *(key.partition(".")[2] for key in self.keys), *names, self.words("fault")]
            for i, name in enumerate(head, 1):
                self.sheet.column_dimensions[get_column_letter(i)].width = max(11, len(name) + 3)
            self.sheet.freeze_panes = "B2"
            self.sheet.append([self._text(name, True) for name in head])
        for variant, (answers, _, fault) in self.waiting:
            self.sheet.append(
                [
                    self._text(variant.name),
                    *(self._given(key, variant.values.get(key, "")) for key in self.keys),
                    *(self._number(answers[name]) if name in answers else None for name in self.names),
                    fault and self._text(f"{self.words('table_row')} {variant.row}: {fault.text(self.words.language)}"),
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
        return stream.getvalue()
