"""The ids of the sheet's views, and the names of their coefficients in `Sheet.scales`."""

POSITIONS, DIAGRAMS, LOOP, SECTION = "positions", "diagrams", "loop", "section"
TABLE, WORKING = "values-table", "working"

POSITIONS_SCALE, SECTION_SCALE = "l", "l-section"
# μ_J and μ_A of the loop, and the millimetres from its axis to the ordinate that the tangents cut.
LOOP_SCALES = ("J-loop", "A-loop", "x-loop")
# The length of the diagrams' abscissa and their height, from which all their coefficients follow.
DIAGRAM_SIZES = ("length", "height")
