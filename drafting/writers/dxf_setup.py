"""An empty DXF document for a page: units, layers, styles, the first view and the plot layout."""

import re
from typing import Any

from ezdxf.document import Drawing
from ezdxf.filemanagement import new

from drafting.shapes import Page
from drafting.style import DASHES, LINE_TYPES, Layer

from .dxf_lettering import Font

# LibreCAD picks a font by the style's name; other programs by its file or its family.
TEXT_STYLE = "lc_opengost-br"
DIMENSION_STYLE = "ESKD"
SLANT = 15
NO_TRAILING_ZEROS = 8
STAMPS = (
    (re.compile(r"(\$TD(?:U?CREATE|U?UPDATE)\n 40\n).*"), r"\g<1>2451545.0"),
    (re.compile(r"(\$(?:FINGERPRINT|VERSION)GUID\n  2\n).*"), r"\g<1>{00000000-0000-0000-0000-000000000000}"),
    (re.compile(r"(\nDictionaryVariables\n280\n0\n  1\n[\d.a-z]+) @ .*"), r"\1"),
)


def new_document(page: Page, font: Font, length_factor: float) -> Drawing:
    document = new("R2010", units=4)
    width, height = page.size.real, page.size.imag
    for name, dashes in DASHES.items():
        document.linetypes.add(name, [sum(dashes), *(d * (-1) ** i for i, d in enumerate(dashes))])
    for layer in Layer:
        document.layers.add(
            layer.value,
            color=7,
            linetype=LINE_TYPES.get(layer, "Continuous"),
            lineweight=round(100 * page.style.weight(layer)),
        )
    text_style = document.styles.add(TEXT_STYLE, font=font.file)
    text_style.dxf.oblique = SLANT
    text_style.set_extended_font_data(font.family)
    settings: dict[str, Any] = {
        "dimtxt": page.style.mark,
        "dimasz": page.style.arrow,
        "dimexe": 2.0,
        "dimexo": page.style.joint,
        "dimgap": 1.0,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimlfac": length_factor,
        "dimdec": 1,
        "dimzin": NO_TRAILING_ZEROS,
        "dimscale": 1.0,
        "dimtsz": 0.0,
        "dimdsep": ord(","),
        "dimtxsty": TEXT_STYLE,
        "dimlwd": -1,
        "dimlwe": -1,
        "dimclrd": 256,
        "dimclre": 256,
        "dimclrt": 256,
    }
    document.dimstyles.new(DIMENSION_STYLE, dict(settings))
    # LibreCAD redraws dimensions from the header, not from their style.
    header = {f"${name.upper()}": value for name, value in settings.items()}
    header |= {
        "$DIMSTYLE": DIMENSION_STYLE,
        "$TEXTSTYLE": TEXT_STYLE,
        "$MEASUREMENT": 1,
        "$LWDISPLAY": 1,
        "$LIMMIN": (0, 0),
        "$LIMMAX": (width, height),
        "$EXTMIN": (0, 0, 0),
        "$EXTMAX": (width, height, 0),
    }
    for name, value in header.items():
        document.header[name] = value
    model = document.modelspace()
    model.reset_limits((0, 0), (width, height))
    model.reset_extents((0, 0, 0), (width, height, 0))
    document.set_modelspace_vport(1.05 * max(height, width / 1.3), (width / 2, height / 2))
    document.layouts.rename("Layout1", page.paper)
    layout = document.paperspace(page.paper)
    layout.page_setup((int(width), int(height)), (0, 0, 0, 0), "mm", scale=(1, 1), name=f"ISO_full_bleed_{page.paper}")
    layout.add_viewport((width / 2, height / 2), (width, height), (width / 2, height / 2), height)
    # ezdxf adds the missing classes from a set, in an order that changes with the hash seed.
    for name in ("LAYOUT", "ACDBPLACEHOLDER"):
        document.classes.add_class(name)
    return document


def without_timestamps(text: str) -> str:
    """The same task must give the same bytes. ezdxf's own switch for that is global, so it is not used."""
    for stamp, constant in STAMPS:
        text = stamp.sub(constant, text)
    return text
