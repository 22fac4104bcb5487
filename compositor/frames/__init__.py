"""The tree, its layout, its two overflows and scrolling."""
