"""Items to pixels: masks, ops and the kernel."""
