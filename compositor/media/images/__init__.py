"""Stills, animations and canvases, as premultiplied RGBA."""
