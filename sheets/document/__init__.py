"""A Word document in the ЕСКД form: text, formulas, tables and figures."""
