"""A note read back from its DOCX, in the spelling of `lettering`."""

import io
import re

import docx
from docx.oxml.ns import qn

from tests.support.ruler import Underlined

PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉\xa0", "0123456789 ")
CONTINUED = re.compile(r"Продолжение таблицы|Table [\d.]+, continued")
LEVEL = f"{qn('w:rPr')}/{qn('w:vertAlign')}"


def written(element):
    if element.tag in (qn("m:t"), qn("w:t")):
        return (element.text or "").translate(PLAIN)
    if element.tag == qn("m:f"):
        return "/".join(f"({written(element.find(qn(part)))})" for part in ("m:num", "m:den"))
    parts = list(element)
    for i in range(len(parts) - 1):
        # Running text sets a power before its index.
        if _level(parts[i]) == "superscript" and _level(parts[i + 1]) == "subscript":
            parts[i], parts[i + 1] = parts[i + 1], parts[i]
    text = "".join(map(written, parts))
    return "^" + text if element.tag == qn("m:sup") or _level(element) == "superscript" else text


def _level(run):
    level = run.find(LEVEL) if run.tag == qn("w:r") else None
    return None if level is None else level.get(qn("w:val"))


def _underlined(accent):
    symbol = accent
    if accent.getparent().getparent().tag in (qn("m:sSub"), qn("m:sSubSup")):
        symbol = accent.getparent().getparent()
    marks = [written(limit.find(qn("m:lim"))) for limit in accent.iterancestors(qn("m:limLow"))]
    return Underlined(written(symbol), len(list(accent.iterancestors(qn("m:bar")))), "".join(marks))


def is_formula(block):
    return block.tag == qn("w:tbl") and block.find(f".//{qn('m:oMath')}") is not None


def _bare_formula(block):
    """Takes off its punctuation and the brackets that are not seen, and joins the lines that the page broke."""
    first, *others = block.iter(qn("m:oMath"))
    for line in others:
        assert written(line[0]) == written(first[-1]) and written(line[0]) in (" = ", " + ", " − ")
        first.extend(line[1:])
        line.getparent().remove(line)
    if written(first[-1]) in (".", ",", ";"):
        first.remove(first[-1])
    for part in list(first.iter(qn("m:num"), qn("m:den"))):
        opening = part.find(f"{qn('m:d')}/{qn('m:dPr')}/{qn('m:begChr')}")
        if opening is not None and not opening.get(qn("m:val")):
            part[:] = part[0].find(qn("m:e"))[:]


def _join_continued(body):
    """A table that goes on under the same head is one table."""
    last = None
    for table in body.findall(qn("w:tbl")):
        if is_formula(table):
            continue
        head, *rows = table.findall(qn("w:tr"))
        caption = table.getprevious()
        goes_on = caption is not None and CONTINUED.match(written(caption))
        if goes_on and written(head) == written(last.find(qn("w:tr"))):
            last.extend(rows)
            body.remove(caption)
            body.remove(table)
        else:
            last = table


class NoteReader:
    def __init__(self, content):
        document = docx.Document(io.BytesIO(content))
        self.body = document.element.body
        for block in filter(is_formula, self.body):
            _bare_formula(block)
        _join_continued(self.body)
        self.paragraphs = list(self._lines())
        self.tables = [
            [[self._cell(cell) for cell in row.iter(qn("w:tc"))] for row in table.iter(qn("w:tr"))]
            for table in self.body.iter(qn("w:tbl"))
            if not is_formula(table)
        ]

    def _lines(self):
        """A formula is read without its number, and as one line."""
        for block in self.body:
            if block.tag == qn("w:p"):
                yield written(block).strip()
            elif is_formula(block):
                yield written(block.find(f".//{qn('m:oMath')}")).strip()

    @staticmethod
    def _cell(cell):
        return " ".join(map(written, cell.iter(qn("w:p")))).strip()

    def vector_equations(self):
        found = []
        for formula in self.body.iter(qn("m:oMath")):
            system = formula.find(f".//{qn('m:eqArr')}")
            for line in [formula] if system is None else system.findall(qn("m:e")):
                terms = [_underlined(accent) for accent in line.iter(qn("m:acc"))]
                if len(terms) > 1:
                    found.append(terms)
        return found
