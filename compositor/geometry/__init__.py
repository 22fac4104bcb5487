"""App units, rects, snapping, regions and transforms."""
