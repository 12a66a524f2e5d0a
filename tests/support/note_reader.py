"""A note read back from its DOCX, in the spelling of `lettering`."""

import io

import docx
from docx.oxml.ns import qn

from tests.support.ruler import Underlined

PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉\xa0", "0123456789 ")
LEVEL = f"{qn('w:rPr')}/{qn('w:vertAlign')}"


def written(element):
    if element.tag in (qn("m:t"), qn("w:t")):
        return (element.text or "").translate(PLAIN)
    if element.tag == qn("m:f"):
        return "/".join(f"({written(element.find(qn(part)))})" for part in ("m:num", "m:den"))
    parts = list(element)
    if element.tag == qn("m:oMath") and written(parts[-1]) in (".", ",", ";"):
        parts.pop()  # the sentence's punctuation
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


def formula_of(block, read=written):
    return "".join(map(read, block.iter(qn("m:oMath")))).replace(" =  = ", " = ").strip()


class NoteReader:
    def __init__(self, content):
        document = docx.Document(io.BytesIO(content))
        self.body = document.element.body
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
                yield formula_of(block)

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
