"""Tables of variants, from a file or from pasted text."""
