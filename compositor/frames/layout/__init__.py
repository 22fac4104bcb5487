"""Sizes, places and scrollbars, and the cache of them. It reads styles."""
