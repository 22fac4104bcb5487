"""Immutable items, retained per frame, in paint order and indexed by place."""
