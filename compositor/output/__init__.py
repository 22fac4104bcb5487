"""Pixels on their way out: files and screens."""
