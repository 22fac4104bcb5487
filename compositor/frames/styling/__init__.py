"""Computed styles, containing blocks, and what a difference of style makes stale."""
