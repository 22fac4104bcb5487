"""Fonts, shaping, line breaking and carets."""
