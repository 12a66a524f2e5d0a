"""A note's equations redone as on a calculator, from the numbers that it prints."""

import re

from docx.oxml.ns import qn

ARITHMETIC = re.compile(r"(?:[\d.()+\-*/ ]|abs|3\.14159265)+")
SIGNS = str.maketrans({",": ".", "−": "-", "·": "*", "π": "3.14159265"})
UNIT = re.compile(r" (?:Н\*м|Н|мм|м|%)$")


def _typed(element):
    """As Python would take it. An index is marked, so that it is not taken for a number."""

    def part(name):
        return _typed(element.find(qn(f"m:{name}")))

    if element.tag == qn("m:t"):
        return (element.text or "").translate(SIGNS)
    if element.tag == qn("m:f"):
        return f"(({part('num')})/({part('den')}))"
    if element.tag == qn("m:sSup"):
        return f"{part('e')}**({part('sup')})"
    if element.tag == qn("m:rad"):
        return f"({part('e')})**0.5"
    if element.tag == qn("m:d"):
        is_size = element.find(f"{qn('m:dPr')}/{qn('m:begChr')}").get(qn("m:val")) == "|"
        return f"abs({part('e')})" if is_size else f"({part('e')})"
    text = "".join(map(_typed, element))
    return "_" + text if element.tag == qn("m:sub") else text


def equations(reader):
    """Each as a list of its sides. One that runs over lines repeats the sign at the break."""
    found = []
    for line in map(_typed, reader.body.iter(qn("m:oMath"))):
        if found and found[-1][-1] in "+-=":
            assert line[0] == found[-1][-1], line
            found[-1] += line[1:]
        else:
            found.append(line)
    return [equation.split(" = ") for equation in found]


def calculated(side):
    """None if it has a letter."""
    bare = UNIT.sub("", side)
    return eval(bare) if ARITHMETIC.fullmatch(bare) else None
