"""Comparing our paint of a captured page with the browser's, and naming the elements that differ."""
