"""Fonts, shaped text, decoded images and their clocks."""
