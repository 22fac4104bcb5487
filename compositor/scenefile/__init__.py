"""The scene file: reading it, writing it, and its timeline."""
