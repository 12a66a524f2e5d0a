"""The file's settings, which python-docx takes from a template of Word 2010's time."""

from typing import Any

from docx.oxml.ns import qn

CURRENT_MODE = "15"  # Word 2013 and every later one


def set_current_mode(document: Any) -> None:
    settings = document.settings.element
    for setting in settings.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), CURRENT_MODE)
    # The schema asks for a percentage, which the template lacks.
    for zoom in settings.iter(qn("w:zoom")):
        zoom.attrib.clear()
        zoom.set(qn("w:percent"), "100")
    # Word 2010's second copy of the styles would disagree with the note's own.
    for key, link in list(document.part.rels.items()):
        if link.reltype.endswith("/stylesWithEffects"):
            document.part.drop_rel(key)
